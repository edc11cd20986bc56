using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Meaning.Predicates;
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
        var failures = errors.Failures;
        errors.Try(() => ClaimBinder.Bind(statement));
        if (errors.Failures == failures && statement.Definitions.Count > 0)
        {
            // Binding the claim has passed over the definitions that it does not use.
            var binder = new Binder(statement);
            errors.Try(() =>
                statement
                    .Definitions.Select(pair => binder.Bind(new NameNode(pair.Key) { Position = pair.Value.Position }))
                    .ToList()
            );
        }

        List<Node> formulas = [.. statement.Given, .. statement.Iff, .. statement.Then];
        if (errors.Failures > failures && formulas.Count > 1)
        {
            // The binder stopped at the first fault; the other formulas may have their own.
            foreach (var formula in formulas.Take(InputLimits.Errors))
            {
                errors.Try(() => ClaimBinder.Bind(statement with { Given = [], Iff = [], Then = [formula] }));
            }
        }
    }

    // A circle is found once from each of its members, as "p -> q -> p" and as "q -> p -> q".
    private static (SourcePosition, string) Cause(InputException fault) =>
        fault.Message.Contains(" -> ", StringComparison.Ordinal)
            ? (
                default,
                string.Join(' ', fault.Message.TrimEnd('.').Split(' ').Distinct().Order(StringComparer.Ordinal))
            )
            : (fault.Position, fault.Message);
}
