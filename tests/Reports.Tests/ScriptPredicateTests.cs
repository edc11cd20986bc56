using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Reports.Tests;

/// <summary>
/// The script's own reading of every predicate. Each formula below is offered as "refuted" at a case where its truth is
/// known from the textbook, so the script must confirm exactly the false ones.
/// </summary>
public class ScriptPredicateTests
{
    private const string Models = """
        format = 1
        [paper]
        title = "Textbook models"

        [models.prey]
        equations = "x' = x*(1 - lambda*x - y)\ny' = y*(x - c)"
        parameters = ["lambda", "c"]
        points = { O = ["0", "0"], E1 = ["1/lambda", "0"], E2 = { alive = ["x", "y"] }, Y = { alive = ["y"] }, Q = ["1", "1"] }
        define = { V = "x - E2.x*ln(x) + y - E2.y*ln(y)", small = "x < 2" }

        [models.enriched]
        equations = "x' = x*(1 - x/K) - x*y/(1 + x)\ny' = y*(x/(1 + x) - 1/2)"
        parameters = ["K"]
        points = { P = { alive = ["x", "y"] } }

        [models.harvest]
        equations = "x' = x*(1 - x) - h"
        parameters = ["h"]
        points = { P = ["1/2 + sqrt(1/4 - h)"], Any = { alive = ["x"] } }

        [models.rivals]
        equations = "x' = x*(1 - x - a*y)\ny' = y*(1 - y - a*x)"
        parameters = ["a"]
        points = { P = { alive = ["x", "y"] } }

        [models.growth]
        equations = "x' = r*x"
        parameters = ["r"]

        [models.spring]
        equations = "x' = y\ny' = -k*x"
        parameters = ["k"]
        domain = { x = "(-inf, inf)", y = "(-inf, inf)" }

        [models.lorenz]
        equations = "x' = 10*(y - x)\ny' = x*(r - z) - y\nz' = x*y - 8/3*z"
        parameters = ["r"]
        domain = { x = "(-inf, inf)", y = "(-inf, inf)", z = "(-inf, inf)" }

        """;

