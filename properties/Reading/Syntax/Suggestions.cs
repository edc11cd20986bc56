namespace FoodWebVerify.Properties.Reading.Syntax;

/// <summary>Guesses what an unknown name was meant to be.</summary>
internal static class Suggestions
{
    private const string GreekLetters = "αβγδεζηθικλμνξπρστυφχψω";

    private static readonly string[] GreekNames =
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega".Split(
            ' '
        );

    /// <summary>
    /// Empty, or a sentence with a space before it, to be appended to the message about an unknown name in a formula.
    /// </summary>
    public static string For(string name, IEnumerable<string> known)
    {
        var names = known.ToList();
        if (names.Find(candidate => Skeleton(candidate) == Skeleton(name)) is { } respelt)
        {
            return $" Did you mean '{respelt}'?";
        }

        if (Factors(name, [.. names]) is [_, _, ..] factors)
        {
            return factors is ["d", var quantity] && names.Contains(quantity)
                ? $" A product needs '*': did you mean 'd*{quantity}'? A time derivative is written rate({quantity})."
                : $" A product needs '*': did you mean '{string.Join('*', factors)}'?";
        }

        if (
            (EquationParser.Undotted(name) ?? (name.StartsWith('d') ? name[1..] : null)) is { } changing
            && names.Contains(changing)
        )
        {
            return $" A time derivative is written rate({changing}).";
        }

        if (name is [.. var stem, '2' or '3' or '4'] && names.Contains(stem))
        {
            return $" Did you mean '{stem}^{name[^1]}'?";
        }

        return name switch
        {
            "e" => " Declare it, or write exp(x) for e^x.",
            "inf" => " Write bounded() for a finite bound; inf belongs in a domain.",
            _ => Nearest(name, names) is { Length: > 0 } nearest
                ? nearest
                : " Declare it under `parameters`, `symbols` or `define`.",
        };
    }

    /// <summary>
    /// The same for a name before a bracket, which may be a misspelt function or a product without its signs, as in
    /// rx(1 - x).
    /// </summary>
    public static string ForFunction(string name, IEnumerable<string> functions, IEnumerable<string> values)
    {
        if (Factors(name, [.. values]) is { } factors)
        {
            return $" For a product write {string.Join('*', factors)}*(…).";
        }

        return name switch
        {
            "tan" => " Write sin(x)/cos(x).",
            "sinh" or "cosh" => " Write it with exp.",
            "log10" or "log2" => $" Write ln(x)/ln({name[3..]}).",
            "pow" => " Write x^y.",
            "lim" => " Did you mean 'limit'?",
            "tr" => " Did you mean 'trace'?",
            _ => Nearest(name, functions),
        };
    }

    /// <summary>The same for a key, an id or another word that cannot be a product.</summary>
    public static string Nearest(string word, IEnumerable<string> known)
    {
        var skeleton = Skeleton(word);
        var allowed = skeleton.Length switch
        {
            <= 1 => 0,
            <= 4 => 1,
            <= 8 => 2,
            _ => 3,
        };
        string? best = null;
        foreach (var candidate in word.Length <= InputLimits.NameLength ? known : [])
        {
            var other = Skeleton(candidate);
            if (
                Math.Abs(other.Length - skeleton.Length) <= allowed
                && Distance(skeleton, other) is var distance
                && distance <= allowed
            )
            {
                (best, allowed) = (candidate, distance - 1);
            }
        }

        return best is null ? "" : $" Did you mean '{best}'?";
    }

    /// <summary>The user's text for a message: in quotes, on one line and not too long.</summary>
    public static string Quote(string text)
    {
        const int Longest = 60;
        var shown = text.Length > Longest ? text[..Longest] + "…" : text;
        return $"'{string.Concat(shown.Select(c => char.IsControl(c) ? ' ' : c))}'";
    }

    // Ignores case, underscores, subscripts, and whether a Greek letter is spelt out.
    private static string Skeleton(string name) =>
        string.Concat(
            Typography
                .Fold(name)
                .ToLowerInvariant()
                .Select(c =>
                    c == '_' ? ""
                    : GreekLetters.IndexOf(c, StringComparison.Ordinal) is >= 0 and var letter ? GreekNames[letter]
                    : c.ToString()
                )
        );

    // The fewest known names that spell the text, or null.
    private static List<string>? Factors(string text, HashSet<string> names)
    {
        var best = new List<string>?[text.Length + 1];
        best[0] = [];
        for (var end = 1; end <= text.Length; end++)
        {
            for (var start = 0; start < end; start++)
            {
                if (
                    best[start] is { } before
                    && before.Count + 1 < (best[end]?.Count ?? int.MaxValue)
                    && names.Contains(text[start..end])
                )
                {
                    best[end] = [.. before, text[start..end]];
                }
            }
        }

        return best[^1];
    }

    // Insertions, deletions, substitutions and swaps of neighbours.
    private static int Distance(string from, string to)
    {
        var cost = new int[from.Length + 1, to.Length + 1];
        for (var i = 0; i <= from.Length; i++)
        {
            for (var j = 0; j <= to.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                            cost[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[from.Length, to.Length];
    }
}
