"""Chooses cases of a claim: simple values, ends of domains, solved equalities, and values that lie on an edge."""

import itertools
import random
import re
from fractions import Fraction

import parts  # noqa: F401
from reading.calculus import characteristic_coefficient
from reading.claims import Reading
from reading.elimination import Elimination
from reading.frames import Frame
from reading.multivariate import ELIMINATION_WORK
from reading.quotients import Expansion
from reading.reals import Real
from reading.terms import ZERO, Term, at_point, constant, leaf, minus, plus, times
from reading.truth import Undefined, Unknown

SIMPLE = [Fraction(text) for text in "1 1 1 2 2 1/2 1/2 3 1/3 3/2 4 1/4 2/3".split()]
SHARES = [Fraction(text) for text in "1/2 1/2 1/4 3/4 1/3 1/10 9/10 1/100 99/100".split()]
WORK_FOR_A_SOLUTION = 3000
LONGEST_VALUE_IN_BITS = 200
# The predicates that are of interest only where an eigenvalue is 0, or where a pair is imaginary.
AT_A_ZERO = "fold|transcritical|pitchfork|forward|backward|takens|_stable"
AT_A_PAIR = "hopf|supercritical|subcritical|takens|_stable"


def draw_value(domain, draw: random.Random, simple: float):
    """`simple` is the chance of a value such as 1 or 1/2, which makes coincidences common."""
    closed = [end for end, has in ((domain.low, domain.has_low), (domain.high, domain.has_high)) if has]
    if closed and draw.random() < 0.3:
        return draw.choice(closed)
    if draw.random() < simple:
        size, share = draw.choice(SIMPLE), draw.choice(SHARES)
    else:
        size = Fraction(draw.randint(1, 40), draw.choice((2, 5, 10, 10, 20, 100)))
        share = Fraction(draw.randint(1, 49), 50)
    if domain.low is not None and domain.high is not None:
        return size if domain.holds(size) and draw.random() < 0.3 else domain.low + (domain.high - domain.low) * share
    if domain.holds(0) and draw.random() < 0.25:
        return Fraction(0)
    if domain.low is None and domain.high is None:
        return size * draw.choice((1, -1))
    return domain.low + size if domain.high is None else domain.high - size


def subterms(roots):
    seen, pending = {}, list(roots)
    while pending:
        term = pending.pop()
        if term not in seen:
            seen[term] = None
            pending.extend(term.args[1:2] if term.op == "derived" else () if term.op == "entry" else term.args)
    return list(seen)


def conjuncts(formula):
    return [part for arg in formula.args for part in conjuncts(arg)] if formula.op == "and" else [formula]


def gap(comparison):
    return plus(comparison.args[0], minus(comparison.args[1]))


