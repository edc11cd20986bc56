"""Functions near a point, as quotients of sums of monomials in quantities that tend to 0 from above.

A monomial is a pair (a, b) for each such quantity u, and stands for the product of u^a / |ln u|^b. Of two pairs the
lexicographically larger is the smaller function. A coefficient is a number with a slack: none, o(1) or O(1).
"""

from __future__ import annotations

import itertools
from fractions import Fraction

from .reals import Number, divide, sign
from .truth import Undefined, Unknown

NO_SLACK, VANISHING, BOUNDED = range(3)
MOST_MONOMIALS = 120
Monomial = tuple[tuple[Fraction, Fraction], ...]
Series = dict[Monomial, tuple[Number, int]]


def is_below(small: Monomial, large: Monomial) -> bool:
    """Whether small = O(large). Unless they are equal, small = o(large) then."""
    return all(a >= b for a, b in zip(small, large))


def collected(terms: list[tuple[Monomial, Number, int]]) -> Series:
    series: Series = {}
    for monomial, value, slack in terms:
        before, slack_before = series.get(monomial, (0, NO_SLACK))
        series[monomial] = (before + value, max(slack, slack_before))
    loose = [monomial for monomial, (_, slack) in series.items() if slack]
    kept = {
        monomial: (value, slack)
        for monomial, (value, slack) in series.items()
        if not any(monomial != other and is_below(monomial, other) for other in loose) and (slack or sign(value))
    }
    if len(kept) > MOST_MONOMIALS:
        raise Unknown("a limit takes too much work")
    return kept


def series_sum(a: Series, b: Series) -> Series:
    return collected([(monomial, *coefficient) for series in (a, b) for monomial, coefficient in series.items()])


def series_product(a: Series, b: Series) -> Series:
    terms = []
    for (m, (x, x_slack)), (n, (y, y_slack)) in itertools.product(a.items(), b.items()):
        tends_to_zero = x_slack == VANISHING and not sign(x) or y_slack == VANISHING and not sign(y)
        monomial = tuple((p[0] + q[0], p[1] + q[1]) for p, q in zip(m, n))
        terms.append((monomial, x * y, VANISHING if tends_to_zero else max(x_slack, y_slack)))
    return collected(terms)


def leading(series: Series) -> list[Monomial]:
    return [m for m in series if not any(m != other and is_below(m, other) for other in series)]


def series_sign(series: Series) -> int:
    """The sign everywhere close to the point, or 0 if none is evident."""
    signs = {0 if series[m][1] == BOUNDED else sign(series[m][0]) for m in leading(series)}
    return signs.pop() if len(signs) == 1 else 0


class Germ:
    """The denominator always has an evident sign."""

    def __init__(self, top: Series, bottom: Series) -> None:
        self.top, self.bottom = top, bottom
        self.unit: Monomial = ((0, 0),) * len(next(iter(bottom)))

    @staticmethod
    def of(monomial: Monomial, value: Number, slack: int = NO_SLACK) -> Germ:
        return Germ(collected([(monomial, value, slack)]), {((0, 0),) * len(monomial): (1, NO_SLACK)})

    def number(self, value: Number, slack: int = NO_SLACK) -> Germ:
        return Germ.of(self.unit, value, slack)

    def __add__(self, other: Germ) -> Germ:
        if self.bottom == other.bottom and not any(slack for _, slack in self.bottom.values()):
            return Germ(series_sum(self.top, other.top), self.bottom)
        top = series_sum(series_product(self.top, other.bottom), series_product(other.top, self.bottom))
        return Germ(top, series_product(self.bottom, other.bottom))

    def __neg__(self) -> Germ:
        return Germ({monomial: (-value, slack) for monomial, (value, slack) in self.top.items()}, self.bottom)

    def __mul__(self, other: Germ) -> Germ:
        return Germ(series_product(self.top, other.top), series_product(self.bottom, other.bottom))

    def reciprocal(self) -> Germ:
        if not self.top:
            raise Undefined("a denominator is 0")
        if not series_sign(self.top):
            raise Unknown("a denominator may vanish close to the point")
        return Germ(self.bottom, self.top)

    def sign(self) -> int:
        return series_sign(self.top) * series_sign(self.bottom)

    def yardsticks(self) -> list[Monomial]:
        """Monomials that are O(denominator): its leading ones, and the geometric means of two."""
        pairs = itertools.combinations_with_replacement(leading(self.bottom), 2)
        return [tuple((Fraction(p[0] + q[0], 2), Fraction(p[1] + q[1], 2)) for p, q in zip(m, n)) for m, n in pairs]

    def is_bounded(self) -> bool:
        yardsticks = self.yardsticks()
        return all(any(is_below(m, yardstick) for yardstick in yardsticks) for m in self.top)

    def is_infinite(self) -> bool:
        return bool(series_sign(self.top)) and self.reciprocal().limit() == 0

    def limit(self) -> Number | None:
        """None if no finite limit is evident."""
        first = leading(self.bottom)[0]
        candidate = divide(self.top.get(first, (0,))[0], self.bottom[first][0])
        rest = series_sum(self.top, series_product(self.bottom, self.number(-candidate).top))
        yardsticks = self.yardsticks()
        for monomial, (value, slack) in rest.items():
            vanishes = slack == VANISHING and not sign(value)
            if not any(is_below(monomial, other) and (vanishes or monomial != other) for other in yardsticks):
                return None
        return candidate
