using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers.Latex;

/// <summary>A place in a list of tokens. Past the end stands a stop with no text.</summary>
internal sealed class LatexCursor(List<LatexToken> tokens)
{
    private readonly LatexToken end = new(LatexKind.Stop, "", tokens.Count > 0 ? tokens[^1].Position : default, true);

    public int At { get; set; }

    public bool AtEnd => At >= tokens.Count;

    public LatexToken Current => Peek(0);

    public static string Spell(IEnumerable<LatexToken> tokens) => string.Concat(tokens.Select(token => token.Text));

    public LatexToken Peek(int ahead) => At + ahead < tokens.Count ? tokens[At + ahead] : end;

    public LatexToken Next() => AtEnd ? end : tokens[At++];

    public bool Take(string sign)
    {
        var found = Current.Is(sign);
        At += found ? 1 : 0;
        return found;
    }

    /// <summary>An argument as TeX takes it: the inside of braces, or else one token.</summary>
    public List<LatexToken> Argument()
    {
        while (Current.Kind == LatexKind.Newline)
        {
            At++;
        }

        return Current.Is("{") ? Between("{", "}")
            : AtEnd ? throw end.Error("An argument is missing at the end of this formula.")
            : [Next()];
    }

    /// <summary>The inside of square brackets, if they stand here.</summary>
    public List<LatexToken>? Option() => Current.Is("[") ? Between("[", "]") : null;

    public List<LatexToken> Between(string opening, string closing)
    {
        var first = Next();
        var start = At;
        for (var depth = 1; depth > 0; At++)
        {
            depth +=
                AtEnd ? throw first.Error($"This {Suggestions.Quote(opening)} is never closed.")
                : Current.Is(opening) ? 1
                : Current.Is(closing) ? -1
                : 0;
        }

        return tokens[start..(At - 1)];
    }
}
