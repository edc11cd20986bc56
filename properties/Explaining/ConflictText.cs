using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining;

/// <summary>Some of what a claim assumes, which cannot hold together.</summary>
internal sealed record Conflict(
    IReadOnlyList<WrittenFormula> Given,
    IReadOnlyList<PointExistence> Points,
    bool UsesFixedValues,
    bool UsesDomains
);

internal static class ConflictText
{
    public static string Of(Conflict conflict)
    {
        List<string> premises =
        [
            .. conflict.Given.Select(given => $"`{NodePrinter.Print(given.Source)}`"),
            .. conflict.Points.Select(point => $"the existence of `{point.Name}`"),
        ];
        if (conflict.UsesFixedValues)
        {
            premises.Add("the fixed values");
        }

        if (conflict.UsesDomains)
        {
            premises.Add("the domains");
        }

        var what = premises is [var only]
            ? $"{only} cannot hold"
            : $"{string.Join(", ", premises[..^1])} and {premises[^1]} cannot hold together";
        return $"No case meets the hypotheses: {what}.";
    }
}