    // Where the model is, what the parameters are, the formulas that are true there, and those that are false. State
    // and start are 3 in every variable.
    private static readonly (string Model, string Parameters, string[] True, string[] False)[] Cases =
    [
        (
            "prey",
            "lambda=1/2 c=1",
            [
                "rate(V) = -lambda*(x - E2.x)^2",
                "diff(V, x) = 1 - E2.x/x",
                "along(y, E2, c) = -lambda",
                "along(x, E1, lambda) = -4",
                "eval(x + y, E2) = 3/2",
                "jacobian(E2) = [[-1/2, -1], [1/2, 0]]",
                "det(jacobian(E2)) = 1/2 and trace(jacobian()) = -3",
                "charpoly(E2, 1) = 1/2 and charpoly(E2, 2) = 1/2",
                "eigenvalues(E2) = [(-1 - sqrt(-7))/4, (-1 + sqrt(-7))/4]",
                "eigenvalue(E1, -1)",
                "stable(E2) and saddle(E1) and unstable(O) and node(O)",
                "stable_dim(E1) = 1 = unstable_dim(E1)",
                "count() = 3 and count(E2) = 1 and count(Y) = 0",
                "equilibrium(O) and exists(E2) and not exists(Y)",
                "E2 ~ [1, 0.5]",
                "E2.y ~ 0.51",
                "min(x, 1) + max(x, 1) + abs(-x) = 7 and sin(x)^2 + cos(x)^2 = 1 and tanh(x) < 1 and exp(log(x)) = x",
                "-x^2 = -9 and 2^-1 = 0.5",
                "attracts(E2) and positive() and bounded() and persistent()",
                "limit([x, y]) ~ [1.00, 0.50]",
                "always(x <= 1.01*initial(x))",
                "eventually(small)",
            ],
            [
                "rate(V) > 0",
                "along(y, E2, c) = lambda",
                "jacobian(E2) = [[-1/2, -1], [1/2, 1]]",
                "charpoly(E2, 2) < 0",
                "eigenvalues(E1) = [1, 1]",
                "eigenvalue(E1, 2)",
                "stable(E1)",
                "unstable(E2)",
                "saddle(E2)",
                "node(E2)",
                "count() = 4",
                "equilibrium(Q)",
                "exists(Y)",
                "E2.y ~ 0.52",
                "small",
                "1 < x < 2",
                "x != 3",
                "hopf(E2, c)",
                "transcritical(E1, c)",
                "attracts(E1)",
                "periodic()",
                "chaotic()",
                "limsup(y) = 0",
                "always(x > 1 - t/1000)",
                "eventually(y > 1)",
            ]
        ),
        (
            "prey",
            "lambda=1/2 c=2",
            ["transcritical(E1, c)", "forward(E1, c)", "asymptotically_stable(E1)"],
            ["fold(E1, c)", "stable(E1)", "exists(E2)", "backward(E1, c)", "pitchfork(E1, c)"]
        ),
        (
            "prey",
            "lambda=1/2 c=3",
            ["limit(y) = 0", "persistent(x)", "next_generation(E1, [y], [x*y]) = 2/3"],
            ["persistent()", "persistent(y)", "exists(E2) and attracts(E2)", "period() > 0"]
        ),
        (
            "enriched",
            "K=3",
            ["hopf(P, K)", "supercritical(P, K)", "eigenvalues(P) ~ [0.408i, -0.408i]"],
            ["stable(P)", "unstable(P)", "subcritical(P, K)", "eigenvalues(P) ~ [0.410i, -0.410i]"]
        ),
        (
            "enriched",
            "K=5",
            ["periodic() and persistent()", "liminf(x) < 1 < limsup(x)"],
            ["attracts(P)", "limit(x) > 0", "limsup(x) < 2"]
        ),
        ("harvest", "h=1/4", ["fold(P, h)", "count(Any) = 1"], ["transcritical(P, h)"]),
        ("harvest", "h=1/8", ["count() = 2"], ["fold(P, h)"]),
        ("harvest", "h=1", [], ["positive()", "positive(x)", "exists(P)", "at_time(20, x) < 0"]),
        ("rivals", "a=1", ["count(P) > 1000"], ["count() = 3"]),
        (
            "growth",
            "r=1",
            ["positive()", "at_time(1, x) ~ 8.155", "at_time(-1, x) ~ 1.104"],
            ["bounded()", "bounded(x)", "limsup(x) < 5", "at_time(1, x) ~ 8.157"]
        ),
        ("spring", "k=4", ["period() ~ 3.142"], ["period() ~ 6.283"]),
        ("lorenz", "r=28", ["chaotic()"], []),
    ];

    [SkippableFact]
    public void ConfirmsExactlyTheFalseFormulas()
    {
        var claims = Cases
            .SelectMany(item =>
                item.True.Concat(item.False)
                    .Select(formula =>
                        (item.Model, item.Parameters, Formula: formula, Holds: item.True.Contains(formula))
                    )
            )
            .ToList();
        var paper = PaperLoader.Parse(
            Models
                + string.Concat(
                    claims.Select(
                        (claim, i) => $"[[claim]]\nid = 'c{i}'\nmodel = '{claim.Model}'\nthen = '{claim.Formula}'\n"
                    )
                ),
            "textbook.toml"
        );
        var results = paper.Claims.Zip(claims, (spec, claim) => Refuted(spec, claim.Parameters));

        var (exit, output, labels) = Python.Recheck(
            new AuditResult
            {
                Paper = paper,
                Version = "1",
                Seed = 1,
                Claims = [.. results],
            }
        );

        var wrong = claims
            .Where((claim, i) => labels.GetValueOrDefault($"c{i}") != (claim.Holds ? "NOT CONFIRMED" : "CONFIRMED"))
            .Select(claim => claim.Formula)
            .ToList();
        Assert.True(wrong.Count == 0, $"Misjudged: {string.Join("; ", wrong)}\n{output}");
        Assert.Equal(1, exit);
    }

    private static ClaimResult Refuted(ClaimSpec claim, string parameters)
    {
        var three = claim.Statement.Model.Variables.ToDictionary(name => name, _ => "3");
        return new ClaimResult
        {
            Id = claim.Id,
            Verdict = Verdict.Refuted,
            Evidence = Evidence.Certified,
            Witness = new Witness
            {
                Parameters = parameters
                    .Split(' ')
                    .Select(pair => pair.Split('='))
                    .ToDictionary(pair => pair[0], pair => pair[1]),
                State = three,
                Start = three,
            },
        };
    }
}
