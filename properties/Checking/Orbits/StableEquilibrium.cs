using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Stability;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>The passage ends in a <see cref="CertifiedBasin"/>, so the solution converges to its equilibrium.</summary>
internal sealed class StableEquilibrium : PointLimit
{
    private StableEquilibrium(Passage passage, ExactPoint point, Expr[] coordinates, Interval[] tail)
        : base(passage, point, coordinates, tail) { }

    public override bool IsAttractor => true;

    public static StableEquilibrium? Check(Passage passage, EquilibriumTrap trap)
    {
        var exact = passage.Case;
        if (exact.Equilibria(trap.Face).Points.ElementAtOrDefault(trap.Index) is not { } point)
        {
            return null;
        }

        Expr[] coordinates = [.. exact.EquilibriumNames.Select(Expr.Symbol)];
        var tail = CertifiedBasin.Around(exact.Goal.System, point, coordinates)?.BoxOfSolutionsFrom(passage.End);
        return tail is null ? null : new StableEquilibrium(passage, point, coordinates, tail);
    }

    public override Truth TruthAround(Formula atom) => atom is HasLimit ? TruthOf(atom) : base.TruthAround(atom);
}
