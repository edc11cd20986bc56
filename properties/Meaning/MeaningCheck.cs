using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Meaning.Predicates;
using FoodWebVerify.Properties.Papers;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning;

/// <summary>
/// Binds what was read without error, to find wrong types and arguments, circles and excessive growth before any work.
/// </summary>
internal sealed class MeaningCheck : IMeaningCheck
{
    public IReadOnlyCollection<string> Functions { get; } = Registry.Names.ToHashSet();

    public bool Passes(ModelSpec model, ErrorList errors)
    {
        var faults = ClaimBinder.Faults(model);
        foreach (var fault in faults.DistinctBy(Cause))
        {
            errors.Add(fault.Position, fault.Message);
        }

        return faults.Count == 0;
    }

    public void Check(Statement statement, ErrorList errors)
    {
        try
        {
            BindWhole(statement, errors);
        }
        catch (Exception fault) when (fault is not PaperFileException)
        {
            // A fault of ours must not cost the other claims their verdicts. The audit binds this claim again, meets
            // the same fault, and reports it.
        }
    }

    private static void BindWhole(Statement statement, ErrorList errors)
    {
        var failures = errors.Failures;
        errors.Try(() => ClaimBinder.Bind(statement));
        if (errors.Failures == failures && statement.Definitions.Count > 0)
        {
            // Binding the claim has passed over the definitions that it does not use.
            errors.Try(() => BindDefinitions(statement));
        }

        if (errors.Failures > failures)
        {
            CheckEachFormula(statement, errors);
        }
    }

    private static List<Term> BindDefinitions(Statement statement)
    {
        var binder = new Binder(statement);
        var uses = statement.Definitions.Select(pair => new NameNode(pair.Key) { Position = pair.Value.Position });
        return [.. uses.Select(binder.Bind)];
    }

    // The binder stops at the first fault; the other formulas may have their own.
    private static void CheckEachFormula(Statement statement, ErrorList errors)
    {
        List<Node> formulas = [.. statement.Given, .. statement.Iff, .. statement.Then];
        if (formulas.Count <= 1)
        {
            return;
        }

        foreach (var formula in formulas.Take(InputLimits.Errors))
        {
            errors.Try(() => ClaimBinder.Bind(statement with { Given = [], Iff = [], Then = [formula] }));
        }
    }

    // A circle is found once from each of its members, so its cause is the set of them, wherever it was entered.
    private static (SourcePosition, string) Cause(InputException fault)
    {
        if (fault.Circle.Count == 0)
        {
            return (fault.Position, fault.Message);
        }

        var members = fault.Circle.Distinct().Order(StringComparer.Ordinal);
        return (default, string.Join(' ', members));
    }
}
