"""Limits from inside the domain. One is shown to exist by bounds that hold along every path, and to fail by paths."""

import itertools
import math
from fractions import Fraction

from .elementary import as_integer, logarithm, power
from .frames import Frame
from .germs import BOUNDED, NO_SLACK, VANISHING, Germ, Monomial, Series, leading
from .reals import Number, Real, divide, sign
from .terms import Term, constant, derivative, leaf
from .truth import Undefined, Unknown

TAYLOR_ORDER = 3
HIGHEST_WHOLE_POWER = 24
ARGUMENT = leaf("variable", "u")


def taylor(function: Term, germ: Germ, centre: Number) -> Germ:
    """A smooth function of ARGUMENT, applied to a germ that tends to `centre`."""
    frame, coefficients = Frame({"u": centre}), []
    for k in range(TAYLOR_ORDER + 1):
        coefficients.append(divide(frame.value(function), math.factorial(k)))
        function = derivative(function, ("variable", "u"))
    offset = germ + germ.number(-centre)
    total = germ.number(coefficients.pop(), VANISHING)
    for coefficient in reversed(coefficients):
        total = total * offset + germ.number(coefficient)
    return total


def leading_factor(germ: Germ) -> tuple[Monomial, Number, Germ]:
    """Writes a positive germ as monomial * number * (a germ that tends to 1)."""
    if germ.sign() < 0:
        raise Undefined("a root or logarithm is not real close to the point")
    tops, bottoms = leading(germ.top), leading(germ.bottom)
    if not germ.sign() or len(tops) > 1 or len(bottoms) > 1:
        raise Unknown("it cannot expand a root or logarithm here")
    monomial = tuple((p[0] - q[0], p[1] - q[1]) for p, q in zip(tops[0], bottoms[0]))
    number = divide(germ.top[tops[0]][0], germ.bottom[bottoms[0]][0])
    return monomial, number, germ * Germ.of(scaled_monomial(monomial, Fraction(-1)), divide(1, number))


def scaled_monomial(monomial: Monomial, factor: Fraction) -> Monomial:
    return tuple((a * factor, b * factor) for a, b in monomial)


def germ_power(germ: Germ, exponent: Number) -> Germ:
    whole = as_integer(exponent)
    if whole is not None and abs(whole) <= HIGHEST_WHOLE_POWER:
        base = germ if whole > 0 else germ.reciprocal()
        return math.prod([base] * abs(whole), start=germ.number(1))
    if whole is not None or type(exponent) is Real:
        raise Unknown("it cannot expand this power")
    if not germ.top and exponent > 0:
        return germ
    if germ.sign() > 0 and exponent > 0 and len(leading(germ.top)) > 1 and len(leading(germ.bottom)) == 1:
        bound: Series = {scaled_monomial(monomial, exponent): (0, BOUNDED) for monomial in leading(germ.top)}
        return Germ(bound, {scaled_monomial(leading(germ.bottom)[0], exponent): (1, NO_SLACK)})
    monomial, number, rest = leading_factor(germ)
    correction = taylor(Term("^", ARGUMENT, constant(exponent)), rest, Fraction(1))
    return Germ.of(scaled_monomial(monomial, exponent), power(number, exponent)) * correction


def germ_logarithm(germ: Germ) -> Germ:
    monomial, number, rest = leading_factor(germ)
    total = germ.number(logarithm(number)) + taylor(Term("ln", ARGUMENT), rest, Fraction(1))
    for i, (a, b) in enumerate(monomial):
        if b:
            raise Unknown("it cannot expand a logarithm of a logarithm")
        total = total + Germ.of(germ.unit[:i] + ((0, -1),) + germ.unit[i + 1 :], -a)
    return total


def germ_sign(germ: Germ) -> Germ:
    return germ.number(germ.sign(), NO_SLACK if germ.sign() else BOUNDED)


