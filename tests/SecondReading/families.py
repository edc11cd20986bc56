"""Small awkward models. Each family draws a `[model]` table in the variables x, y, z and the parameters a, b, c, h."""

import re

LINE = "(-inf, inf)"
FAMILIES = []


def family(*themes):
    """The themes name what the family makes awkward. The grammar draws many of its claims on them."""
    return lambda make: FAMILIES.append((make, themes))


def model(rates, points, **domain):
    """A point is a list of formulas, or a string of the species alive."""
    equations = [f"{name}' = {rate}" for name, rate in zip("xyz", rates)]
    points = {name: {"alive": list(point)} if isinstance(point, str) else point for name, point in points.items()}
    words = set(re.findall(r"\w+", " ".join(rates) + str(list(points.values()))))
    parameters = [name for name in "abch" if name in words] or ["a"]
    domain = {name: text for name, text in domain.items() if name in parameters or name in "xyz"}
    return {"equations": equations, "parameters": parameters, "domain": domain, "points": points}


def exponent(draw):
    return draw.choice(["h", "h", "h", "(1/2)", "(2/3)", "(3/2)", "2", "(h + 1)", "(2*h)"])


@family("absence", "shadow", "branch", "domain")
def polynomial(draw):
    factor, root = draw.choice([
        ("(a - x)", "a"), ("(a - b - x)", "a - b"), ("(a - 1 - x)", "a - 1"), ("(1 - x/a)", "a"), ("(a - x)^2", "a"),
        ("(a - x^2)", "sqrt(a)"), ("(a - b - x^2)", "sqrt(a - b)"), ("(x - b)*(a - x)", "a"), ("(a - x)^3", "a"),
        ("(a - 1 + (b - 1)*x - x^2)", "(b - 1 + sqrt((b - 1)^2 + 4*(a - 1)))/2"),
    ])
    points = {"O": ["0"], "P": [root], "M": [f"-({root})"], "A": "x"}
    return model([f"x*{factor}"], points, **draw.choice([{}, {}, {}, {"x": LINE}, {"a": LINE}, {"x": "[0, 2]"}]))


@family("bifurcation", "absence", "shadow", "eigenvalue")
def harvesting(draw):
    rate, root = draw.choice([
        ("x*(a - x) - b", "(a + sqrt(a^2 - 4*b))/2"), ("a - b - (x - 1)^2", "1 + sqrt(a - b)"), ("a - b*x", "a/b"),
        ("1 - x", "1"), ("a - x^3 + b*x", "1"), ("x*(1 - x) - a*x/(b + x)", "(1 - b + sqrt((1 + b)^2 - 4*a))/2"),
    ])
    return model([rate], {"P": [root], "A": "x", "O": ["0"]})


@family("crossing")
def quadratic_form(draw):
    """Whether branches cross at the origin depends on the discriminant."""
    mixed, pure = draw.choice([0, 1, 1, 1, 2, 3]), draw.choice([-1, 0, 1, 1, 2, 3])
    shift = draw.choice(["a", "(a - 1)"])
    rate = f"{draw.choice(['x^2', 'x^2', 'b*x^2', '-x^3'])} + {mixed}*{shift}*x + {pure}*{shift}^2"
    extra = draw.choice([[], [], ["x - y"], ["-b*y + x^2"]])
    points = {"O": ["0"] * (1 + len(extra))} | ({"P": [f"-{shift}"]} if mixed == pure + 1 and not extra else {})
    return model([rate, *extra], points, x=LINE, a=LINE, **({"y": LINE} if extra else {}))


@family("origin", "count")
def powers(draw):
    n = exponent(draw)
    rate, root = draw.choice([
        (f"b*x*(1 - (x/a)^{n})", "a"), (f"x*(1 - x^{n})", "1"), (f"x^{n} - x", "1"), (f"a*x^{n}*(1 - x)", "1"),
        (f"2*x^{n}/(1 + x^{n}) - x", "1"), (f"(a - x)^{n} - a^{n}", "a"), ("x*(a - x)^h", "a"),
    ])
    domain = draw.choice([{}, {}, {"h": "[0, 3]"}, {"x": "[0, inf)"}])
    return model([rate], {"O": ["0"], "P": [root], "A": "x"}, **domain)


@family("origin")
def zero_times_infinity(draw):
    near_x = draw.choice([
        "sqrt(x)^2", "sqrt(x)*tanh(sqrt(x))", "sqrt(x)*sin(sqrt(x))", "sqrt(x)*sqrt(x + x^2)", "sqrt(x)*sqrt(b*x)",
    ] if draw.random() < 0.5 else [
        "x^(1/3)*x^(2/3)", "x^2/x", "x^2/(1 - exp(-x))", "x/(1 + 1/x)", "x*ln(b/x)", "x^2*ln(x)", "sqrt(x^2)",
        "x*sqrt(x)", "x/x", "1/x",
    ])
    return model([f"{draw.choice(['a', '2'])}*{near_x} - {draw.choice(['x', 'b*x', 'x^2'])}"], {"O": ["0"], "P": ["1"]})


