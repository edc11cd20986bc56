namespace FoodWebVerify.Reports.Documents;

/// <summary>A claim's `says` or `reading`: plain text, in which backticks may enclose formulas.</summary>
internal static class UserText
{
    /// <summary>What stands between backticks and is no formula is shown as typed, in typewriter type.</summary>
    public static IEnumerable<Inline> Of(string text, Emphasis emphasis = Emphasis.None)
    {
        var parts = text.Split('`');
        var isPaired = parts.Length % 2 == 1;
        return isPaired
            ? parts.Select((part, i) => i % 2 == 0 || part.Length == 0 ? new Words(part, emphasis) : Formula(part))
            : [new Words(text, emphasis)];
    }

    private static Inline Formula(string text) => Prose.Formula(text) as Maths ?? Inline.Code(text);
}
