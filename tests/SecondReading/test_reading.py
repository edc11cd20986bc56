"""The reading's answers at cases whose truth follows from the manual. The keys were labelled by a language model."""

import ast
import collections
import itertools
import random
import re
import unittest
from fractions import Fraction

import generate
import parts
import probe
import restate
from grammar import Grammar
from reading.all_solutions import CYCLE_COUNTS, GLOBAL_PROPERTIES
from reading.binding import FUNCTIONS
from reading.claims import Reading, overall
from reading.elementary import power
from reading.matrices import Spectrum, matrix_product
from reading.paper import Model, decode, read_paper
from reading.reals import divide, sign
from reading.univariate import real_roots, value_at
from toml_text import paper_text

LINE = "(-inf, inf)"


def web(*equations, parameters="", **keys):
    return {"equations": list(equations), "parameters": parameters.split(), **keys}


def alive(*names):
    return {"alive": list(names)}


def read_values(text):
    return {name: Fraction(value) for name, value in (pair.split("=") for pair in text.split())}


def reading_of(model, then, **keys):
    return Reading(read_paper(paper_text(model, [{"id": "a", "then": then, **keys}]))["a"])


class ReadingTest(unittest.TestCase):
    def says(self, answer, model, values, *conclusions, **keys):
        for then in conclusions:
            with self.subTest(equations=model["equations"], values=values, then=then, **keys):
                self.assertEqual(answer, reading_of(model, then, **keys).answer(read_values(values)))


LOGISTIC = web("x' = x*(r - x)", parameters="r", points={"P": ["r"]})
THRESHOLD = web("x' = x*(r - 1 - x)", parameters="r", points={"A": alive("x"), "P": ["r - 1"]})
PREDATION = web(
    "x' = x*(1 - x/k) - m*x*y/(1 + x)",
    "y' = m*x*y/(1 + x) - c*y",
    parameters="k m c",
    points={"O": ["0", "0"], "Prey": ["k", "0.0"], "E": alive("x", "y"), "Q": ["1", "7"]},
)


def at_origin(*rates, **keys):
    equations = [f"{name}' = {rate}" for name, rate in zip("xyz", rates)]
    return web(*equations, points={"O": ["0"] * len(rates)}, **keys)