@family("linearisation")
def kinks(draw):
    kink = draw.choice([
        "max(0, x - a)^2", "abs(x - a)", "b*abs(x - a)", "b*min(x - a, 0)", "(x - a)*abs(x - a)", "max(x - a, 0)",
        "min(x, b) - min(a, b)", "abs(x - b) - abs(a - b)",
    ])
    rate = draw.choice(["a - x + {}", "x*(a - x + {})"]).format(kink)
    return model([rate], {"P": ["a"], "A": "x", "O": ["0"]})


@family("crossing", "bifurcation", "origin", "shadow")
def predation(draw):
    n = exponent(draw)
    response, rest = draw.choice([
        ("x", "c/b"), ("x/(1 + x)", "c/(b - c)"), ("x/(1 + x)", "c/(b - c)"), ("x^2/(1 + x^2)", "sqrt(c/(b - c))"),
        (f"x^{n}/(1 + x^{n})", f"(c/(b - c))^(1/{n})"), ("sqrt(x)", "(c/b)^2"), ("min(x, 1)", "c/b"),
        ("(1 - exp(-x))", "-ln(1 - c/b)"),
    ])
    points = {"O": ["0", "0"], "K": ["a", "0"], "P": [rest, f"b/c*({rest})*(1 - ({rest})/a)"], "A": "xy"}
    if "exp" in response:
        del points["A"]
    rates = [f"x*(1 - x/a) - y*{response}", f"y*(b*{response} - c)"]
    return model(rates, points, **draw.choice([{}, {}, {"y": "[0, inf)"}]))


@family("origin", "count")
def singular_origin(draw):
    rates = draw.choice([
        ["x*(1 - x) - a*x*y/(x + y)", "b*x*y/(x + y) - c*y"], ["x*(1 - x) - a*x*y/(x + y)", "y*(b*x/(x + y) - 1)"],
        ["x*(1 - x - a*y)", "b*y*(1 - y/x)"], ["a*sqrt(x)*sqrt(y) - x", "b*sqrt(x)*sqrt(y) - y"],
        ["x*(1 - x) - a*x^2*y/(x + y)", "b*x^2*y/(x + y) - c*y"], ["x*(1 - x) - a*x*y/(x^2 + y^2)", "y*(x - b)"],
        ["a*sqrt(x*y) - x", "x - b*y"],
    ])
    return model(rates, {"O": ["0", "0"], "K": ["1", "0"], "A": "xy", "B": "x"})


@family("count", "branch")
def competition(draw):
    first, second = draw.choice([("a", "b"), ("a", "a"), ("a", "1"), ("1", "1"), ("a", "(1/a)")])
    both = [f"(1 - {first})/(1 - a*{second})", f"(1 - {second})/(1 - a*{second})"]
    points = {"K": ["1", "0"], "L": ["0", "1"], "P": both, "H": ["1/2", "1/2"], "A": "xy", "B": "y"}
    return model([f"x*(1 - x - {first}*y)", f"{draw.choice(['', 'c*'])}y*(1 - y - {second}*x)"], points)


@family("continuum", "branch")
def continuum(draw):
    shared = f'({draw.choice(["a - x - y", "1 - x - a*y", "a - x*y", "a - x^2 - y^2", "x - a*y", "a - 1 - x"])})'
    rates = draw.choice([[f"x*{shared}", f"b*y*{shared}"], [f"x*{shared}", f"-x*{shared}"], ["-a*x*y", "y*(a*x - b)"]])
    return model(rates, {"A": "xy", "B": "x", "H": ["a/2", "a/2"]})


@family("bifurcation")
def oscillator(draw):
    """Trace and determinant at the origin pass through 0, at speed 0 too, and the equilibrium may move."""
    trace = draw.choice(["a", "a", "(a - b)", "a^2", "a^3", "0"])
    push = draw.choice(["", "", " + a", " + a^2"])
    rates = [f"{trace}*x - y{push} - {draw.choice(['x^3', 'x*y', 'x^2'])}", draw.choice(["x", "x", "b*x", "(b - 1)*x"])]
    return model(rates, {"O": ["0", "0"], "P": ["0", "a"]}, x=LINE, y=LINE, a=LINE)


@family("bifurcation", "eigenvalue", "branch", "criticality", "printed")
def brusselator(draw):
    return model(["a - (b + 1)*x + x^2*y", "b*x - x^2*y"], {"P": ["a", "b/a"], "A": "xy"})


@family("crossing", "absence")
def epidemic(draw):
    contact = draw.choice(["b*x*y", "b*x*y/(x + y)", "b*x*y^2", "b*x*y/(1 + y)"])
    return model([f"a - {contact} - x", f"{contact} - c*y"], {"K": ["a", "0"], "A": "xy", "B": "x"})


@family("absence", "bifurcation", "count", "printed")
def three_species(draw):
    rates, points = draw.choice([
        (["x*(a - x - y)", "y*(x - b - z)", "z*(y - c)"], {"K": ["a", "0", "0"], "P": ["b", "a - b", "0"]}),
        (
            ["x*(1 - x - a*y - b*z)", "y*(1 - b*x - y - a*z)", "z*(1 - a*x - b*y - z)"],
            {"K": ["1", "0", "0"], "P": ["1/(1 + a + b)"] * 3},
        ),
        (["x*(1 - y)", "y*(x - a)", "z*(b - x - z)"], {"P": ["a", "1", "0"], "Q": ["a", "1", "b - a"]}),
    ])
    return model(rates, points | {"O": ["0"] * 3, "A": "xyz", "B": "xy"})


