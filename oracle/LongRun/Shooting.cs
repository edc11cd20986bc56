using System.Numerics;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// Closes a cycle by Newton's method on the return map, and accepts it only if it attracts and the map is nearly linear
/// all the way from the solution to it, or if the solution itself closes to the last digits.
/// </summary>
/// <remarks>
/// The eigenvalues of the map's derivative at its fixed point are the Floquet multipliers, but for the 1.
/// </remarks>
internal sealed class Shooting
{
    // The most times that a cycle may meet its section.
    private const int LongestPattern = 16;
    private const int MaxIterations = 12;

    // The tolerance of the run that must close a neutral cycle.
    private const double ClosingTolerance = 1e-14;

    // In units of the swing of a coordinate: the shift for a difference quotient, and when a lap counts as closed.
    private const double Shift = 1e-5;
    private const double Closed = 1e-8;
    private const double ExactlyClosed = 2e-12;

    // In the same units: a Newton step below the first has converged, and a return within the second is to the start.
    private const double Converged = 10 * Closed;
    private const double SamePoint = 1e3 * Closed;

    // In the same units: Newton's first step must be shorter than this for the solution to count as near the cycle.
    private const double LongestStep = 0.25;

    // The map is nearly linear if the later steps add at most this share of the first, and this much noise.
    private const double LargestCorrection = 0.25;
    private const double CorrectionNoise = 1e-5;

    // Anything smaller may be integration error going round an equilibrium.
    private const double SmallestSwing = 1e-5;

    // Differences cannot tell a multiplier this close to 1 from 1.
    private const double Marginal = 1e-4;

    // A multiplier this close to the unit circle is taken to lie on it.
    private const double NeutralMargin = 10 * Marginal;

    // How far a logarithm is lowered to take its species out.
    private const double Removal = 2_000;

    // The ladder of levels at which a dying species is tried: their spacing in its logarithm, the lowest, and how many.
    private const double RungSpacing = 1.5;
    private const double RareLevel = -18;
    private const int MostRungs = 32;

    // In the unit of a coordinate: a smaller swing is rounded up to the first, and the second is integration error.
    private const double SwingFloor = 1e-2;
    private const double Noise = 1e-7;

    // A shift is a share of the unit, but of no more than the swing and no less than the swing divided by this.
    private const double ShiftSwingDivisor = 10;

    // Laps nearly repeat if they differ by this share of the swing; a pattern of several laps must do better.
    private const double LapMismatch = 0.03;
    private const double PatternMismatch = 0.003;

    // A logarithm declines steadily if it falls by more than the first in a lap, and by a factor between the others of
    // its fall in the lap before.
    private const double LeastDecline = 1e-6;
    private const double LeastDeclineRatio = 0.7;
    private const double LargestDeclineRatio = 1.4;

    // As at an equilibrium, Newton's step on x * growth = 0 takes a dying species down by a share near 1.
    private const double DyingShare = 0.5;

    // The closed orbit must keep this share of the swing that the solution showed.
    private const double LeastSwingKept = 0.5;

    // A shorter period is looked for only if the map passes over the crossings in this share of the period.
    private const double SkippedShare = 0.7;

    // A return after a whole fraction of the period is awaited from this share of that time on, and may be off by the
    // second share.
    private const double JustBefore = 0.999;
    private const double PeriodTolerance = 1e-4;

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
        var hasSwing = laps[^1].Extent.Range(section.Variable) > SmallestSwing * field.UnitOf(section.Variable);
        if (!hasSwing)
        {
            return null;
        }