class Steering:
    """A point given by `alive` gets drawn coordinates, and parameters are solved for so that it is an equilibrium."""

    def __init__(self, reading: Reading, simple: float, rational_only: bool):
        self.reading, self.claim, self.model = reading, reading.claim, reading.model
        self.simple, self.rational_only = simple, rational_only
        self.ranging = [name for name in self.model.parameters + self.claim.symbols if name not in self.claim.fixed]
        self.state = [name for name in self.claim.face if ("variable", name) in reading.uses]
        self.points = list(dict.fromkeys(name for kind, name in sorted(reading.uses) if name in self.model.points))
        self.domains = dict(self.claim.domains)
        for point, alive in self.model.alive.items():
            self.domains |= {f"{point}.{name}": self.claim.domains[name] for name in alive}
        self.flat = {}
        given = [part for _, formula in reading.given for part in conjuncts(formula)]
        self.equalities = [gap(part) for part in given if part.op == "compare" and part.data[0] in ("=", "~")]
        self.edges = self.find_edges()

    def find_edges(self):
        reading, edges = self.reading, []
        for term in subterms(formula for _, formula in reading.given + reading.iff + reading.then):
            if term.op == "compare":
                unit = term.data[1]
                edges += [plus(gap(term), constant(side * unit)) for side in (1, -1)] if unit else [gap(term)] * 2
            elif term.op in ("min", "max"):
                edges.append(gap(term))
            elif term.op in ("abs", "ln", "^", "/"):
                edges.append(term.args[term.op == "/"])
        text = " ".join(self.claim.given + self.claim.iff + self.claim.then)
        size = len(self.claim.face)
        for point in self.points:
            if point in self.model.coordinates:
                edges += filter(None, reading.scope.coordinates(point).values())
            if size <= 3:
                a = [characteristic_coefficient(reading.scope, k) for k in range(size + 1)]
                edges += [at_point(a[-1], point)] * (8 if re.search(AT_A_ZERO, text) else 1)
                if size > 1:
                    hurwitz = a[1] if size == 2 else plus(times(a[1], a[2]), minus(a[3]))
                    edges += [at_point(hurwitz, point)] * (12 if re.search(AT_A_PAIR, text) else 1)
        return [edge for edge in edges if edge.uses]

    def flattened(self, term, point=None):
        """Plain arithmetic in the case's quantities and the coordinates of points given by `alive`."""
        if (term, point) not in self.flat:
            self.flat[term, point] = self.flatten(term, point)
        return self.flat[term, point]

    def flatten(self, term, point):
        if term.op == "at":
            return self.flattened(term.args[0], term.data)
        if term.op in ("derived", "guard", "field", "entry"):
            return self.flattened(term.args[0], point)
        if term.op in ("call", "no derivative"):
            raise Unknown("there is no formula to solve")
        if term.op != "name" or term.data not in self.model.variables:
            return Term(term.op, *(self.flattened(arg, point) for arg in term.args)) if term.args else term
        if term.data not in self.claim.face:
            return ZERO
        if point in self.model.alive:
            return leaf("parameter", f"{point}.{term.data}") if term.data in self.model.alive[point] else ZERO
        return self.flattened(self.reading.scope.coordinates(point)[term.data] or ZERO) if point else term

    def drawn(self, draw, near=None):
        """Values for everything; or those of `near`, with one or two drawn again."""
        names = self.ranging + self.state
        if near and names:
            again = draw.sample(names, min(len(names), draw.choice((1, 2))))
            return near | {name: draw_value(self.domains[name], draw, self.simple) for name in again}
        values = {name: draw_value(self.domains[name], draw, self.simple) for name in self.claim.domains}
        absent = {name: Fraction(0) for name in self.model.variables if name not in self.claim.face}
        return values | absent | self.claim.fixed

    def steered(self, values, draw, on_edge: bool, plant: bool):
        """The values, with some solved for. They come back unchanged if that fails."""
        edge = [draw.choice(self.edges)] if on_edge and self.edges else []
        for equations in [self.equalities + edge] * 2 * bool(edge) + [self.equalities] * 2:
            limit, ELIMINATION_WORK.limit, ELIMINATION_WORK.spent = ELIMINATION_WORK.limit, WORK_FOR_A_SOLUTION, 0
            try:
                found = self.solved(equations, values, draw, plant)
                if found:
                    return found
            except (Unknown, Undefined):
                continue
            finally:
                ELIMINATION_WORK.limit = limit
        return values

    def solved(self, terms, values, draw, plant):
        equations, known = [self.flattened(term) for term in terms], dict(values)
        mentioned = {name for equation in equations for _, name in equation.uses}
        coordinates = []
        for point in self.points:
            names = [f"{point}.{name}" for name in self.model.alive.get(point, ())]
            if mentioned.intersection(names) or plant and names and point in self.reading.used:
                coordinates += names
                equations += [self.flattened(self.reading.scope.rates[name], point) for name in self.model.alive[point]]
        known |= {name: draw_value(self.domains[name], draw, self.simple) for name in coordinates}

        unknowns, kept = [], []
        for equation in equations:
            free = [name for _, name in sorted(equation.uses) if name not in unknowns]
            own = [name for name in free if name in self.ranging + self.state]
            spare = [name for name in free if name in coordinates]
            if own or spare:
                unknowns.append(draw.choice(own if own and (not spare or draw.random() < 0.85) else spare))
                kept.append(equation)
        if all(name in coordinates for name in unknowns):
            return None if equations else values

        positive = [name for name in unknowns if self.domains[name].is_positive]
        expansion = Expansion(Frame(known), unknowns, ())
        tops = [expansion.quotient(equation).top.with_whole_exponents([1] * len(unknowns)) for equation in kept]
        solver = Elimination([unknowns.index(name) for name in positive], {})
        roots = [root.values for root in itertools.islice(solver.solve(tops, [], list(range(len(unknowns)))), 4)]
        if len(unknowns) == 1 and not tops[0].coefficient(0, 0):
            roots.append({0: Fraction(0)})
        solutions = [{unknowns[i]: x for i, x in root.items()} for root in roots]
        solutions = [found for found in solutions if all(self.is_usable(name, x) for name, x in found.items())]
        if not solutions:
            return None
        return values | {name: x for name, x in draw.choice(solutions).items() if name not in coordinates}

    def is_usable(self, name, x):
        if type(x) is Real:
            return not self.rational_only and self.domains[name].holds(x)
        return self.domains[name].holds(x) and max(map(int.bit_length, x.as_integer_ratio())) < LONGEST_VALUE_IN_BITS
