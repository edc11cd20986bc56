using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.ClosedOrbits;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.ClosedOrbits;

/// <summary>
/// Looks for steps that exclude closed orbits. It takes the first that is valid, and never goes back.
/// </summary>
internal static class ExclusionFinder
{
    private const int MostEquilibria = 2;

    public static List<ExclusionStep>? Find(OrbitFacts facts)
    {
        if (NoClosedOrbit.LeavesNoRoom(facts))
        {
            return [];
        }

        var steps = Moves(facts).FirstOrDefault(move => After(facts, move) is not null);
        return steps is not null && Find(After(facts, steps)!) is { } rest ? [.. steps, .. rest] : null;
    }

    private static OrbitFacts? After(OrbitFacts start, ExclusionStep[] steps) =>
        steps.Aggregate((OrbitFacts?)start, (facts, step) => facts is null ? null : NoClosedOrbit.Apply(facts, step));

    // Each move ends in a step that leaves fewer moving variables, or fewer faces.
    private static IEnumerable<ExclusionStep[]> Moves(OrbitFacts facts)
    {
        if (facts.Moving.Where(facts.HasInvariantFace).ToList() is [var species, ..])
        {
            var onFace = Find(NoClosedOrbit.Where(facts, species, Expr.Zero));
            return onFace is null
                ? []
                :
                [
                    [new OffFace(species, onFace)],
                ];
        }

        var alone = facts.Moving.Where(i => facts.DependsOnly(facts.Rates[i], i)).Select(i => new Rests(i));
        var pairs = Pairs(facts).SelectMany(pair => InPlane(facts, pair.First, pair.Second));
        var single = Consequences(facts).Concat(alone).Concat(pairs).Select(step => new[] { step });
        return single.Concat(MonotoneFunctions(facts).SelectMany(function => ByMonotone(facts, function)));
    }

    private static IEnumerable<(int First, int Second)> Pairs(OrbitFacts facts) =>
        facts.Moving.SelectMany(first => facts.Moving.Where(second => second > first), (i, j) => (i, j));

    private static IEnumerable<ExclusionStep[]> ByMonotone(OrbitFacts facts, Expr function)
    {
        var step = new NeverIncreases(function);
        return !PlaneAlgebra.Simplify(facts.RateOf(function)).IsZero && NoClosedOrbit.Apply(facts, step) is { } after
            ? Consequences(after).Select(next => new[] { step, next })
            : [];
    }

    // What the known equations may give. A resource is replaced before a species, whose factor serves a multiplier.
    private static IEnumerable<ExclusionStep> Consequences(OrbitFacts facts)
    {
        var equations = facts.Known.OfType<Comparison>().Where(fact => fact.Relation == Relation.Equal).ToList();
        var solved =
            from equation in equations
            from i in facts.Moving.OrderBy(variable => facts.System.PerCapita[variable] is not null)
            from root in PlaneAlgebra.Roots(equation.Difference, facts.Variable(i))
            select new Replaced(i, root);
        return equations.Count == 0 ? [] : [new NoSuchState(), .. facts.Moving.Select(i => new Rests(i)), .. solved];
    }

    // Variables, their total and their ratios, in both directions; and the distance of the total from its balance.
    private static IEnumerable<Expr> MonotoneFunctions(OrbitFacts facts)
    {
        var total = Expr.Sum(facts.Moving.Select(facts.Variable));
        var ratios = Pairs(facts)
            .Where(pair => facts.Box[pair.First].IsPositive() && facts.Box[pair.Second].IsPositive())
            .Select(pair => facts.Variable(pair.First) / facts.Variable(pair.Second));
        IEnumerable<Expr> functions = [.. facts.Moving.Select(facts.Variable), total, .. ratios];
        var balance = PlaneAlgebra.Simplify(facts.RateOf(total)).Pow(2);
        return functions.SelectMany(function => new[] { function, -function }).Append(balance);
    }

    private static IEnumerable<ExclusionStep> InPlane(OrbitFacts facts, int first, int second)
    {
        if (PlaneRules.PlaneOf(facts, first, second) is not { } plane)
        {
            yield break;
        }

        var multipliers = PlaneAlgebra.Multipliers(plane).ToList();
        foreach (var multiplier in multipliers)
        {
            yield return new ByDulac(first, second, multiplier, -1, null);
            yield return new ByDulac(first, second, multiplier, 1, null);
        }

        yield return new ByOrder(first, second, -1);
        yield return new ByOrder(first, second, 1);
        yield return new ByIndex(first, second);
        var responses = PlaneAlgebra
            .GauseForms(plane)
            .Select(
                IReadOnlyList<DulacFactor> (form) => [new(form.Response, -1), new(plane.Variable(1 - form.Prey), -1)]
            );
        foreach (var point in PlaneAlgebra.Equilibria(plane).Take(MostEquilibria))
        {
            foreach (var step in responses.Concat(multipliers).SelectMany(each => Tilted(plane, each, point)))
            {
                yield return step;
            }
        }

        foreach (var multiplier in multipliers)
        {
            var divergence = PlaneRules.Divergence(plane, multiplier);
            var lines = plane
                .Moving.Select(plane.Variable)
                .SelectMany(variable =>
                    PlaneAlgebra.Roots(divergence, variable).Append(Expr.Zero).Select(root => variable - root)
                );
            foreach (var line in lines)
            {
                yield return new ByDulac(first, second, multiplier, -1, line);
                yield return new ByDulac(first, second, multiplier, 1, line);
            }
        }
    }

    // A power of the predator adds a multiple of its per-capita rate to the divergence. The one chosen makes that,
    // cleared of the rate's denominator, stationary in the prey at the equilibrium.
    private static IEnumerable<ByDulac> Tilted(OrbitFacts plane, IReadOnlyList<DulacFactor> multiplier, Expr[] point)
    {
        var values = plane.Moving.Zip(point).ToDictionary(pair => plane.Variable(pair.First).Name, pair => pair.Second);
        for (var k = 0; k < 2; k++)
        {
            var (prey, predator) = (plane.Variable(plane.Moving[k]), plane.Variable(plane.Moving[1 - k]));
            var gain = PlaneAlgebra.Simplify(plane.Rates[plane.Moving[1 - k]] / predator);
            if (!plane.DependsOnly(gain, plane.Moving[k]) || plane.DependsOnly(gain))
            {
                continue;
            }

            var denominator = PlaneAlgebra.DenominatorOf(gain);
            Expr Slope(Expr function) =>
                PlaneAlgebra.Simplify(function * denominator).Diff(prey.Name).Substitute(values);
            var power = PlaneAlgebra.Simplify(-Slope(PlaneRules.Divergence(plane, multiplier)) / Slope(gain));
            List<DulacFactor> tilted = [.. multiplier, new(predator, power)];
            yield return new ByDulac(plane.Moving[0], plane.Moving[1], tilted, -1, prey - point[k]);
        }
    }
}
