"""Real numbers: fractions, or intervals that can work out their exact value when a sign depends on it."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction

from mpmath import libmp, mp

from .intervals import BITS, Interval, interval_between, interval_ends, interval_sign, rational_interval
from .tower import EXACT_WORK, Element, Generator, Ratio, element_interval, is_zero
from .truth import Undefined, Unknown

mp.dps = 100

# A rounded number whose interval holds 0 and is no wider than this is taken as 0.
WIDEST_ROUNDED_ZERO = 1e-15
NEIGHBOURHOOD = Fraction(1, 10**70)


class Real:
    """A number in `interval`, whose exact value `recipe` gives. Without one it is related to no other number.

    A `rounded` number comes from printed digits or from an integration, and has no exact value.
    """

    __slots__ = ("interval", "recipe", "rounded", "known")
    overlaps_taken_as_equal = 0
    open_tests = 0

    def __init__(self, interval: Interval, recipe: Callable[[], Ratio] | None = None, rounded: bool = False) -> None:
        self.interval, self.recipe, self.rounded = interval, recipe, rounded
        self.known: Ratio | None = None

    def __add__(self, other: Number) -> Number:
        if type(other) is not Real and other == 0:
            return self
        interval = libmp.mpi_add(self.interval, enclosure(other), BITS)
        return Real(interval, lambda: exact(self) + exact(other), is_rounded(self, other))

    def __mul__(self, other: Number) -> Number:
        if type(other) is not Real and other in (0, 1):
            return self if other else Fraction(0)
        interval = libmp.mpi_mul(self.interval, enclosure(other), BITS)
        return Real(interval, lambda: exact(self) * exact(other), is_rounded(self, other))

    def __neg__(self) -> Real:
        return Real(libmp.mpi_neg(self.interval), lambda: -exact(self), self.rounded)

    def __sub__(self, other: Number) -> Number:
        return self + -other

    def __rsub__(self, other: Number) -> Number:
        return -self + other

    __radd__, __rmul__ = __add__, __mul__


Number = int | Fraction | Real


def enclosure(x: Number) -> Interval:
    return x.interval if type(x) is Real else rational_interval(x)


def is_rounded(*numbers: Number) -> bool:
    return any(type(x) is Real and x.rounded for x in numbers)


def exact(x: Number) -> Ratio:
    if type(x) is not Real:
        return Ratio(Fraction(x))
    if x.known is None:
        x.known = x.recipe() if x.recipe else Ratio(Generator(x.interval).element())
    return x.known


def sign(x: Number) -> int:
    if type(x) is not Real:
        return (x.numerator > 0) - (x.numerator < 0)
    found = interval_sign(x.interval)
    if found or x.interval == (libmp.fzero, libmp.fzero):
        return found
    if x.rounded:
        if mp.make_mpf(libmp.mpi_delta(x.interval, BITS)) > WIDEST_ROUNDED_ZERO:
            raise Unknown("the digits at hand do not decide a sign")
        Real.overlaps_taken_as_equal += 1
        return 0
    if not Real.open_tests:
        EXACT_WORK.spent = 0
    Real.open_tests += 1
    try:
        value = exact(x)
        if is_zero(value.top):
            x.interval, x.known = rational_interval(0), exact(0)
            return 0
    finally:
        Real.open_tests -= 1
    found = interval_sign(element_interval(value.top)) * interval_sign(element_interval(value.bottom))
    if not found:
        raise Unknown("a number is too close to 0 for its sign to be found")
    return found


def is_at_least(x: Number, bound: Number) -> bool:
    """Unlike a sign, this is known for a count of which only a lower bound is."""
    gap = x - bound
    return type(gap) is Real and libmp.mpf_sign(gap.interval[0]) >= 0 or sign(gap) >= 0


def divide(a: Number, b: Number) -> Number:
    if not sign(b):
        raise Undefined("a denominator is 0")
    if type(b) is not Real:
        return a * (1 / Fraction(b)) if type(a) is Real else Fraction(a, b)
    if type(a) is not Real and a == 0:
        return Fraction(0)
    return Real(libmp.mpi_div(enclosure(a), b.interval, BITS), lambda: exact(a) / exact(b), is_rounded(a, b))


def simple_root(monic: list[Number], interval: Interval) -> Real:
    """The root in `interval` of a monic polynomial that has no multiple root."""

    def recipe() -> Ratio:
        # Scaling the root by the product of the denominators leaves a monic polynomial without any.
        ratios = [exact(c) for c in monic[:-1]]
        scale: Element = Fraction(1)
        for ratio in ratios:
            scale = scale * ratio.bottom
        modulus: list[Element] = []
        for i, ratio in enumerate(ratios):
            coefficient = ratio.top
            for factor in [other.bottom for other in ratios[:i] + ratios[i + 1 :]] + [scale] * (len(ratios) - i - 1):
                coefficient = coefficient * factor
            modulus.append(coefficient)
        generator = Generator(libmp.mpi_mul(interval, element_interval(scale), BITS), [*modulus, Fraction(1)])
        return Ratio(generator.element(), scale)

    return Real(interval, recipe, is_rounded(*monic))


def nearby(x: Number) -> Real:
    """An arbitrary number close to x: what is shown of it holds throughout a neighbourhood of x."""
    low, high = interval_ends(enclosure(x))
    radius = NEIGHBOURHOOD * (abs(high) or 1)
    return Real(interval_between(low - radius, high + radius))


def at_least(bound: int) -> Real:
    return Real((libmp.from_int(bound), libmp.finf))


def infinity() -> Real:
    """Larger than any number that a file can write, and equal to nothing: the difference of two is unknown."""

    def recipe() -> Ratio:
        raise Unknown("two infinite quantities are compared")

    return Real((libmp.from_man_exp(1, 10**8), libmp.finf), recipe)


def bounds(x: Number) -> tuple[mp.mpf, mp.mpf]:
    low, high = enclosure(x)
    return mp.make_mpf(low), mp.make_mpf(high)


def middle(x: Number) -> mp.mpf:
    return sum(bounds(x)) / 2


def around(x: float | mp.mpf, relative: float, absolute: float = 0) -> Real:
    centre = mp.mpf(x)
    radius = abs(centre) * relative + absolute
    return Real(((centre - radius)._mpf_, (centre + radius)._mpf_), rounded=True)
