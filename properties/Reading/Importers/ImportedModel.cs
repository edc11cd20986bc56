using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers;

/// <summary>What the reader of a source collects. All names come from <see cref="Names"/>.</summary>
internal sealed class ImportedModel
{
    private const string PiDigits = "3.141592653589793238462643383279502884197";

    private readonly HashSet<string> noted = [];
    private string? pi;

    /// <summary>The name of the value set and the start that hold the source's own numbers.</summary>
    public const string MainCase = "source";

    public const int MaxVariants = 50;

    public string? Title { get; set; }

    public NameTable Names { get; } = new();

    public ImportBudget Budget { get; } = new();

    public OrderedDictionary<string, Tree> Rates { get; } = [];

    public List<string> Parameters { get; } = [];

    public OrderedDictionary<string, Tree> Definitions { get; } = [];

    /// <summary>
    /// The value of a parameter or the start of a variable. Names in these formulas stand for their values at the
    /// start.
    /// </summary>
    public Dictionary<string, Tree> Initial { get; } = [];

    /// <summary>Further named cases, each as its changes to <see cref="Initial"/>.</summary>
    public OrderedDictionary<string, Dictionary<string, Tree>> Variants { get; } = [];

    /// <summary>How long the source says to integrate.</summary>
    public Rational? Duration { get; set; }

    /// <summary>The variable that stands for time, once the equations have needed one.</summary>
    public string? Clock { get; private set; }

    /// <summary>Every choice made for the user, and everything left out.</summary>
    public List<Diagnostic> Notes { get; } = [];

    public void Note(SourcePosition position, string message)
    {
        if (noted.Add(message))
        {
            Notes.Add(new Diagnostic(position, message));
        }
    }

    /// <summary>
    /// A name for something that the source calls <paramref name="written"/>, with a note if it must differ.
    /// </summary>
    public string Adopt(string written, SourcePosition position)
    {
        var name = Names.Fresh(written);
        if (name != written)
        {
            Note(position, $"{Suggestions.Quote(written)} is called {name} here.");
        }

        return name;
    }

    public void AddVariable(string name, Tree rate, SourcePosition position)
    {
        Rates.Add(name, rate);
        CheckVariableCount(Rates.Count + (Clock is null ? 0 : 1), position);
    }

    public void AddParameter(string name, Tree? value, SourcePosition position)
    {
        if (Parameters.Count == InputLimits.Names)
        {
            throw new InputException(position, $"There are too many parameters: the limit is {InputLimits.Names}.");
        }

        Parameters.Add(name);
        SetInitial(name, value);
    }

    public void SetInitial(string name, Tree? value)
    {
        if (value is not null)
        {
            Initial[name] = value;
        }
    }

    public void Define(string name, Tree formula)
    {
        if (Definitions.Count == InputLimits.Names)
        {
            throw new InputException(
                formula.Position,
                $"There are too many definitions: the limit is {InputLimits.Names}."
            );
        }

        Budget.Spend(formula.Size, formula.Position);
        Definitions.Add(name, formula);
    }

    /// <summary>Time, which becomes a variable with rate 1, because a paper file's equations are autonomous.</summary>
    public Tree Time(SourcePosition position)
    {
        if (Clock is null)
        {
            Clock = Names.Fresh("t");
            Initial[Clock] = Tree.Zero;
            Note(
                position,
                $"Time is the extra variable {Clock}, with {Clock}' = 1. The model therefore has no equilibria."
            );
        }

        return Tree.Name(Clock, position);
    }

    public Tree Pi(SourcePosition position)
    {
        if (pi is null)
        {
            pi = Names.Fresh("pi");
            Define(pi, Tree.Number(Rational.Parse(PiDigits), position));
            Note(position, $"The constant {pi} is written to 40 digits.");
        }

        return Tree.Name(pi, position);
    }

    public static void CheckVariableCount(int count, SourcePosition position)
    {
        if (count > InputLimits.Variables)
        {
            throw new InputException(
                position,
                $"The model has more than {InputLimits.Variables} variables, which is the limit."
            );
        }
    }

    /// <summary>The model as the binder takes it, with positions that point into the source.</summary>
    public ModelSpec ToSpec() => Spec(Rates, Parameters, Definitions);

    /// <summary>The moment of the start: each name that has a value then is defined as that value.</summary>
    public ModelSpec AtStart(IReadOnlyDictionary<string, Tree> values) =>
        Spec(
            [],
            [.. Parameters.Concat(Rates.Keys).Where(name => !values.ContainsKey(name))],
            Definitions.Concat(values)
        );

    private static ModelSpec Spec(
        OrderedDictionary<string, Tree> rates,
        List<string> parameters,
        IEnumerable<KeyValuePair<string, Tree>> definitions
    ) =>
        new()
        {
            Variables = [.. rates.Keys],
            Rates = [.. rates.Values.Select(rate => rate.Node)],
            Parameters = parameters,
            Domains = new Dictionary<string, Domain>(),
            Assumptions = [],
            Points = new Dictionary<string, PointSpec>(),
            Definitions = definitions.ToDictionary(pair => pair.Key, pair => pair.Value.Node),
            ValueSets = new Dictionary<string, IReadOnlyDictionary<string, Rational>>(),
        };
}
