"""The functions and predicates about the solution from a case's start. They rest on a numerical integration."""

import functools
import math
import operator
from collections.abc import Callable, Iterable
from fractions import Fraction

import sympy as sp
from mpmath import mp

from .binding import Bound, Scope, each, function
from .cases import Case, CaseFrame, NoLimit
from .claims import compared
from .reals import Number, Real, around, bounds, infinity, middle, sign
from .solutions import Solution
from .syntax import Node
from .system import Site, System
from .terms import OPAQUE, SOLUTION, TIME, Term
from .truth import Outside, Truth, Undecided, Unknown, both

SYMPY_OPERATIONS: dict[str, Callable[..., sp.Expr]] = {
    "+": sp.Add, "negative": operator.neg, "*": sp.Mul, "/": operator.truediv, "^": sp.Pow, "smooth^": sp.Pow,
    "exp": sp.exp, "ln": sp.log, "sin": sp.sin, "cos": sp.cos, "tanh": sp.tanh, "abs": sp.Abs, "sign": sp.sign,
    "min": sp.Min, "max": sp.Max, "derived": lambda value, *_: value, "guard": lambda value, *_: value,
}
SETTLED = ("equilibrium", "cycle", "escape", "chaos")
# A coordinate that is further than this beyond an end of its domain has left it.
CLEARLY_OUTSIDE = 1e-8
ERROR_OF_A_PERIOD = 1e-6
ESCAPING_SHARE = 1e-6
solve_from = functools.lru_cache(maxsize=8)(Solution)


def as_sympy(term: Term, values: dict[str, sp.Expr]) -> sp.Expr:
    @functools.cache
    def walk(part: Term) -> sp.Expr:
        if part.args:
            return SYMPY_OPERATIONS[part.op](*map(walk, part.args))
        return values[part.data] if part.op == "name" else sp.Rational(str(part.data))

    try:
        return walk(term)
    except KeyError as missing:
        raise Undecided(f"it cannot integrate without {missing}") from None


def start_of(case: Case) -> list[Number]:
    if any(name not in case.start for name in case.system.face):
        raise Undecided("the case has no starting point")
    return [case.start[name] for name in case.system.face]


def field_of(system: System) -> tuple[tuple[sp.Expr, ...], tuple[sp.Symbol, ...]]:
    """The rates and their variables."""
    if "field" not in system.cache:
        variables = sp.symbols(f"x:{len(system.face)}", real=True)
        numbers = {name: mp.nstr(middle(x), 40) if type(x) is Real else str(x) for name, x in system.parameters.items()}
        values = {name: sp.Rational(text) for name, text in numbers.items()} | dict.fromkeys(system.rates, sp.S.Zero)
        values |= dict(zip(system.face, variables))
        system.cache["field"] = tuple(as_sympy(system.rates[name], values) for name in system.face), variables
    return system.cache["field"]


def rounded_start(case: Case) -> tuple[float, ...]:
    return tuple(float(middle(x)) for x in start_of(case))


def solution_of(case: Case, *fates: str) -> Solution:
    """The solution, which must have one of these fates if any are named."""
    solution = solve_from(*field_of(case.system), rounded_start(case))
    case.notes.append(str(solution))
    if fates and solution.fate not in fates:
        raise Undecided("that does not decide the formula")
    return solution


def moment(case: Case, time: float, state: list[Number]) -> CaseFrame:
    frame = CaseFrame(case, Site(case.system, dict(zip(case.system.face, state))))
    frame.values.setdefault(TIME[1], infinity() if time == math.inf else Fraction(time))
    return frame


def about_the_solution(op: str, work: Callable[..., Number | Truth], *args: Term) -> Term:
    return Term(op, *args, data=work, uses=[SOLUTION, OPAQUE]).without_state()


def long_run_value(case: Case, term: Term, choose: Callable[[list[Number]], Number]) -> Number:
    """The value that `choose` picks from those on the attractor. Peaks of a cycle are sampled, so they get a margin."""
    solution = solution_of(case, "equilibrium", "cycle", "escape")
    try:
        if solution.fate != "escape":
            values = [moment(case, math.inf, state).value(term) for state in solution.attractor]
            margin = (max(map(middle, values)) - min(map(middle, values))) / 500
            return choose(values) + around(0, 0, margin)
        tail = [middle(moment(case, t, state).value(term)) for t, state in list(solution.samples())[-10:]]
    except (Outside, Unknown):
        raise Undecided("the function is singular where the solution goes") from None
    if tail == sorted(tail) and tail[-1] > 1e20:
        return infinity()
    raise Undecided("it finds no finite limits along an unbounded solution")


