using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Properties.Meaning;

/// <summary>Which closed orbits are counted. The multipliers meant are those beside the trivial one.</summary>
internal enum CycleKind
{
    All,

    /// <summary>All multipliers lie inside the unit circle.</summary>
    Stable,

    /// <summary>A multiplier lies outside the unit circle.</summary>
    Unstable,
}

/// <summary>At least so many closed orbits of the kind, one or more, lie wholly in the domain.</summary>
internal sealed record HasCycles(CycleKind Kind, int AtLeast) : ModelAtom
{
    public override Formula With(IReadOnlyDictionary<string, Expr> values) => this;
}
