using System.Text.RegularExpressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>
/// Gives a letter to each long sum that a proof keeps repeating, and defines it before its first use.
/// </summary>
internal sealed partial class RepeatedSums
{
    // In characters. A shorter sum is recognised at a glance.
    private const int ShortestNamed = 70;
    private const int FewestUses = 3;

    private readonly Dictionary<string, string> names = [];

    /// <summary>
    /// A sum of more than <paramref name="longest"/> characters cannot be printed, and is left alone.
    /// </summary>
    public List<string> Named(IReadOnlyList<string> sentences, int longest)
    {
        var repeated = sentences
            .SelectMany(ProofSides.In)
            .SelectMany(side => Bracket().Matches(side).Select(match => match.Groups["sum"].Value).Append(side))
            .Where(sum => sum.Length >= ShortestNamed && sum.Length <= longest && IsFlatSum(sum))
            .CountBy(sum => sum)
            .Where(uses => uses.Value >= FewestUses)
            .Select(uses => uses.Key)
            .ToHashSet();
        var stem = ProofSides.UnusedStem("S", sentences);
        var told = new List<string>();
        string? NameOf(string sum)
        {
            if (repeated.Contains(sum) && names.TryAdd(sum, stem + DecimalDigits.Whole(names.Count + 1)))
            {
                told.Add($"Write `{names[sum]} = {sum}`.");
            }

            return names.GetValueOrDefault(sum);
        }

        foreach (var sentence in sentences)
        {
            var shortened = ProofSides.Replace(sentence, side => NameOf(side) ?? InBrackets(side, NameOf));
            told.Add(shortened);
        }

        return told;
    }

    /// <summary>
    /// Replaces each innermost bracket that has a name. The argument of a function keeps its brackets.
    /// </summary>
    public static string InBrackets(string side, Func<string, string?> nameOf) =>
        Bracket()
            .Replace(side, match => nameOf(match.Groups["sum"].Value) is not { } name ? match.Value
                : match.Groups["function"].Length > 0 ? $"{match.Groups["function"].Value}({name})"
                : name);

    /// <summary>The side with the sums in place of their letters.</summary>
    public string WrittenOut(string side) =>
        names.Aggregate(side, (text, pair) => Regex.Replace(text, $@"\b{pair.Value}\b", _ => $"({pair.Key})"));

    private static bool IsFlatSum(string text) => !NotOfSum().IsMatch(text);

    [GeneratedRegex(@"(?<function>\b\w+)?\((?<sum>[^()]+)\)")]
    private static partial Regex Bracket();

    [GeneratedRegex(@"[()\[\],]|\b(?:and|or|not)\b")]
    private static partial Regex NotOfSum();
}
