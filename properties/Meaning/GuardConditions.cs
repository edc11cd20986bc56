using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Reading.Syntax;
using static FoodWebVerify.Properties.Meaning.Formulas;

namespace FoodWebVerify.Properties.Meaning;

internal static class GuardConditions
{
    /// <summary>True exactly where the operation is defined, provided that its operands are.</summary>
    public static Formula Condition(this Guard guard) =>
        guard.Op switch
        {
            Op.Divide => IsNonZero(guard.Operand),
            Op.Sqrt => Compare(guard.Operand, Relation.GreaterOrEqual, Expr.Zero),
            Op.Ln => IsPositive(guard.Operand),
            _ => Or(
                IsPositive(guard.Operand),
                And(IsZero(guard.Operand), IsPositive(guard.Exponent!)),
                And(IsNegative(guard.Operand), IsInteger(guard.Exponent!))
            ),
        };

    /// <summary>The same within the ranges, in the plainer form that a positive base allows.</summary>
    public static Formula Condition(this Guard guard, Ranges ranges) =>
        (guard.Op == Op.Power && ranges.Shows(guard) ? guard.AsComputed : guard).Condition();
}
