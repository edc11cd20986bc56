
# ---- Numbers, formulas and truth. A truth value is True, False or None for unknown.

iv.dps = mp.dps = 100
sys.setrecursionlimit(20000)


class Unknown(Exception):
    """This script cannot tell."""


class Outside(Exception):
    """The case is not one that the claim speaks of."""


@functools.lru_cache(maxsize=None)
def parse(text):
    """The syntax tree of a formula. Names and numbers become strings first, and nothing is ever executed."""
    spelled = {"^": "**", "=": "==", "~": "is", "and": "and", "or": "or", "not": "not"}
    words = re.findall(r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|[<>!]=|[-+*/^=<>~()\[\],]|[^-+*/^=<>!~()\[\],\s]+", text)
    source = " ".join(spelled.get(word, word if word[0] in "-+*/<>!()[]," else f"_[{word!r}]") for word in words)
    return ast.parse(source, mode="eval").body


def word_of(node):
    """The name or number that a node is, else None."""
    return ast.literal_eval(node.slice) if isinstance(node, ast.Subscript) else None


def both(truths):
    truths = list(truths)
    return False if False in truths else None if None in truths else True


def negated(truth):
    return None if truth is None else not truth


def either(truths):
    return negated(both(negated(truth) for truth in truths))


def low(x):
    return mp.mpf(x.a)


def high(x):
    return mp.mpf(x.b)


def middle(x):
    return (low(x) + high(x)) / 2


def around(x, relative, absolute=0):
    radius = abs(x) * relative + absolute
    return iv.mpf([mp.mpf(x) - radius, mp.mpf(x) + radius])


def is_rounded(text):
    """A long decimal stands for an irrational number. Anything else is exact."""
    return "." in text and len(re.sub(r"[eE].*|\D", "", text).lstrip("0")) >= 25


def stored(text):
    return around(mp.mpf(text), mp.mpf("1e-28")) if is_rounded(text) else enclose(sp.Rational(text), {})


def power(base, exponent):
    if exponent.a == exponent.b and mp.isint(low(exponent)):
        if low(exponent) < 0 and 0 in base:
            raise Outside("a denominator is 0")
        return base ** int(low(exponent))
    if high(base) < 0 or (low(base) <= 0 and low(exponent) <= 0):
        raise Outside("a root or power is not real")
    return base**exponent if low(base) > 0 else iv.mpf([0, high(base) ** low(exponent)])


def logarithm(x):
    if low(x) <= 0:
        raise Outside("a logarithm is not real")
    return iv.log(x)


def sign(x):
    if 0 in x:
        raise Unknown("a derivative is taken at a kink")
    return iv.mpf(1 if low(x) > 0 else -1)


OPERATIONS = {
    sp.Add: lambda *terms: sum(terms),
    sp.Mul: lambda *factors: math.prod(factors),
    sp.Pow: power,
    sp.exp: iv.exp,
    sp.log: logarithm,
    sp.sin: iv.sin,
    sp.cos: iv.cos,
    sp.tanh: lambda x: 1 - 2 / (iv.exp(2 * x) + 1),
    sp.Abs: abs,
    sp.sign: sign,
    sp.Heaviside: lambda x, *_: (sign(x) + 1) / 2,
    sp.Min: lambda *xs: iv.mpf([min(map(low, xs)), min(map(high, xs))]),
    sp.Max: lambda *xs: iv.mpf([max(map(low, xs)), max(map(high, xs))]),
}


def enclose(expression, values):
    """An interval around a SymPy expression, given intervals for its symbols."""
    known = dict(values)

    def walk(e):
        if e not in known:
            if e.is_Rational:
                known[e] = iv.mpf(e.p) / e.q
            elif e is sp.E:
                known[e] = iv.exp(1)
            elif e.func in OPERATIONS:
                known[e] = OPERATIONS[e.func](*map(walk, e.args))
            elif e in (sp.I, sp.zoo, sp.nan):
                raise Outside("an expression is undefined")
            else:
                raise Unknown("the case gives no value for a variable" if e.is_Symbol else f"it cannot evaluate {e.func}")
        return known[e]

    return walk(sp.sympify(expression))


def sign_of(left, right=iv.mpf(0)):
    """The sign of left - right. Overlapping intervals count as equal if they are narrow, and otherwise give None."""
    if high(left) < low(right) or low(left) > high(right):
        return -1 if high(left) < low(right) else 1
    width = sum(high(x) - low(x) for x in (left, right) if low(x) != high(x))
    return 0 if width <= 1e-15 * max(1, abs(high(left))) else None


SIGNS = {ast.Lt: (-1,), ast.LtE: (-1, 0), ast.Eq: (0,), ast.NotEq: (-1, 1), ast.GtE: (0, 1), ast.Gt: (1,)}


def compare(left, relation, right):
    found = sign_of(left, right)
    return None if found is None else found in SIGNS[relation]


def in_domain(x, domain):
    lower, upper = (end.strip() for end in domain[1:-1].split(","))
    return both([
        lower == "-inf" or compare(x, ast.GtE if domain[0] == "[" else ast.Gt, stored(lower)),
        upper == "inf" or compare(x, ast.LtE if domain[-1] == "]" else ast.Lt, stored(upper)),
    ])


class Spectrum:
    """The eigenvalues of a matrix of intervals. Their error is judged by solving again with the entries moved."""

    def __init__(self, entries):
        ends = random.Random(1)
        self.matrix = mp.matrix([[middle(x) for x in row] for row in entries])
        moved = mp.matrix([[ends.choice([low, high])(x) for x in row] for row in entries])
        self.values, others = (self.solve(matrix) for matrix in (self.matrix, moved))
        shift = max(min(abs(value - other) for other in others) for value in self.values)
        self.error = 1000 * shift + mp.mpf(10) ** (-80 // len(entries)) * mp.mnorm(self.matrix, 1)
        self.stable = sum(value.real < -self.error for value in self.values)
        self.unstable = sum(value.real > self.error for value in self.values)
        self.on_axis = [value for value in self.values if abs(value.real) <= self.error]

    @staticmethod
    def solve(matrix):
        return [mp.mpc(value) for value in (mp.eig(matrix, right=False) if matrix.rows > 1 else [matrix[0, 0]])]

    def vectors(self, value):
        """The left and right eigenvectors of a simple eigenvalue, of length 1."""
        u, _, v = mp.svd_c(self.matrix - value * mp.eye(self.matrix.rows))
        last = self.matrix.rows - 1
        return u.H[last, :], v.H[:, last]

    def __str__(self):
        return ", ".join(mp.nstr(mp.chop(value, self.error or None), 6).strip("()") for value in self.values)


def positive_roots(functions, unknowns):
    """Every positive zero of rational functions with rational coefficients, from a Groebner basis. None for a continuum."""
    if not all(f.is_rational_function(*unknowns) and not f.has(sp.Function, sp.Min, sp.Max) for f in functions):
        raise Unknown("it cannot find all equilibria of a model that is not rational")
    fractions = [sp.fraction(sp.together(f)) for f in functions]
    if not unknowns:
        return [[]] if all(top == 0 and bottom != 0 for top, bottom in fractions) else []

    # `inverse` excludes zero coordinates and denominators; `mixed` tells the solutions apart.
    inverse, mixed = sp.Dummy(), sp.Dummy()
    excluded = sp.sqf_part(sp.Mul(*unknowns, *(bottom for _, bottom in fractions)), *unknowns)
    weighted = sum(sp.prime(20 + 7 * i) * x for i, x in enumerate(unknowns))
    order = [inverse, *unknowns, mixed]
    basis = sp.groebner([*(top for top, _ in fractions), inverse * excluded - 1, mixed - weighted], *order, order="grevlex", domain="QQ")
    if basis.exprs == [1]:
        return []
    if not basis.is_zero_dimensional:
        for x, k in itertools.product(unknowns, sorted(range(-12, 13), key=abs)):
            rest = [y for y in unknowns if y != x]
            if positive_roots([f.subs(x, sp.Rational(101, 100) * sp.Integer(2) ** k) for f in functions], rest) != []:
                return None
        raise Unknown("it cannot tell whether a curve of equilibria has positive points")

    *shape, last = basis.fglm("lex").exprs
    if sp.degree(sp.sqf_part(last), mixed) < sp.degree(last, mixed):
        *shape, last = sp.groebner([*shape, sp.sqf_part(last)], *order, order="lex", domain="QQ").exprs
    if len(shape) != len(order) - 1 or any(g.free_symbols - {mixed} != {x} or sp.degree(g, x) != 1 for g, x in zip(shape, order)):
        raise Unknown("it cannot separate the equilibria")
    roots = []
    for (a, b), _ in sp.Poly(last, mixed).intervals(eps=sp.Rational(1, 10**90)):
        at = {mixed: iv.mpf([low(enclose(a, {})), high(enclose(b, {}))])}
        roots.append([enclose(-g.subs(x, 0) / g.coeff(x), at) for g, x in zip(shape[1:], unknowns)])
    if any(0 in x for root in roots for x in root):
        raise Unknown("an equilibrium is too close to the boundary")
    return [root for root in roots if all(low(x) > 0 for x in root)]