class Meaning(ReadingTest):
    def test_a_claims_domain_holds_for_points_and_counts(self):
        model = web("x' = x*(a - x^2)", parameters="a", points={"M": ["-sqrt(a)"], "P": ["sqrt(a)"], "A": alive("x")})
        self.says("false", model, "a=2", "count() = 2", domain={"x": LINE})
        self.says("true", model, "a=2", "count() = 3", "stable(M)", "count(A) = 1", domain={"x": LINE})
        self.says("false", model, "a=2", "exists(P)", "exists(A)", domain={"x": "(0, 1)"})
        self.says("true", model, "a=1", "count() = 2", "not exists(A)", domain={"x": "(0, 1)"})
        self.says("true", model, "a=1", "exists(A)", "exists(P)", domain={"x": "(0, 1]"})
        self.says("outside", model, "a=2", "stable(M)")

    def test_the_conventions_of_the_manual(self):
        model = web("x' = (a - x)/(x - 1)", parameters="a", points={"P": ["a"]})
        self.says("outside", model, "a=1", "equilibrium(P)")
        self.says("true", model, "a=1001", "a ~ 1.0e3", "not a ~ 1e3")
        self.says("unknown", THRESHOLD, "r=1/2", "count(A) = 1", iff="stable(A)")

    def test_a_continuum_exceeds_every_number(self):
        model = web("x' = x*(1 - x - y)", "y' = y*(1 - x - y)", points={"A": alive("x", "y")})
        self.says("false", model, "", "count(A) < 1e100", "count() <= 1e1000", "stable(A)")
        self.says("unknown", model, "", "A.x + A.y = 1", "count(A) - count(A) = 0", "sin(count(A)) < 2")

    def test_a_count_is_not_excused_by_absence(self):
        self.says("false", THRESHOLD, "r=1/2", ["count(A) = 1", "stable(A)"], ["count(P) = 1", "stable(P)"])
        self.says("true", THRESHOLD, "r=1/2", ["count(A) <= 1", "stable(A)"])
        self.says("true", THRESHOLD, "r=2", ["count(A) = 1", "stable(A)"])
        self.says("true", THRESHOLD, "r=1/2", ["count(A) = 1", "stable(A)"], iff="r > 1")
        self.says("outside", THRESHOLD, "r=1/2", "count(A) = 1", given="stable(A)")

    def test_a_point_is_taken_for_granted_unless_it_is_asserted(self):
        self.says("outside", THRESHOLD, "r=1", "stable(A)", "P.x > 0", "r < 0 and stable(P)")
        self.says("false", THRESHOLD, "r=1", ["exists(A)", "stable(A)"], "exists(P) and P.x > 0")
        self.says("true", THRESHOLD, "r=1/2", "not exists(P) or stable(P)", "equilibrium(P)")

    def test_the_models_formulas_see_the_models_definitions(self):
        model = THRESHOLD | {"define": {"m": "r"}, "assume": "m < 10"}
        self.says("false", model, "r=1/2", ["exists(P)", "m > 0"], define={"m": "P.x"})
        self.says("outside", model, "r=21/2", ["exists(P)", "m > 0"], define={"m": "P.x"})

    def test_diff_holds_the_point_still_and_along_moves_it(self):
        self.says("false", LOGISTIC, "r=2", "diff(trace(jacobian(P)), r) = 0")
        self.says("true", LOGISTIC, "r=2", "diff(trace(jacobian(P)), r) = 1", "along(trace(jacobian(P)), P, r) = -1")
        self.says("true", LOGISTIC, "r=2", "diff(P.x, r) = 0", "along(P.x*x, P, r) = 4")

    def test_a_dimension_is_a_number(self):
        self.says("false", LOGISTIC, "r=2", "sqrt(stable_dim(P)) > 1", "eigenvalue(P, -stable_dim(P))")
        self.says("true", LOGISTIC, "r=1", "eigenvalue(P, -stable_dim(P))")

    def test_an_eigenvalue_with_a_root_in_its_denominator(self):
        model = web("x' = 1 - x", parameters="a", points={"P": ["1"]})
        self.says("false", model, "a=1", "not eigenvalue(P, -2/(1 + sqrt(a)))")
        self.says("true", model, "a=2", "not eigenvalue(P, -2/(1 + sqrt(a)))")
        self.says("true", model, "", "eigenvalue(P, -2/(1 + sqrt(a)))", at={"a": 1})

    def test_there_is_no_silent_hypothesis(self):
        signed = dict.fromkeys("xyp", LINE)
        self.says("true", at_origin("p*x - y + p - x^3", "x", parameters="p", domain=signed), "p=0", "hopf(O, p)")
        self.says("true", web("x' = x*(k - x)^2", parameters="k", points={"P": ["k"]}), "k=2", "along(x, P, k) = 1")
        self.says("true", web("x' = 1 - x + max(0, x - 1)^2", points={"P": ["1"]}), "", "stable(P)", "count() = 2")
        self.says("unknown", web("x' = 1 - x + abs(x - 1)/2", points={"P": ["1"]}), "", "stable(P)")
        self.says("unknown", LOGISTIC, "r=1 x=1", "diff(abs(x - 1), x) = 0", "rate(sqrt(x - 1)) > 0")

    def test_powers_have_their_real_meaning(self):
        theta = at_origin("r*x*(1 - (x/K)^h)", parameters="r K h")
        for h in ("1/2", "1", "3/2", "2"):
            self.says("true", theta, f"r=2 K=3 h={h}", "exists(O)", "unstable(O)", "eigenvalue(O, r)", "count() = 2")
            self.says("false", theta, f"r=2 K=3 h={h}", "not exists(O)")
        holling = at_origin("x*(1 - x) - x^n*y/(1 + x^n)", "y*(a*x^n/(1 + x^n) - 1)", parameters="a n")
        self.says("true", holling, "a=3 n=2", "saddle(O)")
        self.says("false", holling, "a=1/2 n=3", "(a - 1)^n > 0")
        self.says("outside", holling, "a=1/2 n=1/3", "(a - 1)^n > 0")
        self.says("false", web("x' = x^(2/3) - x"), "", "count() <= 1")

    def test_an_expression_is_defined_as_written(self):
        undefined = ["0*ln(x - 1) = 0", "(x - 1)/(x - 1) = 1", "(x - 1)^0 = 1", "0^(x - 1) = 0"]
        undefined.append("r > 0 or 1/(r - x) > 0")
        self.says("outside", LOGISTIC, "r=1 x=1", *undefined, "trace([[1, ln(x - 1)], [0, 1]]) = 2")
        self.says("true", LOGISTIC, "r=1 x=2", *undefined)

    def test_rates_take_their_limits_on_the_boundary(self):
        ratio = at_origin("x*(1 - x) - 3*x*y/(x + y)", "3*y*(x/(x + y) - 1/2)")
        self.says("true", ratio, "", "exists(O)", "count() = 2", "eval(rate(x), O) = 0")
        self.says("unknown", ratio, "", "stable(O)", "trace(jacobian(O)) < 0")
        self.says("true", ratio, "", "eigenvalues(O) = [1]", on=["x"])
        self.says("outside", ratio, "", "eval(x/(x + y), O) > 0")
        leslie = at_origin("x*(1 - x - y)", "y*(1 - y/x)")
        self.says("true", leslie, "", "not exists(O)", "count() = 2")
        self.says("false", at_origin("x*y/(x^2 + y^2)", "-y"), "", "exists(O)")
        self.says("false", at_origin("x^2*y/(x^4 + y^2)", "-y"), "", "exists(O)")
        self.says("true", at_origin("x*ln(2/x)"), "", "exists(O)")
        self.says("unknown", at_origin("x*ln(2/x)"), "", "unstable(O)")
        self.says("false", at_origin("x*ln(x - 1)"), "", "exists(O)")

    def test_the_jacobian_is_the_limit_from_inside(self):
        for rate in ("2*sqrt(x)*tanh(sqrt(x)) - x", "2*sqrt(x)^2 - x", "x^2/(1 - exp(-x))"):
            self.says("false", at_origin(rate), "", "stable(O)")
            self.says("true", at_origin(rate), "", "eigenvalue(O, 1)")
        self.says("unknown", at_origin("3*sqrt(x)*sqrt(y) - x", "3*sqrt(x)*sqrt(y) - y"), "", "stable(O)")
        self.says("true", at_origin("x - x^2*y/(x + y)", "-y"), "", "saddle(O)")

    def test_transcritical_needs_crossing_branches(self):
        self.says("true", PREDATION, "k=1 m=2 c=1", "transcritical(Prey, k)", "transcritical(Prey, c)")
        self.says("false", PREDATION, "k=2 m=2 c=1", "transcritical(Prey, k)")
        signed = {"parameters": "p", "domain": dict.fromkeys("xp", LINE)}
        for rate in ("x^2 + p*x + p^2", "(x + p)^2", "p*x - x^3", "p - x^2"):
            self.says("false", at_origin(rate, **signed), "p=0", "transcritical(O, p)")
        self.says("true", at_origin("x^2 - p^2", **signed), "p=0", "transcritical(O, p)")