        for (var lag = 1; lag <= LongestPattern && 2 * lag < laps.Count; lag++)
        {
            if (Declining(field, laps, lag) is { } declining)
            {
                var earliest = (laps[^1].Time + laps[^2].Time) / 2 - laps[^(lag + 1)].Time;
                var extent = Envelope.Of(laps.GetRange(laps.Count - lag, lag).Select(lap => lap.Extent));
                var map = new ReturnMap(field, driver, section, earliest, budget);
                return new Shooting(field, driver, map, laps[^1].Coordinates, extent, declining);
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

        var shares = NewtonStep(first, free, start, declining);
        bool IsDying(int i, int place) => declining.Contains(i) && (IsNegligible(i) || shares?[place] < -DyingShare);
        var dying = Face.Of(free.Where(IsDying));
        if (dying.Indices.Any(i => !(first.Return.Coordinates[i] < start[i])))
        {
            return null;
        }

        return Attracting(first, free, shares, dying) ?? Neutral(first, dying);
    }

    private static Face? Declining(Field field, List<Lap> laps, int lag)
    {
        var now = laps[^1];
        var before = laps[^(lag + 1)].Coordinates;
        var earlier = laps[^(2 * lag + 1)].Coordinates;
        var mismatch = lag == 1 ? LapMismatch : PatternMismatch;
        var declining = 0;
        for (var i = 0; i < field.Dimension; i++)
        {
            var change = now.Coordinates[i] - before[i];
            var isSteady = change / (before[i] - earlier[i]) is > LeastDeclineRatio and < LargestDeclineRatio;
            var isDeclining = field.IsLogged(i) && change < -LeastDecline && isSteady;
            var swing = field.SwingOf(i, now.Coordinates[i], now.Extent);
            if (!isDeclining && Math.Abs(change) > mismatch * swing + Noise * field.UnitOf(i))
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
        Math.Max(field.SwingOf(variable, start[variable], extent), SwingFloor * field.UnitOf(variable));

    // Not a number if any entry is not.
    private double Size(int[] free, Func<int, double> entry) =>
        free.Select((i, a) => Math.Abs(entry(a)) / Swing(i)).Aggregate(0.0, Math.Max);

    private Cycles? Attracting(LinearisedReturn first, int[] free, double[]? shares, Face dying)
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
        var firstStep = Size(living, a => jump[a]);
        if (!(firstStep < LongestStep) || Refine(point, living) is not { } closed)
        {
            return null;
        }

        var multipliers = Eigenvalues(closed.Matrix, living.Length);
        var correction = Size(living, a => point[living[a]] - predicted[living[a]]);
        var isLinear = correction <= LargestCorrection * firstStep + CorrectionNoise;
        var attracts = Array.TrueForAll(multipliers, value => value.Magnitude < 1 - Marginal);
        var isReached = isLinear && attracts && IsSameOrbit(closed.Return, first.Return, dying);
        return isReached && DiesOut(dying, point, closed.Return)
            ? CycleThrough(point, closed.Return, multipliers, dying, isNeutral: false)
            : null;
    }

    // A neutral cycle has no neighbourhood to fall into, so the solution must close as it is, dying species and all.
    private Cycles? Neutral(LinearisedReturn first, Face dying)
    {
        var living = Others(dying);
        double Gap(Return back) => Size(living, a => back.Coordinates[living[a]] - start[living[a]]);
        if (!(Gap(first.Return) <= Closed) || field.HasDrift(extent, excepted: dying))
        {
            return null;
        }

        var accurate = map.Apply([start], ClosingTolerance);
        if (accurate is null || !(Gap(accurate[0]) <= ExactlyClosed))
        {
            return null;
        }

        if (Linearise(Without(dying), living) is not { } alone)
        {
            return null;
        }

        var multipliers = Eigenvalues(alone.Matrix, living.Length);
        var isNeutral =
            Array.Exists(multipliers, value => Math.Abs(value.Magnitude - 1) <= NeutralMargin)
            && Array.TrueForAll(multipliers, value => value.Magnitude <= 1 + NeutralMargin);
        var isClosed = Gap(alone.Return) <= Closed && IsSameOrbit(alone.Return, first.Return, dying);
        return isNeutral && isClosed && DiesOut(dying, Without(dying), alone.Return)
            ? CycleThrough(Without(dying), alone.Return, multipliers, dying, isNeutral: true)
            : null;
    }

    // A species that declines now may come to rest further down. So it must also decline on the cycle without it, and
    // at a ladder of levels in between.
    private bool DiesOut(Face dying, double[] without, Return back)
    {
        if (!dying.Indices.All(i => back.Coordinates[i] - without[i] < -Noise))
        {
            return false;
        }

        var highest = dying.Indices.Select(i => extent.High[i]).DefaultIfEmpty(RareLevel).Max();
        var count = Math.Clamp((int)((highest - RareLevel) / RungSpacing), 0, MostRungs);
        double[] Rung(int k) =>
            [.. without.Select((coordinate, i) => dying.Contains(i) ? start[i] - k * RungSpacing : coordinate)];
        double[][] rungs = [.. Enumerable.Range(1, count).Select(Rung)];
        bool Declines(double[] from, Return to) => dying.Indices.All(i => to.Coordinates[i] < from[i]);
        return count == 0
            || (map.Apply(rungs) is { } returns && rungs.Zip(returns, Declines).All(declines => declines));
    }

    // An equilibrium on the section is a fixed point of the map too; and in a heteroclinic loop a species comes back
    // from any depth.
    private bool IsSameOrbit(Return closed, Return seen, Face dying) =>
        closed.Extent.Range(map.Section.Variable) > LeastSwingKept * seen.Extent.Range(map.Section.Variable)
        && dying.Indices.All(i => closed.Extent.High[i] < -Removal / 2);

    private Cycles CycleThrough(double[] point, Return back, Complex[] multipliers, Face dying, bool isNeutral)
    {
        var section = map.Section;
        var living = Others(dying);
        var repeats = Repeats(point, back.Time, living);
        if (repeats > 1)
        {
            var shorter = new Shooting(
                field,
                driver,
                map.After(JustBefore * back.Time / repeats),
                start,
                extent,
                declining
            );
            if (shorter.Linearise(point, living) is { } least)
            {
                back = least.Return;
                multipliers = Eigenvalues(least.Matrix, living.Length);
            }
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
        )
        {
            Depth = living.Append(section.Variable).Max(i => field.IsLogged(i) ? extent.Range(i) : 0),
        };
    }

    // How many least periods a period holds. A cycle whose multiplier is near -1 repeats after two laps before it does
    // after one.
    private int Repeats(double[] point, double period, int[] living)
    {
        if (!(map.Earliest > SkippedShare * period))
        {
            return 1;
        }

        for (var parts = LongestPattern / 2; parts > 1; parts--)
        {
            if (map.After(JustBefore * period / parts).Apply([point]) is not [var early])
            {
                continue;
            }

            var isOnTime = Math.Abs(early.Time * parts / period - 1) < PeriodTolerance;
            if (isOnTime && Size(living, a => early.Coordinates[living[a]] - point[living[a]]) < SamePoint)
            {
                return parts;
            }
        }

        return 1;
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

    private LinearisedReturn? Refine(double[] point, int[] living)
    {
        var longest = LongestStep;
        for (var iteration = 0; iteration < MaxIterations; iteration++)
        {
            if (Linearise(point, living) is not { } here)
            {
                return null;
            }

            if (NewtonStep(here, living, point, default) is not { } step)
            {
                return null;
            }

            var size = Size(living, a => step[a]);
            if (size < Converged)
            {
                return here;
            }

            if (!(size < longest))
            {
                return null;
            }

            Move(point, living, step);
            longest = size / 2;
        }

        return null;
    }

    private static double[]? NewtonStep(LinearisedReturn at, int[] free, double[] point, Face byShare)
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
    private LinearisedReturn? Linearise(double[] point, int[] free)
    {
        double ShiftOf(int i) => Shift * Math.Min(Swing(i), Math.Max(field.UnitOf(i), Swing(i) / ShiftSwingDivisor));
        double[] Shifted(int variable) =>
            [.. point.Select((coordinate, i) => i == variable ? coordinate + ShiftOf(i) : coordinate)];
        if (map.Apply([point, .. free.Select(Shifted)]) is not { } returns)
        {
            return null;
        }

        var matrix = new double[free.Length * free.Length];
        for (var a = 0; a < free.Length; a++)
        {
            for (var b = 0; b < free.Length; b++)
            {
                var change = returns[b + 1].Coordinates[free[a]] - returns[0].Coordinates[free[a]];
                matrix[a * free.Length + b] = change / ShiftOf(free[b]);
            }
        }

        return new LinearisedReturn(returns[0], matrix);
    }

    // The return of a point and the derivative of the map there, over the coordinates that were shifted.
    private sealed record LinearisedReturn(Return Return, double[] Matrix);
}
