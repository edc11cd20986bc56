"""Expressions and formulas with their names resolved, and their derivatives.

What the file writes is never simplified, so that it is undefined wherever it is undefined as written. Only the
formulas of derivatives are, through `plus` and `times`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any

# What a term depends on, as (kind, name). The kinds are variable, parameter (symbols too), time, point (a use),
# exists and count (which are no use), opaque (it has no formula to differentiate), solution and all solutions.
Use = tuple[str, Any]
OPAQUE: Use = ("opaque", "")
SOLUTION: Use = ("solution", "")
ALL_SOLUTIONS: Use = ("all solutions", "")
TIME: Use = ("time", "t")


class Term:
    """Besides arithmetic, logic and the elementary functions, `op` is one of:

    at          its argument at the point `data`
    guard       its first argument, where the others have values too
    derived     its first argument, the formula of a derivative of the second
    field       the rate of the variable `data`, which on the boundary may be a limit of its argument
    entry       the entry `data` of the Jacobian, likewise
    smooth^     a power within a derivative; sign likewise
    call        what the function `data` makes of the frame and the arguments
    predicate   likewise, a truth value
    """

    __slots__ = ("op", "args", "data", "uses", "derivatives")

    def __init__(self, op: str, *args: Term, data: Any = None, uses: Iterable[Use] = ()) -> None:
        self.op, self.args, self.data = op, args, data
        self.uses = frozenset(uses).union(*[arg.uses for arg in args])
        self.derivatives: dict[Use, Term] | None = None

    def named(self, kind: str) -> set[str]:
        return {name for use, name in self.uses if use == kind}

    def without_state(self) -> Term:
        """Marks a new term that gives the variables their values itself."""
        self.uses = frozenset(use for use in self.uses if use[0] != "variable")
        return self


def constant(value: Fraction | int) -> Term:
    return Term("number", data=Fraction(value))


ZERO, ONE, HALF = constant(0), constant(1), constant(Fraction(1, 2))


def leaf(kind: str, name: str) -> Term:
    return Term("name", data=name, uses=[(kind, name)])


def at_point(term: Term, point: str) -> Term:
    return Term("at", term, data=point, uses=[("point", point)]).without_state()


def plus(*terms: Term) -> Term:
    kept = [term for term in terms if term is not ZERO]
    return Term("+", *kept) if len(kept) > 1 else kept[0] if kept else ZERO


def times(a: Term, b: Term) -> Term:
    return ZERO if a is ZERO or b is ZERO else b if a is ONE else a if b is ONE else Term("*", a, b)


def minus(a: Term) -> Term:
    return ZERO if a is ZERO else Term("negative", a)


def over(a: Term, b: Term) -> Term:
    return ZERO if a is ZERO else Term("/", a, b)


def depends(term: Term, by: Use) -> bool:
    """Besides a variable, parameter or time, `by` may be ("coordinate", (point, variable))."""
    if by[0] == "coordinate":
        return ("point", by[1][0]) in term.uses or OPAQUE in term.uses
    return by in term.uses or by[0] == "parameter" and OPAQUE in term.uses


def derivative(term: Term, by: Use) -> Term:
    """A formula that is the derivative wherever it and the term both have values."""
    if not depends(term, by):
        return ZERO
    if term.derivatives is None:
        term.derivatives = {}
    if by not in term.derivatives:
        term.derivatives[by] = derivative_by_rule(term, by)
    return term.derivatives[by]


def derived(term: Term, by: Use) -> Term:
    return Term("derived", derivative(term, by), term)


OUTER_DERIVATIVES: dict[str, Callable[[Term, Term], Term]] = {
    "exp": lambda f, u: f,
    "ln": lambda f, u: over(ONE, u),
    "sin": lambda f, u: Term("cos", u),
    "cos": lambda f, u: minus(Term("sin", u)),
    "tanh": lambda f, u: plus(ONE, minus(times(f, f))),
    "abs": lambda f, u: Term("sign", u),
    "sign": lambda f, u: Term("guard", ZERO, f),
}


def derivative_by_rule(term: Term, by: Use) -> Term:
    op = term.op
    if op == "name":
        return ONE
    if op == "call":
        return Term("no derivative", uses=term.uses)
    if op in ("guard", "derived", "field", "entry"):
        return derivative(term.args[0], by)
    slopes = [derivative(arg, by) for arg in term.args]
    if op == "+":
        return plus(*slopes)
    if op == "no derivative":
        return term
    u, du = term.args[0], slopes[0]
    if op == "at":
        if by[0] == "coordinate" and by[1][0] == term.data:
            du = plus(du, derivative(u, ("variable", by[1][1])))
        return ZERO if du is ZERO else at_point(du, term.data)
    if op == "negative":
        return minus(du)
    if op in OUTER_DERIVATIVES:
        return times(OUTER_DERIVATIVES[op](term, u), du)
    v, dv = term.args[1], slopes[1]
    if op == "*":
        return plus(times(du, v), times(u, dv))
    if op == "/":
        return over(plus(du, minus(times(term, dv))), v)
    if op in ("min", "max"):
        # max(u, v) = (u + v + |u - v|)/2
        jump = times(Term("sign", plus(u, minus(v))), plus(du, minus(dv)))
        return times(HALF, plus(du, dv, jump if op == "max" else minus(jump)))
    if v.op == "number" and v.data == 0:
        return ZERO
    lowered = constant(v.data - 1) if v.op == "number" else plus(v, constant(-1))
    return plus(times(times(v, Term("smooth^", u, lowered)), du), times(times(term, Term("ln", u)), dv))
