using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.ClosedOrbits;

/// <summary>Theorems that exclude closed orbits from a smooth system of two variables, on a convex region.</summary>
/// <remarks>
/// Solutions are unique there, so a periodic one is constant or runs round a simple closed curve, whose inside belongs
/// to the region. See Perko, "Differential Equations and Dynamical Systems", chapter 3.
/// </remarks>
internal static class PlaneRules
{
    // Stands for every degree above 1, and for what is no polynomial.
    private const int Nonlinear = 2;

    public static bool Excludes(OrbitFacts facts, InPlane step)
    {
        if (PlaneOf(facts, step.First, step.Second) is not { } plane)
        {
            return false;
        }

        return step switch
        {
            ByDulac dulac => HasDivergenceOfOneSign(plane, dulac),
            ByIndex => HasOnlySaddles(plane),
            ByOrder order => KeepsOrder(plane, order.Sign),
            _ => false,
        };
    }

    /// <summary>
    /// The facts about two variables alone, which describe a convex region for each value of the resting ones. Null
    /// unless their rates depend on no other moving variable, and are smooth in that region.
    /// </summary>
    public static OrbitFacts? PlaneOf(OrbitFacts facts, int first, int second)
    {
        int[] pair = [first, second];
        var isPair = first != second && pair.All(facts.Moving.Contains);
        if (!isPair || !pair.All(i => facts.DependsOnly(facts.Rates[i], pair)))
        {
            return null;
        }

        bool IsConvex(Formula fact) =>
            fact is Comparison comparison
            && fact.Expressions().All(side => facts.DependsOnly(side, pair))
            && fact.Expressions().Max(side => DegreeOf(side, facts, pair)) is var degree
            && (degree == 0 || (degree == 1 && comparison.Relation != Relation.NotEqual));

        var plane = facts with { Moving = [first, second], Known = [.. facts.Known.Where(IsConvex)] };
        return plane.AreSmooth(facts.Rates[first], facts.Rates[second]) ? plane : null;
    }

    public static ExprMatrix JacobianOf(OrbitFacts plane) =>
        new(2, (i, j) => plane.Rates[plane.Moving[i]].Diff(plane.System.Variables[plane.Moving[j]]));

    /// <summary>div(B f)/B, which is div f + (ln B)'.</summary>
    public static Expr Divergence(OrbitFacts plane, IReadOnlyList<DulacFactor> multiplier) =>
        JacobianOf(plane).Trace() + plane.RateOf(LogarithmOf(multiplier));

    /// <summary>Whether the multiplier is a smooth positive function on the region.</summary>
    public static bool IsMultiplier(OrbitFacts plane, IReadOnlyList<DulacFactor> multiplier) =>
        plane.DependsOnly(LogarithmOf(multiplier), plane.Moving) && plane.AreSmooth(LogarithmOf(multiplier));

    private static Expr LogarithmOf(IReadOnlyList<DulacFactor> multiplier) =>
        Expr.Sum(multiplier.Select(factor => factor.Exponent * Expr.Ln(factor.Base)));

    // Bendixson and Dulac. By Green's theorem div(B f) has the integral 0 over the inside of a closed orbit. That
    // cannot be if it has one strict sign off a smooth curve, which has no area.
    private static bool HasDivergenceOfOneSign(OrbitFacts plane, ByDulac step)
    {
        var curve = step.Curve ?? Expr.One;
        var hasSign = Formulas.IsPositive(Math.Sign(step.Sign) * Divergence(plane, step.Multiplier));
        var hasGradient = Formulas.Or(plane.Moving.Select(i => Formulas.IsNonZero(curve.Diff(plane.Variable(i).Name))));
        return plane.DependsOnly(curve, plane.Moving)
            && plane.DependsOnly(LogarithmOf(step.Multiplier), plane.Moving)
            && plane.Implies(hasSign, Formulas.IsNonZero(curve))
            && IsMultiplier(plane, step.Multiplier)
            && plane.AreSmooth(curve)
            && plane.Implies(hasGradient, Formulas.IsZero(curve));
    }

    // The indices of the equilibria inside a closed orbit add up to 1, and that of a saddle is -1.
    private static bool HasOnlySaddles(OrbitFacts plane)
    {
        var isAtRest = Formulas.And(plane.Moving.Select(i => Formulas.IsZero(plane.Rates[i])));
        return plane.Implies(Formulas.IsNegative(JacobianOf(plane).Determinant()), isAtRest);
    }

    // The velocity obeys v' = J v. If the entries off the diagonal share a sign, there is a closed quadrant that v
    // cannot leave. But on a closed orbit it takes every direction.
    private static bool KeepsOrder(OrbitFacts plane, int sign)
    {
        var jacobian = JacobianOf(plane);
        bool HasSign(Expr entry) => plane.Implies(Formulas.Compare(sign * entry, Relation.GreaterOrEqual, Expr.Zero));
        return sign != 0 && HasSign(jacobian[0, 1]) && HasSign(jacobian[1, 0]);
    }

    private static int DegreeOf(Expr expr, OrbitFacts facts, int[] pair) =>
        expr.Fold<int>(
            (node, left, right) =>
                node.Op switch
                {
                    Op.Symbol => pair.Any(i => facts.Variable(i) == node) ? 1 : 0,
                    Op.Add or Op.Subtract or Op.Negate => Math.Max(left, right),
                    Op.Multiply => Math.Min(left + right, Nonlinear),
                    Op.Divide when right == 0 => left,
                    _ => left + right == 0 ? 0 : Nonlinear,
                }
        );
}
