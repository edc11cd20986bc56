using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Properties.Meaning;

/// <summary>A statement about where all solutions go. In a region, a variable's symbol ranges over states.</summary>
internal abstract record GlobalAtom : ModelAtom
{
    public override Formula With(IReadOnlyDictionary<string, Expr> values) => this;
}

/// <summary>
/// Every solution that starts in the closure of the domain, where the field is defined, exists for all time and obeys
/// one common bound in the long run.
/// </summary>
internal sealed record IsDissipative : GlobalAtom;

/// <summary>
/// The system is dissipative, and in the long run one positive lower bound holds for these species, from every start in
/// the interior of the domain.
/// </summary>
internal sealed record IsPermanent(Face Species) : GlobalAtom;

/// <summary>
/// Every solution that starts in the domain and in the region stays in the region for as long as it exists, up to and
/// including the moment at which it reaches the boundary of the domain.
/// </summary>
internal sealed record IsInvariant(Formula Region) : GlobalAtom
{
    public override Formula With(IReadOnlyDictionary<string, Expr> values) =>
        new IsInvariant(Region.Substitute(values));
}

/// <summary>Every solution that starts in the domain and in the region tends to the target.</summary>
internal sealed record AttractsAll(ConvergesTo Target, Formula Region) : GlobalAtom
{
    public override Formula With(IReadOnlyDictionary<string, Expr> values) =>
        new AttractsAll((ConvergesTo)Target.Substitute(values), Region.Substitute(values));
}
