using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>Equality of lists of expressions, entry by entry.</summary>
internal sealed class SequenceComparer : IEqualityComparer<IReadOnlyList<Expr?>>
{
    public static SequenceComparer Instance { get; } = new();

    public bool Equals(IReadOnlyList<Expr?>? x, IReadOnlyList<Expr?>? y) =>
        x is not null && y is not null && x.SequenceEqual(y);

    public int GetHashCode(IReadOnlyList<Expr?> obj) => obj.Aggregate(0, HashCode.Combine);
}
