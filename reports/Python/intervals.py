"""Outward-rounded intervals, as pairs of mpmath's raw floats."""

from fractions import Fraction

from mpmath import libmp

BITS = 340
Interval = tuple[tuple, tuple]


def rational_interval(value: Fraction | int) -> Interval:
    top, bottom = value.numerator, value.denominator
    if bottom == 1:
        exact = libmp.from_int(top)
        return exact, exact
    return libmp.from_rational(top, bottom, BITS, "f"), libmp.from_rational(top, bottom, BITS, "c")


def interval_between(low: Fraction, high: Fraction) -> Interval:
    return rational_interval(low)[0], rational_interval(high)[1]


def interval_sign(interval: Interval) -> int:
    """1 or -1, or 0 if the interval holds 0."""
    return 1 if libmp.mpf_sign(interval[0]) > 0 else -1 if libmp.mpf_sign(interval[1]) < 0 else 0


def interval_ends(interval: Interval) -> tuple[Fraction, Fraction]:
    return Fraction(*libmp.to_rational(interval[0])), Fraction(*libmp.to_rational(interval[1]))


def interval_horner(coefficients: list[Interval], x: Interval) -> Interval:
    """The values of a polynomial, whose constant coefficient comes first."""
    total = coefficients[-1]
    for coefficient in reversed(coefficients[:-1]):
        total = libmp.mpi_add(libmp.mpi_mul(total, x, BITS), coefficient, BITS)
    return total
