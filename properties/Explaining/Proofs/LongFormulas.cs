using System.Text.RegularExpressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>
/// Gives a name to each expression that is too long to print, and keeps it whole for the JSON result.
/// </summary>
internal sealed partial class LongFormulas
{
    // In characters: about four lines of a report.
    private const int LongestPrinted = 450;

    private readonly Dictionary<string, string> names = [];

    /// <summary>The expression of each name; null if all were short.</summary>
    public IReadOnlyDictionary<string, string>? Whole =>
        names.Count == 0 ? null : names.ToDictionary(pair => pair.Value, pair => pair.Key);

    public List<string> Shorten(IReadOnlyList<string> sentences)
    {
        var stem = "F";
        while (sentences.Any(sentence => Regex.IsMatch(sentence, $@"\b{stem}\d")))
        {
            stem += "F";
        }

        var used = new List<string>();
        string Name(string side)
        {
            // A matrix is read entry by entry, so its length is no obstacle.
            if (side.Length <= LongestPrinted || side.StartsWith('['))
            {
                return side;
            }

            names.TryAdd(side, stem + DecimalDigits.Whole(names.Count + 1));
            used.Add($"`{names[side]}`");
            return names[side];
        }

        string Shortened(string piece, int i) =>
            i % 2 == 0 ? piece : string.Concat(Connective().Split(piece).Select(Name));
        List<string> told = [.. sentences.Select(sentence => string.Join('`', sentence.Split('`').Select(Shortened)))];
        if (used.Distinct().ToList() is { Count: > 0 } listed)
        {
            var (are, them) = listed.Count == 1 ? ("is", "it") : ("are", "them");
            told.Add(
                $"{ProofPhrases.List(listed)} {are} too long to print: "
                    + $"the JSON result has {them} in full under “expansions”."
            );
        }

        return told;
    }

    [GeneratedRegex("( (?:[<>!]?=|[<>]) )")]
    private static partial Regex Connective();
}
