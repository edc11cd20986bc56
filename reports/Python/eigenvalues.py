"""Claimed eigenvalues, in whose formulas the square root of a negative number is imaginary."""

from __future__ import annotations

import math
from fractions import Fraction

from .binding import Bound, Eigenvalues, Scope, flattened, function
from .cases import CaseFrame
from .elementary import as_integer, power
from .printed_spectrum import matches_printed, printed_entries
from .reals import Number, divide, sign
from .syntax import Node
from .terms import Term
from .truth import Undecided, Undefined, Unknown

HIGHEST_COMPLEX_POWER = 64


class Complex:
    def __init__(self, real: Number, imaginary: Number = 0) -> None:
        self.real, self.imaginary = real, imaginary

    def __add__(self, other: Complex) -> Complex:
        return Complex(self.real + other.real, self.imaginary + other.imaginary)

    def __neg__(self) -> Complex:
        return Complex(-self.real, -self.imaginary)

    def __mul__(self, other: Complex) -> Complex:
        a, b, c, d = self.real, self.imaginary, other.real, other.imaginary
        return Complex(a * c - b * d, a * d + b * c)

    def reciprocal(self) -> Complex:
        norm = self.real * self.real + self.imaginary * self.imaginary
        return Complex(divide(self.real, norm), divide(-self.imaginary, norm))


def are_zero(numbers: list[Complex]) -> bool:
    """One part that is evidently not 0 settles it, however hard the others are."""
    doubt = None
    for part in (part for z in numbers for part in (z.real, z.imaginary)):
        try:
            if sign(part):
                return False
        except Unknown as reason:
            doubt = reason
    if doubt:
        raise Undecided(str(doubt))
    return True


def complex_value(frame: CaseFrame, term: Term) -> Complex:
    try:
        return Complex(frame.value(term))
    except Undefined:
        if term.op == "at":
            return complex_value(frame.at(term.data), term.args[0])
        if term.op in ("derived", "guard", "call", "field", "entry"):
            raise Unknown("it takes no derivative or determinant of what may be imaginary") from None
        first, *rest = [complex_value(frame, arg) for arg in term.args]
        if term.op == "+":
            return sum(rest, start=first)
        if term.op == "negative":
            return -first
        if term.op in ("*", "/"):
            return first * (rest[0] if term.op == "*" else rest[0].reciprocal())
        if term.op == "^" and not sign(rest[0].imaginary):
            return complex_power(first, rest[0].real)
        if term.op == "ln" and not sign(first.imaginary) and sign(first.real) <= 0:
            raise
        raise Unknown(f"it does not evaluate {term.op} at a complex number") from None


def complex_power(base: Complex, exponent: Number) -> Complex:
    if not sign(base.imaginary):
        if sign(base.real) >= 0 or as_integer(exponent) is not None:
            return Complex(power(base.real, exponent))
        base, exponent = Complex(0, power(-base.real, Fraction(1, 2))), 2 * exponent
    whole = as_integer(exponent)
    if whole is None or abs(whole) > HIGHEST_COMPLEX_POWER:
        raise Unknown("it does not know which complex root is meant")
    return math.prod([base if whole > 0 else base.reciprocal()] * abs(whole), start=Complex(1))


def characteristic_polynomial(frame: CaseFrame, point: str) -> list[Complex]:
    """The leading coefficient comes first."""
    try:
        return [Complex(c) for c in frame.case.linearised(point).spectrum.a]
    except Unknown as reason:
        raise Undecided(str(reason)) from None


@function("eigenvalue")
def bind_eigenvalue(scope: Scope, point_node: Node, f: Node) -> Term:
    point = scope.point(point_node)

    def holds(frame: CaseFrame, term: Term) -> bool:
        z, total = complex_value(frame, term), Complex(0)
        for coefficient in characteristic_polynomial(frame, point):
            total = total * z + coefficient
        return are_zero([total])

    return Term("predicate", scope.scalar(f), data=holds, uses=[("point", point)])


@function("eigenvalues")
def bind_eigenvalues(scope: Scope, point_node: Node) -> Eigenvalues:
    point = scope.point(point_node)

    def holds(frame: CaseFrame, *terms: Term) -> bool:
        product = [Complex(1)]
        for z in [complex_value(frame, term) for term in terms]:
            product = [a + -z * b for a, b in zip([*product, Complex(0)], [Complex(0), *product])]
        actual = characteristic_polynomial(frame, point)
        return len(product) == len(actual) and are_zero([a + -b for a, b in zip(product, actual)])

    def compared_with(relation: str, claimed: Bound, node: Node) -> Term:
        if relation == "~":
            entries = printed_entries(scope, node)
            return Term(
                "predicate",
                data=lambda frame: matches_printed(frame.case.linearised(point), entries),
                uses=[("point", point)],
            )
        if relation not in ("=", "!="):
            raise Unknown(f"this reading does not know eigenvalues() {relation}")
        equal = Term("predicate", *flattened(claimed), data=holds, uses=[("point", point)])
        return equal if relation == "=" else Term("not", equal)

    return Eigenvalues(compared_with)
