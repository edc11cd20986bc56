using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Papers.Toml;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Papers;

[Flags]
internal enum NameKind
{
    Variable = 1,
    Parameter = 2,
    Symbol = 4,
    Point = 8,
    Definition = 16,
}

/// <summary>What an unknown word of a formula was used as.</summary>
internal enum UsedAs
{
    Name,
    Point,
    Variable,
    Function,
}

/// <summary>The names that a model, or a claim on it, declares; and the keys that refer to them.</summary>
internal sealed class Declarations(ErrorList errors, IMeaningCheck meaning, Declarations? outer = null)
{
    private readonly OrderedDictionary<string, (NameKind Kind, SourcePosition Position)> names = [];
    private Vocabulary? vocabulary;

    public Vocabulary Vocabulary => vocabulary ??= new Vocabulary(names.Keys, outer?.Vocabulary);

    /// <summary>
    /// False when a declaration may have been lost to an error, so that an unknown name need not be another.
    /// </summary>
    public bool IsComplete
    {
        get => field && outer?.IsComplete != false;
        set;
    } = true;

    /// <summary>The unknown names that have been reported for the model and its claims.</summary>
    public HashSet<(UsedAs Use, string Name)> Reported { get; } = outer?.Reported ?? [];

    /// <summary>
    /// Definitions named like a key that holds hypotheses, until a formula uses them. TOML puts an `assume` line that
    /// follows [model.define] into that table, which would silently drop the assumption.
    /// </summary>
    public OrderedDictionary<string, SourcePosition> MisplacedKeys { get; } = outer?.MisplacedKeys ?? [];

    public IEnumerable<string> All => (outer?.All ?? []).Concat(names.Keys);

    public IEnumerable<string> Of(NameKind kinds) =>
        (outer?.Of(kinds) ?? []).Concat(names.Where(pair => kinds.HasFlag(pair.Value.Kind)).Select(pair => pair.Key));

    /// <summary>Reads a formula over these names; null after a syntax error.</summary>
    public Node? Parse(SourceText text)
    {
        var formula = errors.Try(() => FormulaParser.Parse(text, Vocabulary));
        if (formula is not null)
        {
            new NameCheck(this, errors, meaning.Functions).Check(formula);
        }

        return formula;
    }

    /// <summary>Adds a name, and returns it unless it is malformed or taken.</summary>
    public string? Declare(string written, NameKind kind, SourcePosition position)
    {
        var name = Typography.Normalise(written).Trim();
        if (!Typography.IsName(name))
        {
            var advice = name.AsSpan().ContainsAny(',', ' ')
                ? "List names one by one, as in [\"a\", \"b\"]."
                : "A name starts with a letter and goes on with letters, digits and '_'.";
            errors.Add(position, $"{Suggestions.Quote(written)} cannot be the name of a {Describe(kind)}. {advice}");
            IsComplete = false;
            return null;
        }

        // A claim may reuse the name of one of the model's definitions for itself.
        var isOwn = names.ContainsKey(name);
        if (Find(name) is { } first && (isOwn || first.Kind != NameKind.Definition))
        {
            errors.Add(
                position,
                $"'{name}' is already declared as a {Describe(first.Kind)} in line {first.Position.Line}."
            );
            return null;
        }

        names.Add(name, (kind, position));
        vocabulary = null;
        if (kind == NameKind.Definition && name is "assume" or "given" or "iff")
        {
            MisplacedKeys[name] = position;
        }

        return name;
    }

    public List<string> DeclareList(Section section, string key, NameKind kind)
    {
        var failures = errors.Failures;
        var texts = section.Texts(key);
        IsComplete &= errors.Failures == failures;
        List<string> declared = [];
        foreach (var text in WithinLimit(texts, kind, text => text.Start))
        {
            if (Declare(text.Text, kind, text.Start) is { } name)
            {
                declared.Add(name);
            }
        }

        return declared;
    }

    /// <summary>Declares the keys of a table, and returns those that are sound.</summary>
    public List<TomlEntry> DeclareKeys(Section? section, NameKind kind)
    {
        List<TomlEntry> entries = [.. section?.Entries ?? []];
        List<TomlEntry> sound = [];
        foreach (var entry in WithinLimit(entries, kind, entry => entry.Position))
        {
            if (Declare(entry.Key, kind, entry.Position) is not null)
            {
                sound.Add(entry);
            }
        }

        return sound;
    }

