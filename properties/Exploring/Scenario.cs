using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Exploring;

/// <summary>A model with numbers in the place of its parameters, or of all but those that a scan moves.</summary>
internal sealed class Scenario
{
    private readonly OdeSystem general;
    private readonly Dictionary<string, Rational> values;
    private readonly string? valueSet;

    /// <param name="paper">The file.</param>
    /// <param name="choices">The model and its values.</param>
    /// <param name="free">The parameters that keep their names, as the user wrote them.</param>
    /// <exception cref="InputException">A name is unknown, or a value is malformed or missing.</exception>
    public Scenario(PaperFile paper, Choices choices, params IReadOnlyList<string> free)
    {
        Model = ModelOf(paper, choices.Model);
        general = ClaimBinder.SystemOf(Model);
        valueSet = choices.ValueSet ?? Model.ValueSets.Keys.FirstOrDefault();
        if (valueSet is not null && !Model.ValueSets.ContainsKey(valueSet))
        {
            throw Assignments.Error(
                $"The model has no value set {Suggestions.Quote(valueSet)}."
                    + $"{Assignments.Known(valueSet, Model.ValueSets.Keys)}"
            );
        }

        values = valueSet is null ? [] : new(Model.ValueSets[valueSet]);
        foreach (var (name, value) in Assignments.Read(Model, choices.Settings, ofParameters: true))
        {
            values[name] = value;
        }

        Free = [.. free.Select(name => Assignments.Resolve(Model, name, isParameter: true, "scan"))];
        if (Free is [var first, var second] && first == second)
        {
            throw Assignments.Error($"scan takes two different parameters, and {first} is given twice.");
        }

        UsualValues = [.. Free.Select(name => values.Remove(name, out var usual) ? usual : Rational.Zero)];
        RequireValues(general.Rates);
        var system = BoundModel
            .Of(
                new Statement
                {
                    Model = Model,
                    Fixed = values,
                    Then = [],
                }
            )
            .System;
        System = system.With(values.ToDictionary(pair => pair.Key, pair => Expr.Constant(pair.Value)), Free);
    }

    public ModelSpec Model { get; }

    /// <summary>Its only parameters are <see cref="Free"/>.</summary>
    public OdeSystem System { get; }

    public IReadOnlyList<string> Free { get; }

    /// <summary>The value that each free parameter would have had; 0 if none.</summary>
    public IReadOnlyList<Rational> UsualValues { get; }

    /// <summary>The values that the equations use, and where they come from.</summary>
    public string Description
    {
        get
        {
            var used = ExprWalk.Symbols(general.Rates);
            var text = Assignments.Text(
                Model
                    .Parameters.Intersect(used)
                    .Where(values.ContainsKey)
                    .Select(name => KeyValuePair.Create(name, values[name]))
            );
            return text.Length == 0 ? ""
                : valueSet is null ? $"Values: {text}."
                : $"Values, based on the set {Suggestions.Quote(valueSet)}: {text}.";
        }
    }

    /// <summary>
    /// The start from texts that are "x=1" or the name of a start. Beneath them lies the start that shares
    /// the value set's name, or else the first.
    /// </summary>
    public Rational[] Start(IReadOnlyList<string> texts)
    {
        var named = texts.Where(text => !text.Contains('=', StringComparison.Ordinal)).ToList();
        if (named.Count > 1 || (named is [var only] && !Model.Starts.ContainsKey(only)))
        {
            throw Assignments.Error(
                "--start takes NAME=NUMBER for variables, or one of the model's named starts, "
                    + $"not {Suggestions.Quote(named[^1])}.{Assignments.Known(named[^1], Model.Starts.Keys)}"
            );
        }

        var beneath = Model.Starts.GetValueOrDefault(named.FirstOrDefault() ?? valueSet ?? "")
            ?? Model.Starts.Values.FirstOrDefault();
        var start = Assignments
            .Read(Model, texts.Except(named), ofParameters: false)
            .Concat(beneath ?? new Dictionary<string, Rational>())
            .DistinctBy(pair => pair.Key)
            .ToDictionary();
        return Model.Variables.Except(start.Keys).ToList() is [_, ..] missing
            ? throw Assignments.Missing("start", missing, "--start", "starts")
            : [.. Model.Variables.Select(name => start[name])];
    }

    /// <summary>
    /// The quantities that the texts list, or else the variables. Each is a formula in the names of the model.
    /// </summary>
    public List<ShownQuantity> Columns(IReadOnlyList<string> texts)
    {
        if (texts.Count == 0)
        {
            return [.. Model.Variables.Select(name => new ShownQuantity(name, Expr.Symbol(name)))];
        }

        var binder = new Binder(new Statement { Model = Model, Then = [] }) { InEquations = true };
        var vocabulary = new Vocabulary([.. Model.Variables, .. Model.Parameters, .. Model.Definitions.Keys]);
        try
        {
            var list = FormulaParser.Parse(SourceText.Of($"[{string.Join(", ", texts)}]"), vocabulary);
            return list is ListNode { Items: [_, ..] items }
                ?
                [
                    .. items.Select(item => new ShownQuantity(
                        NodePrinter.Print(item),
                        WithValues([binder.Number(item)])[0]
                    )),
                ]
                : throw Assignments.Error("A list of names or formulas is needed.");
        }
        catch (InputException error)
        {
            throw Assignments.Error($"--show: {error.Message}");
        }
    }

    private static ModelSpec ModelOf(PaperFile paper, string? name)
    {
        var names = paper.Models.Select(model => model.Name).OfType<string>().ToList();
        return paper.Models.FirstOrDefault(model => model.Name == name || (name is null && paper.Models.Count == 1))
            ?? throw Assignments.Error(
                name is null
                    ? $"The file has several models. Choose one of {string.Join(", ", names)} with --model."
                    : $"The file has no named model {Suggestions.Quote(name)}.{Assignments.Known(name, names)}"
            );
    }

    // x^n was bound as exp(n ln x). Once n is a number it is a plain power again, defined at 0 and algebraic.
    private static Expr AsPower(Expr node) =>
        node switch
        {
            { Op: Op.Exp, Left.Op: Op.Ln } => node.Left.Left!,
            { Op: Op.Exp, Left: { Op: Op.Multiply, Left.IsConstant: true, Right.Op: Op.Ln } product }
                when product.Left.Value.Abs() <= InputLimits.Exponent => product.Right.Left!.Pow(product.Left),
            _ => node,
        };

    private void RequireValues(IReadOnlyList<Expr> formulas)
    {
        var used = Model.Parameters.Intersect(ExprWalk.Symbols(formulas));
        var missing = used.Where(name => !Free.Contains(name) && !values.ContainsKey(name)).ToList();
        if (missing.Count > 0)
        {
            throw Assignments.Missing("value", missing, "--set", "values");
        }
    }

    private Expr[] WithValues(IReadOnlyList<Expr> formulas)
    {
        RequireValues(formulas);
        return ExprWalk.Fold<Expr>(formulas, (node, left, right) =>
            node.Op == Op.Symbol && values.TryGetValue(node.Name, out var value)
                ? value
                : AsPower(node.With(left, right))
        );
    }
}

/// <summary>A quantity to show, as a function of the state.</summary>
internal sealed record ShownQuantity(string Label, Expr Formula);
