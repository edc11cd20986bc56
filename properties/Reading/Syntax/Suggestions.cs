namespace FoodWebVerify.Properties.Reading.Syntax;

/// <summary>Guesses what an unknown name was meant to be.</summary>
internal static class Suggestions
{
    /// <summary>
    /// Empty, or a sentence with a space before it, to be appended to the message about an unknown name in a formula.
    /// </summary>
    public static string For(string name, IEnumerable<string> known)
    {
        var names = known.ToList();
        if (names.Find(candidate => Spelling.Skeleton(candidate) == Spelling.Skeleton(name)) is { } respelt)
        {
            return $" Did you mean '{respelt}'?";
        }

        if (Spelling.Factors(name, [.. names]) is [_, _, ..] factors)
        {
            return factors is ["d", var quantity] && names.Contains(quantity)
                ? $" A product needs '*': did you mean 'd*{quantity}'? A time derivative is written rate({quantity})."
                : $" A product needs '*': did you mean '{string.Join('*', factors)}'?";
        }

        var changing = EquationParser.Undotted(name) ?? (name.StartsWith('d') ? name[1..] : null);
        if (changing is not null && names.Contains(changing))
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
            _ => Nearest(name, names, otherwise: " Declare it under `parameters`, `symbols` or `define`."),
        };
    }

    /// <summary>
    /// The same for a name before a bracket, which may be a misspelt function or a product without its signs, as in
    /// rx(1 - x).
    /// </summary>
    public static string ForFunction(string name, IEnumerable<string> functions, IEnumerable<string> values)
    {
        if (Spelling.Factors(name, [.. values]) is { } factors)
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
    public static string Nearest(string word, IEnumerable<string> known, string otherwise = "") =>
        Spelling.Closest(word, known) is { } closest ? $" Did you mean '{closest}'?" : otherwise;

    /// <summary>The user's text for a message: in quotes, on one line and not too long.</summary>
    public static string Quote(string text)
    {
        const int Longest = 60;
        var shown = text.Length > Longest ? text[..Longest] + "…" : text;
        return $"'{string.Concat(shown.Select(c => char.IsControl(c) ? ' ' : c))}'";
    }
}
