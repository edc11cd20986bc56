using System.Numerics;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// Closes a cycle by Newton's method on the return map, and accepts it only if it attracts and the map is nearly linear
/// all the way from the solution to it, or if the solution itself closes to the last digits.
/// </summary>
internal sealed class Shooting
{
    private const int LongestPattern = 16;
    private const int MaxIterations = 12;
    private const double ClosingTolerance = 1e-14;

    // In units of the swing of a coordinate: the shift for a difference quotient, and when a lap counts as closed.
    private const double Shift = 1e-5;
    private const double Closed = 1e-8;
    private const double ExactlyClosed = 2e-12;

    // Anything smaller may be integration error going round an equilibrium.
    private const double SmallestSwing = 1e-5;

    // Differences cannot tell a multiplier this close to 1 from 1.
    private const double Marginal = 1e-4;

    // How far a logarithm is lowered to take its species out.
    private const double Removal = 2_000;

    private readonly Field field;
    private readonly Driver driver;
    private readonly ReturnMap map;
    private readonly double[] start;
    private readonly Envelope extent;
    private readonly Face declining;

    private Shooting(Field field, Driver driver, ReturnMap map, double[] start, Envelope extent, Face declining)
    {
        this.field = field;
        this.driver = driver;
        this.map = map;
        this.start = start;
        this.extent = extent;
        this.declining = declining;
    }

    /// <summary>An attempt on the last laps, if they nearly repeat apart from species in steady decline.</summary>
    public static Shooting? For(Field field, Driver driver, PoincareSection section, List<Lap> laps, int budget)
    {
        for (
            var lag = 1;
            lag <= LongestPattern
                && 2 * lag < laps.Count
                && laps[^1].Extent.Range(section.Variable) > SmallestSwing * field.UnitOf(section.Variable);
            lag++
        )
        {
            if (Declining(field, laps, lag) is { } declining)
            {
                var earliest = (laps[^1].Time + laps[^2].Time) / 2 - laps[^(lag + 1)].Time;
                var extent = Envelope.Of(laps.GetRange(laps.Count - lag, lag).Select(lap => lap.Extent));
                return new Shooting(
                    field,
                    driver,
                    new ReturnMap(field, driver, section, earliest, budget),
                    laps[^1].Coordinates,
                    extent,
                    declining
                );
            }
        }

        return null;
    }

    public Cycles? Close()
    {
        var free = Others(default);
        if (Linearise(start, free) is not { } first)
        {
            return null;
        }

        // As at an equilibrium, Newton's step on x * growth = 0 takes a dying species down by a share near 1.
        var shares = NewtonStep(first, free, start, declining);
        var dying = Face.Of(free.Where((i, a) => declining.Contains(i) && (IsNegligible(i) || shares?[a] < -0.5)));
        if (dying.Indices.Any(i => !(first.Return.Coordinates[i] < start[i])))
        {
            return null;
        }

        return Attracting(first, free, shares, dying) ?? Neutral(first, dying);
    }

    private static Face? Declining(Field field, List<Lap> laps, int lag)
    {
        var (now, before, earlier) = (laps[^1], laps[^(lag + 1)].Coordinates, laps[^(2 * lag + 1)].Coordinates);
        var declining = 0;
        for (var i = 0; i < field.Dimension; i++)
        {
            var (change, previous) = (now.Coordinates[i] - before[i], before[i] - earlier[i]);
            var swing = field.SwingOf(i, now.Coordinates[i], now.Extent);
            var isDeclining = field.IsLogged(i) && change < -1e-6 && change / previous is > 0.7 and < 1.4;
            if (!isDeclining && Math.Abs(change) > (lag == 1 ? 0.03 : 0.003) * swing + 1e-7 * field.UnitOf(i))
            {
                return null;
            }

            declining |= isDeclining ? 1 << i : 0;
        }

        return new Face(declining);
    }

    private static Complex[] Eigenvalues(double[] matrix, int size)
    {
        var values = new Complex[size];
        if (size > 0)
        {
            SmallEigenvalues.Compute(matrix, values);
        }

        return values;
    }

    private bool IsNegligible(int variable) => extent.High[variable] < -Ray.Extreme;

    private int[] Others(Face dying) =>
        [.. Enumerable.Range(0, field.Dimension).Where(i => i != map.Section.Variable && !dying.Contains(i))];

    private double Swing(int variable) =>
        Math.Max(field.SwingOf(variable, start[variable], extent), 1e-2 * field.UnitOf(variable));

    private double Size(int[] free, Func<int, double> entry) =>
        free.Select((i, a) => Math.Abs(entry(a)) / Swing(i)).DefaultIfEmpty().Max();

    private Cycles? Attracting(Linearised first, int[] free, double[]? shares, Face dying)
    {
        var living = Others(dying);
        if (shares is null)
        {
            return null;
        }

        double[] jump = [.. living.Select(i => shares[Array.IndexOf(free, i)])];
        var point = Without(dying);
        Move(point, living, jump);
        var predicted = (double[])point.Clone();
        if (!(Size(living, a => jump[a]) < 0.25) || Refine(point, living) is not { } closed)
        {
            return null;
        }

        var multipliers = Eigenvalues(closed.Matrix, living.Length);
        var isLinear =
            Size(living, a => point[living[a]] - predicted[living[a]]) <= 0.25 * Size(living, a => jump[a]) + 1e-5;
        var attracts =
            Array.TrueForAll(multipliers, value => value.Magnitude < 1 - Marginal)
            && dying.Indices.All(i => closed.Return.Coordinates[i] - point[i] < -1e-7);
        return isLinear && attracts && IsSameOrbit(closed.Return, first.Return, dying)
            ? Found(point, closed.Return, multipliers, dying, isNeutral: false)
            : null;
    }

