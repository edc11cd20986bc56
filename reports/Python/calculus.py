"""The elementary functions, derivatives and matrices of the format."""

import functools
import itertools
from fractions import Fraction

from .binding import FUNCTIONS, Bound, Scope, each, flattened, function, itemwise
from .branches import branch_speeds
from .cases import CaseFrame
from .reals import Number
from .syntax import Node
from .terms import HALF, ONE, OPAQUE, TIME, ZERO, Term, at_point, derivative, derived, minus, plus, times
from .truth import NoValue, Undefined, Unknown


def bind_elementary(op: str, scope: Scope, *arguments: Node) -> Bound:
    operands = [scope.bind(argument) for argument in arguments]
    if op in ("min", "max"):
        return functools.reduce(functools.partial(itemwise, op), operands)
    return itemwise("^", *operands, HALF) if op == "sqrt" else itemwise(op, *operands)


FUNCTIONS.update({
    name: functools.partial(bind_elementary, "ln" if name == "log" else name)
    for name in ("sqrt", "exp", "ln", "log", "sin", "cos", "tanh", "abs", "min", "max")
})


def check_flow(frame: CaseFrame) -> Number:
    """A rate along solutions needs a solution through the state."""
    try:
        for name in frame.site.system.face:
            frame.site.rate(name)
    except Undefined:
        raise Unknown("the rate of another variable is undefined here") from None
    return Fraction(0)


@function("rate")
def bind_rate(scope: Scope, f: Node) -> Bound:
    rates = scope.rates

    def one(term: Term) -> Term:
        fields = {name: Term("field", rates[name], data=name) for name in rates if ("variable", name) in term.uses}
        parts = [times(derivative(term, ("variable", name)), field) for name, field in fields.items()]
        flow = Term("call", data=check_flow, uses=[("variable", name) for name in scope.face])
        return Term("derived", plus(*parts, derivative(term, TIME)), term, *fields.values(), flow)

    return each(one, scope.bind(f))


@function("diff")
def bind_diff(scope: Scope, f: Node, u: Node) -> Bound:
    by = scope.quantity(u)
    return each(lambda term: derived(term, by), scope.bind(f))


@function("eval")
def bind_eval(scope: Scope, f: Node, point: Node) -> Bound:
    name = scope.point(point)
    return each(lambda term: at_point(term, name), scope.bind(f))


@function("along")
def bind_along(scope: Scope, f: Node, point_node: Node, parameter: Node) -> Bound:
    point, p = scope.point(point_node), scope.quantity(parameter)

    def total_derivative(frame: CaseFrame, term: Term) -> Number:
        frame.value(term)
        if term.named("point") != {point}:
            raise Unknown("it does not know whether other points move in along()")
        total = frame.slope(derivative(term, p))
        try:
            speeds = branch_speeds(frame.case, point, p)
        except Unknown as reason:
            raise NoValue(str(reason)) from None
        for name, speed in speeds.items():
            total = total + speed * frame.slope(derivative(term, ("coordinate", (point, name))))
        return total

    return each(lambda term: Term("call", at_point(term, point), data=total_derivative, uses=[OPAQUE]), scope.bind(f))


def jacobian_entries(scope: Scope) -> list[list[Term]]:
    def make() -> list[list[Term]]:
        rates = [scope.rates[name] for name in scope.face]
        uses = frozenset().union(*(rate.uses for rate in rates))
        return [
            [Term("entry", derivative(rate, ("variable", name)), data=(i, j), uses=uses) for j, name in columns]
            for i, rate in enumerate(rates)
        ]

    columns = list(enumerate(scope.face))
    return scope.once("jacobian", make)


@function("jacobian")
def bind_jacobian(scope: Scope, point: Node | None = None) -> Bound:
    entries = jacobian_entries(scope)
    return entries if point is None else each(lambda term: at_point(term, scope.point(point)), entries)


def principal_minors(matrix: list[list[Term]], size: int) -> Term:
    """Their sum, each by Laplace's expansion. It is defined only where every entry is."""

    @functools.cache
    def minor(rows: tuple[int, ...], columns: tuple[int, ...]) -> Term:
        if not rows:
            return ONE
        rests = (minor(rows[1:], columns[:k] + columns[k + 1 :]) for k in range(len(columns)))
        parts = [times(matrix[rows[0]][column], rest) for column, rest in zip(columns, rests)]
        return plus(*(minus(part) if k % 2 else part for k, part in enumerate(parts)))

    total = plus(ZERO, *(minor(kept, kept) for kept in itertools.combinations(range(len(matrix)), size)))
    return Term("guard", total, *flattened(matrix))


@function("det")
def bind_det(scope: Scope, argument: Node) -> Term:
    matrix = scope.bind(argument)
    return principal_minors(matrix, len(matrix))


@function("trace")
def bind_trace(scope: Scope, argument: Node) -> Term:
    return principal_minors(scope.bind(argument), 1)


def characteristic_coefficient(scope: Scope, k: int) -> Term:
    minors = scope.once(("minors", k), lambda: principal_minors(jacobian_entries(scope), k))
    return minus(minors) if k % 2 else minors


@function("charpoly")
def bind_charpoly(scope: Scope, point: Node, k: Node) -> Term:
    return at_point(characteristic_coefficient(scope, int(scope.scalar(k).data)), scope.point(point))
