using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports.Composition;

/// <summary>What fails in a failing claim, in a few words. It says no more than the counterexample shows.</summary>
internal static class Headline
{
    // In characters of the paper file. A longer formula is named by its kind.
    private const int LongestFormula = 36;
    private const string Fallback = "the conclusion can fail";

    // The verbs of the predicates' phrases, and their infinitives.
    private static readonly Dictionary<string, string> Infinitives = new()
    {
        ["is"] = "be",
        ["are"] = "be",
        ["has"] = "have",
        ["exists"] = "exist",
        ["stays"] = "stay",
        ["persists"] = "persist",
        ["approaches"] = "approach",
        ["converges"] = "converge",
    };

    /// <summary>A clause in lower case, with formulas between backticks.</summary>
    public static string Of(Entry entry)
    {
        var (claim, result) = entry;
        if (result.Verdict == Verdict.Vacuous)
        {
            return "the hypotheses cannot be met";
        }

        if (result.Direction is { } direction)
        {
            return $"the stated condition is not {(direction == "if" ? "sufficient" : "necessary")}";
        }

        if (claim.Statement.IsExistential)
        {
            return NoCase(entry);
        }

        var failed = result.Checks.FirstOrDefault(check => check is { Part: CheckPart.Then, Truth: Truth.False });
        return failed is not null && Prose.Parse(failed.Formula) is { } formula ? Denial(formula) : Fallback;
    }

    private static string NoCase(Entry entry)
    {
        var statement = entry.Claim.Statement;
        if (entry.Result is not { Cases: > 1, Witness.Start: not null })
        {
            return statement.Quantifier == Quantifier.Some
                ? "no case is as stated"
                : "the stated outcome cannot be observed";
        }

        return statement.Then switch
        {
            [CallNode { Function: "chaotic" }] => "no start that was tried leads to chaos",
            [CallNode { Function: "periodic" }, ..] => "no start that was tried leads to the stated cycle",
            _ => "no start that was tried behaves as stated",
        };
    }

    private static string Denial(Node formula) =>
        formula switch
        {
            CallNode { Function: "persistent", Arguments: [] } => "not every species need persist",
            CallNode { Function: "always" or "eventually", Arguments: [ComparisonNode bound] } => IsShort(bound)
                ? $"{Quoted(bound)} can fail along a solution"
                : "the stated relation can fail along a solution",
            CallNode call when Words(call) is { } words => NeedNot(words) ?? Fallback,
            NotNode { Operand: CallNode call } when Words(call) is { } words =>
                $"it can happen that {string.Join(' ', words)}",
            ComparisonNode comparison => Comparison(comparison),
            _ => Fallback,
        };

    private static string Comparison(ComparisonNode comparison)
    {
        bool Uses(params string[] functions) =>
            comparison.Descendants().OfType<CallNode>().Any(call => functions.Contains(call.Function));

        if (comparison.Operands[0] is CallNode { Function: "jacobian" or "eigenvalues" } printed)
        {
            var subject = printed.Function == "jacobian" ? "the Jacobian is" : "the eigenvalues are";
            return $"{subject} not as printed";
        }

        if (comparison.Operands[0] is CallNode count && Predicates.IsNumber(count.Function) && Words(count) is { } noun)
        {
            return $"the {string.Join(' ', noun)} need not be as stated";
        }

        return comparison.Relations switch
        {
            [Relation.About] => "the value is not as printed",
            _ when IsShort(comparison) => $"{Quoted(comparison)} can fail",
            [Relation.Equal] => "the stated equality can fail",
            _ when Uses("limsup", "liminf") => "the long-run bound can fail",
            _ when Uses("rate") => "the bound on the rate can fail",
            _ => "the stated inequality can fail",
        };
    }

    // The phrase of a predicate with its arguments, if these are short.
    private static string[]? Words(CallNode call) =>
        call.Arguments.All(IsShort)
            ? Predicates
                .Phrase(call.Function, call.Arguments.Count, denied: false)
                ?.Split(' ')
                .Select(word =>
                    word switch
                    {
                        [>= '0' and <= '9' and var digit] => Quoted(call.Arguments[digit - '0']),
                        "*" => string.Join(", ", call.Arguments.Select(Quoted)),
                        _ => word,
                    }
                )
                .ToArray()
            : null;

    private static string? NeedNot(string[] words) =>
        Array.FindIndex(words, Infinitives.ContainsKey) is >= 0 and var verb
            ? string.Join(' ', [.. words[..verb], "need not", Infinitives[words[verb]], .. words[(verb + 1)..]])
            : null;

    private static bool IsShort(Node formula) => NodePrinter.Print(formula).Length <= LongestFormula;

    private static string Quoted(Node formula) => $"`{NodePrinter.Print(formula)}`";
}
