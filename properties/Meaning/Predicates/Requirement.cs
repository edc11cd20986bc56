using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>One condition of a predicate, and what to say where it fails. "{0}" stands for the value.</summary>
internal sealed record Requirement(Formula Holds, string Otherwise, Expr? Value = null)
{
    public Remark Failure => new(Holds.Not(), Otherwise, Value);
}
