"""Polynomials in one unknown with real coefficients, the constant first, and their real roots."""

import math
from fractions import Fraction

from mpmath import libmp
from sympy import ZZ
from sympy.polys.rootisolation import dup_isolate_real_roots_sqf
from sympy.polys.sqfreetools import dup_sqf_part

from .elementary import radical
from .intervals import BITS, Interval, interval_between, interval_ends, interval_horner, interval_sign
from .reals import Number, Real, divide, enclosure, sign, simple_root
from .truth import Unknown

Coefficients = list[Number]
MOST_HALVINGS = 400


def trimmed(p: Coefficients) -> Coefficients:
    p = list(p)
    while p and not sign(p[-1]):
        p.pop()
    return p


def value_at(p: Coefficients, x: Number) -> Number:
    total: Number = 0
    for c in reversed(p):
        total = total * x + c
    return total


def differentiated(p: Coefficients) -> Coefficients:
    return [k * c for k, c in enumerate(p)][1:]


def long_division(a: Coefficients, b: Coefficients) -> tuple[Coefficients, Coefficients]:
    rest, quotient = list(a), []
    while len(rest) >= len(b):
        factor = divide(rest.pop(), b[-1])
        quotient.insert(0, factor)
        for i, c in enumerate(b[:-1], len(rest) - len(b) + 1):
            rest[i] = rest[i] - factor * c
    return quotient, rest


def sturm_chain(a: Coefficients, b: Coefficients) -> list[Coefficients]:
    """Its last member is the greatest common divisor."""
    chain, b = [a], trimmed(b)
    while b:
        chain.append(b)
        b = trimmed([-c for c in long_division(chain[-2], b)[1]])
    return chain


def sign_changes(signs: list[int]) -> int:
    signs = [s for s in signs if s]
    return sum(a != b for a, b in zip(signs, signs[1:]))


def cauchy_index(chain: list[Coefficients]) -> int:
    """Of chain[1]/chain[0], over the whole line."""
    at_infinity = [sign(p[-1]) for p in chain]
    return sign_changes([s if len(p) % 2 else -s for s, p in zip(at_infinity, chain)]) - sign_changes(at_infinity)


def count_real_roots(p: Coefficients) -> int:
    """With their multiplicities."""
    if len(p) < 2:
        return 0
    chain = sturm_chain(p, differentiated(p))
    return cauchy_index(chain) + count_real_roots(chain[-1])


def real_roots(p: Coefficients, only_positive: bool = False) -> list[Number]:
    """The distinct real roots of a polynomial whose leading coefficient is not 0."""
    if len(p) <= 3:
        roots = roots_by_formula(p)
    elif any(type(c) is Real for c in p):
        p = long_division(p, sturm_chain(p, differentiated(p))[-1])[0]
        roots = roots_by_formula(p) if len(p) <= 3 else [isolated_root(p, *ends) for ends in sturm_isolation(p)]
    else:
        scale = math.lcm(*(c.denominator for c in p))
        whole = dup_sqf_part([ZZ(int(c * scale)) for c in reversed(p)], ZZ)
        found = dup_isolate_real_roots_sqf(whole, ZZ, inf=0 if only_positive else None, fast=True)
        p = [int(c) for c in reversed(whole)]
        roots = [isolated_root(p, *(Fraction(int(q.numerator), int(q.denominator)) for q in ends)) for ends in found]
    return [x for x in roots if not only_positive or sign(x) > 0]


def roots_by_formula(p: Coefficients) -> list[Number]:
    if len(p) < 3:
        return [divide(-p[0], p[1])] if len(p) == 2 else []
    c, b, a = p
    discriminant = b * b - 4 * a * c
    if sign(discriminant) <= 0:
        return [] if sign(discriminant) else [divide(-b, 2 * a)]
    root = radical(discriminant, 2)
    return [divide(-b - root, 2 * a), divide(-b + root, 2 * a)]


def sturm_isolation(p: Coefficients) -> list[tuple[Fraction, Fraction]]:
    chain = sturm_chain(p, differentiated(p))
    cauchy_bound = Fraction(2 + int(max(abs(end) for c in p for end in interval_ends(enclosure(divide(c, p[-1]))))))

    def changes(x: Fraction) -> int:
        return sign_changes([sign(value_at(q, x)) for q in chain])

    def isolate(low: Fraction, high: Fraction, depth: int) -> list[tuple[Fraction, Fraction]]:
        inside = changes(low) - changes(high)
        if inside < 2:
            return [(low, high)] * inside
        if depth > MOST_HALVINGS:
            raise Unknown("two roots are too close together")
        cut = low + (high - low) * Fraction(501, 1009)
        while not sign(value_at(p, cut)):
            cut = (low + cut) / 2
        return isolate(low, cut, depth + 1) + isolate(cut, high, depth + 1)

    return isolate(-cauchy_bound, cauchy_bound, 0)


def isolated_root(p: Coefficients, low: Fraction, high: Fraction) -> Number:
    """The one root strictly between the ends, or at them if they are equal. There is no multiple root."""
    if low == high:
        return low
    values, slopes = [enclosure(c) for c in p], [enclosure(c) for c in differentiated(p)]
    left_sign = sign(value_at(p, low)) or sign(value_at(differentiated(p), low))
    for _ in range(MOST_HALVINGS):
        if interval_sign(interval_horner(slopes, interval_between(low, high))):
            break
        cut = (low + high) / 2
        cut_sign = sign(value_at(p, cut))
        if not cut_sign:
            return cut
        low, high = (cut, high) if cut_sign == left_sign else (low, cut)
    else:
        raise Unknown("two roots are too close together")
    interval = newton_contraction(values, slopes, interval_between(low, high))
    if type(p[-1]) is int and not any(type(c) is Real for c in p):
        guess = Fraction(round(interval_ends(interval)[0] * p[-1]), p[-1])
        if low <= guess <= high and not value_at(p, guess):
            return guess
    return simple_root([divide(c, p[-1]) for c in p[:-1]] + [1], interval)


def newton_contraction(values: list[Interval], slopes: list[Interval], box: Interval) -> Interval:
    """Interval Newton steps, for as long as they shrink the box by a quarter."""
    while True:
        centre = (libmp.mpi_mid(box, BITS),) * 2
        step = libmp.mpi_div(interval_horner(values, centre), interval_horner(slopes, box), BITS)
        low, high = libmp.mpi_sub(centre, step, BITS)
        smaller = (low if libmp.mpf_gt(low, box[0]) else box[0], high if libmp.mpf_lt(high, box[1]) else box[1])
        enough = libmp.mpf_mul(libmp.mpi_delta(box, BITS), libmp.from_float(0.75))
        if libmp.mpf_ge(libmp.mpi_delta(smaller, BITS), enough) or libmp.mpf_lt(enough, (0, 1, -4 * BITS, 1)):
            return smaller
        box = smaller
