using FoodWebVerify.Properties.Claims;
using FoodWebVerify.Properties.Syntax;

namespace FoodWebVerify.Properties.Papers;

/// <summary>Binds what was read without error, to find wrong types and arguments, circles and excessive growth before any work.</summary>
internal static class MeaningCheck
{
    /// <summary>Whether the model has no such fault.</summary>
    public static bool Passes(ModelSpec model, ErrorList errors)
    {
        var passes = true;
        foreach (var fault in ClaimBinder.Faults(model))
        {
            errors.Add(fault.Position, fault.Message);
            passes = false;
        }

        return passes;
    }

    public static void Check(Statement statement, ErrorList errors)
    {
        var failures = errors.Failures;
        errors.Try(() => ClaimBinder.Bind(statement));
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
}
