using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Properties.Checking.Cases;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>
/// The second kind of numerical evidence: no equilibrium is stable, and neighbouring solutions keep parting over
/// thousands of laps while no variable declines or drifts.
/// </summary>
/// <remarks>
/// Every direction but two must contract. One of the two parts neighbours and the other runs along the solution, so a
/// slow drift that could end the chaos, in whatever coordinates, would be a third.
/// </remarks>
internal static class ChaosCheck
{
    // So many laps pass before the measurement, and give the length of its intervals.
    private const int FirstLaps = 200;
    private const int MostSteps = 400_000;

    // The measurement has four quarters of so many intervals. In each, the first direction must grow by so many factors
    // of e, and the third shrink by as many.
    private const int IntervalsPerQuarter = 1_000;
    private const double LeastGain = 40;

    // In scales: what integration error may add to a mean.
    private const double Noise = 1e-9;

    // From the first quarter to the last, a mean may move by this share of its variable's range in the last.
    private const double LargestDrift = 0.2;

    // The two integrators' exponents may differ by this factor.
    private const double LargestRatio = 1.5;

    /// <summary>By Taylor series and by Radau.</summary>
    public static SeenChaos? Twice(CaseFlow flow, AttractorGuess section)
    {
        if (Once(flow, section) is not { } first || Measure(flow, section, Integrator.Radau) is not { } second)
        {
            return null;
        }

        var agree = first.Exponent < LargestRatio * second.Exponent && second.Exponent < LargestRatio * first.Exponent;
        return agree && FaithfulRun.Wanders(flow, section, first) ? first : null;
    }

    public static SeenChaos? Once(CaseFlow flow, AttractorGuess section) =>
        flow.Flow.Dimension >= TangentFrame.Directions && EveryEquilibriumRepels(flow.Case)
            ? Measure(flow, section, Integrator.Taylor)
            : null;

    // Chaos may be the long way to a stable equilibrium. So the list must be certified as complete, and each
    // equilibrium must have an eigenvalue that is exactly in the right half-plane.
    private static bool EveryEquilibriumRepels(ExactCase exact)
    {
        var equilibria = exact.Equilibria(null);
        return equilibria.Status == SolutionStatus.Complete
            && equilibria.Points.All(point => exact.EigenvaluesAt(point) is { Right: > 0 });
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
        var frame = new TangentFrame(flow, integrator, passes.Last(FirstLaps / 2), passes.All[^1].State);
        var quarters = new List<SampledStretch>();
        var total = 0.0;
        while (quarters.Count < 4)
        {
            var states = new List<double[]>();
            var (gain, loss) = (0.0, 0.0);
            while (states.Count < IntervalsPerQuarter && double.IsFinite(gain + loss))
            {
                var growth = frame.Advance(interval);
                gain += growth[0];
                loss -= growth[^1];
                states.Add(frame.State);
            }

            if (!(gain >= LeastGain && loss >= LeastGain))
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
        var isSteady = flow.Indices.All(Stays) && late.MovesEveryVariable;
        return isSteady ? new SeenChaos(late, total / duration) : null;
    }
}
