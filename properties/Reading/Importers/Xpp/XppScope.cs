using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers.Xpp;

internal enum XppKind
{
    Variable,
    Parameter,

    /// <summary>A fixed quantity or a derived parameter.</summary>
    Formula,
}

/// <summary>A declared quantity, with its name in the paper file and the text after its '='.</summary>
internal sealed record XppQuantity(XppKind Kind, string Name, SourceText Text);

/// <summary>The names of an .ode file, in which case does not matter.</summary>
internal sealed class XppScope(ImportedModel model)
{
    private readonly OrderedDictionary<string, XppQuantity> quantities = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, (string[] Arguments, SourceText Body)> functions = new(
        StringComparer.OrdinalIgnoreCase
    );
    private readonly Queue<XppQuantity> needed = [];

    public ImportedModel Model => model;

    /// <summary>Set once the equations are read. A formula that only reports may not add to what they need.</summary>
    public bool IsClosed { get; private set; }

    public IEnumerable<XppQuantity> OfKind(XppKind kind) => quantities.Values.Where(quantity => quantity.Kind == kind);

    public XppQuantity? Find(string written) => quantities.GetValueOrDefault(written);

    public void Declare(string written, XppKind kind, SourceText text)
    {
        if (Find(written) is { } first)
        {
            throw text.Error(
                0,
                $"{Suggestions.Quote(written)} is already declared in line {first.Text.Start.Line}. "
                    + "XPPAUT ignores the case of names."
            );
        }

        if (quantities.Count == 2 * InputLimits.Names + InputLimits.Variables)
        {
            throw text.Error(
                0,
                "The model is too large: "
                    + $"the limits are {InputLimits.Names} parameters and {InputLimits.Names} definitions."
            );
        }

        quantities.Add(written, new XppQuantity(kind, model.Adopt(written, text.Start), text));
    }

    public void DeclareFunction(string name, string[] arguments, SourceText body)
    {
        if (!functions.TryAdd(name, (arguments, body)))
        {
            throw body.Error(0, $"The function {Suggestions.Quote(name)} is defined twice.");
        }
    }

    public bool HasFunction(string name) => functions.ContainsKey(name);

    public Tree Call(string name, List<Tree> values, SourcePosition position)
    {
        var (arguments, body) = functions[name];
        if (arguments.Length != values.Count)
        {
            throw new InputException(
                position,
                $"{Suggestions.Quote(name)} takes {arguments.Length} arguments, not {values.Count}."
            );
        }

        var locals = new Dictionary<string, Tree>();
        for (var i = 0; i < values.Count; i++)
        {
            locals[$"arg{i + 1}"] = values[i];
            locals[arguments[i].ToLowerInvariant()] = values[i];
        }

        return XppFormula.Read(body, this, locals);
    }

    public Tree Quantity(string written, SourcePosition position) =>
        (Find(written), written.ToLowerInvariant()) switch
        {
            ({ } quantity, _) => Use(quantity, position),
            (_, "t") when IsClosed && model.Clock is null => throw new InputException(
                position,
                "It depends on time, and the equations do not."
            ),
            (_, "t") => model.Time(position),
            (_, "pi") => model.Pi(position),
            _ => throw new InputException(
                position,
                $"{Suggestions.Quote(written)} is not declared.{Suggestions.Nearest(written, quantities.Keys)}"
            ),
        };

    public Tree Shifted(string first, int offset, SourcePosition position)
    {
        var origin = Find(first) ?? throw new InputException(position, $"{Suggestions.Quote(first)} is not declared.");
        model.Budget.Spend(quantities.Count, position);
        var row = OfKind(origin.Kind).ToList();
        return Use(
            row.ElementAtOrDefault(row.IndexOf(origin) + offset)
                ?? throw new InputException(position, "This shift leads outside the declared quantities."),
            position
        );
    }

    /// <summary>Defines every formula that has been used so far, and those that they use.</summary>
    public void Close()
    {
        while (needed.TryDequeue(out var quantity))
        {
            if (!model.Definitions.ContainsKey(quantity.Name))
            {
                model.Define(quantity.Name, XppFormula.Read(quantity.Text, this));
            }
        }

        IsClosed = true;
    }

    private Tree Use(XppQuantity quantity, SourcePosition position)
    {
        if (quantity.Kind == XppKind.Formula && !model.Definitions.ContainsKey(quantity.Name))
        {
            needed.Enqueue(
                IsClosed
                    ? throw new InputException(position, $"It needs {quantity.Name}, which is left out or comes later.")
                    : quantity
            );
        }

        return Tree.Name(quantity.Name, position);
    }
}
