using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Stability;
using FoodWebVerify.Properties.Checking.Cases;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>
/// The second kind of numerical evidence: no equilibrium is stable, and neighbouring solutions keep parting over
/// thousands of laps while no variable declines or drifts.
/// </summary>
/// <remarks>
/// The exponent is measured as by Benettin, Galgani and Strelcyn (1976), Kolmogorov entropy and numerical experiments.
/// </remarks>
internal static class ChaosCheck
{
    // So many laps pass before the measurement, and give the length of its intervals.
    private const int FirstLaps = 200;
    private const int MostSteps = 400_000;

    // The measurement has four quarters of so many intervals. Each must part the twins by so many factors of e.
    private const int IntervalsPerQuarter = 1_000;
    private const double LeastGain = 40;

    // In scales: the distance of the twins, far above integration error, and what that error may add to a mean.
    private const double Distance = 1e-7;
    private const double Noise = 1e-9;

    // From the first quarter to the last, a mean may move by this share of its variable's range in the last.
    private const double LargestDrift = 0.2;

    // The two integrators' exponents may differ by this factor.
    private const double LargestRatio = 1.5;

    // 30 digits follow a solution faithfully while neighbours part by about this many factors of e.
    private const double FaithfulGain = 50;

    // In scales: a solution that passes the section this close to an earlier pass is running on a cycle.
    private const double Repeated = 1e-7;

    /// <summary>By Taylor series and by Radau.</summary>
    public static SeenChaos? Twice(CaseFlow flow, AttractorGuess section)
    {
        if (Once(flow, section) is not { } first || Measure(flow, section, Integrator.Radau) is not { } second)
        {
            return null;
        }

        var agree = first.Exponent < LargestRatio * second.Exponent && second.Exponent < LargestRatio * first.Exponent;
        return agree && WandersUnaided(flow, section, FaithfulGain / first.Exponent) ? first : null;
    }

    public static SeenChaos? Once(CaseFlow flow, AttractorGuess section) =>
        EveryEquilibriumRepels(flow.Case) ? Measure(flow, section, Integrator.Taylor) : null;

    // Chaos may be the long way to a stable equilibrium. So the list must be certified as complete, and each
    // equilibrium must have an eigenvalue that is exactly in the right half-plane.
    private static bool EveryEquilibriumRepels(ExactCase exact)
    {
        var system = exact.Goal.System;
        var at = system.At([.. exact.EquilibriumNames.Select(Expr.Symbol)]);
        var polynomial = system.Jacobian.Substitute(at).CharacteristicPolynomial();
        var equilibria = exact.Equilibria(null);
        return equilibria.Status == SolutionStatus.Complete
            && equilibria.Points.All(point => RootCounts.Of(point, polynomial) is { Right: > 0 });
    }

    // A start on the stable manifold of a saddle or of an unstable cycle becomes chaotic only through rounding. While
    // 30 digits are faithful to it, such a solution repeats itself or stops passing the section.
    private static bool WandersUnaided(CaseFlow flow, AttractorGuess section, double time)
    {
        var passes = new SectionPasses(flow.Flow, section, MostSteps, seen => seen.Repetition(Repeated) is not null);
        flow.Follow(Integrator.Precise, passes, time);
        return passes.All.Count > 0 && passes.All[^1].Time > time / 2 && passes.Repetition(Repeated) is null;
    }

    private static SeenChaos? Measure(CaseFlow flow, AttractorGuess section, Integrator integrator)
    {
        var passes = new SectionPasses(flow.Flow, section, MostSteps, seen => seen.All.Count == FirstLaps);
        flow.Follow(integrator, passes, SectionPasses.LastTime);
        if (passes.All.Count < FirstLaps || !passes.Last(FirstLaps).IsInDomain)
        {
            return null;
        }

        var interval = (passes.All[^1].Time - passes.All[0].Time) / (FirstLaps - 1);
        var twins = new Twins(flow, integrator, passes.Last(FirstLaps / 2), passes.All[^1].State);
        var quarters = new List<SampledStretch>();
        var total = 0.0;
        while (quarters.Count < 4)
        {
            var states = new List<double[]>();
            var gain = 0.0;
            while (states.Count < IntervalsPerQuarter && double.IsFinite(gain))
            {
                gain += twins.Advance(interval);
                states.Add(twins.State);
            }

            if (!(gain >= LeastGain))
            {
                return null;
            }

            quarters.Add(new SampledStretch(flow.Flow, states));
            total += gain;
        }

        var (early, late) = (quarters[0], quarters[^1]);
        bool Stays(int i) =>
            Math.Abs(late.Mean(i) - early.Mean(i)) <= LargestDrift * late.Range(i) + Noise * late.Scale(i);
        var duration = quarters.Count * IntervalsPerQuarter * interval;
        var isSteady = flow.Indices.All(Stays) && late.IsResolved(flow.Case.Point);
        return isSteady ? new SeenChaos(late, total / duration) : null;
    }

    /// <summary>A solution with a twin that is set back to a fixed distance after each interval.</summary>
    private sealed class Twins(CaseFlow flow, Integrator integrator, SampledStretch scales, double[] start)
    {
        // Of the twin, in scales; at first arbitrary.
        private double[] direction = [.. start.Select((_, i) => Math.Cos(1 + 2 * i) / Math.Sqrt(start.Length))];

        public double[] State { get; private set; } = start;

        /// <summary>The logarithm of the factor by which the two part; not a number if either breaks down.</summary>
        public double Advance(double interval)
        {
            var first = flow.From(State, interval);
            var twin = flow.From(
                [.. State.Select((at, i) => at + Distance * scales.Scale(i) * direction[i])],
                interval
            );
            flow.Run(integrator, first, twin);

            double[] apart = [.. twin.State.Select((at, i) => (at - first.State[i]) / (Distance * scales.Scale(i)))];
            var length = Math.Sqrt(apart.Sum(part => part * part));
            direction = Array.ConvertAll(apart, part => part / length);
            State = first.State;
            var bothArrive = first.Outcome == RunStatus.Reached && twin.Outcome == RunStatus.Reached;
            return bothArrive ? Math.Log(length) : double.NaN;
        }
    }
}
