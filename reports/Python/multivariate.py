"""Polynomials in several unknowns with real coefficients."""

from __future__ import annotations

import math
import operator
from collections.abc import Collection, Iterable
from fractions import Fraction

from .elementary import power
from .reals import Number, Real, sign
from .truth import Budget

ELIMINATION_WORK = Budget("finding every equilibrium", 3_000_000)
WORK_OF_AN_INTERVAL = 12
Exponents = tuple[int | Fraction, ...]


class Polynomial:
    """Its unknowns are numbered. Exponents may be fractions until `with_whole_exponents` has been applied."""

    __slots__ = ("terms",)

    def __init__(self, terms: Iterable[tuple[Exponents, Number]]) -> None:
        total: dict[Exponents, Number] = {}
        for exponents, c in terms:
            total[exponents] = total[exponents] + c if exponents in total else c
        self.terms = {exponents: c for exponents, c in total.items() if (sign(c) if type(c) is Real else c)}

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial) and self.terms == other.terms

    def __hash__(self) -> int:
        return hash(frozenset(self.terms))

    def __add__(self, other: Polynomial) -> Polynomial:
        return Polynomial([*self.terms.items(), *other.terms.items()])

    def __neg__(self) -> Polynomial:
        return self.scaled(-1)

    def __mul__(self, other: Polynomial) -> Polynomial:
        ELIMINATION_WORK.spend(len(self.terms) * len(other.terms) * max(self.weight(), other.weight()))
        return Polynomial(
            (tuple(map(operator.add, m, n)), a * b) for m, a in self.terms.items() for n, b in other.terms.items()
        )

    def weight(self) -> int:
        """The cost of an operation on a typical coefficient."""
        c = next(iter(self.terms.values()), 0)
        return WORK_OF_AN_INTERVAL if type(c) is Real else 1 + c.numerator.bit_length() // 1000

    def scaled(self, factor: Number) -> Polynomial:
        return Polynomial((m, c * factor) for m, c in self.terms.items())

    def shifted(self, i: int, by: int) -> Polynomial:
        return Polynomial((m[:i] + (m[i] + by,) + m[i + 1 :], c) for m, c in self.terms.items())

    @property
    def is_rational(self) -> bool:
        return not any(type(c) is Real for c in self.terms.values())

    def unknowns(self) -> list[int]:
        return [i for i, column in enumerate(zip(*self.terms)) if any(column)]

    def degree(self, i: int) -> int:
        return max((m[i] for m in self.terms), default=0)

    def coefficient(self, i: int, degree: int) -> Polynomial:
        return Polynomial((m[:i] + (0,) + m[i + 1 :], c) for m, c in self.terms.items() if m[i] == degree)

    def in_one_unknown(self, i: int) -> list[Number]:
        by_degree = {m[i]: c for m, c in self.terms.items()}
        return [by_degree.get(k, 0) for k in range(self.degree(i) + 1)]

    def substituted(self, values: dict[int, Number]) -> Polynomial:
        powers: dict[tuple[int, int | Fraction], Number] = {}
        terms = []
        for m, c in self.terms.items():
            for i, x in values.items():
                if m[i]:
                    if (i, m[i]) not in powers:
                        powers[i, m[i]] = power(x, m[i])
                    c = c * powers[i, m[i]]
            terms.append((tuple(0 if i in values else e for i, e in enumerate(m)), c))
        return Polynomial(terms)

    def with_whole_exponents(self, scales: list[int]) -> Polynomial:
        """In the unknowns x^(1/scale)."""
        return Polynomial((tuple(int(e * scale) for e, scale in zip(m, scales)), c) for m, c in self.terms.items())

    def primitive(self) -> Polynomial:
        """Has the same zeros where no unknown is 0. Rational coefficients become coprime integers."""
        lowest = [min(column) for column in zip(*self.terms)]
        values = list(self.terms.values())
        if self.is_rational:
            scale = math.lcm(*(c.denominator for c in values))
            values = [c.numerator * (scale // c.denominator) for c in values]
            content = math.gcd(*values)
            values = [c // content for c in values]
        return Polynomial((tuple(map(operator.sub, m, lowest)), c) for m, c in zip(self.terms, values))

    def never_vanishes(self, positive: Collection[int]) -> bool:
        """Evidently, where no unknown is 0 and these are positive."""
        even = all(i in positive or e % 2 == 0 for m in self.terms for i, e in enumerate(m))
        return len(self.terms) == 1 or even and len({sign(c) for c in self.terms.values()}) == 1

    def exact_quotient(self, divisor: Polynomial) -> Polynomial | None:
        """Of two primitive polynomials with integer coefficients."""
        rest, quotient = dict(self.terms), []
        lead = max(divisor.terms)
        while rest:
            top = max(rest)
            shift = tuple(map(operator.sub, top, lead))
            factor, remainder = divmod(rest[top], divisor.terms[lead])
            if remainder or min(shift) < 0:
                return None
            ELIMINATION_WORK.spend(len(divisor.terms))
            quotient.append((shift, factor))
            for m, c in divisor.terms.items():
                place = tuple(map(operator.add, m, shift))
                rest[place] = rest.get(place, 0) - factor * c
                if not rest[place]:
                    del rest[place]
        return Polynomial(quotient)