def higher_terms(draw, variables, count):
    """Terms of degree 2 and 3 at the origin, each with its sign."""
    text = ""
    for _ in range(count):
        factors = [draw.choice(variables) for _ in range(draw.choice((2, 2, 3)))]
        factors[0] = draw.choice(["{}"] * 8 + ["sin({})", "(exp({}) - 1)", "{}/(1 + x)", "abs({})"]).format(factors[0])
        text += f" {draw.choice('+-')} {draw.choice(['', '', '2*', 'c*'])}{'*'.join(factors)}"
    return text


def near_origin(draw, linear, **domain):
    """These linear parts with higher terms, in signed variables unless `domain` says otherwise."""
    variables = "xyz"[: len(linear)]
    rates = [rate + higher_terms(draw, variables, draw.randint(x == "x", 2)) for x, rate in zip(variables, linear)]
    return model(rates, {"O": ["0"] * len(rates)}, **dict.fromkeys(variables + "a", LINE) | domain)


@family("criticality", "criticality", "criticality", "nonlinear", "printed")
def weak_focus(draw):
    return near_origin(draw, draw.choice([
        ["a*x - y", "x + a*y"], ["a*x - b*y", "x"], ["(a + 1)*x - 2*y", "x - y"], ["a*x - y", "b*x", "x - z"],
        ["y", "z", "-a*x - b*y - z"], ["a*x - y + z", "x", "b*z"],
    ]))


@family("pitchfork", "pitchfork", "nonlinear")
def zero_eigenvalue(draw):
    return near_origin(draw, draw.choice([
        ["a*x"], ["a*x", "-b*y"], ["a*x", "x - y"], ["a*y - x", "x - y"], ["a*x", "a - y"], ["a*x + y", "-y", "x - z"],
    ]))


@family("takens", "takens", "takens", "takens", "nonlinear")
def double_zero(draw):
    bend = draw.choice(["x^2 + x*y", "x^2 - c*x*y", "x^2", "x*y"])
    return near_origin(draw, draw.choice([
        ["y", f"a + b*x + {bend}"], ["y", f"a + b*y + {bend}"], ["x - y + a", f"x - y + b*y + {bend}"],
        ["y + z", f"a + b*x + {bend}", "y - z"], ["y - x", f"z + a + {bend}", "b*x - c*z + x^2"], ["a + x^2", "b*y"],
    ]), b=LINE)


@family("direction", "direction", "direction", "nonlinear", "nonlinear")
def invasion(draw):
    """A threshold on the boundary, whose other branch may enter the domain, leave it, or run along it."""
    rates, point, domain = draw.choice([
        (["x*(a - 1 + (b - 1)*x - x^2)"], ["0"], {}),
        (["x*(1 - x)*(a - 2 + b*x)"], ["1"], {"x": "[0, 1]"}),
        (["x*(1 - a + (b - c)*x)"], ["0"], {"x": "(-inf, 0)"}),
        (["(x - a + 1)*(b*(a - 1) - 2*x)"], ["a - 1"], {"x": "[0, inf)"}),
        (["x*(a - x - y)", "y*(x - 1 + b*y)"], ["a", "0"], {}),
        (["x*(a - 1 - x + b*y)", "c*x - y"], ["0", "0"], {}),
        (["x*(a - 1 - x)", "(b - 1)*x - y + c*x^2"], ["0", "0"], {}),
        (["x*(a - 1 - b*x)", "y*(x - c)"], ["0", "0"], {}),
        (["x*(1 - x - y)", "y*(a*x - 1 - z + b*y)", "z*(y - c)"], ["1", "0", "0"], {}),
    ])
    species = "".join(name for name, text in zip("xyz", point) if text != "0")
    return model(rates, {"P": point} | ({"B": species} if len(rates) > 1 and species else {}), **domain)


@family("generation", "generation", "generation", "direction", "nonlinear")
def compartments(draw):
    rates, free = draw.choice([
        (["a - b*x*y - x", "b*x*y - y - c*y/(1 + h*y)"], ["a", "0"]),
        (["1 - b*x*z - x", "b*x*z - a*y - h*y*z", "a*y + h*y*z - c*z"], ["1", "0", "0"]),
        (["1 - b*x*y - b*x*z - x", "b*x*y - a*y", "b*x*z - c*z"], ["1", "0", "0"]),
        (["b*y*(1 - x) - a*x", "b*c*x*(1 - y) - y"], ["0", "0"]),
        (["b*z*(1 - x) - a*x", "b*x*(1 - y) - y", "b*c*y*(1 - z) - z"], ["0", "0", "0"]),
        (["b*x*(1 - x) + b*y - a*x + y", "b*c*x + x - 2*y"], ["0", "0"]),
    ])
    return model(rates, {"K": free})