    // A neutral cycle has no neighbourhood to fall into, so the solution must close as it is, dying species and all.
    private Cycles? Neutral(Linearised first, Face dying)
    {
        var living = Others(dying);
        double Gap(Return back) => Size(living, a => back.Coordinates[living[a]] - start[living[a]]);
        if (
            Gap(first.Return) > Closed
            || map.Apply([start], ClosingTolerance) is not [var exact]
            || Gap(exact) > ExactlyClosed
            || Linearise(Without(dying), living) is not { } alone
        )
        {
            return null;
        }

        var multipliers = Eigenvalues(alone.Matrix, living.Length);
        var isNeutral =
            Array.Exists(multipliers, value => Math.Abs(value.Magnitude - 1) <= 10 * Marginal)
            && Array.TrueForAll(multipliers, value => value.Magnitude <= 1 + 10 * Marginal);
        return isNeutral && Gap(alone.Return) <= Closed && IsSameOrbit(alone.Return, first.Return, dying)
            ? Found(Without(dying), alone.Return, multipliers, dying, isNeutral: true)
            : null;
    }

    // An equilibrium on the section is a fixed point of the map too; and in a heteroclinic loop a species comes back
    // from any depth.
    private bool IsSameOrbit(Return closed, Return seen, Face dying) =>
        closed.Extent.Range(map.Section.Variable) > 0.5 * seen.Extent.Range(map.Section.Variable)
        && dying.Indices.All(i => closed.Extent.High[i] < -Removal / 2);

    private Cycles Found(double[] point, Return back, Complex[] multipliers, Face dying, bool isNeutral)
    {
        // A cycle whose multiplier is near -1 repeats after two laps before it does after one.
        var section = map.Section;
        var living = Others(dying);
        var laps = 1;
        for (var parts = LongestPattern / 2; parts > 1 && laps == 1 && map.Earliest > 0.7 * back.Time; parts--)
        {
            var sooner = map.After(0.999 * back.Time / parts).Apply([point]);
            laps =
                sooner is [var early]
                && Math.Abs(early.Time * parts / back.Time - 1) < 1e-4
                && Size(living, a => early.Coordinates[living[a]] - point[living[a]]) < 1e3 * Closed
                    ? parts
                    : 1;
        }

        if (
            laps > 1
            && new Shooting(field, driver, map.After(0.999 * back.Time / laps), start, extent, declining).Linearise(
                point,
                living
            )
                is { } least
        )
        {
            (back, multipliers) = (least.Return, Eigenvalues(least.Matrix, living.Length));
        }

        var growths = dying.Indices.Select(i => (Complex)Math.Exp(back.Coordinates[i] - point[i]));
        Complex[] all = [1, .. multipliers.Concat(growths).OrderByDescending(value => value.Magnitude)];
        return new Cycles(
            back.Time,
            all,
            section,
            point,
            living.Append(section.Variable).Min(i => extent.Range(i) / field.UnitOf(i)),
            isNeutral,
            dying,
            Orbit.From(field, driver, point, back.Time, dying)
        );
    }

    private double[] Without(Face dying) =>
        [.. start.Select((coordinate, i) => dying.Contains(i) ? -Removal - 2 * extent.Range(i) : coordinate)];

    private static void Move(double[] point, int[] free, double[] step)
    {
        for (var a = 0; a < free.Length; a++)
        {
            point[free[a]] += step[a];
        }
    }

    private Linearised? Refine(double[] point, int[] living)
    {
        var previous = 0.25;
        for (var iteration = 0; iteration < MaxIterations; iteration++)
        {
            if (Linearise(point, living) is not { } here || NewtonStep(here, living, point, default) is not { } step)
            {
                return null;
            }

            var size = Size(living, a => step[a]);
            if (size < 10 * Closed)
            {
                return here;
            }

            if (!(size < previous))
            {
                return null;
            }

            Move(point, living, step);
            previous = size / 2;
        }

        return null;
    }

    private static double[]? NewtonStep(Linearised at, int[] free, double[] point, Face byShare)
    {
        var matrix = (double[])at.Matrix.Clone();
        var step = Array.ConvertAll(free, i => point[i] - at.Return.Coordinates[i]);
        for (var a = 0; a < free.Length; a++)
        {
            matrix[a * free.Length + a] -= 1 + (byShare.Contains(free[a]) ? step[a] : 0);
        }

        return SmallMatrix.Solve(matrix, step) ? step : null;
    }

    // The solution and its shifted copies run side by side, in the lanes of one vector.
    private Linearised? Linearise(double[] point, int[] free)
    {
        double ShiftOf(int i) => Shift * Math.Min(Swing(i), Math.Max(field.UnitOf(i), Swing(i) / 10));
        double[] Shifted(int variable) =>
            [.. point.Select((coordinate, i) => i == variable ? coordinate + ShiftOf(i) : coordinate)];
        return map.Apply([point, .. free.Select(Shifted)]) is { } returns
            ? new Linearised(
                returns[0],
                [
                    .. free.SelectMany(i =>
                        free.Select((j, b) => (returns[b + 1].Coordinates[i] - returns[0].Coordinates[i]) / ShiftOf(j))
                    ),
                ]
            )
            : null;
    }

    // The return of a point and the derivative of the map there, over the coordinates that were shifted.
    private sealed record Linearised(Return Return, double[] Matrix);
}
