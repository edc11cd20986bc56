using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.ClosedOrbits;

/// <summary>
/// A smooth system of two variables with an integrating factor: B > 0 and div(B f) = 0 on the domain.
/// </summary>
/// <remarks>
/// The multiplier of a closed orbit is the exponential of the integral of div f = -(ln B)' over a period, which is 1.
/// And B f is Hamiltonian. At an equilibrium inside the domain with a positive determinant the Hamiltonian has a strict
/// extremum, and every level close to it is a closed orbit.
/// </remarks>
internal sealed class FirstIntegral : CycleTheorem
{
    private FirstIntegral(Goal scope, Formula condition)
        : base(scope, condition) { }

    public IReadOnlyList<DulacFactor> Multiplier { get; private init; } = [];

    /// <summary>Null if none is shown.</summary>
    public IReadOnlyList<Expr>? Centre { get; private init; }

    public static FirstIntegral? Check(
        Goal scope,
        Formula condition,
        IReadOnlyList<DulacFactor> multiplier,
        IReadOnlyList<Expr>? centre,
        ProofSupply supply
    )
    {
        var facts = scope.System.Dimension == 2 ? OrbitFacts.Of(new Premises(scope.Assuming(condition), supply)) : null;
        var holds =
            facts is not null
            && PlaneRules.PlaneOf(facts, 0, 1) is { } plane
            && PlaneRules.IsMultiplier(plane, multiplier)
            && plane.Implies(Formulas.IsZero(PlaneRules.Divergence(plane, multiplier)))
            && (centre is null || IsCentre(plane, centre));
        return holds ? new FirstIntegral(scope, condition) { Multiplier = multiplier, Centre = centre } : null;
    }

    /// <summary>The point is inside the domain, and the determinant of the Jacobian is positive there.</summary>
    public static Formula Turns(OrbitFacts plane, IReadOnlyList<Expr> point)
    {
        var inside = point.Zip(plane.Box, (coordinate, side) =>
            Formulas.InDomain(coordinate, side with { LowClosed = false, HighClosed = false })
        );
        var determinant = PlaneRules.JacobianOf(plane).Determinant().Substitute(plane.System.At(point));
        return Formulas.And([.. inside, Formulas.IsPositive(determinant)]);
    }

    public override bool? Decides(HasCycles atom) =>
        (atom.Kind, Centre) switch
        {
            (CycleKind.All, null) => null,
            (CycleKind.All, _) => true,
            _ => false,
        };

    private static bool IsCentre(OrbitFacts plane, IReadOnlyList<Expr> point)
    {
        if (point.Count != 2 || !point.All(coordinate => plane.DependsOnly(coordinate)))
        {
            return false;
        }

        var atRest = ExprWalk.Substitute(plane.Rates, plane.System.At(point)).Select(Formulas.IsZero);
        return plane.AreSmooth(point) && plane.Implies(Formulas.And([.. atRest, Turns(plane, point)]));
    }
}