class Predicates(ReadingTest):
    def test_linear_stability(self):
        self.says(
            "true", PREDATION, "k=2 m=2 c=1 x=3 y=1",
            "stable(E) and not node(E)", "saddle(Prey) and unstable(O) and node(O)", "E = [1, 1/2]",
            "stable_dim(O) = 1 = unstable_dim(O)", "jacobian(E) = [[-1/4, -1], [1/4, 0]]", "trace(jacobian()) = -13/8",
            "charpoly(E, 1) = 1/4 = charpoly(E, 2) = det(jacobian(E))", "count() = 3", "eval(x + y, E) = 1.5",
            "eigenvalues(E) = [(-1 - sqrt(-15))/8, (-1 + sqrt(-15))/8]", "eigenvalue(E, -2/(1 + sqrt(-15)))",
            "along(x, E, c) = 2", "rate(x*y) = -3/2",
        )
        self.says(
            "false", PREDATION, "k=2 m=2 c=1",
            "stable(Prey)", "unstable(E)", "saddle(E)", "equilibrium(Q)", "eigenvalues(O) = [1, 1]", "eigenvalue(O, 0)",
            "hopf(E, k)", "fold(E, k)",
        )

    def test_hopf_needs_a_crossing(self):
        self.says("true", PREDATION, "k=3 m=2 c=1", "hopf(E, k)", "not stable(E) and unstable_dim(E) = 0")
        signed = {"parameters": "p", "domain": dict.fromkeys("xyzp", LINE)}
        self.says("false", at_origin("p^2*x - y", "x", **signed), "p=0", "hopf(O, p)")
        self.says("false", at_origin("p*x + y", "x", **signed), "p=0", "hopf(O, p)")
        self.says("true", at_origin("z*x - 2*y", "x", "p - z", **signed), "p=0", "hopf(O, p)")
        self.says("false", at_origin("(z - p)*x - 2*y", "x", "p - z", **signed), "p=0", "hopf(O, p)")

    def test_fold_and_a_claim_about_each_equilibrium(self):
        model = web("x' = x*(1 - x) - h", parameters="h", points={"A": alive("x"), "P": ["1/2 + sqrt(1/4 - h)"]})
        self.says("true", model, "h=1/4", "fold(A, h)", "fold(P, h)", "count() = 1")
        self.says("false", model, "h=1/8", "stable(A)", "unstable(A)", "fold(P, h)")
        self.says("true", model, "h=1/8", "stable(A) and A = P", given="A.x > 1/2")
        self.says("outside", model, "h=1/8", "stable(A)", given="A.x > 1")
        self.says("false", model, "h=1", "exists(P)")
        for x, answer in (("1/4", "false"), ("3/4", "true"), ("1/2", "outside")):
            outcomes = reading_of(model, "stable(A)").outcomes(read_values("h=3/16"), {"A": {"x": Fraction(x)}})
            self.assertEqual(answer, overall(outcomes).answer)

    def test_equality_is_exact_or_unknown(self):
        self.says(
            "true", LOGISTIC, "r=2",
            "sqrt(2) + sqrt(3) = sqrt(5 + 2*sqrt(6))", "ln(4) = 2*ln(r)", "exp(ln(r)/2) = sqrt(8)/2",
            "sin(r)^2 + cos(r)^2 = 1", "(r^(1/3))^3 = 2", "1 + 1e-200 > 1", "min(r, 3, 1) + max(r, 1) + abs(-r) = 5",
        )
        self.says("false", LOGISTIC, "r=2", "sqrt(r) = 1.4142135623730950488016887242096980785696718753769")
        self.says("unknown", LOGISTIC, "r=2", "sin(2*r) = 2*sin(r)*cos(r)", "exp(1) + 1e-200 = exp(1 + 1e-300)")

    def test_printed_numbers(self):
        self.says("true", LOGISTIC, "r=0.66", "r ~ 0.65", "0.7 ~ r", "[r, -r] ~ [0.660, -0.67]")
        self.says("false", LOGISTIC, "r=0.66", "r ~ 0.650", "r ~ 1")

    def test_equilibria_that_are_not_rational(self):
        cubic = web("x' = x*(2 - x^2 - y)", "y' = y*(x - y^2)", points={"A": alive("x", "y")})
        self.says("true", cubic | {"equations": ["x' = x*(3 - x^2 - y)", "y' = y*(x - y^2)"]}, "", "A.y^4 + A.y = 3")
        self.says("true", cubic, "", "A = [1, 1]")
        ivlev = cubic | {"equations": ["x' = x*(1 - x) - y*(1 - exp(-x))", "y' = y*(3*(1 - exp(-x)) - 1)"]}
        self.says("true", ivlev, "", "exists(A)")
        self.says("false", ivlev, "", "count(A) = 0", "unstable(A)")
        self.says("unknown", ivlev, "", "count(A) = 1")


