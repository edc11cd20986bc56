using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>A condition under which one of our own formulas gives what the claim means.</summary>
/// <remarks>
/// It is never a hypothesis. Where it fails, the comparison or predicate that needs it is undecidable, for the reason.
/// </remarks>
internal sealed record Proviso(Formula Condition, string Reason)
{
    public const string NoLinearisation =
        "There is no linearisation where the Jacobian has no limit, as at a kink or a pole.";
    public const string NoDerivative =
        "A derivative is not known at a kink, or where a root or a power has the base 0.";
    public const string NoBranch =
        "The speed of a branch is not known where its Jacobian is singular or it leaves its face.";
    public const string NoRate =
        "A rate is undefined as written on the boundary of the domain, and its limit is not known.";
    public const string NegativeBase = "A power of a negative number is evaluated only for a fixed exponent.";
    public const string ZeroConjugate = "A denominator with a square root is not handled where its conjugate is 0.";
    public const string NestedRoot = "An imaginary root inside another function is not evaluated.";
    public const string Cancelled = "A count or a limit cancels here, which is right only if it is finite.";
    public const string ConditionWithoutPoint =
        "The `iff` uses a point that the claim counts, which has two readings where there is none.";
    public const string CancelledPole = "A part that may be undefined along the solution cancels here.";

    public Proviso Substitute(IReadOnlyDictionary<string, Expr> values) =>
        this with
        {
            Condition = Condition.Substitute(values),
        };
}
