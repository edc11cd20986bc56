namespace FoodWebVerify.Properties.Reading.Syntax;

/// <summary>How alike two words are. <see cref="Suggestions"/> puts the answers into sentences.</summary>
internal static class Spelling
{
    private const string GreekLetters = "αβγδεζηθικλμνξπρστυφχψω";

    private static readonly string[] GreekNames = (
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon "
        + "phi chi psi omega"
    ).Split(' ');

    /// <summary>The first of the known words that are fewest slips away; null if none is near.</summary>
    public static string? Closest(string word, IEnumerable<string> known)
    {
        if (word.Length > InputLimits.NameLength)
        {
            return null;
        }

        var skeleton = Skeleton(word);
        var allowed = SlipsAllowedIn(skeleton);
        string? best = null;
        foreach (var candidate in known)
        {
            var other = Skeleton(candidate);
            if (Math.Abs(other.Length - skeleton.Length) > allowed)
            {
                continue;
            }

            var distance = Distance(skeleton, other);
            if (distance <= allowed)
            {
                best = candidate;
                allowed = distance - 1;
            }
        }

        return best;
    }

    /// <summary>Ignores case, underscores, subscripts, and whether a Greek letter is spelt out.</summary>
    public static string Skeleton(string name) =>
        string.Concat(Typography.Fold(name).ToLowerInvariant().Where(c => c != '_').Select(SpeltOut));

    /// <summary>The fewest known names that spell the text, or null.</summary>
    public static List<string>? Factors(string text, HashSet<string> names)
    {
        // best[i] spells the first i characters.
        var best = new List<string>?[text.Length + 1];
        best[0] = [];
        for (var end = 1; end <= text.Length; end++)
        {
            for (var start = 0; start < end; start++)
            {
                if (best[start] is not { } before)
                {
                    continue;
                }

                var isShorter = before.Count + 1 < (best[end]?.Count ?? int.MaxValue);
                if (isShorter && names.Contains(text[start..end]))
                {
                    best[end] = [.. before, text[start..end]];
                }
            }
        }

        return best[^1];
    }

    // A few slips turn a short word into any other.
    private static int SlipsAllowedIn(string word) =>
        word.Length switch
        {
            <= 1 => 0,
            <= 4 => 1,
            <= 8 => 2,
            _ => 3,
        };

    private static string SpeltOut(char c)
    {
        var letter = GreekLetters.IndexOf(c, StringComparison.Ordinal);
        return letter >= 0 ? GreekNames[letter] : c.ToString();
    }

    // Insertions, deletions, substitutions and swaps of neighbours: the restricted Damerau-Levenshtein distance.
    private static int Distance(string from, string to)
    {
        var cost = new int[from.Length + 1, to.Length + 1];
        for (var i = 0; i <= from.Length; i++)
        {
            for (var j = 0; j <= to.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                var byGap = Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1;
                var bySubstitution = cost[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(byGap, bySubstitution);
                var isSwap = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
                if (isSwap)
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[from.Length, to.Length];
    }
}
