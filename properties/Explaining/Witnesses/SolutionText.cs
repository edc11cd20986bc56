using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Properties.Checking.Numerical;

namespace FoodWebVerify.Properties.Explaining.Witnesses;

/// <summary>An integrated witness in words, with numbers between backticks.</summary>
internal static class SolutionText
{
    /// <summary>What the solution does, in a sentence or two.</summary>
    public static string Behaviour(Confirmation found)
    {
        var text = new FateText(found.Case.Goal.System.Variables, "`");
        var sentences = new List<string>();
        if (found.FirstBreach is { } times)
        {
            sentences.Add($"The condition fails at time {text.Number(times.High, 3)}.");
        }

        if (found.Zero is { } zero && found.Run.Exit is null)
        {
            sentences.Add($"The species {text.Describe(zero)}.");
        }

        if (sentences.Count == 0 || found.Fate is not Undetermined)
        {
            sentences.Add(FateText.Of(found.Run, "`"));
        }

        return string.Join(' ', sentences);
    }

    /// <summary>
    /// The digits of an expression with limits on which the integrations agree; null if there are none.
    /// </summary>
    public static string? Value(Confirmation found, Expr expr) =>
        found.ValueOf(expr) is { } band ? new FateText([]).Number(band) : null;
}
