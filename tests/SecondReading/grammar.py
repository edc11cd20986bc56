"""Draws claims about formulas and equilibria from the format's grammar."""

import re

THEMED_SHARE = 0.5
# For the families that are built around a critical point.
CRITICAL_SHARE = 0.9
RELATIONS = ["<", "<=", ">", ">=", "=", "=", "!="]
NUMBERS = ["0", "1", "1", "1", "2", "2", "3", "(1/2)", "0.5", "0.25", "(2/3)", "1.5"]
EXPONENTS = ["2", "3", "0", "-1", "(1/2)", "(1/3)", "(3/2)", "2.0"]
COUNTS = ["0", "1", "1", "1", "2", "2", "3", "4", "1e30"]
HUGE = ["1000", "1e20", "1e150", "1e300", "1e900"]
VARIABLE_DOMAINS = ["(-inf, inf)", "(-inf, inf)", "(0, 1)", "(0, 1]", "[0, inf)", "[0, 2]", "(1, inf)", "[-1, 1]"]
PARAMETER_DOMAINS = ["(0, 1)", "(0, 1]", "[1, 2]", "[0, inf)", "(-inf, inf)", "[1, inf)", "[0, 3]"]


class Grammar:
    """One claim's vocabulary. A `smooth` expression has no count, dimension or along(), so it may be differentiated."""

    def __init__(self, draw, model, face, symbols, themes):
        self.draw, self.model, self.face, self.symbols = draw, model, face, symbols
        possible = [point for point in model.points if set(self.support(point)) <= set(face)]
        self.points = draw.sample(possible, min(len(possible), draw.choice((1, 1, 1, 2))))
        share = CRITICAL_SHARE if "nonlinear" in themes else THEMED_SHARE
        self.theme = draw.choice(themes) if self.points and draw.random() < share else None
        if self.theme in ("origin", "takens") and "O" in possible:
            self.points = ["O"]
        moving = [point for point in possible if self.moved_by(point)]
        if self.theme in ("crossing", "shadow") and moving:
            self.points = [self.pick(*moving)]
        self.with_state = draw.random() < 0.3 or not self.points
        self.definitions = []

    def support(self, point):
        if point in self.model.alive:
            return self.model.alive[point]
        return [name for name, text in zip(self.model.variables, self.model.coordinates[point]) if text != "0"]

    def moved_by(self, point):
        words = re.findall(r"\w+", " ".join(self.model.coordinates.get(point, ())))
        return [name for name in self.model.parameters if name in words]

    def one_of(self, *weighted):
        """Takes pairs of a weight and a function, and calls one."""
        return self.draw.choices(weighted[1::2], weighted[::2])[0]()

    def pick(self, *items):
        return self.draw.choice(items)

    def point(self):
        return self.pick(*self.points)

    def parameter(self):
        return self.pick(*self.model.parameters)

    def variable(self):
        return self.pick(*self.face)

    def name(self, state):
        return self.one_of(
            4, lambda: self.pick(*self.model.parameters, *self.symbols, *self.symbols),
            5 * state, self.variable,
            1.5 * bool(self.points), lambda: f"{self.point()}.{self.variable()}",
            2 * bool(self.definitions), lambda: self.pick(*self.definitions),
        )

    def difference(self, state):
        name = self.name(state)
        return self.pick(name, f"({name} - 1)", f"({name} - 1)", f"({name} - {self.name(state)})", f"(2 - {name})")

    def power(self, state):
        base = self.difference(state)
        return f"{base}^{self.pick(*EXPONENTS, *[self.difference(False)] * 5)}"

    def cancelling(self, state):
        """Something that a simplifier would fold, although it is not defined everywhere."""
        u = self.difference(state)
        return self.pick(
            f"{u}/{u}", f"0*ln({u})", f"sqrt({u})^2", f"sqrt({u}^2)", f"exp(ln({u}))", f"(1/{u} - 1/{u})",
            f"({u}^2)^(1/2)", f"0^{u}", f"(sin({u})^2 + cos({u})^2)", f"{u}*{u}^-1", f"ln({u}^2)",
        )

    def over_root(self):
        return f"{self.pick('-1', '-2', '-2', '2', '-3')}/({self.pick('1', '1', '2')} + sqrt({self.parameter()}))"

    def expression(self, depth, state, smooth=False):
        if depth <= 0:
            return self.name(state) if self.draw.random() < 0.8 else self.pick(*NUMBERS)

        def inner():
            return self.expression(depth - self.pick(1, 1, 2), state, smooth)

        def body():
            return self.expression(depth - 1, True, True)

        def matrix():
            return self.one_of(
                4 * bool(self.points), lambda: f"jacobian({self.point()})",
                2 * state, lambda: "jacobian()",
                1, lambda: f"[[{inner()}, {self.name(state)}], [{self.pick(*NUMBERS)}, {inner()}]]",
            )

        def by():
            return self.pick(self.parameter(), self.parameter(), *self.symbols, *[self.variable()] * 3 * state)

        has_point, rough = bool(self.points), not smooth
        return self.one_of(
            5, lambda: f"({inner()} {self.pick('+', '-')} {inner()})",
            2.5, lambda: self.pick("{}*{}", "{}*{}", "{}*[1 - {}]").format(inner(), inner()),
            1.5, lambda: f"{inner()}/{self.difference(state)}",
            2.5, lambda: self.power(state),
            1.5, lambda: self.cancelling(state),
            2.5, lambda: f"{self.pick('sqrt', 'sqrt', 'abs', 'abs', 'ln', 'log')}({self.name(state)} - {inner()})",
            2.5, lambda: f"{self.pick('exp', 'sin', 'cos', 'tanh')}({self.difference(state)})",
            1.2, lambda: f"{self.pick('min', 'max')}({inner()}, {inner()}{self.pick('', '', ', 1')})",
            4 * state, lambda: f"rate({self.pick(self.variable(), body())})",
            2.5, lambda: f"diff({self.expression(depth - 1, state, True)}, {by()})",
            2.5, lambda: f"{self.pick('det', 'trace')}({matrix()})",
            1.5 * has_point, self.slope,
            1.5 * has_point, lambda: f"eval({self.pick(body(), f'rate({self.variable()})')}, {self.point()})",
            0.7 * has_point, lambda: f"eval(diff(rate({self.variable()}), {self.variable()}), {self.point()})",
            1 * has_point, self.invariant,
            2.5 * has_point * rough, self.along,
            1.2 * has_point * rough, lambda: self.pick("{}", "sqrt({})", "-{}", "2^{}", "exp({})").format(self.whole()),
        )

    def invariant(self):
        point, k = self.point(), self.draw.randint(1, len(self.face))
        return self.pick(f"trace(jacobian({point}))", f"det(jacobian({point}))", f"charpoly({point}, {k})")

    def slope(self):
        return f"diff({self.invariant()}, {self.parameter()})"

    def along(self):
        point, x = self.point(), self.variable()
        f = self.pick(x, x, f"{point}.{x}", f"{x}*{self.parameter()}", f"trace(jacobian({point}))", f"sqrt({x})")
        return f"along({f}, {point}, {self.parameter()})"

    def whole(self):
        return self.pick("stable_dim({})", "unstable_dim({})", "stable_dim({})", "count({})").format(self.point())

    def comparison(self):
        """The number ? is to be replaced by the value of the other side in some case."""
        state = self.with_state
        left = self.expression(self.pick(1, 1, 2, 2, 3), state)
        return self.one_of(
            3, lambda: f"{left} {self.pick(*RELATIONS)} {self.pick('0', '0', '1')}",
            3, lambda: f"{left} {self.pick(*RELATIONS, '~', '~')} ?",
            2, lambda: f"{left} {self.pick(*RELATIONS)} {self.expression(self.pick(0, 1), state)}",
            0.5, lambda: f"0 {self.pick('<', '<=')} {left} {self.pick('<', '<=')} {self.expression(0, state)}",
            0.5, lambda: f"[{left}, {self.name(state)}] {self.pick('=', '<=', '>', '!=')} [{left}, 1]",
        )

    def count(self):
        counted = self.pick("", *self.points, *self.points)
        return f"count({counted}) {self.pick(*RELATIONS)} {self.pick(*COUNTS)}"

    def diagonal(self, point):
        return [f"eval(diff(rate({x}), {x}), {point})" for x in self.face]

    def eigenvalue(self):
        point = self.point()
        return "eigenvalue({}, {})".format(point, self.one_of(
            2, lambda: self.pick("0", "-1", "1", f"-{self.parameter()}"),
            2, self.over_root,
            1, lambda: f"{self.pick('-', '')}{self.pick('stable_dim', 'unstable_dim')}({point})",
            1.5, lambda: self.pick(*self.diagonal(point)),
            1.5, lambda: self.pick("sqrt(-{})", "-sqrt(1 - {})", "1/sqrt(-{})").format(self.name(False)),
            1, lambda: self.expression(1, False),
            1, lambda: self.pick("1i", "-1i", "-0.5 + 0.5i", f"sqrt({self.parameter()})*1i"),
        ))

    def eigenvalues(self):
        point = self.point()
        if self.draw.random() < 0.4:
            return self.printed()
        values = self.diagonal(point)
        if len(values) == 2 and self.draw.random() < 0.6:
            trace, factor = f"trace(jacobian({point}))", self.pick(4, 4, 4, 2)
            values = [f"({trace} {sign} sqrt({trace}^2 - {factor}*det(jacobian({point}))))/2" for sign in "+-"]
        if self.draw.random() < 0.3:
            values[0] = self.pick("-1", "0", values[-1], f"-{self.parameter()}")
        self.draw.shuffle(values)
        return f"eigenvalues({point}) = [{', '.join(values)}]"

    def jacobian(self):
        point, flip = self.point(), self.pick(1, 1, -1)
        rows = [["eval(diff(rate({}), {}), {})".format(*(x, y)[::flip], point) for y in self.face] for x in self.face]
        return f"jacobian({point}) = [{', '.join('[' + ', '.join(row) + ']' for row in rows)}]"

    def printed(self):
        return f"eigenvalues({self.point()}) ~ ?"

    def at_parameter(self, *names):
        return f"{self.pick(*names)}({self.point()}, {self.pick(self.parameter(), self.model.parameters[0])})"

    def bifurcation(self):
        names = ["transcritical", "transcritical", "fold", "fold", "pitchfork", "forward", "backward"]
        if len(self.face) > 1 and self.draw.random() < 0.05:
            return self.takens()
        return self.at_parameter(*names, *["hopf", "hopf", "supercritical", "subcritical"] * (len(self.face) > 1))

    def takens(self):
        names = self.model.parameters
        if min(len(names), len(self.face)) < 2:
            return self.nonlinear()
        p, q = self.draw.sample(self.pick(names, names[:2]), 2)
        return f"bogdanov_takens({self.point()}, {p}, {q})"

    def nonlinear(self):
        return f"{self.pick('asymptotically', 'lyapunov')}_stable({self.point()})"

    def generation(self):
        """The new infections are most often the terms of a rate that have b as a factor."""
        point = self.point()
        absent = [x for x in self.face if x not in self.support(point)] or self.face
        infected = self.draw.sample(absent, self.pick(len(absent), len(absent), self.draw.randint(1, len(absent))))
        rates = []
        for x in infected:
            terms = re.findall(r"(?:^ ?|\+ )(b\*(?:[\w*/^]|\([^()]*\))+)", self.model.equations[x])
            rates.append(self.pick(*[" + ".join(terms) or "0"] * 6, f"{self.parameter()}*{self.pick(*infected)}"))
        number = f"next_generation({point}, [{', '.join(infected)}], [{', '.join(rates)}])"
        return f"{number} {self.pick(*RELATIONS)} {self.pick('1', '?')}" if self.pick(0, 1, 1) else f"{number} ~ ?"

    def atom(self):
        has_point = bool(self.points)
        written = [point for point in self.points if point in self.model.coordinates]
        return self.one_of(
            9, self.comparison,
            2.5, self.count,
            2.5 * has_point, lambda: f"exists({self.point()})",
            1 * bool(written), lambda: f"equilibrium({self.pick(*written)})",
            4 * has_point, lambda: f"{self.pick('stable', 'stable', 'unstable', 'saddle', 'node')}({self.point()})",
            1.5 * has_point, lambda: f"{self.whole()} {self.pick(*RELATIONS)} {self.pick(0, 1, 2)}",
            3 * has_point, self.bifurcation,
            1.5 * has_point, self.nonlinear,
            0.5 * has_point, self.generation,
            1.8 * has_point, self.eigenvalue,
            0.8 * has_point, self.eigenvalues,
            0.3 * has_point, self.jacobian,
            0.3 * has_point, lambda: f"{self.point()} {self.pick('=', '<=', '!=')} {self.pick(*self.points)}",
        )

    def formula(self):
        return self.one_of(
            10, self.atom,
            2.5, lambda: f"not {self.atom()}",
            1.2, lambda: f"{self.atom()} {self.pick('and', 'or', 'or')} {self.pick('', 'not ')}{self.atom()}",
            0.3, lambda: f"not ({self.atom()} {self.pick('and', 'or')} {self.atom()})",
        )

    def condition(self):
        name = self.pick(self.parameter(), self.name(self.with_state))
        return self.one_of(
            4, lambda: f"{name} {self.pick(*RELATIONS)} {self.pick('1', '2', '1/2', self.name(False))}",
            1, self.formula,
        )

    def conclusion(self):
        def about_the_point():
            return self.pick(f"stable({self.point()})", f"{self.point()}.{self.variable()} > 0", self.formula())

        def asserted():
            signs = [f"{name} > 0" for name in self.definitions]
            return [f"exists({self.point()})", self.pick(about_the_point(), *signs * 3)]

        def counted():
            return [f"count({self.point()}) {self.pick('=', '=', '<=', '>=')} 1", about_the_point()]

        def linear():
            return f"{self.pick('stable', 'unstable', 'exists')}({self.point()})"

        def crossing():
            point = self.point()
            return f"transcritical({point}, {self.pick(*self.moved_by(point) * 2, *self.model.parameters[:1])})"

        if self.theme in ("absence", "shadow"):
            return asserted() if self.theme == "shadow" else self.pick(asserted, counted, counted)()
        if self.theme:
            themed = {
                "origin": linear,
                "linearisation": linear,
                "domain": self.pick(linear, self.count),
                "count": self.count,
                "continuum": lambda: f"count({self.pick('', *self.points)}) {self.pick('<', '>')} {self.pick(*HUGE)}",
                "crossing": crossing,
                "bifurcation": self.bifurcation,
                "eigenvalue": self.eigenvalue,
                "printed": self.printed,
                "criticality": lambda: self.at_parameter("supercritical", "subcritical"),
                "direction": lambda: self.at_parameter("forward", "backward"),
                "pitchfork": lambda: self.at_parameter("pitchfork"),
                "takens": self.takens,
                "nonlinear": self.nonlinear,
                "generation": self.generation,
                "branch": lambda: f"{self.pick(self.along(), self.slope())} {self.pick('= 0', '= ?', '>= 0')}",
            }
            return [self.pick("", "", "not ") + themed[self.theme]()]
        has_point = bool(self.points)
        return self.one_of(
            10, lambda: [self.formula()],
            1, lambda: [self.formula(), self.formula()],
            1 * has_point, asserted,
            1 * has_point, counted,
        )

    def claim(self):
        """All keys but id, on, symbols and at. The model defines m."""
        draw, claim = self.draw, {"define": {}, "domain": {}}
        self.definitions = ["m"] * (draw.random() < 0.2)
        if self.theme == "shadow":
            claim["define"]["m"], self.definitions = f"{self.point()}.{self.variable()}", ["m"]
        elif draw.random() < 0.2:
            name, self.definitions = self.pick("m", "m", "d"), []
            claim["define"][name] = self.expression(self.pick(0, 0, 1), self.with_state, smooth=True)
            if self.points and draw.random() < 0.3:
                claim["define"][name] = f"{self.point()}.{self.variable()}"
            self.definitions = [name]
        claim["then"] = self.conclusion()
        if draw.random() < 0.05:
            claim["define"]["F"], claim["then"][0] = claim["then"][0], "F"
        claim["given"] = [self.condition() for _ in range(0 if self.theme else self.pick(0, 0, 0, 1, 1, 2))]
        if self.theme == "takens":
            claim["given"] = [f"charpoly({self.points[0]}, {k}) = 0" for k in range(1, len(self.face) + 1)][-2:]
        if draw.random() < 0.12:
            claim["iff"] = [self.condition()]
        elif draw.random() < 0.06:
            claim["for"] = "some"
        if self.theme == "domain" or draw.random() < 0.15:
            claim["domain"][self.variable()] = self.pick(*VARIABLE_DOMAINS)
        for name in self.symbols + [self.parameter()] * (draw.random() < 0.1):
            claim["domain"][name] = self.pick(*PARAMETER_DOMAINS)
        return claim
