using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;
using FoodWebVerify.Properties.Checking.AllSolutions;
using FoodWebVerify.Properties.Finding.Lemmas;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.AllSolutions;

/// <summary>A state on an edge of a region, which moving the pivot has reached.</summary>
internal sealed record EdgePoint(double[] State, Expr Edge, int Pivot);

/// <summary>Looks along the boundary of a region for states at which the field points out.</summary>
internal sealed class EdgeSurvey
{
    private const int Steps = 12;
    private const int Halvings = 60;

    // Lines are drawn through positions up to this far out on the axes, which for a density is a factor of 3,000.
    private const double Widest = 8;

    // So many states on the boundary, with none that leads out, speak for invariance.
    private const int FewestPoints = 10;

    private readonly Formula region;
    private readonly Formula domain;
    private readonly Formula isRegular;
    private readonly OdeSystem system;
    private readonly Axis[] axes;
    private readonly List<(Expr Edge, int Pivot, StateFunctions Value)> lines;
    private readonly Dictionary<Expr, Expr> rates;
    private readonly StateFunctions all;

    public EdgeSurvey(Goal goal, IsInvariant atom)
    {
        (system, region) = (goal.System, atom.Region);
        domain = StateSpace.IsIn(system.State(), system.Domains);
        isRegular = system.IsRegular(system.Rates);
        axes = [.. system.Domains.Select(range => new Axis(range))];
        lines =
        [
            .. from edge in StateFunctions.DifferencesIn(region).Distinct()
            let value = new StateFunctions(goal, [edge])
            from pivot in Enumerable.Range(0, system.Dimension)
            where edge.Symbols().Contains(system.Variables[pivot])
            select (edge, pivot, value),
        ];
        rates = StateFunctions
            .DifferencesIn(region)
            .Concat(StateFunctions.DifferencesIn(domain))
            .Distinct()
            .ToDictionary(gap => gap, system.RateOf);
        all = new StateFunctions(goal, [.. rates.Keys, .. rates.Values, .. StateFunctions.DifferencesIn(isRegular)]);
    }

    /// <summary>The sighting, and the states found that lead out, those with the mildest values first.</summary>
    public (Sighting Sighting, List<EdgePoint> Exits) Run(double[] values, int draws, ulong seed)
    {
        var random = SeededRandom.For(seed, 21);
        var exits = new List<EdgePoint>();
        var (inward, isDoubtful) = (0, false);
        for (var draw = 0; draw < draws && lines.Count > 0; draw++)
        {
            var spread = Widest * (draw + 1) / draws;
            var state = Array.ConvertAll(axes, axis => axis.ValueAt(spread * (2 * random.NextDouble() - 1)));
            foreach (var point in RootsOn(lines[draw % lines.Count], values, state))
            {
                var keeps = Keeps(point, values);
                inward += keeps == Truth.True ? 1 : 0;
                isDoubtful |= keeps == Truth.Unknown;
                if (keeps == Truth.False)
                {
                    exits.Add(point);
                }
            }
        }

        if (exits is [var first, ..])
        {
            return (
                new(Truth.False, $"At {StartTrials.Tuple(first.State)} the field points out of the region."),
                exits
            );
        }

        var seen = FormattableString.Invariant($"The field points out at none of {inward} states on the boundary.");
        return (inward >= FewestPoints && !isDoubtful ? new(Truth.True, seen) : Sighting.Unknown, exits);
    }

    // Null for a state that is not on the boundary of the region.
    private Truth? Keeps(EdgePoint point, double[] values)
    {
        all.MoveTo(values, point.State);
        int? SignOf(Comparison comparison) =>
            comparison.Difference == point.Edge ? 0 : all.SignOf(comparison.Difference);
        Truth Beside(int side) =>
            region.Evaluate(atom =>
                atom is Comparison comparison && SignOf(comparison) is { } sign
                    ? comparison.Relation.Admits(comparison.Difference == point.Edge ? side : sign).ToTruth()
                    : Truth.Unknown
            );
        if (Beside(-1) == Beside(1) && Beside(0) == Beside(1))
        {
            return null;
        }

        if (all.TruthOf(isRegular) != Truth.True || all.SignOf(rates[point.Edge]) is not { } slope)
        {
            return Truth.Unknown;
        }

        if (OutwardCrossing.Leaves(region, domain, SignOf, comparison => all.SignOf(rates[comparison.Difference])))
        {
            return Truth.False;
        }

        // A solution that passes out of the region and the domain at once is neither a failure nor support.
        return slope != 0 && Beside(-slope) == Truth.True && Beside(slope) == Truth.False ? Truth.Unknown : Truth.True;
    }

    private IEnumerable<EdgePoint> RootsOn(
        (Expr Edge, int Pivot, StateFunctions Value) line,
        double[] values,
        double[] state
    )
    {
        var (edge, pivot, function) = line;
        var axis = axes[pivot];
        double[] With(double value) => [.. state[..pivot], value, .. state[(pivot + 1)..]];
        double ValueAt(double value)
        {
            state[pivot] = value;
            function.MoveTo(values, state);
            return function[edge].Value;
        }

        foreach (var end in new[] { axis.Low, axis.High }.Where(end => double.IsFinite(end) && ValueAt(end) == 0))
        {
            yield return new EdgePoint(With(end), edge, pivot);
        }

        var grid = Enumerable.Range(-Steps, 2 * Steps + 1).Select(k => k * Math.Abs(k) * 3 * Widest / (Steps * Steps));
        var signs = grid.Select(position => (Position: position, Value: ValueAt(axis.ValueAt(position)))).ToList();
        foreach (var (left, right) in signs.Zip(signs.Skip(1)))
        {
            if (double.IsNaN(left.Value + right.Value) || left.Value < 0 == right.Value < 0)
            {
                continue;
            }

            var (low, high) = (left.Position, right.Position);
            for (var k = 0; k < Halvings; k++)
            {
                var middle = (low + high) / 2;
                (low, high) = ValueAt(axis.ValueAt(middle)) < 0 == left.Value < 0 ? (middle, high) : (low, middle);
            }

            // A change of sign through a pole is no root.
            if (Math.Abs(ValueAt(axis.ValueAt(low))) <= Math.Abs(left.Value) + Math.Abs(right.Value))
            {
                yield return new EdgePoint(With(axis.ValueAt(low)), edge, pivot);
            }
        }
    }
}
