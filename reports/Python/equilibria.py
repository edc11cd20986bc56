"""The equilibria of a system, stratum by stratum.

On a stratum each variable is either pinned, at 0 or at an end of its domain, or free: inside its domain and not 0.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction

from .elementary import whole_power
from .elimination import Elimination
from .frames import Frame
from .multivariate import ELIMINATION_WORK, Polynomial
from .newton import Newton
from .quotients import Expansion, NotRational, Quotient
from .reals import Number, at_least, infinity, sign
from .system import Site, System
from .terms import Term, minus, plus
from .truth import Undefined, Unknown

MOST_KINKS = 4
SAMPLES_OF_A_CONTINUUM = 4
MOST_CANDIDATES = 300
HIGHEST_SCALE = 12


@dataclass
class Equilibria:
    sites: list[Site] = field(default_factory=list)
    complete: bool = True
    continuum: bool = False

    def count(self) -> Number:
        if self.continuum:
            return infinity()
        return Fraction(len(self.sites)) if self.complete else at_least(len(self.sites))


def kinks_of(terms: Iterable[Term]) -> dict[Term, Term]:
    """Each abs, min or max of the state, with the quantity whose sign chooses its branch."""
    found, seen, pending = {}, set(), list(terms)
    while pending:
        term = pending.pop()
        if term not in seen and term.named("variable"):
            seen.add(term)
            pending.extend(term.args)
            if term.op in ("abs", "min", "max"):
                found[term] = plus(term.args[0], *map(minus, term.args[1:]))
    return found


class Stratum:
    def __init__(self, system: System, pinned: dict[str, Fraction]) -> None:
        self.system, self.pinned = system, pinned
        self.free = [name for name in system.face if name not in pinned]
        self.positive = {name for name in system.face if system.domains[name].is_positive}
        self.frame = Site(system, pinned).frame
        self.found = Equilibria()

    def search(self) -> Equilibria:
        ELIMINATION_WORK.spent = 0
        try:
            if not self.free:
                site = self.system.site(self.pinned)
                return Equilibria([site] if site.rests() else [])
            if "kinks" not in self.system.cache:
                self.system.cache["kinks"] = kinks_of(self.system.rates[name] for name in self.system.face)
            kinks = self.system.cache["kinks"]
            if len(kinks) > MOST_KINKS:
                raise Unknown("the model has too many kinks")
            for signs in itertools.product((1, -1, 0), repeat=len(kinks)):
                self.search_branch(dict(zip(kinks, signs)), kinks)
        except Unknown:
            self.found.complete = False
        if self.free and not self.found.complete and not self.found.sites:
            self.search_numerically()
        return self.found

    def necessary(self, term: Term, branches: dict[Term, int]) -> Quotient | None:
        """A quotient whose numerator vanishes wherever on the stratum the term is 0 or tends to 0."""
        face, key = self.system.face, ("expansion", *branches.values())
        if key not in self.system.cache:
            self.system.cache[key] = Expansion(Site(self.system, {}).frame, face, self.positive, branches)
        try:
            top, bottom = self.system.cache[key].quotient(term)
            values = {face.index(name): value for name, value in self.pinned.items()}
            return Quotient(top.substituted(values), [p.substituted(values) for p in bottom])
        except (NotRational, Undefined):
            pass
        try:
            slots = [name if name in self.free else None for name in face]
            return Expansion(self.frame, slots, self.positive, branches).quotient(term)
        except NotRational:
            return None
        except Undefined:
            if self.pinned or len(face) < len(self.system.rates):
                return None
            return self.system.cache[key].number(1)

    def search_branch(self, branches: dict[Term, int], kinks: dict[Term, Term]) -> None:
        face = self.system.face
        terms = [self.system.rates[name] for name in face] + [kinks[kink] for kink in kinks if not branches[kink]]
        quotients = [self.necessary(term, branches) for term in terms]
        sufficient = None not in quotients
        positive = {face.index(name) for name in self.positive}
        equations = [quotient.top for quotient in quotients if quotient]
        # On the boundary a rate may have the limit 0 where its denominator vanishes.
        nonzero = [p for q in quotients if q for p in q.bottom if not self.pinned or p.never_vanishes(positive)]
        scales = whole_scales(equations + nonzero, len(face))
        unknowns = [face.index(name) for name in self.free]
        solver = Elimination(positive, {i: self.hints(face[i]) for i in unknowns if scales[i] == 1})
        equations, nonzero = ([p.with_whole_exponents(scales) for p in group] for group in (equations, nonzero))

        for tried, root in enumerate(solver.solve(equations, nonzero, unknowns)):
            state = {face[i]: whole_power(x, scales[i]) for i, x in root.values.items()}
            self.consider(state, {kinks[kink]: side for kink, side in branches.items()}, sufficient, root.on_continuum)
            enough = len(self.found.sites) >= SAMPLES_OF_A_CONTINUUM or tried > MOST_CANDIDATES or not sufficient
            if not solver.complete and enough:
                break
        self.found.complete &= solver.complete

    def hints(self, name: str) -> list[Fraction]:
        low, high = self.system.domains[name][:2]
        if low is not None and high is not None:
            return [low + (high - low) * share for share in (Fraction(1, 2), Fraction(1, 100), Fraction(99, 100))]
        return [low + Fraction(1, 100)] if low else [high - Fraction(1, 100)] if high else []

    def is_inside(self, state: dict[str, Number]) -> bool:
        return all(self.system.domains[name].interior().holds(x) for name, x in state.items())

    def consider(self, state: dict[str, Number], sides: dict[Term, int], sufficient: bool, on_continuum: bool) -> None:
        if not self.is_inside(state):
            return
        site = self.system.site(state | self.pinned)
        try:
            if site in self.found.sites or any(sign(site.frame.value(gap)) != side for gap, side in sides.items()):
                return
            if sufficient and self.is_defined(site.frame):
                site.mark_as_equilibrium()
                self.found.continuum |= on_continuum
            elif not site.rests():
                return
            self.found.sites.append(site)
        except (Unknown, Undefined):
            self.found.complete = False

    def is_defined(self, frame: Frame) -> bool:
        try:
            for name in self.system.face:
                frame.value(self.system.rates[name])
        except Undefined:
            return False
        return True

    def search_numerically(self) -> None:
        rates = {name: self.system.rates[name] for name in self.free}
        for state in Newton(rates, self.frame.values, self.positive).roots():
            site = self.system.site(state | self.pinned)
            site.known_rates.update(dict.fromkeys(self.free, Fraction(0)))
            try:
                if self.is_inside(state) and site.rests():
                    self.found.sites.append(site)
            except Unknown:
                continue


def whole_scales(polynomials: list[Polynomial], size: int) -> list[int]:
    scales = [math.lcm(*{m[i].denominator for p in polynomials for m in p.terms}) for i in range(size)]
    if max(scales) > HIGHEST_SCALE:
        raise Unknown("an exponent has too large a denominator")
    return scales


def on_strata(system: System, choices: list[list[Fraction | None]]) -> Equilibria:
    """`choices` has, for each variable of the face, the values at which to pin it. None leaves it free."""
    total = Equilibria()
    for choice in itertools.product(*choices):
        key = ("stratum", *choice)
        if key not in system.cache:
            pinned = {name: value for name, value in zip(system.face, choice) if value is not None}
            system.cache[key] = Stratum(system, pinned).search()
        part = system.cache[key]
        total.sites += part.sites
        total.complete &= part.complete
        total.continuum |= part.continuum
    return total


def equilibria_in_closure(system: System) -> Equilibria:
    choices = []
    for domain in system.domains.values():
        choices.append([None, *domain.ends] + [Fraction(0)] * domain.interior().holds(0))
    return on_strata(system, choices)


def equilibria_with(system: System, alive: list[str]) -> Equilibria:
    """Those at which exactly these species are positive and in their domains, and the others are 0."""
    if not set(alive) <= set(system.face):
        return Equilibria()
    if any(not system.domains[name].is_positive for name in alive):
        key = ("positive part", *alive)
        if key not in system.cache:
            cut = {name: system.domains[name]._replace(low=Fraction(0), has_low=False) for name in alive}
            cut = {name: domain for name, domain in cut.items() if not system.domains[name].is_positive}
            system.cache[key] = System(system.rates, system.domains | cut, system.parameters)
        found = equilibria_with(system.cache[key], alive)
        sites = [system.site(site.state) for site in found.sites]
        for site in sites:
            site.mark_as_equilibrium()
        return Equilibria(sites, found.complete, found.continuum)
    choices = []
    for name, domain in system.domains.items():
        ends = [end for end in domain.ends if end > 0 and domain.holds(end)]
        choices.append([None, *ends] if name in alive else [Fraction(0)])
    return on_strata(system, choices)