def signed(*rates, parameters):
    names = [*"xyz"[: len(rates)], *parameters.split()]
    return at_origin(*rates, parameters=parameters, domain=dict.fromkeys(names, LINE))


class CriticalPoints(ReadingTest):
    def test_the_lyapunov_coefficient_agrees_with_the_planar_formula(self):
        # For x' = -y + f, y' = x + g, as in Guckenheimer and Holmes, with the derivatives of f and g as a to h.
        f, g = "a*x^2/2 + b*x*y + c*y^2/2 + d*x^3/6", "e*x^2/2 + f*x*y + g*y^2/2 + h*x^2*y/2"
        model, draw = signed(f"p*x - y + {f}", f"x + {g}", parameters="p a b c d e f g h"), random.Random(1)
        formula = "d + h + b*(a + c) - f*(e + g) - a*e + c*g"
        for _ in range(30):
            values = "p=0 " + " ".join(f"{name}={draw.randint(-1, 1)}" for name in "abcdefgh")
            self.says("true", model, values, "supercritical(O, p)", iff=f"{formula} < 0")
            self.says("true", model, values, "subcritical(O, p)", iff=f"{formula} > 0")

    def test_a_slaved_variable_bends_the_centre_manifold(self):
        model = signed("p*x + x*y - x^3", "a*x^2 - y", parameters="p a")
        self.says("true", model, "p=0 a=1/2", "pitchfork(O, p)", "asymptotically_stable(O)")
        self.says("false", model, "p=0 a=2", "transcritical(O, p)", "lyapunov_stable(O)")
        self.says("false", model, "p=0 a=1", "pitchfork(O, p)")
        self.says("unknown", model, "p=0 a=1", "lyapunov_stable(O)")

    def test_only_starts_in_the_domain_count(self):
        model = at_origin("-x^2")
        self.says("true", model, "", "asymptotically_stable(O)")
        self.says("false", model, "", "lyapunov_stable(O)", domain={"x": LINE})
        self.says("unknown", at_origin("-y", "-x"), "", "lyapunov_stable(O)")

    def test_a_centre_is_stable_and_does_not_attract(self):
        model = web("x' = x*(1 - y)", "y' = y*(x - 2)", points={"P": ["2", "1"]})
        self.says("true", model, "", "lyapunov_stable(P)", "not asymptotically_stable(P)")

    def test_the_direction_of_a_branch_ignores_that_of_the_parameter(self):
        for growth in ("p - 1", "1 - p"):
            model = at_origin(f"x*({growth} + (b - 2)*x)", "y*(x - 1)", parameters="p b")
            self.says("true", model, "p=1 b=1", "forward(O, p)", "not backward(O, p)")
            self.says("true", model, "p=1 b=3", "backward(O, p)", "not forward(O, p)")
            self.says("false", model, "p=1 b=1", "forward(O, p)", domain={"x": LINE, "y": LINE})

    def test_each_condition_of_bogdanov_and_takens(self):
        # This is u' = v, v' = p + q u + a u^2 + b u v with u = x and v = x + y.
        model = signed("x + y", "p + q*x + a*x^2 + b*x*(x + y) - x - y", "x^2 - z", parameters="p q a b")
        self.says("true", model, "p=0 q=0 a=1 b=-1", "bogdanov_takens(O, p, q)", "not bogdanov_takens(O, p, a)")
        for values in ("q=0 a=0 b=1", "q=0 a=1 b=0", "q=1 a=1 b=1"):
            self.says("false", model, f"p=0 {values}", "bogdanov_takens(O, p, q)")

    def test_the_reproduction_number(self):
        model = at_origin("b*y - x", "2*x - 4*y", parameters="b")
        self.says("true", model, "b=6", "next_generation(O, [x, y], [b*y, 0]) = 3")
        self.says("true", model, "b=6", "next_generation(O, [x, y], [b*y, 2*x]) = sqrt(3)")
        for rates in ("[0, 0]", "[b*y + 1, 0]", "[b*y - x/2, 0]", "[2*b*y, 0]"):
            self.says("unknown", model, "b=6", f"next_generation(O, [x, y], {rates}) >= 0")

    def test_printed_eigenvalues_are_matched_one_to_one(self):
        model = at_origin("-x - 2*y", "2*x - y", "-z")
        self.says("true", model, "", "eigenvalues(O) ~ [-1.1 + 2.1i, -1, -2i - 0.99]", "eigenvalue(O, -1 + 2i)")
        for entries in ("-1 + 2i, -1 + 2i, -1", "-1 + 2.2i, -1 - 2i, -1", "-1.0, -1.0, -1.0", "2.0i, -2.0i, -1"):
            self.says("false", model, "", f"eigenvalues(O) ~ [{entries}]")

    def test_statements_about_all_solutions_stay_unknown(self):
        statements = ["dissipative()", "permanent(x)", "invariant(x < r)", "globally_stable(P, x > 1)", "cycles() = 0"]
        self.says("unknown", LOGISTIC | {"notation": {"r": "R"}}, "r=1", *statements)


