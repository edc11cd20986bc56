using FoodWebVerify.Properties.Reading.Papers.Toml;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Papers;

/// <summary>
/// Reads the `notation` of all models into one table, since a report prints a name in one way throughout.
/// </summary>
internal sealed class NotationReader(ErrorList errors)
{
    private readonly OrderedDictionary<string, string> symbols = [];

    public IReadOnlyDictionary<string, string> Symbols => symbols;

    /// <param name="table">The model's `notation`.</param>
    /// <param name="model">Its model.</param>
    /// <param name="claims">The claims of the file. Those on this model may declare further names.</param>
    /// <param name="namesAreKnown">False after an error, which may have cost a declaration.</param>
    public void Read(Section? table, ModelSpec model, IEnumerable<ClaimSpec> claims, bool namesAreKnown)
    {
        var names = table is null ? [] : NamesOf(model, claims);
        foreach (var entry in table?.Entries ?? [])
        {
            var name = Typography.Normalise(entry.Key).Trim();
            if (entry.Value is TomlTable && model.Points.ContainsKey(name))
            {
                var example = $"\"{name}.{model.Variables[0]}\"";
                errors.Add(entry.Position, $"In `notation`, a coordinate goes in quotes, as in {example}.");
            }
            else if (namesAreKnown && !names.Contains(name))
            {
                var advice = Suggestions.Nearest(name, names);
                errors.Add(entry.Position, $"Unknown name {Suggestions.Quote(name)} in `notation`.{advice}");
            }
            else if (table!.Text(entry.Key) is { } written && Symbol(written) is { } symbol)
            {
                Add(name, symbol, entry.Position);
            }
        }
    }

    private static List<string> NamesOf(ModelSpec model, IEnumerable<ClaimSpec> claims) =>
        [
            .. model.Variables,
            .. model.Parameters,
            .. model.Definitions.Keys,
            .. model.Points.Keys,
            .. model.Points.Keys.SelectMany(point => model.Variables.Select(variable => $"{point}.{variable}")),
            .. claims
                .Select(claim => claim.Statement)
                .Where(statement => statement.Model.Name == model.Name)
                .SelectMany(statement => statement.Symbols.Concat(statement.Definitions.Keys)),
        ];

    private string? Symbol(SourceText written) =>
        written.Text.Length == 0 ? "" : errors.Try(() => TexSymbol.Read(written.Text, written.Start));

    private void Add(string name, string symbol, SourcePosition position)
    {
        var look = TexSymbol.Look(symbol);
        var twin = symbols.FirstOrDefault(other => other.Key != name && TexSymbol.Look(other.Value) == look).Key;
        if (symbol.Length > 0 && twin is not null)
        {
            errors.Add(position, $"'{name}' would look like '{twin}'. Give each name a symbol of its own.");
        }
        else if (!symbols.TryAdd(name, symbol) && symbols[name] != symbol)
        {
            errors.Add(position, $"'{name}' has another symbol already. A name looks the same in all models.");
        }
    }
}
