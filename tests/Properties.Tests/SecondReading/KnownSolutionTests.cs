using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Tests.SecondReading;

/// <summary>
/// Families of claims about solutions that are false by construction, in several wordings. The Python reading cannot
/// decide these, so the construction is the second opinion.
/// </summary>
public class KnownSolutionTests
{
    // Every solution but (1, 1) is a closed orbit around it.
    private static readonly string[] Centres =
    [
        """["x' = x*(1 - y)", "y' = 2*y*(x - 1)"]""",
        """["x' = 1 - y", "y' = x - 1"]""",
    ];

    // P = (1, 1) is unstable, and the diagonal is its stable manifold.
    private static readonly string[] Saddles =
    [
        """["x' = x*(4 - x - 3*y)", "y' = y*(4 - 3*x - y)"]""",
        """["x' = 1 + x - 2*y", "y' = 1 + y - 2*x"]""",
    ];

    private static readonly string[] Cancellations = ["L - L = 0", "0*L < 1", "L = L", "L + 1 > L"];
    private static readonly string[] Oscillating = ["limit(x)", "limit(x + 2*y)"];

    private static readonly string[] OnDiagonal =
    [
        "initial(x) = initial(y)",
        "initial(x - y)^2 <= 0",
        "initial(x) = 1 and initial(y) = 1",
    ];

    // Each is below 0 just after the pole at T.
    private static readonly string[] Poles = ["P.x + 1/(T - t)", "P.y - 1/(t - T)^2", "P.x*t/(T - t)"];
    private static readonly string[] PoleTimes = ["3", "1e30"];

    public static TheoryData<string, string> CancelledLimits =>
        Pairs(Centres, Cancellations.SelectMany(form => Oscillating.Select(limit => Put(form, "L", limit))));

    public static TheoryData<string, string> StableManifolds => Pairs(Saddles, OnDiagonal);

    public static TheoryData<string, string> BoundsWithPoles =>
        Pairs(Centres[..1], Poles.SelectMany(bound => PoleTimes.Select(time => Put(bound, "T", time))));

    [Theory]
    [MemberData(nameof(CancelledLimits))]
    public void ALimitThatCancelsMustStillExist(string equations, string formula) =>
        Assert.DoesNotContain(
            VerdictOf(equations, $"start = {{ x = 1.5, y = 1 }}\nthen = '{formula}'"),
            new[] { Verdict.Proved, Verdict.Supported, Verdict.Vacuous }
        );

    [Theory]
    [MemberData(nameof(StableManifolds))]
    public void NoStartOnAStableManifoldMissesTheSaddle(string equations, string start)
    {
        var missing = VerdictOf(equations, $"for = 'some'\nthen = ['{start}', 'not attracts(P)']");
        var reaching = VerdictOf(equations, $"given = '{start}'\nthen = 'attracts(P)'");

        Assert.NotEqual(Verdict.Proved, missing);
        Assert.DoesNotContain(reaching, new[] { Verdict.Refuted, Verdict.Vacuous });
    }

    [Theory]
    [MemberData(nameof(BoundsWithPoles))]
    public void ABoundWithAPoleInTimeIsNeverProved(string equations, string bound)
    {
        Assert.NotEqual(Verdict.Proved, VerdictOf(equations, $"then = 'always(x <= {bound})'"));
        Assert.NotEqual(Verdict.Proved, VerdictOf(equations, $"then = ['exists(P)', 'always(x <= {bound})']"));
    }

    private static string Put(string form, string name, string value) =>
        form.Replace(name, value, StringComparison.Ordinal);

    private static TheoryData<string, string> Pairs(string[] models, IEnumerable<string> texts)
    {
        var pairs = new TheoryData<string, string>();
        foreach (var (model, text) in texts.SelectMany(text => models.Select(model => (model, text))))
        {
            pairs.Add(model, text);
        }

        return pairs;
    }

    private static Verdict VerdictOf(string equations, string claim)
    {
        var model = $"[model]\nequations = {equations}\npoints = {{ P = ['1', '1'] }}";
        var paper = PaperLoader.Parse($"format = 1\n{model}\n[[claim]]\nid = 'c'\n{claim}", "known.toml");
        var options = new AuditOptions { Cases = 5 };
        return DeepStack.Run(() => Trial.VerdictOf(paper.Claims[0].Statement, options));
    }
}