def only_value(values: list[Number]) -> Number:
    if max(bounds(x)[0] for x in values) > min(bounds(x)[1] for x in values):
        raise NoLimit("the limit does not exist")
    return values[0]


def limit_value(frame: CaseFrame, term: Term) -> Number:
    solution = solution_of(frame.case)
    if solution.fate == "chaos":
        tail = list(solution.samples())[-100:]
        only_value([around(middle(moment(frame.case, t, state).value(term)), 0.01, 1e-9) for t, state in tail])
    return long_run_value(frame.case, term, only_value)


def of_the_solution(name: str, value: Callable[[CaseFrame, Term], Number]) -> None:
    @function(name)
    def bind(scope: Scope, f: Node) -> Bound:
        return each(lambda term: about_the_solution("call", value, term), scope.bind(f))


of_the_solution("limit", limit_value)
of_the_solution("limsup", lambda frame, term: long_run_value(frame.case, term, functools.partial(max, key=middle)))
of_the_solution("liminf", lambda frame, term: long_run_value(frame.case, term, functools.partial(min, key=middle)))
of_the_solution("initial", lambda frame, term: moment(frame.case, 0, start_of(frame.case)).value(term))


def has_left_domain(case: Case, solution: Solution) -> bool:
    columns = zip(*(solution.state(u) for _, u, _ in solution.path))
    return any(
        low is not None and min(xs) < low - CLEARLY_OUTSIDE or high is not None and max(xs) > high + CLEARLY_OUTSIDE
        for (low, high, *_), xs in zip(case.system.domains.values(), columns)
    )


def value_at_time(frame: CaseFrame, time: Term, term: Term) -> Number:
    case, when = frame.case, frame.value(time)
    way, (rates, variables) = sign(when), field_of(case.system)
    state = start_of(case)
    if way:
        duration = abs(float(middle(when)))
        solution = solve_from(tuple(way * rate for rate in rates), variables, rounded_start(case), duration)
        if has_left_domain(case, solution) or solution.blows_up():
            raise NoLimit("by then the solution has blown up or left the domain")
        reached, u, slope = solution.path[-1]
        if reached < duration:
            raise Undecided(f"it cannot follow the solution beyond t = {way * reached:.6g}")
        # The time may itself come from an integration.
        doubt = float(bounds(when)[1] - bounds(when)[0])
        moved = solution.state([x + k * doubt for x, k in zip(u, slope)])
        state = [x + around(0, 0, abs(y - z)) for x, y, z in zip(solution.widened(u), moved, solution.state(u))]
    later = CaseFrame(case, Site(case.system, dict(zip(case.system.face, state))))
    later.values.setdefault(TIME[1], when)
    return later.value(term)


@function("at_time")
def bind_at_time(scope: Scope, time: Node, f: Node) -> Bound:
    return each(lambda term: about_the_solution("call", value_at_time, scope.scalar(time), term), scope.bind(f))


def period_value(frame: CaseFrame) -> Number:
    solution = solution_of(frame.case, *SETTLED)
    if solution.fate != "cycle":
        raise NoLimit("there is no closed orbit, and so no period")
    if solution.period is None:
        raise Undecided("it cannot tell the least period from a multiple")
    return around(solution.period, ERROR_OF_A_PERIOD)


@function("period")
def bind_period(scope: Scope) -> Term:
    return about_the_solution("call", period_value)


def of_variables(name: str, holds_for_zero: bool = False) -> Callable[[Callable[..., Truth]], Callable[..., Truth]]:
    """Registers name(x, ...), given its truth for the case and the places of those variables, or of all.

    A variable that is not on the claim's face is 0.
    """

    def register(holds: Callable[..., Truth]) -> Callable[..., Truth]:
        @function(name)
        def bind(scope: Scope, *arguments: Node) -> Term:
            listed = [scope.quantity(node)[1] for node in arguments] or scope.face
            places = [scope.face.index(variable) for variable in listed if variable in scope.face]
            if not places or len(places) < len(listed) and not holds_for_zero:
                return about_the_solution("predicate", lambda frame: holds_for_zero)
            return about_the_solution("predicate", lambda frame: holds(frame.case, places))

        return holds

    return register