def germ_function(name: str, germ: Germ) -> Germ:
    """exp, sin, cos or tanh."""
    centre = germ.limit()
    if centre is not None:
        return taylor(Term(name, ARGUMENT), germ, centre)
    if name == "tanh" and germ.is_infinite():
        return germ.number(germ.sign(), VANISHING)
    if name == "exp" and germ.sign() < 0 and germ.is_infinite():
        return germ.number(0, VANISHING)
    if name != "exp" or germ.is_bounded():
        return germ.number(0, BOUNDED)
    raise Unknown("it cannot expand an exponential here")


class Approach:
    """Expands terms, given germs for the variables that move. All else has its value in the frame."""

    def __init__(self, frame: Frame, moving: dict[str, Germ]) -> None:
        self.frame, self.moving = frame, moving
        self.one = next(iter(moving.values())).number(1)
        self.known: dict[Term, Germ] = {}

    def moves(self, term: Term) -> bool:
        return any(("variable", name) in term.uses for name in self.moving)

    def germ(self, term: Term) -> Germ:
        if term not in self.known:
            self.known[term] = self.expand(term) if self.moves(term) else self.one.number(self.frame.value(term))
        return self.known[term]

    def expand(self, term: Term) -> Germ:
        op = term.op
        if op == "name":
            return self.moving[term.data]
        first, *rest = map(self.germ, term.args)
        if op == "+":
            return sum(rest, start=first)
        if op == "negative":
            return -first
        if op in ("*", "/"):
            return first * (rest[0] if op == "*" else rest[0].reciprocal())
        if op in ("^", "smooth^"):
            if not self.moves(term.args[1]):
                return germ_power(first, self.frame.value(term.args[1]))
            if first.sign() > 0:
                return germ_function("exp", rest[0] * germ_logarithm(first))
        if op == "ln":
            return germ_logarithm(first)
        if op in ("abs", "sign"):
            return germ_sign(first) * (first if op == "abs" else self.one)
        if op in ("min", "max"):
            gap = first + -rest[0]
            if gap.sign():
                return first if (gap.sign() > 0) == (op == "max") else rest[0]
            return first + gap * self.one.number(0, BOUNDED)
        if op in ("exp", "sin", "cos", "tanh"):
            return germ_function(op, first)
        raise Unknown("it cannot expand this function")


def limit_from_inside(term: Term, frame: Frame, inward: dict[str, int]) -> Number:
    """The limit at the frame's state. A variable comes from above (1), below (-1) or either side (0).

    Raises Undefined if there is none.
    """
    edge = [name for name, direction in inward.items() if direction and ("variable", name) in term.uses]
    unit = ((0, 0),) * len(edge)
    moving = {name: Germ.of(unit, frame.values[name], VANISHING) for name in inward}
    for i, name in enumerate(edge):
        moving[name] = Germ.of(unit, frame.values[name]) + Germ.of(unit[:i] + ((1, 0),) + unit[i + 1 :], inward[name])
    try:
        found = Approach(frame, moving).germ(term).limit()
        if found is not None:
            return found
    except Unknown:
        pass
    if edge and paths_disagree(term, frame, {name: inward[name] for name in edge}):
        raise Undefined("a rate has no limit")
    raise Unknown("it cannot tell whether a limit exists")


def paths_disagree(term: Term, frame: Frame, inward: dict[str, int]) -> bool:
    """Tries curves on which each distance from the boundary is a multiple of a power of one quantity."""
    straight = [(1, 1)] * len(inward)
    bends = [(1, 2), (2, 1), (3, 1), (5, 1), (Fraction(1, 2), 1), (Fraction(1, 5), 1)] if len(inward) > 1 else []
    curves = [straight[:i] + [bend] + straight[i + 1 :] for bend, i in itertools.product(bends, range(len(inward)))]
    first = None
    for curve in [straight, *curves]:
        moving = {
            name: Germ.of(((0, 0),), frame.values[name]) + Germ.of(((exponent, 0),), factor * direction)
            for (name, direction), (exponent, factor) in zip(inward.items(), curve)
        }
        try:
            germ = Approach(frame, moving).germ(term)
            found = germ.limit()
            if germ.is_infinite() or found is not None and first is not None and sign(found - first):
                return True
        except (Unknown, Undefined):
            continue
        first = found if first is None else first
    return False
