using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Papers;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Tests.Papers;

/// <summary>A sound file that uses every key, for tests to alter.</summary>
internal static class Sample
{
    public const string Text = """"
        format = 1
        [paper]
        title = "Prey and predator"
        authors = ["Müller"]
        source = "A textbook"
        note = 'TeX such as \frac stays'
        not_checked = ["Figure 9"]
        [model]
        equations = """
        x' = x*(1 - b1*x - y)
        y' = y*(x^2 - c)
        """
        parameters = ["b1", "c"]
        domain = { c = "(-inf, 3/2]" }
        assume = "b1 <= 10"
        [model.points]
        E1 = ["1/b1", 0]
        E2 = { alive = ["x", "y"] }
        [model.define]
        V = "x - E2.x*ln(x)"
        [model.values]
        fig = { b1 = 0.1, c = -1e-9 }
        [model.starts]
        near = { x = "2/3", y = 0 }
        [models.other]
        equations = "u' = -u"
        [[claim]]
        id = "one"
        where = "Theorem 1"
        says = "It is so."
        given = ["c != 1", "eps >= b1"]
        iff = "W > 0"
        then = "rate(V) <= 0"
        symbols = ["eps"]
        domain = { eps = "[0, 1)" }
        define = { W = "eps*c" }
        reading = "As printed."
        caveat = "misprint"
        expect = "fails"
        [[claim]]
        id = "two"
        for = "some"
        values = "fig"
        at = { c = 1 }
        vary = ["b1"]
        start = "near"
        on = ["x"]
        then = "limit(x) ~ 1.00"
        role = "step"
        part_of = "one"
        same_error_as = "one"
        [[claim]]
        id = "three"
        model = "other"
        corrects = "one"
        start = { u = 2 }
        then = "bounded()"

        """";

    public static PaperFile Read(string text) => PaperLoader.Parse(text, "sample.toml");

    public static string With(string old, string replacement)
    {
        Assert.Contains(old, Text, StringComparison.Ordinal);
        return Text.Replace(old, replacement, StringComparison.Ordinal);
    }

    public static IReadOnlyList<Diagnostic> Errors(string text) =>
        Assert.Throws<PaperFileException>(() => Read(text)).Errors;

    /// <summary>The mathematics of a file as text, without positions.</summary>
    public static string Meaning(PaperFile paper)
    {
        var models = paper.Models.Select(model =>
            Join(
                model.Variables,
                model.Parameters,
                Print(model.Rates),
                model.Domains,
                Print(model.Assumptions),
                model.Definitions.Keys,
                Print(model.Definitions.Values),
                model.Points.Select(point => Join(Print(point.Value.Coordinates ?? []), point.Value.Alive ?? [])),
                model.ValueSets.SelectMany(set => set.Value)
            )
        );
        var claims = paper
            .Claims.Select(claim => claim.Statement)
            .Select(claim =>
                Join(
                    Print(claim.Given),
                    Print(claim.Iff),
                    Print(claim.Then),
                    claim.Fixed,
                    claim.Start,
                    claim.On ?? [],
                    claim.Symbols,
                    claim.Domains,
                    Print(claim.Definitions.Values)
                )
            );
        return string.Join('\n', models.Concat(claims));
    }

    private static IEnumerable<string> Print(IEnumerable<Node> nodes) => nodes.Select(NodePrinter.Print);

    private static string Join(params System.Collections.IEnumerable[] lists) =>
        string.Join(" | ", lists.Select(list => string.Join("; ", list.Cast<object>())));
}
