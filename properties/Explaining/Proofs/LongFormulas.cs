using System.Text.RegularExpressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>
/// Gives a name to each expression that is too long to print, and keeps it whole for the JSON result.
/// </summary>
internal sealed class LongFormulas
{
    // In characters: about four lines of a report.
    private const int LongestPrinted = 450;

    private readonly Dictionary<string, string> names = [];

    /// <summary>The expression of each name; null if all were short.</summary>
    public IReadOnlyDictionary<string, string>? Whole =>
        names.Count == 0 ? null : names.ToDictionary(pair => pair.Value, pair => pair.Key);

    public List<string> Shorten(IReadOnlyList<string> sentences)
    {
        var stem = ProofSides.UnusedStem("F", sentences);
        var sums = new RepeatedSums();
        var named = sums.Named(sentences, LongestPrinted);
        var tooLong = named.SelectMany(ProofSides.In).Where(side => side.Length > LongestPrinted).ToHashSet();
        var used = new List<string>();
        string SetAside(string side)
        {
            var whole = sums.WrittenOut(side);
            names.TryAdd(whole, stem + DecimalDigits.Whole(names.Count + 1));
            used.Add($"`{names[whole]}`");
            return names[whole];
        }

        string Name(string side)
        {
            // A matrix is read entry by entry, so its length is no obstacle.
            if (side.Length <= LongestPrinted || side.StartsWith('['))
            {
                return side;
            }

            // A multiple of something that is set aside anyway is printed as that multiple.
            var isMultiple =
                RepeatedSums.InBrackets(side, sum => tooLong.Contains(sum) ? stem : null).Length <= LongestPrinted;
            return isMultiple
                ? RepeatedSums.InBrackets(side, sum => tooLong.Contains(sum) ? SetAside(sum) : null)
                : SetAside(side);
        }

        var told = named.ConvertAll(sentence => ProofSides.Replace(sentence, Name));

        // A name that a sentence equates to a printed sum is defined by that sentence.
        used.RemoveAll(name =>
            told.Exists(sentence => Regex.IsMatch(sentence, $@"Term by term, {name[..^1]} = (?![^`]*\b{stem}\d)"))
        );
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
}