def solution_predicate(name: str) -> Callable[[Callable[..., Truth]], Callable[..., Truth]]:
    """Registers name(F, ...), given its truth for the case and the bound arguments."""

    def register(holds: Callable[..., Truth]) -> Callable[..., Truth]:
        @function(name)
        def bind(scope: Scope, *arguments: Node) -> Term:
            if len(arguments) != holds.__code__.co_argcount - 1:
                raise Unknown(f"this reading does not know {name}() with these arguments")
            formulas = map(scope.scalar, arguments)
            return about_the_solution("predicate", lambda frame, *args: holds(frame.case, *args), *formulas)

        return holds

    return register


@of_variables("positive")
def stays_positive(case: Case, places: list[int]) -> Truth:
    solution = solution_of(case)
    states = [solution.state(u) for _, u, _ in solution.path]
    lowest = min(state[i] for state in states for i in places)
    if lowest < -CLEARLY_OUTSIDE or min(states[0][i] for i in places) <= 0:
        return False
    return True if all(solution.logged[i] for i in places) or solution_of(case, *SETTLED) and lowest > 0 else None


@of_variables("bounded", holds_for_zero=True)
def stays_bounded(case: Case, places: list[int]) -> Truth:
    solution = solution_of(case, *SETTLED)
    if solution.fate != "escape":
        return True
    # The integration ends when one variable escapes, and tells nothing of those that have not come far with it.
    sizes = [abs(x) for x in solution.state(solution.path[-1][1])]
    return False if max(sizes[i] for i in places) > ESCAPING_SHARE * max(sizes) else None


@of_variables("persistent")
def persists(case: Case, places: list[int]) -> Truth:
    if solution_of(case).fate == "escape" and stays_positive(case, places) is False:
        return False
    attractor = solution_of(case, "equilibrium", "cycle").attractor
    return all(bounds(state[i])[0] > 0 for state in attractor for i in places)


@solution_predicate("periodic")
def is_periodic(case: Case) -> Truth:
    return solution_of(case, *SETTLED).fate == "cycle"


@solution_predicate("chaotic")
def is_chaotic(case: Case) -> Truth:
    return solution_of(case, *SETTLED).fate == "chaos"


@function("attracts")
def bind_attracts(scope: Scope, point_node: Node) -> Term:
    point = scope.point(point_node)

    def attracts(frame: CaseFrame) -> Truth:
        case = frame.case
        target, solution = case.existing(point).state, solution_of(case)
        if solution.fate is None and case.linearised(point).spectrum.unstable:
            case.notes.append("an unstable point attracts almost no start")
            return False
        if solution_of(case, *SETTLED).fate != "equilibrium":
            return False
        return not any(sign(x - target[name]) for name, x in zip(case.system.face, solution.attractor[0]))

    return Term("predicate", data=attracts, uses=[SOLUTION, ("point", point)])


def throughout(case: Case, formula: Term, moments: Iterable[tuple[float, list[Number]]]) -> Truth:
    truths, sides, in_doubt = [], case.sides, case.in_doubt
    try:
        for t, state in moments:
            case.sides = []
            truths.append(moment(case, t, state).truth(formula))
            if truths[-1] is False:
                failures = "; ".join(compared(left, right) for found, left, right in case.sides if not found)
                case.notes.append((f"at t = {t:.6g}: " if t < math.inf else "in the long run: ") + failures)
                break
    finally:
        case.sides, case.in_doubt = sides, in_doubt
    return both(truths)


@solution_predicate("always")
def holds_always(case: Case, formula: Term) -> Truth:
    if throughout(case, formula, [(0, start_of(case))]) is False:
        return False
    solution = solution_of(case)
    truth = throughout(case, formula, solution.samples())
    return None if truth and solution.fate is None else truth


@solution_predicate("eventually")
def holds_eventually(case: Case, formula: Term) -> Truth:
    solution = solution_of(case, "equilibrium", "cycle", "escape")
    if solution.fate == "escape":
        return throughout(case, formula, list(solution.samples())[-1:])

    # On the attractor itself a bound may be met exactly, though the solution only approaches it.
    margin = around(0, 0, 1e-9)
    return throughout(case, formula, [(math.inf, [x + margin for x in state]) for state in solution.attractor])
