using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Exploring;

/// <summary>Reads the names and numbers of options such as --set b=0.2,c=1/3.</summary>
internal static class Assignments
{
    public static InputException Error(string message) => new(default, message);

    public static Rational Number(string text, string option)
    {
        try
        {
            return Constants.Parse(SourceText.Of(text));
        }
        catch (InputException error)
        {
            throw Error($"{option} {Suggestions.Quote(text)}: {error.Message}");
        }
    }

    /// <summary>The values that the texts give to parameters, or else to variables.</summary>
    public static OrderedDictionary<string, Rational> Read(
        ModelSpec model,
        IEnumerable<string> texts,
        bool ofParameters
    )
    {
        var option = ofParameters ? "--set" : "--start";
        OrderedDictionary<string, Rational> values = [];
        foreach (var item in texts.SelectMany(text => text.Split(',', StringSplitOptions.TrimEntries)))
        {
            if (item.Split('=') is not [var written, var number])
            {
                throw Error(
                    $"{option} takes NAME=NUMBER, "
                        + $"not {Suggestions.Quote(item)}."
                        + $"{(item is [>= '0' and <= '9', ..] ? " Write decimals with a point, as in 0.5." : "")}"
                );
            }

            var name = Resolve(model, written, ofParameters, option);
            if (!values.TryAdd(name, InDomain(model, name, Number(number, option))))
            {
                throw Error($"{option} gives {name} twice.");
            }
        }

        return values;
    }

    public static string Resolve(ModelSpec model, string written, bool isParameter, string option)
    {
        var names = isParameter ? model.Parameters : model.Variables;
        var name = new Vocabulary([.. model.Parameters, .. model.Variables]).Spell(
            Typography.Normalise(written).Trim()
        );
        var kind = isParameter ? "parameter" : "variable";
        return names.Contains(name)
            ? name
            : throw Error(
                name switch
                {
                    _ when model.Variables.Contains(name) => $"{option} takes a parameter, and {name} is a variable. "
                        + "`simulate` takes its first value with --start.",
                    _ when model.Parameters.Contains(name) =>
                        $"{option} takes a variable, and {name} is a parameter. Give it with --set.",
                    _ when model.Definitions.ContainsKey(name) =>
                        $"{option} takes a {kind}, and {name} is defined by a formula.",
                    _ => $"The model has no {kind} {Suggestions.Quote(name)}.{Known(name, names)}",
                }
            );
    }

    /// <summary>
    /// The ends of a domain are allowed: what happens at b = 0 is worth a look even where a paper excludes it.
    /// </summary>
    public static Rational InDomain(ModelSpec model, string name, Rational value) =>
        model.Domains.GetValueOrDefault(name, Domain.Positive) is var domain && domain.Closure.Contains(value)
            ? value
            : throw Error(
                $"{name} = {DecimalDigits.Exact(value)} lies outside the domain {domain}. "
                    + "Widen it under `domain` in the file."
            );

    /// <summary>A sentence, with a space before it, that helps to correct a name.</summary>
    public static string Known(string wrong, IEnumerable<string> names) =>
        Suggestions.Nearest(wrong, names) is { Length: > 0 } guess ? guess
        : names.Any() ? $" It has {string.Join(", ", names)}."
        : " It has none.";

    public static string Text(IEnumerable<KeyValuePair<string, Rational>> values) =>
        string.Join(", ", values.Select(pair => $"{pair.Key} = {DecimalDigits.Exact(pair.Value)}"));

    public static InputException Missing(string what, IEnumerable<string> names, string option, string table) =>
        Error(
            $"No {what} is given for {string.Join(", ", names)}. "
                + $"Add {option} {string.Join(',', names.Select(name => name + "=…"))}, "
                + $"or a named set under `{table}` in the file."
        );
}
