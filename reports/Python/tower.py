"""Exact real numbers, as polynomials in generators, each of which is a root over earlier ones or has no known relation.

A defining polynomial need not be irreducible: it is split when a common factor turns up, which is the dynamic
evaluation of Della Dora, Dicrescenzo and Duval.
"""

from __future__ import annotations

import itertools
from fractions import Fraction

from .intervals import Interval, interval_horner, interval_sign, rational_interval
from .truth import Budget, Unknown

EXACT_WORK = Budget("an exact test of equality", 3_000_000)
BITS_IN_A_UNIT_OF_WORK = 400


class Generator:
    """The number in `interval`. If there is a `modulus`, it is a simple root of that monic polynomial."""

    serial = itertools.count()

    def __init__(self, interval: Interval, modulus: list[Element] | None = None) -> None:
        self.interval, self.modulus = interval, modulus
        self.algebraic = modulus is not None and all(map(is_algebraic, modulus))
        self.rank = (not self.algebraic, next(Generator.serial))
        self.logarithm_of: object = None

    def element(self) -> Element:
        return reduced(self, [Fraction(0), Fraction(1)])


class Extension:
    """A polynomial of positive degree in one generator. Its coefficients hold only generators of lower rank."""

    __slots__ = ("generator", "coefficients")

    def __init__(self, generator: Generator, coefficients: list[Element]) -> None:
        self.generator, self.coefficients = generator, coefficients

    def __add__(self, other: Element) -> Element:
        if outranks(other, self):
            return other + self
        addend = other.coefficients if not outranks(self, other) else [other]
        return reduced(self.generator, added(self.coefficients, addend))

    def __mul__(self, other: Element) -> Element:
        if outranks(other, self):
            return other * self
        factor = other.coefficients if not outranks(self, other) else [other]
        return reduced(self.generator, multiplied(self.coefficients, factor))

    def __neg__(self) -> Element:
        return Extension(self.generator, [-c for c in self.coefficients])

    __radd__, __rmul__ = __add__, __mul__


Element = Fraction | Extension


def outranks(a: Element, b: Element) -> bool:
    return isinstance(a, Extension) and (not isinstance(b, Extension) or a.generator.rank > b.generator.rank)


def is_algebraic(a: Element) -> bool:
    return not isinstance(a, Extension) or a.generator.algebraic


def charge(coefficients: list[Element], times: int) -> None:
    sizes = (c.numerator.bit_length() + c.denominator.bit_length() for c in coefficients if type(c) is Fraction)
    EXACT_WORK.spend(times * len(coefficients) * (1 + max(sizes, default=0) // BITS_IN_A_UNIT_OF_WORK) ** 2)


def added(a: list[Element], b: list[Element]) -> list[Element]:
    return [x + y for x, y in itertools.zip_longest(a, b, fillvalue=Fraction(0))]


def multiplied(a: list[Element], b: list[Element]) -> list[Element]:
    charge(a, len(b))
    charge(b, len(a))
    result: list[Element] = [Fraction(0)] * (len(a) + len(b) - 1)
    for i, x in enumerate(a):
        if x != 0:
            for j, y in enumerate(b):
                result[i + j] += x * y
    return result


def divided_by_monic(a: list[Element], monic: list[Element]) -> tuple[list[Element], list[Element]]:
    rest, quotient = list(a), []
    while len(rest) >= len(monic):
        charge(rest, 1)
        lead = rest.pop()
        quotient.insert(0, lead)
        for i, c in enumerate(monic[:-1], len(rest) - len(monic) + 1):
            if c != 0:
                rest[i] += -(lead * c)
    return quotient, rest


def reduced(generator: Generator, coefficients: list[Element]) -> Element:
    if generator.modulus is not None:
        coefficients = divided_by_monic(coefficients, generator.modulus)[1]
    while len(coefficients) > 1 and coefficients[-1] == 0:
        coefficients.pop()
    return coefficients[0] if len(coefficients) == 1 else Extension(generator, coefficients)


def element_interval(a: Element) -> Interval:
    if not isinstance(a, Extension):
        return rational_interval(a)
    return interval_horner([element_interval(c) for c in a.coefficients], a.generator.interval)


def common_factor(a: Extension) -> tuple[list[Element], list[Element]]:
    """The monic gcd g of a and its generator's modulus, and s with s*a = g modulo the modulus."""
    gcd, cofactor = a.generator.modulus, [Fraction(0)]
    rest, next_cofactor = list(a.coefficients), [Fraction(1)]
    while True:
        while rest and is_zero(rest[-1]):
            rest.pop()
        if not rest:
            return gcd, cofactor
        scale = [inverse(rest[-1])]
        monic, scaled = multiplied(rest, scale)[:-1] + [Fraction(1)], multiplied(next_cofactor, scale)
        quotient, rest = divided_by_monic(gcd, monic)
        next_cofactor = added(cofactor, [-c for c in multiplied(quotient or [Fraction(0)], scaled)])
        gcd, cofactor = monic, scaled


def is_root_of_factor(generator: Generator, factor: list[Element]) -> bool:
    """Splits the modulus, and keeps the part that vanishes at the generator."""
    other = divided_by_monic(generator.modulus, factor)[0]
    for kept, dropped in ((factor, other), (other, factor)):
        if interval_sign(interval_horner([element_interval(c) for c in dropped], generator.interval)):
            generator.modulus = kept
            return kept is factor
    raise Unknown("two roots are too close together")


def is_zero(a: Element) -> bool:
    if not isinstance(a, Extension):
        return a == 0
    if interval_sign(element_interval(a)):
        return False
    if a.generator.algebraic:
        factor = common_factor(a)[0]
        return len(factor) > 1 and is_root_of_factor(a.generator, factor)
    if all(map(is_zero, a.coefficients)):
        return True
    raise Unknown("two transcendental numbers agree to 100 digits, which does not make them equal")


def inverse(a: Element) -> Element:
    """Of an algebraic number other than 0."""
    if not isinstance(a, Extension):
        return 1 / a
    factor, cofactor = common_factor(a)
    if len(factor) == 1:
        return reduced(a.generator, cofactor)
    if is_root_of_factor(a.generator, factor):
        raise ZeroDivisionError("the inverse of an algebraic zero")
    return inverse(a)


class Ratio:
    """A quotient of elements. The denominator is 1 unless it is transcendental."""

    def __init__(self, top: Element, bottom: Element = Fraction(1)) -> None:
        if bottom != 1 and is_algebraic(bottom):
            top, bottom = top * inverse(bottom), Fraction(1)
        self.top, self.bottom = top, bottom

    def __add__(self, other: Ratio) -> Ratio:
        if self.bottom is other.bottom:
            return Ratio(self.top + other.top, self.bottom)
        return Ratio(self.top * other.bottom + other.top * self.bottom, self.bottom * other.bottom)

    def __neg__(self) -> Ratio:
        return Ratio(-self.top, self.bottom)

    def __mul__(self, other: Ratio) -> Ratio:
        return Ratio(self.top * other.top, self.bottom * other.bottom)

    def __truediv__(self, other: Ratio) -> Ratio:
        return Ratio(self.top * other.bottom, self.bottom * other.top)
