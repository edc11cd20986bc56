

# ---- Claims about solutions

solve = functools.lru_cache(maxsize=8)(Solution)


class CaseWithSolution(Case):
    """Adds the predicates about the solution from the case's start."""

    @functools.cached_property
    def start(self):
        if any(name not in self.case["start"] for name in self.face):
            raise Unknown("the case has no starting point")
        return {self.symbols[name]: self.symbol(stored(self.case["start"].get(name, "0"))) for name in self.names}

    @functools.cached_property
    def integrated(self):
        start = [float(middle(self.values[self.start[x]])) for x in self.variables]
        plain = dict(zip(self.variables, sp.symbols(f"x:{len(start)}", real=True)))
        return solve(tuple(self.with_parameters(rate).xreplace(plain) for rate in self.rates), tuple(plain.values()), tuple(start))

    def solution(self, *fates):
        """The solution, which must have one of these fates if any are named."""
        self.note(str(self.integrated))
        if fates and self.integrated.fate not in fates:
            raise Unknown("that does not decide the formula")
        return self.integrated

    def settled(self):
        return self.solution("equilibrium", "cycle", "escape", "chaos")

    def when(self, time, state, work):
        """Does the work with the variables at a state."""
        before, sides = dict(self.values), list(self.sides)
        self.values.update({**dict(zip(self.variables, state)), self.time: iv.mpf(time)})
        try:
            return work(), self.sides[len(sides) :]
        finally:
            self.values = {**self.values, **{x: before[x] for x in self.variables if x in before}}
            self.sides = sides

    def long_run(self, f, choose):
        """The value that `choose` picks from those of f on the attractor. Peaks of a cycle are sampled, so they get a margin."""
        solution = self.solution("equilibrium", "cycle", "escape")

        def one(e):
            try:
                if solution.fate != "escape":
                    values = [self.when(math.inf, state, lambda: self.number(e))[0] for state in solution.attractor]
                    margin = (max(map(middle, values)) - min(map(middle, values))) / 500
                    return self.symbol(choose(values) + iv.mpf([-margin, margin]))
                tail = [self.when(t, state, lambda: middle(self.number(e)))[0] for t, state in list(solution.samples())[-10:]]
            except Outside:
                raise Unknown("the function is singular where the solution goes") from None
            if tail == sorted(tail) and tail[-1] > 1e20:
                return self.symbol(iv.mpf("inf"))
            raise Unknown("it finds no finite limits along an unbounded solution")

        return each(one, self.value(f))

    def value_limsup(self, f):
        return self.long_run(f, lambda values: max(values, key=middle))

    def value_liminf(self, f):
        return self.long_run(f, lambda values: min(values, key=middle))

    def value_limit(self, f):
        def only(values):
            if max(map(low, values)) > min(map(high, values)):
                raise NoLimit()
            return values[0]

        if self.solution().fate == "chaos":
            tail = list(self.integrated.samples())[-100:]
            each(lambda e: only([around(self.when(t, state, lambda: middle(self.number(e)))[0], 0.01, 1e-9) for t, state in tail]), self.value(f))
        return self.long_run(f, only)

    def truth_positive(self):
        solution = self.solution()
        if any(x < -1e-8 for _, u, _ in solution.path for x in solution.state(u)) or min(solution.state(solution.path[0][1])) <= 0:
            return False
        return True if all(solution.logged) or all(min(solution.state(u)) > 0 for _, u, _ in self.settled().path) else None

    def truth_bounded(self):
        return self.settled().fate != "escape"

    def truth_persistent(self):
        if self.solution().fate == "escape" and self.truth_positive() is False:
            return False
        return all(low(x) > 0 for state in self.solution("equilibrium", "cycle").attractor for x in state)

    def truth_periodic(self):
        return self.settled().fate == "cycle"

    def truth_chaotic(self):
        return self.settled().fate == "chaos"

    def truth_attracts(self, point):
        target, solution = [self.values[x] for x in self.at(word_of(point)).values()], self.solution()
        if solution.fate is None and self.spectrum(point).unstable:
            self.note("an unstable point attracts almost no start")
            return False
        return self.settled().fate == "equilibrium" and all(sign_of(a, b) == 0 for a, b in zip(solution.attractor[0], target))

    def throughout(self, formula, moments):
        truths = []
        for t, state in moments:
            truth, sides = self.when(t, state, lambda: self.truth(formula))
            if truth is False:
                self.note((f"at t = {t:.6g}: " if t < math.inf else "in the long run: ") + "; ".join(line for found, line in sides if not found))
                return False
            truths.append(truth)
        return both(truths)

    def truth_always(self, formula):
        if self.throughout(formula, [(0, [self.values[self.start[x]] for x in self.variables])]) is False:
            return False
        truth = self.throughout(formula, self.solution().samples())
        return None if truth and self.integrated.fate is None else truth

    def truth_eventually(self, formula):
        solution = self.solution("equilibrium", "cycle", "escape")
        if solution.fate == "escape":
            return self.throughout(formula, list(solution.samples())[-1:])

        # On the attractor itself a bound may be met exactly, though the solution only approaches it.
        return self.throughout(formula, [(math.inf, [x + around(0, 0, 1e-9) for x in state]) for state in solution.attractor])
