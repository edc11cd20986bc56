using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Properties.Finding.Solutions.Judging;
using FoodWebVerify.Properties.Meaning;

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

        if (found.Fate is Oscillates { Dying.Count: 0 } and not Loops && NotLasting(found) is { } variable)
        {
            sentences.Add($"The variable `{variable}` does not stay above `0`.");
        }

        return string.Join(' ', sentences);
    }

    /// <summary>
    /// The digits of an expression with limits on which the integrations agree; null if there are none.
    /// </summary>
    public static string? Value(Confirmation found, Expr expr) =>
        found.ValueOf(expr) is { } band ? new FateText([]).Number(band) : null;

    // No fate names a variable that fails to persist by being negative at times.
    private static string? NotLasting(Confirmation found)
    {
        var goal = found.Case.Goal;
        var asked = goal.Then.Atoms().OfType<Persists>().SelectMany(atom => atom.Species.Indices);
        return asked.Where(found.IsLost).Select(i => goal.System.Variables[i]).FirstOrDefault();
    }
}
