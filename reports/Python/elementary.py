"""Powers and the elementary functions, with their real domains."""

import functools
from collections.abc import Callable
from fractions import Fraction

from mpmath import libmp, mp
from sympy import factorint, integer_nthroot

from .intervals import BITS, Interval, interval_ends
from .reals import Number, Real, bounds, divide, enclosure, exact, is_rounded, middle, sign, simple_root
from .tower import Extension, Generator, Ratio
from .truth import Undefined, Unknown

HIGHEST_EXACT_ROOT = 64
LONGEST_EXACT_POWER_IN_BITS = 4_000_000
LARGEST_ARGUMENT = 10**12
LARGEST_TRIAL_DIVISOR = 1000

ATOMS: dict[tuple[str, str], list[tuple[Number, Generator]]] = {}


def atom(function: str, argument: Number, interval: Interval) -> Ratio:
    """A function's value as a generator, the same one for equal arguments."""
    alike = ATOMS.setdefault((function, mp.nstr(middle(argument), 40)), [])
    for other, generator in alike:
        if other is argument or not sign(other - argument):
            return Ratio(generator.element())
    generator = Generator(interval)
    generator.logarithm_of = argument if function == "ln" else None
    alike.append((argument, generator))
    return Ratio(generator.element())


def moderate(x: Number) -> Interval:
    if any(abs(end) > LARGEST_ARGUMENT for end in bounds(x)):
        raise Unknown("an argument is too large")
    return enclosure(x)


def is_plain(x: Number, value: int) -> bool:
    return type(x) is not Real and x == value


def whole_power(base: Number, n: int) -> Number:
    if n < 0:
        return divide(1, whole_power(base, -n))
    if type(base) is not Real:
        if n * (base.numerator.bit_length() + base.denominator.bit_length()) > LONGEST_EXACT_POWER_IN_BITS:
            raise Unknown("a power is too large")
        return Fraction(base) ** n
    if n < 2:
        return base if n else Fraction(1)
    half = whole_power(base, n // 2)
    return half * half * (base if n % 2 else 1)


@functools.lru_cache(maxsize=4096)
def radical(base: Number, n: int) -> Number:
    """The n-th root of a positive number."""
    if type(base) is not Real:
        (top, whole_top), (bottom, whole_bottom) = (integer_nthroot(k, n) for k in base.as_integer_ratio())
        if whole_top and whole_bottom:
            return Fraction(int(top), int(bottom))
    if n == 2:
        interval = libmp.mpi_sqrt(enclosure(base), BITS)
    else:
        interval = libmp.mpi_exp(libmp.mpi_div(libmp.mpi_log(enclosure(base), BITS), enclosure(n), BITS), BITS)
    return simple_root([-base, *[0] * (n - 1), 1], interval)


def as_integer(x: Number) -> int | None:
    if type(x) is not Real:
        return x.numerator if x.denominator == 1 else None
    low, high = interval_ends(moderate(x))
    if high - low > Fraction(1, 4):
        raise Unknown("an exponent is not known closely enough")
    return None if sign(x - round(low)) else round(low)


def power(base: Number, exponent: Number) -> Number:
    """Defined for a positive base; for 0 if the exponent is positive; for a negative base if it is an integer."""
    base_sign = sign(base)
    if base_sign == 0:
        if sign(exponent) <= 0:
            raise Undefined("a power of 0 needs a positive exponent")
        return Fraction(0)
    whole = as_integer(exponent)
    if whole is not None:
        return whole_power(base, whole)
    if base_sign < 0:
        raise Undefined("a root or power is not real")
    if type(exponent) is not Real and exponent.denominator <= HIGHEST_EXACT_ROOT:
        return whole_power(radical(base, exponent.denominator), exponent.numerator)
    return exponential(exponent * logarithm(base))


def logarithm(x: Number) -> Number:
    if sign(x) <= 0:
        raise Undefined("a logarithm is not real")
    if is_plain(x, 1):
        return Fraction(0)
    interval = libmp.mpi_log(enclosure(x), BITS)

    def recipe() -> Ratio:
        if not sign(x - 1):
            return exact(0)
        if type(x) is Real:
            return atom("ln", x, interval)
        total = exact(0)
        for whole, direction in ((x.numerator, 1), (x.denominator, -1)):
            factors = factorint(whole, limit=LARGEST_TRIAL_DIVISOR, use_rho=False, use_pm1=False, use_ecm=False)
            for factor, times in factors.items():
                value = atom("ln", int(factor), libmp.mpi_log(enclosure(int(factor)), BITS))
                total = total + exact(direction * int(times)) * value
        return total

    return Real(interval, recipe, is_rounded(x))


def exponential(x: Number) -> Number:
    if is_plain(x, 0):
        return Fraction(1)
    interval = libmp.mpi_exp(moderate(x), BITS)

    def recipe() -> Ratio:
        # exp(q*ln(u) + rest) = u^q * exp(rest)
        ratio, product = exact(x), Fraction(1)
        rest = ratio.top
        while ratio.bottom == 1 and isinstance(rest, Extension) and rest.generator.logarithm_of is not None:
            constant, slope, *higher = rest.coefficients
            if higher or isinstance(slope, Extension) or slope.denominator > HIGHEST_EXACT_ROOT:
                break
            rest, product = constant, product * power(rest.generator.logarithm_of, slope)
        if ratio.bottom == 1 and not isinstance(rest, Extension) and abs(rest.numerator) <= HIGHEST_EXACT_ROOT:
            unit = Fraction(1, rest.denominator)
            unit_interval = libmp.mpi_exp(enclosure(unit), BITS)
            base = Real(unit_interval, lambda: atom("exp", unit, unit_interval))
            return exact(product * whole_power(base, rest.numerator))
        if sign(x) < 0:
            return exact(1) / exact(exponential(-x))
        return atom("exp", x, interval) if sign(x) else exact(1)

    return Real(interval, recipe, is_rounded(x))


def sine(x: Number) -> Number:
    if is_plain(x, 0):
        return Fraction(0)
    interval = libmp.mpi_sin(moderate(x), BITS)
    return Real(interval, lambda: atom("sin", x, interval) if sign(x) else exact(0), is_rounded(x))


def cosine(x: Number) -> Number:
    if is_plain(x, 0):
        return Fraction(1)
    interval = libmp.mpi_cos(moderate(x), BITS)

    def recipe() -> Ratio:
        return exact(simple_root([whole_power(sine(x), 2) - 1, 0, 1], interval) if sign(x) else 1)

    return Real(interval, recipe, is_rounded(x))


def hyperbolic_tangent(x: Number) -> Number:
    return 1 - divide(2, exponential(2 * x) + 1)


def absolute(x: Number) -> Number:
    return -x if sign(x) < 0 else x


ELEMENTARY: dict[str, Callable[..., Number]] = {
    "exp": exponential,
    "ln": logarithm,
    "sin": sine,
    "cos": cosine,
    "tanh": hyperbolic_tangent,
    "abs": absolute,
    "min": lambda a, b: a if sign(a - b) <= 0 else b,
    "max": lambda a, b: a if sign(a - b) >= 0 else b,
}
