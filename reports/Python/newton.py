"""Some equilibria of a model that is not algebraic: proposed in floating point, then enclosed by interval Newton."""

import math
import operator
import random
from collections.abc import Callable, Iterator
from fractions import Fraction

from .frames import Frame
from .intervals import interval_between, interval_ends
from .matrices import solve_linear
from .reals import Number, Real, enclosure, middle, sign
from .terms import Term, derivative
from .truth import Undefined, Unknown

START_SCALES = [1, 1, 0.2, 0.2, 5, 5, 0.02, 100, 1e4, 1e6, 1e7]
MOST_NEWTON_STEPS = 30
POLISHING_STEPS = 4
BOX_RADIUS = Fraction(1, 10**60)

FLOAT_OPERATIONS: dict[str, Callable[..., float]] = {
    "+": lambda *terms: sum(terms), "negative": operator.neg, "*": operator.mul, "/": operator.truediv,
    "^": math.pow, "smooth^": math.pow, "exp": math.exp, "ln": math.log, "sin": math.sin, "cos": math.cos,
    "tanh": math.tanh, "abs": abs, "min": min, "max": max, "sign": lambda x: math.copysign(1, x),
}


def float_values(terms: list[Term], values: dict[str, float]) -> list[float]:
    known: dict[Term, float] = {}

    def walk(term: Term) -> float:
        if term not in known:
            if term.args:
                known[term] = FLOAT_OPERATIONS[term.op](*map(walk, term.args))
            else:
                known[term] = values[term.data] if term.op == "name" else float(term.data)
        return known[term]

    return [walk(term) for term in terms]


def float_solve(rows: list[list[float]]) -> list[float]:
    """Of an augmented matrix."""
    for k in range(len(rows)):
        rows[k:] = sorted(rows[k:], key=lambda row: -abs(row[k]))
        pivot = [x / rows[k][k] for x in rows[k]]
        rows = [pivot if i == k else [x - row[k] * y for x, y in zip(row, pivot)] for i, row in enumerate(rows)]
    return [row[-1] for row in rows]


class Newton:
    def __init__(self, rates: dict[str, Term], known: dict[str, Number], positive: set[str]) -> None:
        self.names, self.rates, self.known, self.positive = list(rates), list(rates.values()), known, positive
        self.slopes = [[derivative(rate, ("variable", name)) for name in rates] for rate in self.rates]

    def roots(self) -> Iterator[dict[str, Number]]:
        draw, seen = random.Random(1), []
        for scale in START_SCALES:
            signs = [1 if name in self.positive else draw.choice((-1, 1)) for name in self.names]
            try:
                guess = self.iterate([s * scale * math.exp(draw.uniform(-1, 1)) for s in signs])
                if guess and not any(all(map(lambda a, b: math.isclose(a, b, rel_tol=1e-6), guess, x)) for x in seen):
                    seen.append(guess)
                    yield self.enclose(guess)
            except (ArithmeticError, ValueError, KeyError, Unknown, Undefined):
                continue

    def iterate(self, x: list[float]) -> list[float] | None:
        """A positive variable moves in its logarithm, and its rate is taken per head."""
        known, n = {name: float(middle(value)) for name, value in self.known.items()}, len(x)
        terms = [term for row, rate in zip(self.slopes, self.rates) for term in (*row, rate)]
        logged = [name in self.positive for name in self.names]
        for _ in range(MOST_NEWTON_STEPS):
            flat = float_values(terms, known | dict(zip(self.names, x)))
            rows = [flat[i * (n + 1) : (i + 1) * (n + 1)] for i in range(n)]
            for i, row in enumerate(rows):
                row[:n] = [slope * (value if log else 1) for slope, value, log in zip(row, x, logged)]
                row[i] -= row[n] if logged[i] else 0
            step = float_solve(rows)
            size = max(map(abs, step))
            step = [s / max(1, size / 2) for s in step]
            x = [value * math.exp(-s) if log else value - s for value, s, log in zip(x, step, logged)]
            if size < 1e-11:
                return x
        return None

    def step(self, centre: list[Fraction], box: list[Number]) -> list[Number]:
        at_centre, on_box = (Frame(self.known | dict(zip(self.names, x))) for x in (centre, box))
        for rate in self.rates:
            on_box.value(rate)
        matrix = [[on_box.value(slope) for slope in row] for row in self.slopes]
        step = solve_linear(matrix, [at_centre.value(rate) for rate in self.rates])
        if step is None:
            raise Unknown("the Jacobian is singular")
        return [c - s for c, s in zip(centre, step)]

    def enclose(self, guess: list[float]) -> dict[str, Number]:
        centre = [Fraction(x) for x in guess]
        for _ in range(POLISHING_STEPS):
            centre = [interval_ends(enclosure(x))[0] for x in self.step(centre, centre)]
        ends = [(c - abs(c) * BOX_RADIUS, c + abs(c) * BOX_RADIUS) for c in centre]
        image = self.step(centre, [Real(interval_between(*pair)) for pair in ends])
        if not all(sign(x - low) > 0 < sign(high - x) for x, (low, high) in zip(image, ends)):
            raise Unknown("Newton's method does not contract")
        rounded = any(type(x) is Real and x.rounded for x in image)
        return {name: Real(enclosure(x), rounded=rounded) for name, x in zip(self.names, image)}
