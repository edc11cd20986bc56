"""A model at given parameters, on one face and with one domain, and what it does at a single state."""

from __future__ import annotations

import functools
from fractions import Fraction
from typing import Any

from .frames import Frame
from .limits import limit_from_inside
from .matrices import Matrix, Spectrum
from .paper import Domain
from .reals import Number, sign
from .terms import Term, Use, derivative
from .truth import Undefined, Unknown


class System:
    """`rates` has every variable of the model, `domains` those of the face. The others are 0."""

    def __init__(self, rates: dict[str, Term], domains: dict[str, Domain], parameters: dict[str, Number]) -> None:
        self.rates, self.domains, self.parameters = rates, domains, parameters
        self.face = list(domains)
        self.cache: dict[Any, Any] = {}

    def site(self, state: dict[str, Number]) -> Site:
        key = ("site", *map(state.get, self.face))
        if key not in self.cache:
            self.cache[key] = Site(self, state)
        return self.cache[key]


class Site:
    def __init__(self, system: System, state: dict[str, Number]) -> None:
        self.system = system
        absent = {name: Fraction(0) for name in system.rates if name not in system.face}
        self.state = {name: state[name] for name in system.face if name in state} | absent
        self.frame = Frame(system.parameters | self.state)
        self.known_rates: dict[str, Number | Exception] = {}
        self.known_jacobian: Matrix | Exception | None = None

    def inward(self) -> dict[str, int]:
        """For each variable, the side on which the domain lies if the state is at one of its ends, else 0."""
        directions = {}
        for name, domain in self.system.domains.items():
            if name not in self.state:
                raise Unknown(f"the case gives no value for {name}")
            at_low, at_high = (end is not None and not sign(self.state[name] - end) for end in domain[:2])
            directions[name] = at_low - at_high
        return directions

    def in_closure(self) -> bool:
        return all(domain.closure().holds(self.state[name]) for name, domain in self.system.domains.items())

    def rate(self, name: str) -> Number:
        if name not in self.known_rates:
            try:
                self.known_rates[name] = self.work_out_rate(name)
            except (Unknown, Undefined) as failure:
                self.known_rates[name] = failure
        found = self.known_rates[name]
        if isinstance(found, Exception):
            raise found.with_traceback(None)
        return found

    def work_out_rate(self, name: str) -> Number:
        formula = self.system.rates[name]
        if name not in self.system.face:
            if sign(self.frame.slope(formula)):
                raise Unknown(f"{name} is left out, yet its rate is not 0")
            return Fraction(0)
        try:
            return self.frame.value(formula)
        except Undefined:
            inward = self.inward()
            on_boundary = any(inward.values())
            # With an absent species, the rate may be undefined on the whole face and have a limit from outside it.
            on_a_face = not formula.named("variable") <= set(self.system.face)
            if not self.in_closure() and (on_boundary or not all(sign(self.state[other]) for other in inward)):
                raise Unknown("a rate is undefined at a point beyond the domain") from None
            try:
                if not on_boundary:
                    raise
                return limit_from_inside(formula, self.frame, inward)
            except Undefined:
                if on_a_face and not self.is_defined_nearby(formula, inward):
                    raise Unknown("a rate is undefined on the claim's face") from None
                raise

    def is_defined_nearby(self, formula: Term, inward: dict[str, int]) -> bool:
        step = Fraction(1, 1009)
        moved = {name: self.state[name] + (direction or 1) * step for name, direction in inward.items()}
        try:
            Frame(self.frame.values | moved).value(formula)
        except Undefined:
            return False
        return True

    def rests(self) -> bool:
        """Whether every rate of the face is 0. One that has neither value nor limit is not."""
        doubt = None
        for name in self.system.face:
            try:
                if sign(self.rate(name)):
                    return False
            except Undefined:
                return False
            except Unknown as reason:
                doubt = reason
        if doubt:
            raise doubt
        return True

    def mark_as_equilibrium(self) -> None:
        self.known_rates.update(dict.fromkeys(self.system.face, Fraction(0)))

    @property
    def jacobian(self) -> Matrix:
        if self.known_jacobian is None:
            face = self.system.face
            for name in face:
                self.rate(name)
            try:
                self.known_jacobian = [[self.entry(row, column) for column in face] for row in face]
            except (Unknown, Undefined):
                self.known_jacobian = Unknown("it finds no linearisation")
        if isinstance(self.known_jacobian, Exception):
            raise self.known_jacobian.with_traceback(None)
        return self.known_jacobian

    def entry(self, row: str, column: str) -> Number:
        formula = derivative(self.system.rates[row], ("variable", column))
        try:
            return self.frame.slope(formula)
        except Unknown:
            if not self.in_closure():
                raise
        return limit_from_inside(formula, self.frame, self.inward())

    @functools.cached_property
    def spectrum(self) -> Spectrum:
        return Spectrum(self.jacobian)

    def partial(self, name: str, *by: Use) -> Number:
        """A partial derivative of a rate, where its formula and those of lower order apply."""
        formula = self.system.rates[name]
        value = self.rate(name)
        for use in by:
            formula = derivative(formula, use)
            value = self.frame.slope(formula)
        return value
