using FoodWebVerify.Properties.Meaning.Predicates.NormalForms;
using static FoodWebVerify.Properties.Meaning.Formulas;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>
/// The side of a transcritical bifurcation on which the other branch lies in the closure of the domain.
/// </summary>
/// <remarks>
/// With u measured from P's branch, the flow on the centre manifold is u' = λ u + a u² + …, so the other branch lies at
/// -(λ/a) v from it, to first order. That tells on which side of a wall it lies if P's branch stays on the wall and v
/// crosses it. P's branch does stay if the walls that P is written on are invariant together and v crosses one: the
/// Jacobian within them is then not singular. If the walls that v does not cross are invariant together, the Jacobian
/// across them is not singular, and both branches stay on them.
/// </remarks>
internal static class OtherBranch
{
    private const string NotKnown =
        "The direction of a transcritical bifurcation is known only for a point written on an invariant part of the "
        + "boundary, which the other branch leaves at an angle.";

    /// <summary>The other branch lies in the closure of the domain where P's eigenvalue has the given sign.</summary>
    public static Requirement[] IsFeasible(Surroundings around, ZeroMode mode, int eigenvalueSign)
    {
        var onBoundary = Or(around.Walls.Select(wall => wall.IsTouched));
        var crossed = around.Fixed.FindAll(wall => !mode.Direction[wall.Index].IsZero);
        var escape = mode.ScaledEscape;
        var depths = crossed.ConvertAll(wall => -eigenvalueSign * wall.Inward * mode.Others * escape[wall.Index]);

        var isOnOwnBranch = new Literal(crossed.Count > 0 && around.AreInvariant(around.Fixed));
        var staysOnRest = new Literal(around.AreInvariant([.. around.Fixed.Except(crossed)]));
        var inside = And([isOnOwnBranch, staysOnRest, around.TouchesNoOther, .. depths.Select(IsPositive)]);
        var outside = And(isOnOwnBranch, Or(depths.Select(IsNegative)));
        var side = eigenvalueSign > 0 ? "positive" : "negative";
        var curved = Remarks.Quadratic(
            mode,
            $", and where the crossing eigenvalue is {side} the other branch lies outside the domain"
        );
        return
        [
            new(onBoundary, "The point does not lie on the boundary of the domain."),
            new(Or(inside, And(outside.Not(), new Undecidable(NotKnown))), curved.Text, curved.Value),
        ];
    }
}
