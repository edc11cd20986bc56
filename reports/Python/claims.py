

# ---- The meaning of a claim at one case

FUNCTIONS = {
    "sqrt": sp.sqrt, "exp": sp.exp, "ln": sp.log, "log": sp.log, "sin": sp.sin, "cos": sp.cos,
    "tanh": sp.tanh, "abs": sp.Abs, "min": sp.Min, "max": sp.Max,
}
ARITHMETIC = {ast.Add: sp.Add, ast.Sub: lambda a, b: a - b, ast.Mult: sp.Mul, ast.Div: lambda a, b: a / b, ast.Pow: sp.Pow}


class Missing(Outside):
    """A point that the formula uses does not exist."""


class NoLimit(Exception):
    """A comparison with a limit that does not exist is false."""


def each(function, value):
    return [each(function, item) for item in value] if isinstance(value, list) else function(value)


class Case:
    """Gives formulas their values. Names become SymPy symbols, so that they can be differentiated, and `values` holds their intervals."""

    def __init__(self, claim, case):
        self.claim, self.case, self.model = claim, case, MODELS[claim["model"]]
        self.definitions = {**self.model["define"], **claim["define"]}
        self.values, self.notes, self.points, self.meanings = {}, [], {}, {}
        self.names = list(self.model["equations"])
        self.face = claim["on"] or self.names
        self.symbols = {name: self.symbol(stored(text)) for name, text in case["parameters"].items()}
        for name in self.names:
            # A case leaves out a variable on which nothing depends; any admissible value serves for it.
            text = case["state"].get(name, "1" if in_domain(stored("1"), self.domain(name)) else None) if name in self.face else "0"
            self.symbols[name] = self.symbol(None if text is None else stored(text))
        self.time = self.symbol(None)
        self.variables = [self.symbols[name] for name in self.names if name in self.face]
        self.all_rates = {self.symbols[name]: self.value(parse(text)) for name, text in self.model["equations"].items()}
        self.rates = [self.all_rates[x] for x in self.variables]

    def symbol(self, interval):
        symbol = sp.Dummy(real=True)
        if interval is not None:
            self.values[symbol] = interval
        return symbol

    def number(self, expression):
        return enclose(expression, self.values)

    def domain(self, name):
        return self.claim["domain"].get(name) or self.model["domain"].get(name, "(0, inf)")

    def with_parameters(self, expression):
        absent = {self.symbols[name]: 0 for name in self.names if name not in self.face}
        return expression.xreplace({self.symbols[name]: sp.Rational(text) for name, text in self.case["parameters"].items()}).subs(absent)

    def note(self, text):
        if text not in self.notes:
            self.notes.append(text)

    # -- Expressions

    def value(self, node):
        """A SymPy expression, or a list of them."""
        word = word_of(node)
        if word is not None:
            return sp.Rational(word) if word[0] in "0123456789." else self.named(word)
        if isinstance(node, ast.List):
            return [self.value(item) for item in node.elts]
        if isinstance(node, ast.UnaryOp):
            return each(lambda x: -x, self.value(node.operand))
        if isinstance(node, ast.BinOp):
            return ARITHMETIC[type(node.op)](self.value(node.left), self.value(node.right))
        name = word_of(node.func)
        return FUNCTIONS[name](*map(self.value, node.args)) if name in FUNCTIONS else getattr(self, "value_" + name)(*node.args)

    def named(self, name):
        if name in self.symbols:
            return self.symbols[name]
        if name in self.definitions:
            if name not in self.meanings:
                self.meanings[name] = self.value(parse(self.definitions[name]))
            return self.meanings[name]
        if name in self.model["points"]:
            return list(self.at(name).values())
        if "." in name:
            point, variable = name.split(".")
            return self.point(point)[self.names.index(variable)]
        if name == "t":
            return self.time
        raise Outside(f"the case gives no value for {name}")

    def value_rate(self, f):
        return each(lambda e: sum(e.diff(x) * rate for x, rate in self.all_rates.items()), self.value(f))

    def value_diff(self, f, u):
        return each(lambda e: e.diff(self.value(u)), self.value(f))

    def value_eval(self, f, point):
        at = dict(zip(self.all_rates, self.point(word_of(point))))
        return each(lambda e: e.xreplace(at), self.value(f))

    def value_along(self, f, point, p):
        return each(lambda e: self.along(e, word_of(point), self.value(p)), self.value_eval(f, point))

    def value_initial(self, f):
        return each(lambda e: e.xreplace({**self.start, self.time: 0}), self.value(f))

    def value_jacobian(self, point=None):
        at = {} if point is None else self.at(word_of(point))
        return [[rate.diff(x).xreplace(at) for x in self.variables] for rate in self.rates]

    def value_trace(self, matrix):
        return sum(row[i] for i, row in enumerate(self.value(matrix)))

    def value_det(self, matrix):
        return self.minor(self.value(matrix))

    def value_charpoly(self, point, k):
        jacobian, k = self.value_jacobian(point), int(self.value(k))
        chosen = itertools.combinations(range(len(jacobian)), k)
        return (-1) ** k * sum(self.minor([[jacobian[i][j] for j in kept] for i in kept]) for kept in chosen)

    def minor(self, rows):
        terms = ((-1) ** j * x * self.minor([row[:j] + row[j + 1 :] for row in rows[1:]]) for j, x in enumerate(rows[0]) if x != 0) if rows else [1]
        return sp.Add(*terms)

    def value_stable_dim(self, point):
        return sp.Integer(self.spectrum(point).stable)

    def value_unstable_dim(self, point):
        return sp.Integer(self.spectrum(point).unstable)

    def value_count(self, point=None):
        if point is not None and isinstance(self.model["points"][word_of(point)], list):
            return sp.Integer(int(self.truth_exists(point)))
        subsets = (alive for n in range(len(self.face) + 1) for alive in itertools.combinations(self.face, n))
        found = [self.equilibria(alive) for alive in (subsets if point is None else [self.model["points"][word_of(point)]["alive"]])]
        return self.symbol(iv.mpf("inf" if None in found else sum(map(len, found))))

    # -- Equilibria

    def equilibria(self, alive):
        """All those with exactly these species positive, as intervals for every variable; None for a continuum."""
        if any(map(is_rounded, self.case["parameters"].values())) or any(self.domain(name)[1:] != "0, inf)" for name in self.face):
            raise Unknown("it finds all equilibria only for rational parameters and the default domain")
        if not set(alive) <= set(self.face):
            return []
        gone = {self.symbols[name]: 0 for name in self.names if name not in alive}
        rates = [self.with_parameters(rate).subs(gone) for rate in self.rates]
        if any(rate.has(sp.nan, sp.zoo) for rate in rates):
            return []
        roots = positive_roots(rates, [self.symbols[name] for name in alive])
        return roots and [[dict(zip(alive, root)).get(name, iv.mpf(0)) for name in self.names] for root in roots]

    def locate(self, name):
        """The coordinates of a point as intervals, whether or not it exists."""
        point, given = self.model["points"][name], self.case["points"].get(name)
        if isinstance(point, list):
            return [self.number(self.value(parse(text))) for text in point]
        if given is not None:
            return [stored(given.get(variable, "0")) for variable in self.names]
        found = self.equilibria(point["alive"])
        if found is None or len(found) > 1:
            raise Unknown(f"the case does not say which of several equilibria {name} is")
        if not found:
            raise Missing(f"{name} does not exist")
        return found[0]

    def rests(self, coordinates):
        at = {**self.values, **dict(zip(self.all_rates, coordinates))}
        return all(0 in enclose(rate, at) for rate in self.rates)

    def exists(self, name):
        point = self.model["points"][name]
        try:
            coordinates = self.locate(name)
            alive = point["alive"] if isinstance(point, dict) else [variable for variable, text in zip(self.names, point) if text != "0"]
            placed = [in_domain(x, self.domain(variable)) if variable in alive else 0 in x for variable, x in zip(self.names, coordinates) if variable in self.face]
            found = all(placed) and self.rests(coordinates)
        except Outside:
            found = False
        if not found and isinstance(point, dict) and name in self.case["points"]:
            raise Outside(f"the coordinates given for {name} are not such an equilibrium")
        return found

    def point(self, name):
        """A symbol for each coordinate, so that derivatives hold the point fixed."""
        if name not in self.points:
            if not self.exists(name):
                raise Missing(f"{name} does not exist")
            self.points[name] = [self.symbol(x) for x in self.locate(name)]
        return self.points[name]

    def at(self, name):
        return {x: coordinate for x, coordinate in zip(self.all_rates, self.point(name)) if x in self.variables}

    def along(self, expression, name, p):
        """The total derivative by p, with the point on its branch. Without a formula, Cramer's rule solves J x' = -df/dp."""
        point, at = self.model["points"][name], self.at(name)
        if isinstance(point, list):
            speeds = dict(zip(self.point(name), (self.value(parse(text)).diff(p) for text in point)))
        else:
            alive = [self.symbols[variable] for variable in point["alive"]]

            def determinant(columns):
                return self.minor([[self.all_rates[x].diff(y).xreplace(at) for y in columns] for x in alive])

            speeds = {at[x]: -determinant([p if y == x else y for y in alive]) / determinant(alive) for x in alive}
        return expression.diff(p) + sum(expression.diff(x) * speed for x, speed in speeds.items())

    def spectrum(self, point):
        spectrum = Spectrum(each(self.number, self.value_jacobian(point)))
        self.note(f"the eigenvalues at {word_of(point)} are {spectrum}")
        return spectrum

    def complex_number(self, expression):
        value = expression.evalf(100, subs={x: sp.Float(middle(self.values[x]), 100) for x in expression.free_symbols})
        return mp.mpc(*(mp.mpf(str(part)) for part in value.as_real_imag()))

    def are_eigenvalues(self, point, claimed):
        """Whether each claimed value matches an eigenvalue of its own."""
        spectrum = self.spectrum(point)
        unmatched = list(spectrum.values)
        for value in map(self.complex_number, claimed):
            nearest = min(unmatched, key=lambda eigenvalue: abs(eigenvalue - value))
            if abs(nearest - value) > spectrum.error:
                return False
            unmatched.remove(nearest)
        return True

    def projects(self, left, vector):
        """Whether w·vector is clearly not zero."""
        return abs((left * vector)[0]) > 1e-18 * max(1, mp.norm(vector))

    def numeric(self, expressions):
        return mp.matrix(each(lambda e: middle(self.number(e)), expressions))

    def sotomayor(self, point, p):
        """Whether each of w·f_p, w·(Df_p v) and w·D²f(v, v) is not zero; None without a simple zero eigenvalue."""
        spectrum, at, p = self.spectrum(point), self.at(word_of(point)), self.value(p)
        if sum(abs(value) <= spectrum.error for value in spectrum.values) != 1:
            return None
        w, v = spectrum.vectors(0)

        def derivative(*by):
            return self.numeric([rate.diff(*by).xreplace(at) for rate in self.rates])

        zero, pairs = mp.zeros(len(v), 1), list(zip(self.variables, v))
        tilt = sum((derivative(p, x) * a for x, a in pairs), zero)
        curvature = sum((derivative(x, y) * a * b for x, a in pairs for y, b in pairs), zero)
        return [self.projects(w, vector) for vector in (derivative(p), tilt, curvature)]

    def truth_exists(self, point):
        name = word_of(point)
        spec = self.model["points"][name]
        return self.exists(name) if isinstance(spec, list) or name in self.case["points"] else self.equilibria(spec["alive"]) != []

    def truth_equilibrium(self, point):
        return self.rests(self.locate(word_of(point))) if isinstance(self.model["points"][word_of(point)], list) else self.truth_exists(point)

    def truth_stable(self, point):
        return self.spectrum(point).stable == len(self.variables)

    def truth_unstable(self, point):
        return self.spectrum(point).unstable > 0

    def truth_saddle(self, point):
        spectrum = self.spectrum(point)
        return spectrum.stable > 0 and spectrum.unstable > 0

    def truth_node(self, point):
        spectrum = self.spectrum(point)
        return all(abs(value.imag) <= spectrum.error for value in spectrum.values)

    def truth_eigenvalue(self, point, f):
        return self.are_eigenvalues(point, [self.value(f)])

    def truth_hopf(self, point, p):
        spectrum = self.spectrum(point)
        if len(spectrum.on_axis) != 2 or abs(spectrum.on_axis[0].imag) <= spectrum.error:
            return False
        w, v = spectrum.vectors(spectrum.on_axis[0])
        change = self.numeric(each(lambda e: self.along(e, word_of(point), self.value(p)), self.value_jacobian(point)))
        speed = (w * change * v)[0] / (w * v)[0]
        self.note(f"the pair crosses the axis at speed {mp.nstr(speed.real, 6)}")
        return bool(abs(speed.real) > 1e-18 * max(1, abs(speed)))

    def truth_fold(self, point, p):
        return self.sotomayor(point, p) in ([True, True, True], [True, False, True])

    def truth_transcritical(self, point, p):
        return self.sotomayor(point, p) == [False, True, True]

    # -- Formulas

    def truth(self, node):
        if word_of(node) is not None:
            return self.truth(parse(self.definitions[word_of(node)]))
        if isinstance(node, ast.BoolOp):
            return (both if isinstance(node.op, ast.And) else either)([self.truth(operand) for operand in node.values])
        if isinstance(node, ast.UnaryOp):
            return negated(self.truth(node.operand))
        try:
            if isinstance(node, ast.Compare):
                operands = [node.left, *node.comparators]
                return both([self.link(left, type(relation), right) for left, relation, right in zip(operands, node.ops, operands[1:])])
            return getattr(self, "truth_" + word_of(node.func))(*node.args)
        except NoLimit:
            self.note("the limit does not exist")
            return False
        except Unknown as reason:
            self.note(str(reason))
            return None

    def link(self, left, relation, right):
        for one, other in ((left, right), (right, left)):
            if isinstance(one, ast.Call) and word_of(one.func) == "eigenvalues":
                return self.are_eigenvalues(one.args[0], self.value(other)) == (relation is ast.Eq)
        if relation is ast.Is:
            printed, other = (right, left) if self.units(right) is not None else (left, right)
            return self.pairs(self.value(other), relation, self.value(printed), self.units(printed))
        return self.pairs(self.value(left), relation, self.value(right), None)

    def units(self, node):
        """One unit of the last printed decimal of a number, or of each number of a list; None for anything else."""
        word = word_of(node)
        if word in self.definitions:
            return self.units(parse(self.definitions[word]))
        if isinstance(node, ast.List):
            units = [self.units(item) for item in node.elts]
            return None if None in units else units
        if word is None or word[0] not in "0123456789.":
            return self.units(node.operand) if isinstance(node, ast.UnaryOp) else None
        mantissa, _, exponent = word.lower().partition("e")
        return sp.Integer(0 if word.isdigit() else 10) ** (1 if word.isdigit() else int(exponent or 0) - len(mantissa.partition(".")[2]))

    def pairs(self, left, relation, right, unit):
        if isinstance(left, list):
            links = [self.pairs(a, relation, b, unit and unit[i]) for i, (a, b) in enumerate(zip(left, right))]
            return (either if relation is ast.NotEq else both)(links)
        a, b = self.number(left), self.number(right)
        if relation is ast.Is:
            truth = both([compare(a, ast.GtE, self.number(right - unit)), compare(a, ast.LtE, self.number(right + unit))])
        else:
            truth = compare(a, relation, b)
        self.sides.append((truth, f"{mp.nstr(middle(a), 10)} against {mp.nstr(middle(b), 10)}"))
        return truth

    def evaluate(self, text):
        """The truth of one written formula, and lines that show why."""
        self.sides, self.notes = [], []
        truth = self.truth(parse(text))
        return truth, [line for found, line in self.sides if found == truth][:4] + self.notes
