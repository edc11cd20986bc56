"""What a claim says at one case: true, false, outside or unknown."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction

from mpmath import mp

# Importing these registers the functions of the format.
from . import all_solutions, bifurcations, calculus, eigenvalues, nonlinear_stability, predicates, reproduction
from .binding import Scope, flattened
from .cases import Absent, Case
from .equilibria import Equilibria, equilibria_with
from .paper import Claim
from .reals import Number, Real, middle, sign
from .system import Site, System
from .terms import ALL_SOLUTIONS, SOLUTION, Term
from .truth import Outside, Truth, Undefined, Unknown, both

MOST_CACHED_SYSTEMS = 200
MOST_CHOICES_OF_POINTS = 200
LONGEST_QUOTED_FORMULA = 100
Values = dict[str, Number]


@dataclass
class Outcome:
    """The answer for one choice of equilibria."""

    answer: str
    reason: str = ""
    # Whether it is outside because a point is absent.
    absent: bool = False
    # Whether the case certainly counts for the claim, though its answer may be unknown.
    inside: bool = False
    hypotheses_met: int = 0
    case: Case | None = None
    lines: list[str] = field(default_factory=list)


def overall(outcomes: list[Outcome]) -> Outcome:
    """A claim speaks of each equilibrium that matches."""
    order = ("false", "unknown", "true", "outside")
    return min(outcomes, key=lambda outcome: (order.index(outcome.answer), -outcome.hypotheses_met))


def shown(x: Number) -> str:
    return mp.nstr(middle(x), 40) if type(x) is Real else str(x)


def named_in(formulas: list[tuple[str, Term]], kind: str) -> set[str]:
    return set().union(*(formula.named(kind) for _, formula in formulas))


class Reading:
    """A claim with its formulas bound. Raises Unknown if it has a function that this reading does not know."""

    def __init__(self, claim: Claim) -> None:
        self.claim, self.model = claim, claim.model
        self.scope = scope = Scope(claim.model, claim.face, claim)

        def bound(texts: list[str], within: Scope = scope) -> list[tuple[str, Term]]:
            return [(text, formula) for text in texts for formula in flattened(within.read(text))]

        self.given = scope.once("assume", lambda: bound(self.model.assume, scope.outer)) + bound(claim.given)
        self.iff, self.then = bound(claim.iff), bound(claim.then)
        formulas = self.given + self.iff + self.then
        self.uses = frozenset().union(*(formula.uses for _, formula in formulas))
        self.about_solutions = SOLUTION in self.uses
        self.about_all_solutions = ALL_SOLUTIONS in self.uses
        self.used = sorted(named_in(formulas, "point"))

        mentioned = {name for kind, name in self.uses if kind in ("point", "exists", "count", "equilibrium")}
        needed, pending = set(self.used), list(mentioned)
        while pending:
            point = pending.pop()
            for formula in filter(None, scope.coordinates(point).values() if point in self.model.coordinates else ()):
                pending.extend(formula.named("point") - needed)
                needed |= formula.named("point")
        self.to_choose = sorted(needed & set(self.model.alive))

    def system(self, values: Values) -> System:
        parameters = {name: values[name] for name in self.model.parameters if name in values}
        domains = {name: self.claim.domains[name] for name in self.claim.face}
        systems = self.model.cache.setdefault("systems", {})
        key = (*domains.items(), *parameters.items())
        if key not in systems:
            if len(systems) >= MOST_CACHED_SYSTEMS:
                systems.clear()
            systems[key] = System(self.scope.rates, domains, parameters)
        return systems[key]

    def answer(self, values: Values) -> str:
        return overall(self.outcomes(values)).answer

    def outcomes(
        self,
        values: Values,
        points: dict[str, Values] | None = None,
        start: Values | None = None,
        explain: bool = False,
    ) -> list[Outcome]:
        """`values` has parameters, symbols and state. `points` may name the equilibria by their coordinates."""
        try:
            values = self.claim.fixed | values
            self.check_admissible(values, self.claim.fixed, state_matters=any(k == "variable" for k, _ in self.uses))
            self.check_admissible(start or {}, self.claim.start, state_matters=True)
            system = self.system(values)

            def new_case() -> Case:
                return Case(self.scope, system, values, start or {})

            if self.to_choose and not explain and (early := self.rejected_without_points(new_case())):
                return [early]
            options = {point: self.options(system, point, (points or {}).get(point)) for point in self.to_choose}
        except Outside as reason:
            return [Outcome("outside", str(reason))]
        except Unknown as reason:
            return [Outcome("unknown", str(reason))]

        found = []
        choices = itertools.product(*(each.sites or [None] * each.complete for each in options.values()))
        for choice in itertools.islice(choices, MOST_CHOICES_OF_POINTS):
            case = new_case()
            case.chosen = dict(zip(options, choice))
            found.append(self.outcome(case, explain))
        if len(found) == MOST_CHOICES_OF_POINTS or not all(each.complete for each in options.values()):
            found.append(Outcome("unknown", "it cannot list every equilibrium that the claim speaks of"))
        return found

    def check_admissible(self, values: Values, fixed: dict[str, Fraction], state_matters: bool) -> None:
        for name, x in values.items():
            if name in fixed and sign(x - fixed[name]):
                raise Outside(f"the claim fixes {name} = {fixed[name]}")
            if name in self.model.variables and (name in fixed or not state_matters or name not in self.claim.face):
                continue
            if name in self.claim.domains and not self.claim.domains[name].holds(x):
                raise Outside(f"{name} = {shown(x)} is not in {self.claim.domains[name]}")

    def rejected_without_points(self, case: Case) -> Outcome | None:
        """Saves the search for equilibria where a hypothesis about the values alone fails."""
        plain = [formula for _, formula in self.given if all(k in ("parameter", "variable") for k, _ in formula.uses)]
        truths = [case.frame.truth(formula) for formula in plain]
        if False in truths:
            return Outcome("outside", "a hypothesis is false", hypotheses_met=truths.count(True))
        return None

    def options(self, system: System, point: str, coordinates: Values | None) -> Equilibria:
        alive = self.model.alive[point]
        if coordinates is None:
            return equilibria_with(system, alive)
        state = {name: coordinates.get(name, Fraction(0)) for name in self.model.variables}
        site: Site = system.site(state)
        placed = all(
            name in system.face and sign(x) > 0 and system.domains[name].holds(x) if name in alive else not sign(x)
            for name, x in state.items()
        )
        if not placed or not site.rests():
            raise Outside(f"the coordinates given for {point} are not such an equilibrium")
        site.mark_as_equilibrium()
        return Equilibria([site])

    def outcome(self, case: Case, explain: bool) -> Outcome:
        outcome = Outcome("unknown", case=case)
        try:
            outcome.answer = self.judge(case, outcome, explain)
        except Outside as reason:
            outcome.answer, outcome.reason, outcome.absent = "outside", str(reason), isinstance(reason, Absent)
        except Unknown as reason:
            outcome.reason = str(reason)
        return outcome

    def absences(self, case: Case) -> Iterator[tuple[str, str]]:
        """Each used point that is absent, with what the claim makes of that: asserted, counted or unclear."""
        for point in self.used:
            if case.site_of(point) is not None:
                continue
            tested = False
            for formulas in (self.given, self.iff):
                if point in named_in(formulas, "point"):
                    counting = formulas + self.then if formulas is self.iff else formulas
                    if point not in named_in(formulas, "exists") | named_in(counting, "count"):
                        raise Absent(f"{point} does not exist")
                    tested = True
            if point in named_in(self.then, "exists"):
                yield point, "unclear" if tested else "asserted"
            elif point in named_in(self.then, "count"):
                yield point, "unclear" if tested else "counted"
            elif point in named_in(self.iff, "count") or tested and point not in named_in(self.then, "point"):
                yield point, "unclear"
            else:
                raise Absent(f"{point} does not exist")

    def judge(self, case: Case, outcome: Outcome, explain: bool) -> str:
        absent = dict(self.absences(case))
        case.excused = set(absent)
        counted = {point for point, role in absent.items() if role == "counted"}

        def truth_of(part: str, text: str, formula: Term) -> Truth:
            case.sides, case.notes = [], []
            truth = case.frame.truth(formula)
            if explain:
                outcome.lines += explanation(f"{part} {shortened(text)}", truth, case)
            elif truth is None and case.notes:
                outcome.reason = next((note for note in case.notes if isinstance(note, str)), "")
            return truth

        def truth_of_item(text: str, formula: Term) -> Truth:
            # Beside a count of P, the other items concern each P that exists.
            if counted <= formula.named("count"):
                return truth_of("then", text, formula)
            try:
                truth = truth_of("then", text, formula)
            except Undefined:
                raise Unknown("an item beside a count is undefined where the point is absent") from None
            if (counted - formula.named("count")) & formula.named("point"):
                return True
            return truth if truth or formula.named("count") & counted else None

        hypotheses = [truth_of("given", *item) for item in self.given]
        outcome.hypotheses_met = hypotheses.count(True)
        if False in hypotheses:
            raise Outside("a hypothesis is false")
        condition = both([truth_of("iff", *item) for item in self.iff])
        conclusion = both([truth_of_item(*item) for item in self.then])
        if "unclear" in absent.values():
            raise Unknown("the format does not say whether this claim takes an absent point for granted")
        outcome.inside = not case.in_doubt and None not in hypotheses
        if not outcome.inside or None in (condition, conclusion):
            return "unknown"
        return "true" if condition == conclusion else "false"


def shortened(text: str) -> str:
    text = " ".join(text.split())
    return text if len(text) < LONGEST_QUOTED_FORMULA else text[: LONGEST_QUOTED_FORMULA - 4] + " ..."


def compared(left: Number, right: Number) -> str:
    return f"{mp.nstr(middle(left), 10)} against {mp.nstr(middle(right), 10)}"


def explanation(heading: str, truth: Truth, case: Case) -> list[str]:
    details = [compared(left, right) for found, left, right in case.sides if found == truth][:4]
    details += dict.fromkeys(note if isinstance(note, str) else note() for note in case.notes)
    details += [f"{point} does not exist" for point in sorted(case.excused) if truth is None]
    return [f"{heading}: {'unknown' if truth is None else str(truth).lower()}", *("    " + line for line in details)]
