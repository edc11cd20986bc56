"""The real solutions of polynomial equations in which no unknown is 0.

Pseudo-division removes one unknown at a time, and each step splits on whether the divisor's leading coefficient
vanishes, so that no solution is gained or lost.
"""

from collections.abc import Collection, Iterator
from fractions import Fraction
from typing import NamedTuple

from .multivariate import ELIMINATION_WORK, Polynomial
from .reals import Number, sign
from .univariate import differentiated, real_roots, sturm_chain, value_at

WORK_OF_A_STEP = 50
SAMPLES = [Fraction(text) for text in "1/2 2 1/7 1 9/10 11 1/1000 1000 1e-9 1e9 -1/2 -2 -11".split()]


class Root(NamedTuple):
    values: dict[int, Number]
    # Whether the solutions close to this one are evidently infinitely many.
    on_continuum: bool


class Elimination:
    """If an unknown turns out to be free, only samples of it are tried and `complete` becomes false."""

    def __init__(self, positive: Collection[int], hints: dict[int, list[Fraction]]) -> None:
        self.positive, self.hints, self.complete = positive, hints, True

    def solve(self, equations: list[Polynomial], nonzero: list[Polynomial], unknowns: list[int]) -> Iterator[Root]:
        ELIMINATION_WORK.spend(WORK_OF_A_STEP)
        if not all(nonzero):
            return
        nonzero = [p for p in nonzero if len(p.terms) > 1]
        equations = list(dict.fromkeys(self.simplified(p, nonzero) for p in equations if p))
        if any(p.never_vanishes(self.positive) for p in equations):
            return
        if not unknowns:
            yield Root({}, False)
        elif not equations:
            self.complete = False
            i = unknowns[0]
            samples = [x for x in self.hints.get(i, []) + SAMPLES if x > 0 or x < 0 and i not in self.positive]
            for root in self.branch_on(i, samples, [], nonzero, unknowns):
                yield Root(root.values, True)
        elif single := [p for p in equations if len(p.unknowns()) == 1]:
            i = min(single, key=lambda p: max(map(sum, p.terms))).unknowns()[0]
            alike = [p for p in single if p.unknowns() == [i]]
            common = alike[0].in_one_unknown(i)
            for p in alike[1:]:
                common = sturm_chain(common, p.in_one_unknown(i))[-1]
            ELIMINATION_WORK.spend(len(common) ** 3 * alike[0].weight())
            roots = real_roots(common, i in self.positive)
            yield from self.branch_on(i, roots, [p for p in equations if p not in alike], nonzero, unknowns)
        else:
            yield from self.eliminate(equations, nonzero, unknowns)

    def simplified(self, p: Polynomial, nonzero: list[Polynomial]) -> Polynomial:
        p = p.primitive()
        if p.is_rational:
            for factor in (other.primitive() for other in nonzero if other.is_rational):
                while (quotient := p.exact_quotient(factor)) is not None:
                    p = quotient
        return p

    def branch_on(
        self, i: int, values: list[Number], equations: list[Polynomial], nonzero: list[Polynomial], unknowns: list[int]
    ) -> Iterator[Root]:
        for x in values:
            rest, conditions = ([p.substituted({i: x}) for p in group] for group in (equations, nonzero))
            for root in self.solve(rest, conditions, [j for j in unknowns if j != i]):
                yield Root(root.values | {i: x}, root.on_continuum)

    def eliminate(self, equations: list[Polynomial], nonzero: list[Polynomial], unknowns: list[int]) -> Iterator[Root]:
        def cost(choice: tuple[Polynomial, int]) -> tuple[int, int, bool, int]:
            p, i = choice
            splits = not p.coefficient(i, p.degree(i)).never_vanishes(self.positive)
            return p.degree(i), sum(q.degree(i) for q in equations), splits, len(p.terms)

        pivot, i = min(((p, i) for p in equations for i in p.unknowns()), key=cost)
        degree = pivot.degree(i)
        lead = pivot.coefficient(i, degree)
        others = [p for p in equations if p is not pivot]
        if not lead.never_vanishes(self.positive):
            yield from self.solve([*others, lead, pivot + -lead.shifted(i, degree)], nonzero, unknowns)
        nonzero = [*nonzero, lead]
        others = [pseudo_remainder(p, pivot, i) for p in others]
        if any(p.degree(i) for p in others):
            yield from self.solve([*others, pivot], nonzero, unknowns)
            return

        conditions = [pseudo_remainder(p, pivot, i) if degree == 1 else p for p in nonzero]
        if degree == 1:
            conditions.append(pivot.coefficient(i, 0))
        for root in self.solve(others, [p for p in conditions if not p.degree(i)], [j for j in unknowns if j != i]):
            last = pivot.substituted(root.values).in_one_unknown(i)
            for x in real_roots(last, i in self.positive):
                values = root.values | {i: x}
                if sign(x) and all(p.substituted(values) for p in conditions if p.degree(i)):
                    yield Root(values, root.on_continuum and bool(sign(value_at(differentiated(last), x))))


def pseudo_remainder(p: Polynomial, divisor: Polynomial, i: int) -> Polynomial:
    degree = divisor.degree(i)
    lead = divisor.coefficient(i, degree)
    tail = divisor + -lead.shifted(i, degree)
    while p and (top := p.degree(i)) >= degree:
        head = p.coefficient(i, top)
        lower = Polynomial((m, c) for m, c in p.terms.items() if m[i] < top)
        p = lower * lead + -(head * tail).shifted(i, top - degree)
    return p
