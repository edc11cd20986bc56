"""The values of terms."""

from __future__ import annotations

import sys
from collections.abc import Callable
from fractions import Fraction

from .elementary import ELEMENTARY, as_integer, power
from .reals import Number, divide, sign
from .terms import Term
from .truth import Undefined, Unknown

sys.setrecursionlimit(20000)


class Frame:
    """Values for names, and for each term that has been evaluated with them."""

    def __init__(self, values: dict[str, Number]) -> None:
        self.values = values
        self.known: dict[Term, Number] = {}

    def value(self, term: Term) -> Number:
        if term.op == "number":
            return term.data
        found = self.known.get(term)
        if found is None:
            found = self.known[term] = EVALUATIONS[term.op](self, term)
        return found

    def slope(self, formula: Term) -> Number:
        """The value of a derivative's formula. Where that has none, the derivative may still exist."""
        try:
            return self.value(formula)
        except Undefined:
            raise Unknown("the formula of a derivative does not apply here") from None


def name_value(frame: Frame, term: Term) -> Number:
    if term.data not in frame.values:
        raise Unknown(f"the case gives no value for {term.data}")
    return frame.values[term.data]


def sum_value(frame: Frame, term: Term) -> Number:
    total = frame.value(term.args[0])
    for arg in term.args[1:]:
        total = total + frame.value(arg)
    return total


def guard_value(frame: Frame, term: Term) -> Number:
    for arg in term.args[1:]:
        frame.value(arg)
    return frame.slope(term.args[0]) if term.op == "derived" else frame.value(term.args[0])


def sign_value(frame: Frame, term: Term) -> Number:
    found = sign(frame.value(term.args[0]))
    if not found:
        raise Unknown("a derivative is taken at a kink")
    return Fraction(found)


def smooth_power_value(frame: Frame, term: Term) -> Number:
    base, exponent = map(frame.value, term.args)
    if not sign(exponent):
        return Fraction(1)
    if not sign(base) and as_integer(exponent) is None:
        raise Unknown("a derivative is taken where a root vanishes")
    return power(base, exponent)


def no_derivative(frame: Frame, term: Term) -> Number:
    raise Unknown("it has no formula for this derivative")


def elementary_value(frame: Frame, term: Term) -> Number:
    return ELEMENTARY[term.op](*map(frame.value, term.args))


EVALUATIONS: dict[str, Callable[..., Number]] = {
    "name": name_value,
    "+": sum_value,
    "negative": lambda frame, term: -frame.value(term.args[0]),
    "*": lambda frame, term: frame.value(term.args[0]) * frame.value(term.args[1]),
    "/": lambda frame, term: divide(frame.value(term.args[0]), frame.value(term.args[1])),
    "^": lambda frame, term: power(frame.value(term.args[0]), frame.value(term.args[1])),
    "smooth^": smooth_power_value,
    "sign": sign_value,
    "guard": guard_value,
    "derived": guard_value,
    "no derivative": no_derivative,
    **dict.fromkeys(ELEMENTARY, elementary_value),
    # These need the frame of a case.
    "at": lambda frame, term: frame.at(term.data).value(term.args[0]),
    "field": lambda frame, term: frame.site.rate(term.data),
    "entry": lambda frame, term: frame.site.jacobian[term.data[0]][term.data[1]],
    "call": lambda frame, term: term.data(frame, *term.args),
}