class Algebra(unittest.TestCase):
    def test_eigenvalues_are_placed_as_they_were_planted(self):
        draw = random.Random(1)
        for _ in range(200):
            parts_of_pairs = [(draw.randint(-1, 1), draw.randint(0, 2)) for _ in range(draw.randint(1, 3))]
            real_parts = [a for a, b in parts_of_pairs for _ in range(2 if b else 1)]
            n, i = len(real_parts), 0
            matrix = [[real_parts[i] * (i == j) for j in range(n)] for i in range(n)]
            for _, b in parts_of_pairs:
                if b:
                    matrix[i][i + 1], matrix[i + 1][i] = b, -b
                i += 2 if b else 1
            shear, back = ([[(i == j) + s * (i == 0 < j) for j in range(n)] for i in range(n)] for s in (2, -2))
            spectrum = Spectrum(matrix_product(shear, matrix_product(matrix, back)))
            expected = [real_parts.count(a) for a in (-1, 0, 1)]
            self.assertEqual(expected, [spectrum.stable, spectrum.on_axis, spectrum.unstable])

    def test_roots_over_an_irrational_coefficient(self):
        root = power(2, Fraction(1, 2))
        polynomial = [root, -2, -root * 3, 0, 1]
        roots = real_roots(polynomial)
        self.assertEqual([0] * 4, [sign(value_at(polynomial, x)) for x in roots])
        self.assertEqual(0, sign(divide(roots[0] * roots[1] * roots[2] * roots[3], root) - 1))