    /// <summary>The declared spelling of a name that must be of one of the given kinds; null after an error.</summary>
    public string? Resolve(string written, NameKind kinds, SourcePosition position, string key)
    {
        var name = Vocabulary.Spell(Typography.Normalise(written).Trim());
        var found = Find(name);
        if (found is { } declared && kinds.HasFlag(declared.Kind))
        {
            return name;
        }

        if (found is { Kind: var kind })
        {
            errors.Add(
                position,
                $"`{key}` takes a {Describe(kinds)}, and '{name}' is a {Describe(kind)}.{Advice(key, kind)}"
            );
        }
        else if (IsComplete)
        {
            errors.Add(
                position,
                $"Unknown {Describe(kinds)} {Suggestions.Quote(name)} in `{key}`.{Suggestions.Nearest(name, Of(kinds))}"
            );
        }
        else
        {
            errors.NoteRepeat();
        }

        return null;
    }

    public List<string> ResolveList(Section section, string key, NameKind kinds)
    {
        var seen = new HashSet<string>();
        List<string> resolved = [];
        foreach (var text in section.Texts(key))
        {
            if (ResolveOnce(text.Text, kinds, text.Start, key, seen) is { } name)
            {
                resolved.Add(name);
            }
        }

        return resolved;
    }

    public List<NamedValue> NamedValues(Section? table, string key, NameKind kinds)
    {
        List<NamedValue> values = [];
        var seen = new HashSet<string>();
        foreach (var entry in table?.Entries ?? [])
        {
            var name = ResolveOnce(entry.Key, kinds, entry.Position, key, seen);
            var value = table!.Number(entry.Key);
            if (name is not null && value is not null)
            {
                values.Add(
                    new NamedValue(name, value.Value, entry.Value.Position) { Literal = table.Literal(entry.Key) }
                );
            }
        }

        return values;
    }

    public OrderedDictionary<string, Domain> Domains(Section? table, NameKind kinds)
    {
        OrderedDictionary<string, Domain> domains = [];
        var seen = new HashSet<string>();
        foreach (var entry in table?.Entries ?? [])
        {
            var name = ResolveOnce(entry.Key, kinds, entry.Position, "domain", seen);
            var domain = table!.Text(entry.Key) is { } text
                ? errors.Try<Domain?>(() => DomainParser.Parse(text))
                : null;
            if (name is not null)
            {
                // After an error the whole line stands in, so that no value is then reported as outside it.
                domains.Add(name, domain ?? Domain.Line);
            }
        }

        return domains;
    }

    public OrderedDictionary<string, Node> Definitions(Section? table, List<TomlEntry> entries)
    {
        OrderedDictionary<string, Node> definitions = [];
        foreach (var entry in entries)
        {
            if (table!.Formula(entry.Value, entry.Key, this) is { } node)
            {
                definitions.Add(entry.Key.Trim(), node);
            }
        }

        return definitions;
    }

    private static string Describe(NameKind kinds) =>
        string.Join(" or ", Enum.GetValues<NameKind>().Where(kind => kinds.HasFlag(kind)).Select(PaperKeys.Word));

    private static string Advice(string key, NameKind found) =>
        (key, found) switch
        {
            ("at" or "values", NameKind.Variable) =>
                " A starting point goes under the claim's `start`; a state is fixed by an equality in `given`.",
            ("start" or "starts", NameKind.Parameter) => " A parameter is fixed with `at`.",
            _ => "",
        };

    private IEnumerable<T> WithinLimit<T>(List<T> items, NameKind kind, Func<T, SourcePosition> position)
    {
        if (items.Count > InputLimits.Names)
        {
            errors.Add(
                position(items[InputLimits.Names]),
                $"There are too many {Describe(kind)}s: the limit is {InputLimits.Names}."
            );
            IsComplete = false;
        }

        return items.Take(InputLimits.Names);
    }

    private string? ResolveOnce(
        string written,
        NameKind kinds,
        SourcePosition position,
        string key,
        HashSet<string> seen
    )
    {
        var name = Resolve(written, kinds, position, key);
        if (name is null || seen.Add(name))
        {
            return name;
        }

        errors.Add(position, $"'{name}' appears twice in `{key}`.");
        return null;
    }

    private (NameKind Kind, SourcePosition Position)? Find(string name) =>
        names.TryGetValue(name, out var found) ? found : outer?.Find(name);
}
