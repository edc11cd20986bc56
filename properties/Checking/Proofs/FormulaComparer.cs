using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Proofs;

/// <summary>Equality of formulas that looks inside conjunctions and disjunctions.</summary>
internal sealed class FormulaComparer : IEqualityComparer<Formula>
{
    public static FormulaComparer Instance { get; } = new();

    public bool Equals(Formula? x, Formula? y) =>
        ReferenceEquals(x, y)
        || (x, y) switch
        {
            (AllOf left, AllOf right) => left.Operands.SequenceEqual(right.Operands, this),
            (AnyOf left, AnyOf right) => left.Operands.SequenceEqual(right.Operands, this),
            _ => x == y,
        };

    public int GetHashCode(Formula obj) =>
        obj switch
        {
            AllOf all => HashCode.Combine(all.Operands.Count, GetHashCode(all.Operands[0])),
            AnyOf any => HashCode.Combine(any.Operands.Count, GetHashCode(any.Operands[0])),
            _ => obj.GetHashCode(),
        };
}
