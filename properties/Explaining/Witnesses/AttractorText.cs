using System.Numerics;
using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Validated;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Explaining.Digits;
using FoodWebVerify.Properties.Explaining.Proofs;
using FoodWebVerify.Properties.Meaning;
using MathNet.Numerics.LinearAlgebra;

namespace FoodWebVerify.Properties.Explaining.Witnesses;

/// <summary>What was computed of the solution in an example, so that a reader can repeat it with any solver.</summary>
internal static class AttractorText
{
    private const long Effort = 2_000_000;
    private const int RangeDigits = 4;

    // Multipliers are not read from a wider enclosure of the return map's derivative.
    private const double WidestDerivative = 1e-5;

    private const string Ellipsoid =
        "Its certified basin is an ellipsoid around it, in which interval arithmetic shows that a quadratic Lyapunov "
        + "function decays.";

    /// <summary>For an example whose start lies in the basin of this equilibrium.</summary>
    public static List<string> Of(ExactCase exact, IReadOnlyList<Expr> attractor) =>
        [
            $"At the example, every rate is exactly 0 at {Numerals.Tuple(exact, attractor)}, "
                + "and the conclusion holds with these coordinates as the limits.",
            $"The Jacobian there is {Jacobian(exact.Goal, exact.Point, attractor)}, with the eigenvalues "
                + $"{Numerals.Eigenvalues(exact, attractor)}, so the equilibrium is stable.",
            Ellipsoid,
        ];

    public static List<string> Of(CertifiedOrbit orbit) =>
        [
            .. Work.Try(Effort, () => Way(orbit.Passage)) ?? [],
            OrbitText.Behaviour(orbit),
            .. orbit.Destinies.SelectMany(destiny => Work.Try(Effort, () => Details(orbit.Case, destiny)) ?? []),
        ];

    private static List<string> Way(Passage passage)
    {
        if (passage.Time.IsZero || !Array.TrueForAll(passage.End, side => side.IsFinite))
        {
            return [];
        }

        var start = Numerals.Tuple(passage.Case, Passage.StartOf(passage.Case.Goal));
        var time = new FateText([], "`").Number(passage.Time.ToDouble(), digits: 10);
        var end = Middles(passage.End.Select(side => Interval64.From(side)));
        return [$"Validated integration from {start} up to the time {time} ends in a box with the centre {end}."];
    }

    private static List<string> Details(ExactCase exact, Destiny destiny) =>
        destiny switch
        {
            StableEquilibrium rest => Details(exact, rest),
            RestingStart rest =>
            [
                $"Indeed every rate is exactly 0 at the start {Numerals.Tuple(rest.Point, rest.Coordinates)}. "
                    + "The rates are regular there, so the constant solution is the only one.",
            ],
            CycleLimit limit => [.. Details(exact.Goal, limit)],
            _ => [],
        };

    private static List<string> Details(ExactCase exact, StableEquilibrium rest)
    {
        var eigenvalues = Numerals.Eigenvalues(exact.Goal.System, rest.Point, rest.Coordinates);
        var jacobian = Jacobian(exact.Goal, rest.Point, rest.Coordinates);
        return [$"The Jacobian at that equilibrium is {jacobian}, with the eigenvalues {eigenvalues}.", Ellipsoid];
    }

    private static IEnumerable<string> Details(Goal goal, CycleLimit limit)
    {
        var (cycle, text) = (limit.Cycle, new FateText([], "`"));
        var point = cycle.Point.Select((side, i) => cycle.Absent.Contains(i) ? Interval64.Zero : side);
        yield return $"To repeat this, integrate for one period from about {Middles(point)}, which is on the orbit.";

        var ranges = goal
            .System.Variables.Where((_, i) => !cycle.Absent.Contains(i))
            .Select(name => (Name: name, cycle.ExtremesOf(Expr.Symbol(name)).Range))
            .Where(each => each.Range.IsFinite)
            .Select(each =>
                $"`{each.Name}` between {text.Number(each.Range.Low, RangeDigits)} "
                + $"and {text.Number(each.Range.High, RangeDigits)}"
            )
            .ToList();
        if (ranges.Count > 0)
        {
            yield return $"Rounded, the enclosure of the orbit keeps {string.Join(", ", ranges)}.";
        }

        if (Multipliers(cycle.ReturnDerivative) is { } values)
        {
            yield return $"In floating point, its Floquet multipliers are {text.Multipliers([1, .. values])}.";
        }

        if (limit.IsAttractor)
        {
            yield return "Interval arithmetic shows that the return map to a section across the orbit contracts a ball "
                + "into itself, and that the solution meets this ball.";
        }
    }

    private static Complex[]? Multipliers(Matrix64 derivative)
    {
        var size = derivative.RowCount;
        var entries = Enumerable.Range(0, size).SelectMany(derivative.Row);
        if (!entries.All(entry => entry.Width <= WidestDerivative))
        {
            return null;
        }

        var middle = Matrix<double>.Build.Dense(size, size, (row, column) => derivative[row, column].Middle);
        return [.. middle.Evd(Symmetricity.Asymmetric).EigenValues.OrderByDescending(value => value.Magnitude)];
    }

    private static string Middles(IEnumerable<Interval64> box) =>
        $"({string.Join(", ", box.Select(side => new FateText([], "`").Number(side.Middle)))})";

    private static string Jacobian(Goal goal, ExactPoint point, IReadOnlyList<Expr> coordinates)
    {
        var jacobian = goal.System.Jacobian.Substitute(goal.System.At(coordinates));
        var rows = jacobian.Entries.Select(entry => Numerals.Short(point, entry)).Chunk(jacobian.Size);
        return $"`{FormulaWriter.List(rows.Select(FormulaWriter.List))}`";
    }
}