class Text(ReadingTest):
    def test_no_name_is_reserved(self):
        model = web("x' = x*(or - x)", parameters="or and not lambda E exp")
        values = "or=2 and=3 not=4 lambda=5 E=6 exp=7 x=1"
        self.says("true", model, values, "or < and and not - 1 = and or not or > 0")
        self.says("true", model, values, "exp(0)*exp - E = rate(x) < lambda")

    def test_precedence(self):
        self.says("true", LOGISTIC, "r=3", "-r^2 = -9", "2^r^2 = 512", "6/r*2 = 4", "2**-1 = .5", "r*[1 - r] = -6")

    def test_pasted_text(self):
        text = (
            "format\u00a0= 1\r\n[model]\r\nequations = '''\r\nẋ = 𝑥·(𝛽 − x²) # prey\r\n"
            "  – w₁×x\r\ndy/dt = −y\r\n'''\r\n"
            "parameters = [“β”, ‘w_1’]\r\ndomain = { β = “(−∞, ∞)” }\r\n"
            "[[claim]]\r\nid = “a”\r\nat = { β = -1.0, w_1 = 100000000000000000000 }\r\n"
            "then = “rate(x) ≤ −w₁ ∧ ¬ √(x) ≠ x⁻¹ ∨ x ≈ 7”\r\n"
        )
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32"):
            reading = Reading(read_paper(decode(text.encode(encoding)))["a"])
            self.assertEqual(["true", "false"], [reading.answer(read_values(f"x={x} y=1")) for x in (1, 2)])


