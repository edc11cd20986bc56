"""One case of a claim: values for its quantities, and one equilibrium for each point given by `alive`."""

from __future__ import annotations

import functools
from collections.abc import Callable
from fractions import Fraction

from mpmath import mp

from .binding import Scope
from .equilibria import Equilibria, equilibria_with
from .frames import Frame
from .reals import Number, is_at_least, middle, sign
from .system import Site, System
from .terms import Term
from .truth import NoValue, Outside, Truth, Undecided, Undefined, Unknown, both, either, negated

COMPARISONS: dict[str, Callable[[Number, Number], bool]] = {
    "<": lambda a, b: not is_at_least(a, b),
    "<=": lambda a, b: is_at_least(b, a),
    "=": lambda a, b: not sign(a - b),
    "!=": lambda a, b: bool(sign(a - b)),
    ">=": is_at_least,
    ">": lambda a, b: not is_at_least(b, a),
}


class Absent(Outside):
    """A point that is used does not exist."""


class NoLimit(Exception):
    """A comparison with a limit, a period or a later value that does not exist is false."""


class Case:
    def __init__(self, scope: Scope, system: System, values: dict[str, Number], start: dict[str, Number]) -> None:
        self.scope, self.system, self.values, self.start = scope, system, values, start
        self.chosen: dict[str, Site | None] = {}
        self.sites: dict[str, Site | None] = {}
        self.frames: dict[str, CaseFrame] = {}
        # The points that are absent without putting the case outside the claim.
        self.excused: set[str] = set()
        # Whether it is unknown if some expression is defined.
        self.in_doubt = False
        self.notes: list[str | Callable[[], str]] = []
        self.sides: list[tuple[Truth, Number, Number]] = []
        self.frame = CaseFrame(self, system.site(values))

    def matching(self, point: str) -> Equilibria:
        return equilibria_with(self.system, self.scope.model.alive[point])

    def located(self, point: str) -> Site:
        """Where the formulas put a point, whether or not it is an equilibrium."""
        try:
            state = {
                name: Fraction(0) if formula is None else self.frame.value(formula)
                for name, formula in self.scope.coordinates(point).items()
            }
        except Absent:
            raise Unknown(f"{point} is written in terms of a point that does not exist") from None
        if any(sign(x) for name, x in state.items() if name not in self.system.face):
            raise Unknown(f"{point} is not on the claim's face")
        return self.system.site(state)

    def site_of(self, point: str) -> Site | None:
        """None if the point does not exist."""
        if point in self.scope.model.alive:
            return self.chosen[point]
        if point not in self.sites:
            formulas = self.scope.coordinates(point)
            try:
                site = self.located(point)
                domains = self.system.domains.items()
                placed = all(domain.holds(site.state[name]) for name, domain in domains if formulas[name] is not None)
                self.sites[point] = site if placed and site.rests() else None
            except Undefined:
                self.sites[point] = None
            if self.sites[point]:
                site.mark_as_equilibrium()
        return self.sites[point]

    def existing(self, point: str) -> Site:
        site = self.site_of(point)
        if site is None:
            raise Absent(f"{point} does not exist")
        return site

    def linearised(self, point: str) -> Site:
        site = self.existing(point)
        jacobian = site.jacobian
        self.notes.append(lambda: f"the eigenvalues at {point} are {printed_eigenvalues(jacobian)}")
        return site


class CaseFrame(Frame):
    """A case's values with the variables at a site."""

    def __init__(self, case: Case, site: Site) -> None:
        variables = case.system.rates
        super().__init__({name: x for name, x in case.values.items() if name not in variables} | site.state)
        self.case, self.site = case, site

    def at(self, point: str) -> CaseFrame:
        if point not in self.case.frames:
            self.case.frames[point] = CaseFrame(self.case, self.case.existing(point))
        return self.case.frames[point]

    def truth(self, formula: Term) -> Truth:
        """Every operand is evaluated, since one that is undefined puts the case outside the claim."""
        if formula.op in ("and", "or"):
            return (both if formula.op == "and" else either)([self.truth(operand) for operand in formula.args])
        if formula.op == "not":
            return negated(self.truth(formula.args[0]))
        try:
            if self.case.excused and self.case.excused & formula.named("point"):
                self.check_without_points(formula)
                return None
            if formula.op == "compare":
                decide = functools.partial(self.compare, *map(self.value, formula.args), *formula.data)
            else:
                decide = functools.partial(formula.data, self, *formula.args)
            try:
                return decide()
            except Unknown as reason:
                # A predicate evaluates its own arguments, so it may have stopped short of an undefined one.
                if formula.op == "compare" or not formula.args:
                    raise Undecided(str(reason)) from None
                raise
        except NoLimit as reason:
            self.case.notes.append(str(reason))
            return False
        except Unknown as reason:
            self.case.notes.append(str(reason))
            is_plain = formula.op == "compare" and [arg.op for arg in formula.args] == ["call", "number"]
            is_defined = isinstance(reason, Undecided) or isinstance(reason, NoValue) and is_plain
            self.case.in_doubt |= not is_defined
            return None

    def compare(self, left: Number, right: Number, relation: str, unit: Fraction | None) -> bool:
        if relation == "~":
            truth = sign(left - right + unit) >= 0 >= sign(left - right - unit)
        else:
            truth = COMPARISONS[relation](left, right)
        self.case.sides.append((truth, left, right))
        return truth

    def check_without_points(self, term: Term) -> None:
        """Evaluates the parts of an expression that need none of the absent points."""
        if term.op in ("entry", "field") or term.op == "at" and term.args[0].op in ("entry", "name"):
            return
        if not self.case.excused & term.named("point") and not term.named("solution"):
            self.value(term)
        elif term.op in ("compare", "+", "negative", "*", "/", "^", "ln", "exp", "abs", "min", "max"):
            for arg in term.args:
                self.check_without_points(arg)
        else:
            for arg in term.args:
                self.check_apart_from_state(arg, set())

    def check_apart_from_state(self, term: Term, seen: set[Term]) -> None:
        if term in seen or term.op in ("entry", "field"):
            return
        seen.add(term)
        if all(kind == "parameter" for kind, _ in term.uses) and term.op not in ("compare", "and", "or", "not"):
            try:
                self.value(term)
            except Undefined:
                raise Unknown("an expression at an absent point is undefined") from None
        else:
            for arg in term.args[term.op == "derived" :]:
                self.check_apart_from_state(arg, seen)


def numerical_eigenvalues(matrix: list[list[mp.mpf]]) -> list[mp.mpc]:
    return [mp.mpc(x) for x in (mp.eig(mp.matrix(matrix), right=False) if len(matrix) > 1 else matrix[0])]


def printed_eigenvalues(jacobian: list[list[Number]]) -> str:
    values = numerical_eigenvalues([[middle(x) for x in row] for row in jacobian])
    noise = max(map(abs, values)) * mp.mpf("1e-25")
    return ", ".join(mp.nstr(mp.chop(value, noise or None), 6).strip("()") for value in values)
