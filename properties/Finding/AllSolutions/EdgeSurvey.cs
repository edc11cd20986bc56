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

    // A climb towards an exit begins with steps of this length on the axes, and shortens them to a thousandth.
    private const int Climbs = 4;
    private const int ClimbSteps = 30;
    private const double FirstStep = 1.5;
    private const double Shortening = 0.8;
    private const int MildExits = 20;

    // The share of its size by which a state is moved back from an exit, at most.
    private const double LookBack = 0.02;

    // So many states on the boundary, with none that leads out, speak for invariance.
    private const int FewestPoints = 10;

    private readonly Formula region;
    private readonly Formula domain;
    private readonly Formula isRegular;
    private readonly OdeSystem system;
    private readonly Axis[] axes;
    private readonly List<(Expr Edge, int Pivot, StateFunctions Value)> lines;
    private readonly Dictionary<Expr, Expr> rates;
    private readonly Dictionary<Expr, Expr[]> gradients;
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
        gradients = rates.Keys.ToDictionary(
            gap => gap,
            gap => system.Variables.Select(name => gap.Diff(name)).ToArray()
        );
        all = new StateFunctions(
            goal,
            [
                .. system.Rates,
                .. gradients.Values.SelectMany(row => row),
                .. rates.Keys,
                .. rates.Values,
                .. StateFunctions.DifferencesIn(isRegular),
            ]
        );
    }

    /// <summary>The sighting, and some states that lead out: of those with mild values, the steepest first.</summary>
    public (Sighting Sighting, List<EdgePoint> Exits) Run(double[] values, int draws, ulong seed)
    {
        var random = SeededRandom.For(seed, 21);
        var met = new List<Met>();
        double Within(double spread) => spread * (2 * random.NextDouble() - 1);
        List<Met> Along(int line, double[] state)
        {
            List<Met> found =
            [
                .. RootsOn(lines[line], values, state).Select(point => Meet(line, point, values)).OfType<Met>(),
            ];
            met.AddRange(found);
            return found;
        }

        for (var draw = 0; draw < draws && lines.Count > 0; draw++)
        {
            var spread = FirstStep + (Widest - FirstStep) * draw / draws;
            Along(draw % lines.Count, Array.ConvertAll(axes, axis => axis.ValueAt(Within(spread))));
        }

        // Solutions often leave only beside a corner, where the field is nearly tangent all around.
        bool HasExit() => met.Exists(each => each.Keeps == Truth.False);
        var flattest = met.OrderBy(each => each.Steepness).DistinctBy(each => each.Point.Edge).Take(Climbs).ToList();
        foreach (var first in flattest.TakeWhile(_ => !HasExit()))
        {
            var (best, step) = (first, FirstStep);
            for (var k = 0; k < ClimbSteps && best.Keeps != Truth.False; k++)
            {
                double[] moved =
                [
                    .. best.Point.State.Zip(axes, (value, axis) => axis.ValueAt(axis.PositionOf(value) + Within(step))),
                ];
                var next = Along(best.Line, moved)
                    .Prepend(best)
                    .MinBy(each => each.Keeps == Truth.False ? -1 : each.Steepness)!;
                (best, step) = (next, ReferenceEquals(next, best) ? step * Shortening : step);
            }
        }

        var mild = met.Where(each => each.Keeps == Truth.False).Take(MildExits);
        List<EdgePoint> exits = [.. mild.OrderByDescending(each => each.Steepness).Select(each => each.Point)];
        if (exits is [var exit, ..])
        {
            return (new(Truth.False, $"At {StartTrials.Tuple(exit.State)} the field points out of the region."), exits);
        }

        var seen = FormattableString.Invariant($"The field points out at none of {met.Count} states on the boundary.");
        var isKept = met.Count >= FewestPoints && met.TrueForAll(each => each.Keeps == Truth.True);
        return (isKept ? new(Truth.True, seen) { IsBySamples = true } : Sighting.Unknown, exits);
    }

    /// <summary>A start in the region and the domain, a short way back along the field from the exit.</summary>
    public double[] Before(EdgePoint exit, double[] values)
    {
        all.MoveTo(values, exit.State);
        double[] velocity = [.. system.Rates.Select(rate => all[rate].Value)];
        var longest = Math.Max(exit.State.Max(Math.Abs), LookBack) * LookBack / velocity.Max(Math.Abs);
        bool IsInside(double[] state)
        {
            all.MoveTo(values, state);
            return all.TruthOf(Formulas.And(region, domain)) == Truth.True;
        }

        return Enumerable
            .Range(0, Steps)
            .Select(k => exit.State.Zip(velocity, (x, speed) => x - speed * Math.ScaleB(longest, -k)).ToArray())
            .FirstOrDefault(IsInside, exit.State);
    }

    private Met? Meet(int line, EdgePoint point, double[] values)
    {
        if (Keeps(point, values) is not { } keeps)
        {
            return null;
        }

        double Length(IEnumerable<Expr> vector) => Math.Sqrt(vector.Sum(entry => all[entry].Value * all[entry].Value));
        var sine = Math.Abs(all[rates[point.Edge]].Value) / (Length(gradients[point.Edge]) * Length(system.Rates));
        return new Met(line, point, keeps, double.IsFinite(sine) ? sine : 1);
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

        // Where the edge has no normal, as that of (x - 2)^3 has none, its rate is 0 whichever way the field points.
        if (gradients[point.Edge].All(entry => all.SignOf(entry) is null or 0))
        {
            return Truth.Unknown;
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

    /// <summary>A state on the boundary, with the sine of the angle at which the field meets the edge there.</summary>
    private sealed record Met(int Line, EdgePoint Point, Truth Keeps, double Steepness);
}
