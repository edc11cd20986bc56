using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Papers.Toml;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Papers;

/// <summary>A model as far as it could be read, with what its claims need to refer to it.</summary>
/// <param name="Spec">Incomplete unless <paramref name="IsSound"/>.</param>
/// <param name="Names">Everything it declares.</param>
/// <param name="ValueSets">The value sets, with the place of each value.</param>
/// <param name="Starts">The named starting points, likewise.</param>
/// <param name="IsSound">Whether its names and formulas have no error, so that claims can be bound to it.</param>
internal sealed record ReadModel(
    ModelSpec Spec,
    Declarations Names,
    OrderedDictionary<string, List<NamedValue>> ValueSets,
    OrderedDictionary<string, List<NamedValue>> Starts,
    bool IsSound
);

/// <summary>Reads [model] or one of [models.NAME].</summary>
internal sealed class ModelReader(Section section, ErrorList errors, IMeaningCheck meaning)
{
    private readonly Declarations names = new(errors, meaning);

    /// <summary>
    /// Null if not even the variables are known, since every later error would then follow from that one.
    /// </summary>
    public ReadModel? Read(string? name)
    {
        var title = name is null ? "[model]" : $"the model {Suggestions.Quote(name)}";
        names.IsComplete = section.CheckKeys(title, PaperKeys.Model, "equations");
        var failures = errors.Failures;
        var equations = Equations();
        if (errors.Failures > failures || equations.Count == 0)
        {
            return null;
        }

        var parameters = names.DeclareList(section, "parameters", NameKind.Parameter);
        var pointTable = section.Table("points");
        var defineTable = section.Table("define");
        var points = names.DeclareKeys(pointTable, NameKind.Point);
        var definitions = names.DeclareKeys(defineTable, NameKind.Definition);
        var declaredWell = names.IsComplete && errors.Failures == failures;
        var valueSets = Sets("values", NameKind.Parameter, "b = 0.5, c = 1");
        var starts = Sets("starts", NameKind.Variable, "x = 0.3, y = 0.2");
        var domains = names.Domains(section.Table("domain"), NameKind.Parameter | NameKind.Variable);
        failures = errors.Failures;
        var spec = new ModelSpec
        {
            Name = name,
            Variables = [.. equations.Select(equation => equation.Variable)],
            Rates = [.. equations.Select(equation => names.Parse(equation.Rate)).OfType<Node>()],
            Parameters = parameters,
            Domains = domains,
            Assumptions = section.Formulas("assume", names),
            Points = Points(pointTable, points, equations),
            Definitions = names.Definitions(defineTable, definitions),
            ValueSets = ValuesOf(valueSets),
            Starts = ValuesOf(starts),
        };
        var isSound = declaredWell && errors.Failures == failures && meaning.Passes(spec, errors);
        foreach (var value in starts.Values.SelectMany(start => start))
        {
            var domain = spec.Domains.GetValueOrDefault(value.Name, Domain.Positive);
            value.CheckDomain(domain.Closure, errors);
        }

        return new ReadModel(spec, names, valueSets, starts, isSound);
    }

    public static IReadOnlyDictionary<string, Rational> ValuesOf(IEnumerable<NamedValue> values) =>
        new OrderedDictionary<string, Rational>(values.Select(value => KeyValuePair.Create(value.Name, value.Value)));

    private static OrderedDictionary<string, IReadOnlyDictionary<string, Rational>> ValuesOf(
        OrderedDictionary<string, List<NamedValue>> sets
    ) => new(sets.Select(set => KeyValuePair.Create(set.Key, ValuesOf(set.Value))));

    private List<Equation> Equations()
    {
        var texts = section
            .Texts("equations")
            .SelectMany(EquationParser.Split)
            .Take(InputLimits.Variables + 1)
            .ToList();
        if (texts.Count > InputLimits.Variables)
        {
            errors.Add(
                texts[^1].Start,
                $"There are too many equations: a model has 1 to {InputLimits.Variables} variables."
            );
        }
        else if (texts.Count == 0 && section["equations"] is TomlString or TomlArray)
        {
            errors.Add(
                section["equations"]!.Position,
                "The model has no equation. Write one a line, as in x' = x*(1 - x)."
            );
        }

        var equations = texts.Select(text => errors.Try(() => EquationParser.Parse(text))).OfType<Equation>().ToList();
        foreach (var equation in equations)
        {
            names.Declare(equation.Variable, NameKind.Variable, equation.Position);
        }

        CheckCommonTime(equations);
        return equations;
    }

    private void CheckCommonTime(List<Equation> equations)
    {
        var timed = equations.FindAll(equation => equation.Time is not null);
        if (timed.Count == 0)
        {
            return;
        }

        var time = timed[0].Time!;
        var timeIsVariable = time != "t" && names.Vocabulary.Contains(time);
        foreach (var equation in timed)
        {
            if (equation.Time != time || timeIsVariable)
            {
                errors.Add(
                    equation.Position,
                    $"All derivatives must be by one time, and this one is by '{equation.Time}'. "
                        + $"Write {equation.Variable}' = … in the common time."
                );
            }
        }
    }

    private OrderedDictionary<string, List<NamedValue>> Sets(string key, NameKind kind, string example)
    {
        OrderedDictionary<string, List<NamedValue>> sets = [];
        var table = section.Table(key);
        foreach (var entry in table?.Entries ?? [])
        {
            if (entry.Value is TomlTable)
            {
                sets.Add(entry.Key, names.NamedValues(table!.Table(entry.Key), key, kind));
            }
            else
            {
                errors.Add(
                    entry.Position,
                    $"{Suggestions.Quote(entry.Key)} is not a set of values. "
                        + $"Each set has a name, as in figure1 = {{ {example} }}."
                );
            }
        }

        return sets;
    }

    private OrderedDictionary<string, PointSpec> Points(
        Section? table,
        List<TomlEntry> entries,
        List<Equation> equations
    )
    {
        OrderedDictionary<string, PointSpec> points = [];
        foreach (var entry in entries)
        {
            if (entry.Value is TomlArray list && list.Items.Count == equations.Count)
            {
                points.Add(entry.Key.Trim(), new PointSpec(table!.Formulas(entry.Key, names), null, entry.Position));
            }
            else if (entry.Value is TomlTable)
            {
                var point = table!.Table(entry.Key)!;
                point.CheckKeys($"the point '{entry.Key}'", PaperKeys.Point, "alive");
                var alive = names.ResolveList(point, "alive", NameKind.Variable);
                points.Add(entry.Key.Trim(), new PointSpec(null, alive, entry.Position));
            }
            else
            {
                errors.Add(entry.Value.Position, WhyNotAPoint(entry, equations));
            }
        }

        return points;
    }

    private static string WhyNotAPoint(TomlEntry entry, List<Equation> equations)
    {
        var variables = string.Join(", ", equations.Select(equation => equation.Variable));
        if (entry.Value is TomlArray list)
        {
            return $"The point '{entry.Key}' needs one coordinate for each of {variables}, but has {list.Items.Count}.";
        }

        return $"The point '{entry.Key}' must be a list of formulas, one for each of {variables}, "
            + $"or {{ alive = [\"{equations[0].Variable}\"] }}.";
    }
}
