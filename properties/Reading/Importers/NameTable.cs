using System.Globalization;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers;

/// <summary>Gives each quantity of a source a legal name of its own.</summary>
internal sealed class NameTable
{
    private const int Longest = InputLimits.NameLength - 10;

    // Legal in a paper file, but a reader would take them for the operator or function.
    private readonly HashSet<string> taken =
    [
        "and",
        "or",
        "not",
        "sqrt",
        "exp",
        "ln",
        "log",
        "sin",
        "cos",
        "tanh",
        "abs",
        "min",
        "max",
    ];
    private readonly Dictionary<string, int> lastSuffix = [];

    /// <summary>A name that has not been given out, as close to the wish as can be.</summary>
    public string Fresh(string wish)
    {
        var stem = string.Concat(wish.Take(Longest).Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_')).TrimEnd('_');
        stem = stem.Length == 0 || char.IsAsciiDigit(stem[0]) ? "q" + stem : stem;
        var name = stem;
        while (!taken.Add(name))
        {
            lastSuffix[stem] = lastSuffix.GetValueOrDefault(stem, 1) + 1;
            name = string.Create(CultureInfo.InvariantCulture, $"{stem}_{lastSuffix[stem]}");
        }

        return name;
    }
}
