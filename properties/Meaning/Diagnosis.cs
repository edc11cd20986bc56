using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Properties.Meaning;

/// <summary>A sentence that is true of the cases that meet a formula. "{0}" in it stands for the value.</summary>
internal sealed record Remark(Formula When, string Text, Expr? Value = null)
{
    /// <summary>
    /// For a value that has no formula: a polynomial of which it is the root with the largest real part.
    /// </summary>
    public IReadOnlyList<Expr> LargestRootOf { get; init; } = [];
}

/// <summary>
/// Why a predicate with several conditions is true or false. No verdict rests on it.
/// </summary>
/// <param name="Applies">Where the formulas of the remarks are right.</param>
/// <param name="Remarks">
/// A witness is given the first that it meets. Each takes it that the earlier ones are not met.
/// </param>
internal sealed record Diagnosis(Formula Applies, IReadOnlyList<Remark> Remarks)
{
    public Diagnosis Substitute(IReadOnlyDictionary<string, Expr> values) =>
        new(
            Applies.Substitute(values),
            [
                .. Remarks.Select(remark => new Remark(
                    remark.When.Substitute(values),
                    remark.Text,
                    remark.Value?.Substitute(values)
                )
                {
                    LargestRootOf = ExprWalk.Substitute(remark.LargestRootOf, values),
                }),
            ]
        );
}
