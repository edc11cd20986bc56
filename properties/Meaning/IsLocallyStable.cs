using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Properties.Meaning;

/// <summary>
/// The point is stable in Lyapunov's sense for starts in the closure of the domain, and attracts them if so asked.
/// </summary>
/// <remarks>
/// A formula depends on this atom only where the point is an equilibrium in the closure, each coordinate that is not
/// written 0 lies in its domain, the rates are analytic around the point, and no solution leaves the closure near it.
/// A lemma may take all that for granted.
/// </remarks>
internal sealed record IsLocallyStable(string Name, IReadOnlyList<Expr> Point, bool Attracts) : ModelAtom
{
    public override Undecidable WithoutLemma =>
        new(
            "Nonlinear stability is not known where neither the eigenvalues, the first coefficients of the normal form "
                + "nor a Lyapunov function decide it."
        );

    public override Formula With(IReadOnlyDictionary<string, Expr> values) =>
        this with
        {
            Point = ExprWalk.Substitute(Point, values),
        };

    public bool Equals(IsLocallyStable? other) =>
        other is not null && (Name, Attracts) == (other.Name, other.Attracts) && Point.SequenceEqual(other.Point);

    public override int GetHashCode() => HashCode.Combine(Name, Attracts);
}
