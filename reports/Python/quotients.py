"""Terms as quotients of polynomials. Nothing is cancelled, so where a term is defined its denominator is not 0."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Collection
from typing import NamedTuple

from .elementary import as_integer, power
from .frames import Frame
from .multivariate import Polynomial
from .reals import Number, Real, divide
from .terms import Term
from .truth import Undefined, Unknown

HIGHEST_EXPANDED_POWER = 40


class NotRational(Unknown):
    """A term is no quotient of polynomials in the unknowns or their roots."""


class Quotient(NamedTuple):
    top: Polynomial
    bottom: Counter[Polynomial]


class Expansion:
    """Names other than `unknowns` have their values in the frame. `branches` has a sign for the argument of a kink."""

    def __init__(
        self, frame: Frame, unknowns: list[str], positive: Collection[str], branches: dict[Term, int] | None = None
    ) -> None:
        self.frame, self.unknowns, self.positive, self.branches = frame, unknowns, positive, branches or {}
        self.known: dict[Term, Quotient] = {}

    def number(self, value: Number) -> Quotient:
        return Quotient(Polynomial([((0,) * len(self.unknowns), value)]), Counter())

    def varies(self, term: Term) -> bool:
        return any(name in self.unknowns for _, name in term.uses)

    def quotient(self, term: Term) -> Quotient:
        if term not in self.known:
            self.known[term] = self.expand(term) if self.varies(term) else self.number(self.frame.value(term))
        return self.known[term]

    def expand(self, term: Term) -> Quotient:
        op, args = term.op, term.args
        if op == "name":
            return Quotient(Polynomial([(tuple(int(name == term.data) for name in self.unknowns), 1)]), Counter())
        if op == "+":
            parts = [self.quotient(arg) for arg in args]
            bottom: Counter[Polynomial] = Counter()
            for part in parts:
                bottom |= part.bottom
            tops = [math.prod((bottom - part.bottom).elements(), start=part.top) for part in parts]
            return Quotient(sum(tops[1:], start=tops[0]), bottom)
        if op == "negative" or op == "abs" and term in self.branches:
            top, bottom = self.quotient(args[0])
            return Quotient(-top if self.branches.get(term, -1) < 0 else top, bottom)
        if op == "*":
            for factor, other in (args, args[::-1]):
                if not self.varies(factor) and not self.quotient(factor).top and self.is_continuous(other):
                    return self.number(0)
            return self.product(self.quotient(args[0]), self.quotient(args[1]))
        if op == "/":
            return self.product(self.quotient(args[0]), self.reciprocal(self.quotient(args[1])))
        if op in ("^", "smooth^") and not self.varies(args[1]):
            return self.raised(self.quotient(args[0]), self.frame.value(args[1]))
        if term in self.branches:
            return self.quotient(args[0] if (self.branches[term] >= 0) == (op == "max") else args[1])
        raise NotRational("it cannot find all equilibria of a model that is not algebraic")

    def is_continuous(self, term: Term) -> bool:
        """Evidently, at every value of the unknowns."""
        if not self.varies(term):
            self.frame.value(term)
            return True
        if term.op == "/":
            top, bottom = term.args
            return not self.varies(bottom) and bool(self.quotient(bottom).top) and self.is_continuous(top)
        total = ("name", "+", "negative", "*", "exp", "sin", "cos", "tanh", "abs", "min", "max")
        return term.op in total and all(map(self.is_continuous, term.args))

    def product(self, a: Quotient, b: Quotient) -> Quotient:
        return Quotient(a.top * b.top, a.bottom + b.bottom)

    def reciprocal(self, a: Quotient) -> Quotient:
        if not a.top:
            raise Undefined("a denominator is 0")
        top = math.prod(a.bottom.elements(), start=self.number(1).top)
        if not a.top.unknowns():
            return Quotient(top.scaled(divide(1, *a.top.terms.values())), Counter())
        return Quotient(top, Counter([a.top]))

    def raised(self, base: Quotient, exponent: Number) -> Quotient:
        whole = as_integer(exponent)
        if type(exponent) is Real and whole is None or abs(whole or 0) > HIGHEST_EXPANDED_POWER:
            raise NotRational("it cannot expand a power")
        if whole is not None:
            result = self.number(1)
            for _ in range(abs(whole)):
                result = self.product(result, base if whole > 0 else self.reciprocal(base))
            return result
        if exponent < 0:
            return self.reciprocal(self.raised(base, -exponent))
        if not base.top:
            return base
        bottom = math.prod(base.bottom.elements(), start=self.number(1).top)
        top, bottom = (Quotient(self.monomial_power(p, exponent), Counter()) for p in (base.top, bottom))
        return self.product(top, self.reciprocal(bottom))

    def monomial_power(self, p: Polynomial, exponent: Number) -> Polynomial:
        if len(p.terms) != 1 or any(self.unknowns[i] not in self.positive for i in p.unknowns()):
            raise NotRational("it cannot find all equilibria of a model with the root of a sum")
        try:
            return Polynomial((tuple(e * exponent for e in m), power(c, exponent)) for m, c in p.terms.items())
        except Undefined:
            raise NotRational("it cannot expand the root of a negative number") from None
