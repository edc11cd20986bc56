using FoodWebVerify.Reports.Composition;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports.Letters;

/// <summary>The words of the paper file in a letter, which names a claim by its place and never by its id.</summary>
internal static class Quoting
{
    // In characters. No single text may crowd out the rest of a letter.
    private const int LongestText = 600;

    public static string Clipped(string text) =>
        text.Length <= LongestText ? text : string.Concat(text.EnumerateRunes().Take(LongestText / 2)) + " […]";

    /// <summary>Null if the file gives no place.</summary>
    public static string? Where(this Entry entry) =>
        string.IsNullOrWhiteSpace(entry.Claim.Where) ? null : Clipped(entry.Claim.Where.Trim());

    /// <summary>What a claim says: the file's words in italics, or failing those its formulas.</summary>
    public static IEnumerable<Inline> Paraphrase(this Entry entry) =>
        string.IsNullOrWhiteSpace(entry.Claim.Says)
            ? StatementText.Brief(entry.Claim).Select(part => part is Link link ? link.Text : part)
            : UserText.Of(Wording.Sentence(Clipped(entry.Claim.Says)), Emphasis.Italic);

    /// <summary>The first few places, and how many statements stand elsewhere.</summary>
    public static string Places(IReadOnlyList<Entry> entries, int most)
    {
        var named = entries.Select(Where).OfType<string>().Distinct().Take(most).ToList();
        var others = entries.Count(entry => entry.Where() is not { } place || !named.Contains(place));
        var rest = Wording.Count(others, "other statement");
        return others == 0 ? string.Join("; ", named)
            : named.Count == 0 ? rest
            : $"{string.Join("; ", named)}; and {rest}";
    }
}
