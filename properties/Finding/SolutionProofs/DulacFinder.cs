using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Checking.SolutionProofs;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>
/// Proposes Dulac multipliers: 1/(x y), times a denominator of the rates, times a power of one species.
/// </summary>
internal sealed class DulacFinder(Terms terms, Targets targets)
{
    private readonly SolutionGoal goal = terms.Goal;

    public IEnumerable<SolutionStep> Planes(Facts facts)
    {
        if (facts.Unsettled.Length != 2)
        {
            return [];
        }

        var points = targets.Saturated(facts).Where(point => facts.Unsettled.All(i => !point[i].IsZero));
        return facts.IsAcyclic
            ? points.Select(point => new OnlyEquilibrium(point))
            : Multipliers(facts, points.FirstOrDefault()).Select(multiplier => new NoCycles(multiplier));
    }

    private IEnumerable<IReadOnlyList<DulacFactor>> Multipliers(Facts facts, IReadOnlyList<Expr>? point)
    {
        var plane = facts.Unsettled;
        List<DulacFactor> usual = [.. plane.Select(i => new DulacFactor(goal.State[i], -1))];
        yield return usual;
        yield return [];

        var denominators = ExprWalk
            .Nodes(plane.Select(i => facts.LimitSet.Value(goal.System.Rates[i])))
            .Where(node => node.Op == Op.Divide)
            .Select(node => node.Right!);
        foreach (var denominator in denominators.Where(node => !goal.IsSteady(node)).Distinct())
        {
            List<DulacFactor> scaled = [new(denominator, 1), .. usual];
            yield return scaled;
            if (point is null)
            {
                continue;
            }

            // The power of the predator makes the divergence, cleared of its denominator, stationary at the
            // equilibrium.
            foreach (var (prey, predator) in new[] { (0, 1), (1, 0) })
            {
                Expr Slope(Expr function) =>
                    terms.Simplify(facts.At(point).Value((function * denominator).Diff(goal.State[plane[prey]].Name)));
                var response = Slope(goal.PerCapita(plane[predator]));
                if (!response.IsZero)
                {
                    var exponent = terms.Simplify(-1 - (Slope(LowDimensions.Divergence(facts, scaled)) / response));
                    yield return [scaled[0], usual[prey], usual[predator] with { Exponent = exponent }];
                }
            }
        }
    }
}