class Script(unittest.TestCase):
    def test_the_modules_can_be_joined_into_one(self):
        names = collections.Counter()
        for path in parts.FOLDER.glob("*.py"):
            for node in ast.parse(path.read_text(encoding="utf-8")).body:
                if isinstance(node, ast.ImportFrom) and node.level:
                    self.assertEqual(node.lineno, node.end_lineno, path.name)
                    self.assertFalse(any(alias.asname for alias in node.names), path.name)
                elif isinstance(node, ast.FunctionDef | ast.ClassDef):
                    names[node.name] += 1
                elif isinstance(node, ast.Assign | ast.AnnAssign):
                    targets = node.targets if isinstance(node, ast.Assign) else [node.target]
                    parts_of_targets = (part for target in targets for part in getattr(target, "elts", [target]))
                    names.update(part.id for part in parts_of_targets if isinstance(part, ast.Name))
        self.assertEqual([], [name for name, times in names.items() if times > 1])


class Drivers(unittest.TestCase):
    def test_generated_answers_follow_from_the_printed_text(self):
        papers = list(generate.papers(seed=1, claims=200))
        for paper in papers:
            claims = read_paper(paper["paper"])
            for case in paper["cases"]:
                values = {name: Fraction(text) for name, text in case["values"].items()}
                self.assertEqual(case["answer"], generate.answer_at(Reading(claims[case["claim"]]), values), case)
        answers = collections.Counter(case["answer"] for paper in papers for case in paper["cases"])
        self.assertLess(4 * answers["unknown"], min(answers["true"], answers["false"]))

    def test_the_grammar_draws_every_function(self):
        draw, model = random.Random(1), Model(PREDATION)
        text = "".join(str(Grammar(draw, model, ["x", "y"], [], ["count"]).claim()) for _ in range(3000))
        about_solutions = {name for name, bind in FUNCTIONS.items() if bind.__module__ == "reading.long_run"}
        about_solutions |= {*CYCLE_COUNTS, *GLOBAL_PROPERTIES}
        self.assertEqual([], [name for name in FUNCTIONS.keys() - about_solutions if f"{name}(" not in text])

    def test_generated_cases_lie_on_critical_points(self):
        seen = set()
        for paper in generate.papers(seed=1, claims=900):
            claims = read_paper(paper["paper"])
            for case in paper["cases"]:
                claim = claims[case["claim"]]
                found = re.fullmatch(r"(not )?(\w+)\([^()]*\)", claim.then[0])
                if found and not claim.iff and case["answer"] == ("false" if found[1] else "true"):
                    seen.add(found[2])
        wanted = {"supercritical", "subcritical", "pitchfork", "forward", "backward", "bogdanov_takens"}
        self.assertEqual(set(), wanted - seen)

    def test_the_probe_finds_a_failure_on_an_edge(self):
        self.assertTrue(probe.probe(reading_of(LOGISTIC, "7*r != 11"), seed=1, cases=3)["false"])
        solved = probe.probe(reading_of(PREDATION, "not stable(Prey)", given="m*k/(1 + k) = c"), seed=1, cases=3)
        self.assertEqual(3, solved["true"])

    def test_restated_claims_agree(self):
        units = {"population-units": [1, 10**7, Fraction(1, 10**7)]}
        for group in restate.groups(seed=1, count=18):
            papers = [read_paper(text) for text in group["papers"]]
            for name, (a, b) in itertools.product(papers[0], [(1, 1), (3, 1), (2, 4)]):
                readings = [Reading(paper[name]) for paper in papers]
                if not readings[0].about_solutions:
                    values = {"a": a, "b": b, "c": 1} | readings[0].claim.fixed
                    states = (dict.fromkeys("xyz", 2 * unit) for unit in units.get(group["kind"], [1] * 3))
                    answers = {
                        reading.answer(values | {x: state[x] for x in reading.claim.face})
                        for reading, state in zip(readings, states)
                    }
                    self.assertEqual(1, len(answers), (group, name))


if __name__ == "__main__":
    unittest.main()
