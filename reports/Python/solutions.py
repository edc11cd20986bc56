"""Solutions in double precision, and a guess at their fate."""

import math
from collections.abc import Iterator

import sympy as sp
from mpmath import mp

from .cases import numerical_eigenvalues
from .reals import Real, around, middle

# The Dormand-Prince pair of orders 5 and 4.
STAGES = [
    [1 / 5],
    [3 / 40, 9 / 40],
    [44 / 45, -56 / 15, 32 / 9],
    [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
    [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
    [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
]
ERROR_WEIGHTS = [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40]
TOLERANCE = 1e-10
MOST_STEPS = 64000
LEAST_GROWTH_RATE = 1e-25
Floats = list[float]


class Solution:
    """One solution, followed until its fate is clear: "equilibrium", "cycle", "escape", "chaos", or else None.

    A species whose rate has itself as a factor is integrated as its logarithm, so that it can come back from tiny
    values. With `until`, the solution is followed to that time instead, and gets no fate.
    """

    def __init__(
        self, rates: tuple[sp.Expr, ...], variables: tuple[sp.Symbol, ...], start: tuple, until: float = math.inf
    ) -> None:
        self.rates, self.variables, self.until = rates, variables, until
        per_capita = [sp.factor_terms(sp.together(rate)) / x for rate, x in zip(rates, variables)]
        self.logged = [
            x0 > 0 and not g.subs(x, 0).has(sp.zoo, sp.nan, sp.oo) for g, x, x0 in zip(per_capita, variables, start)
        ]
        self.growth = [g if logged else rate for g, rate, logged in zip(per_capita, rates, self.logged)]
        self.field = sp.lambdify(variables, self.growth, "math")
        u = [math.log(x) if logged else x for x, logged in zip(start, self.logged)]
        self.path = [(0.0, u, self.slope(u))]
        self.h, self.fate, self.attractor, self.dying = 1e-6, None, [], []
        self.period: float | None = None
        if until < math.inf:
            self.advance(MOST_STEPS)
            return
        while self.fate is None and len(self.path) < MOST_STEPS:
            moving = self.advance(max(200, len(self.path) // 2))
            self.fate = self.escape() or self.equilibrium() or self.cycle()
            if not moving:
                return
            if self.fate is None and len(self.path) > MOST_STEPS // 3:
                self.fate = self.chaos()

    def state(self, u: Floats) -> Floats:
        return [math.exp(v) if logged else v for v, logged in zip(u, self.logged)]

    def slope(self, u: Floats) -> Floats:
        return [float(v) for v in self.field(*self.state(u))]

    def step(self, u: Floats, slope: Floats, h: float) -> tuple[Floats, Floats, float]:
        """The next point, the slope there, and the error as a multiple of the tolerance."""
        slopes = [slope]
        try:
            for weights in STAGES:
                v = [x + h * sum(w * k for w, k in zip(weights, ks)) for x, ks in zip(u, zip(*slopes))]
                slopes.append(self.slope(v))
        except (ArithmeticError, ValueError, TypeError):
            return u, slope, math.inf
        sizes = [1 + abs(x) / 100 if logged else 1e-3 + abs(x) for x, logged in zip(u, self.logged)]
        estimates = [h * sum(w * k for w, k in zip(ERROR_WEIGHTS, ks)) for ks in zip(*slopes)]
        errors = [abs(estimate) / size for estimate, size in zip(estimates, sizes)]
        return v, slopes[-1], max(errors) / TOLERANCE if math.isfinite(sum(errors)) else math.inf

    def advance(self, steps: int) -> bool:
        """Takes so many steps; False if the solution cannot be followed further."""
        goal = len(self.path) + steps
        while len(self.path) < goal:
            t, u, slope = self.path[-1]
            if t >= self.until or t > 1e60 or self.h < 1e-200 or self.escape():
                return False

            # No step may jump over the comeback of a species that is too rare to matter yet.
            rising = [(x, k) for x, k, logged in zip(u, slope, self.logged) if logged and k > 0]
            h = min([self.h, self.until - t] + [max(1, -x / 2) / k for x, k in rising])
            v, next_slope, error = self.step(u, slope, h)
            if error <= 1:
                self.path.append((self.until if h == self.until - t else t + h, v, next_slope))
            self.h = h * min(4, max(0.1, 0.9 * max(error, 1e-10) ** -0.2))
        return True

    def escape(self) -> str | None:
        """Thirty orders of magnitude above the start, and still rising, is taken as unbounded."""
        (_, first, _), (_, last, _) = self.path[0], self.path[-1]
        return "escape" if max(map(abs, self.state(last))) > 1e30 * max(1, *map(abs, self.state(first))) else None

    def blows_up(self) -> bool:
        """Whether it escapes while time stands still, to the precision at hand."""
        return bool(self.escape()) and self.h < 1e-14 * self.path[-1][0]

    def fading(self, earlier: Floats, later: Floats) -> list[int]:
        """The species that are far below their peak and fell between two points."""
        peaks = [max(column) for column in zip(*(u for _, u, _ in self.path))]
        ceilings = [min(peak - 20, before - 1e-3) for peak, before in zip(peaks, earlier)]
        return [i for i, logged in enumerate(self.logged) if logged and later[i] < ceilings[i]]

    def equilibrium(self) -> str | None:
        u = self.path[-1][1]
        dying, now = self.fading(self.path[len(self.path) * 3 // 4][1], u), self.state(u)
        alive = [i for i in range(len(u)) if i not in dying]
        gone = {self.variables[i]: 0 for i in dying}
        point = [mp.mpf(0)] * len(u)
        try:
            if alive:
                growth = [self.growth[i].subs(gone) for i in alive]
                equations = sp.lambdify([self.variables[i] for i in alive], growth, "mpmath")
                for i, x in zip(alive, mp.findroot(equations, [now[i] for i in alive], tol=1e-120, maxsteps=12)):
                    point[i] = mp.mpf(x)
            if any(abs(point[i] - now[i]) > 1e-6 * abs(point[i]) + (0 if self.logged[i] else 1e-9) for i in alive):
                return None
            if self.repels(point) and self.path[0][1] != u:
                return None
        except (ArithmeticError, ValueError, TypeError, NameError):
            return None
        limit = [around(x, 1e-50, 0 if logged else 1e-50) for x, logged in zip(point, self.logged)]
        self.attractor, self.dying = [limit], dying
        return "equilibrium"

    def repels(self, point: list[mp.mpf]) -> bool:
        entries = [[rate.diff(x) for x in self.variables] for rate in self.rates]
        jacobian = [[mp.mpf(x) for x in row] for row in sp.lambdify(self.variables, entries, "mpmath")(*point)]
        noise = LEAST_GROWTH_RATE * max(abs(x) for row in jacobian for x in row)
        return any(value.real > noise for value in numerical_eigenvalues(jacobian))

    def crossing(self, n: int, i: int, level: float) -> tuple[float, Floats]:
        """When and where coordinate i passes the level during step n, by Newton's method on the step size."""
        t, u, slope = self.path[n]
        h, v, k = 0, u, slope
        for _ in range(6):
            h += (level - v[i]) / k[i] if k[i] else 0
            v, k, _ = self.step(u, slope, h)
        return t + h, v

    def cycle(self) -> str | None:
        half = len(self.path) // 2
        columns = list(zip(*(u for _, u, _ in self.path[half:])))
        rises = [sum(a < b for a, b in zip(xs, xs[1:])) * (max(xs) - min(xs) > 1e-4) for xs in columns]
        i = rises.index(max(rises))
        level, size = (max(columns[i]) + min(columns[i])) / 2, max(columns[i]) - min(columns[i])
        returns = [half + n for n, (a, b) in enumerate(zip(columns[i], columns[i][1:])) if a < level <= b][-17:]
        if len(returns) < 3 or size < 1e-4:
            return None
        now, last = self.crossing(returns[-1], i, level)
        nearest_miss = math.inf
        for n in reversed(returns[:-1]):
            then, earlier = self.crossing(n, i, level)
            dying = self.fading(earlier, last)
            gap = max((abs(a - b) for j, (a, b) in enumerate(zip(earlier, last)) if j not in dying), default=0)
            if gap < 1e-7 * min(size, 10):
                # After a near miss the orbit may still be closing on a cycle of a fraction of this length.
                self.period = now - then if nearest_miss > 1e-3 * min(size, 10) else None
                self.dying = dying
                self.attractor = [
                    [around(0 if j in dying else x, 1e-5) for j, x in enumerate(self.state(u))]
                    for u in self.between(n, returns[-1] + 1)
                ]
                return "cycle"
            nearest_miss = min(nearest_miss, gap)
        return None

    def between(self, first: int, last: int) -> Iterator[Floats]:
        """Points close enough together that no peak is missed by more than the margin given to them."""
        for (t, u, slope), (later, _, _) in zip(self.path[first:last], self.path[first + 1 :]):
            for part in range(4):
                yield self.step(u, slope, (later - t) * part / 4)[0]

    def chaos(self) -> str | None:
        """A neighbour, pulled back after each step, must move away steadily in each quarter of the second half."""
        tail = self.path[len(self.path) // 2 :]
        offset, gains = [1e-7] * len(self.variables), []
        for (t, u, _), (later, v, _) in zip(tail, tail[1:]):
            near = [x + d for x, d in zip(u, offset)]
            apart = [x - y for x, y in zip(self.step(near, self.slope(near), later - t)[0], v)]
            gain = math.hypot(*apart) / math.hypot(*offset) or 1
            offset = [d / gain for d in apart] if any(apart) else offset
            gains.append(math.log(gain))
        quarter = len(gains) // 4
        steady = tail[-1][0] - tail[-quarter][0] < 2 * (tail[quarter][0] - tail[0][0])
        spreading = all(sum(gains[k * quarter : (k + 1) * quarter]) > 5 for k in range(4))
        return "chaos" if steady and spreading else None

    def samples(self) -> Iterator[tuple[float, list[Real]]]:
        """Times and states, widened by a generous estimate of the error: the first steps, then some hundreds more."""
        for t, u, _ in self.path[1:200] + self.path[200 :: len(self.path) // 600 + 1]:
            yield t, self.widened(u)

    def widened(self, u: Floats) -> list[Real]:
        return [around(x, 1e-7, 1e-300 if logged else 1e-10) for x, logged in zip(self.state(u), self.logged)]

    def __str__(self) -> str:
        t, u, _ = self.path[-1]
        if self.fate == "equilibrium":
            return f"the solution settles at ({', '.join(mp.nstr(middle(x), 6) for x in self.attractor[0])})"
        fates = {"cycle": "is on a closed orbit", "escape": "grows without bound", "chaos": "is chaotic"}
        place = ", ".join(f"{x:.4g}" for x in self.state(u))
        return f"the solution {fates.get(self.fate, 'has not settled')}; at t = {t:.4g} it is at ({place})"
