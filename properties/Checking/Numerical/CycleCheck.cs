using System.Numerics;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>
/// The first kind of numerical evidence: the solution itself comes to repeat, and the return map there contracts.
/// </summary>
/// <remarks>
/// A variable that declines or drifts either keeps the laps from closing or, if it is too slow for that, gives a
/// multiplier of 1. So does a neutral cycle.
/// </remarks>
internal static class CycleCheck
{
    // In scales: a lap is closed within the first, so with the margin below it is within 1e-6 of the cycle.
    private const double Closed = 1e-9;
    private const double LargestMultiplier = 1 - 1e-3;

    // In scales: a smaller swing may be a spiral into an equilibrium on the section.
    private const double LeastSwing = 1e-2;

    // In scales: the shift for a difference quotient, and how far apart two integrations may pass the section.
    private const double Shift = 1e-6;
    private const double Agreement = 1e-4;

    // A multiplier near -1 closes two laps before it closes one. Within this many scales the shorter pattern counts.
    private const double NearlyClosed = 1e-5;

    // The return map may bend over one shift by this share of what it contracts. Then Kantorovich's condition, that
    // bend times gap is small beside the square of the contraction, puts a fixed point near a closed lap.
    private const double LargestBend = 0.1;

    private const int MostSteps = 400_000;

    /// <summary>By Taylor series at 30 digits and by Radau, which must pass the section together all the way.</summary>
    /// <remarks>
    /// A solution that only rounding drives off a saddle leaves it later at 30 digits, so the two part.
    /// </remarks>
    public static SeenCycle? Twice(CaseFlow flow, AttractorGuess section)
    {
        var second = Follow(flow, section, Integrator.Radau);
        if (CycleOf(flow, section, second, Integrator.Radau) is null)
        {
            return null;
        }

        var first = Follow(flow, section, Integrator.Precise);
        if (CycleOf(flow, section, first, Integrator.Taylor) is not { } cycle)
        {
            return null;
        }

        bool Agree(SectionPass left, SectionPass right) =>
            Math.Abs(left.Time - right.Time) <= Agreement * cycle.Period
            && cycle.Stretch.Distance(left.State, right.State) <= Agreement;
        return first.All.Zip(second.All, Agree).All(agrees => agrees) ? cycle : null;
    }

    public static SeenCycle? Once(CaseFlow flow, AttractorGuess section) =>
        CycleOf(flow, section, Follow(flow, section, Integrator.Taylor), Integrator.Taylor);

    private static SectionPasses Follow(CaseFlow flow, AttractorGuess section, Integrator integrator)
    {
        var passes = new SectionPasses(flow.Flow, section, MostSteps, seen => seen.Repetition(Closed) is not null);
        flow.Follow(integrator, passes, SectionPasses.LastTime);
        return passes;
    }

    private static SeenCycle? CycleOf(
        CaseFlow flow,
        AttractorGuess section,
        SectionPasses passes,
        Integrator integrator
    )
    {
        if (passes.All.Count == 0 || passes.Repetition(Closed) is null)
        {
            return null;
        }

        var laps = passes.Repetition(NearlyClosed)!.Value;
        var stretch = passes.Last(laps);
        var swings = stretch.Range(section.Variable) > LeastSwing * stretch.Scale(section.Variable);
        if (!swings || !stretch.MovesEveryVariable || !passes.Last(passes.All.Count).IsInDomain)
        {
            return null;
        }

        var period = passes.All[^1].Time - passes.All[^(laps + 1)].Time;
        var multipliers = Multipliers(flow, section, passes.All[^1].State, laps, stretch, integrator);
        var attracts = multipliers is not null && multipliers.All(value => value.Magnitude < LargestMultiplier);
        return attracts ? new SeenCycle(stretch, period, multipliers!) : null;
    }

    // The eigenvalues of the return map's derivative, by central differences. Null unless every solution returns, and
    // the map is nearly linear: where two cycles have just met and vanished, a lap closes and contracts without either.
    private static Complex[]? Multipliers(
        CaseFlow flow,
        AttractorGuess section,
        double[] point,
        int laps,
        SampledStretch stretch,
        Integrator integrator
    )
    {
        double[]? Return(int shifted, double by)
        {
            double[] start = [.. point];
            start[shifted] += by * stretch.Scale(shifted);
            var passes = new SectionPasses(flow.Flow, section, MostSteps, seen => seen.All.Count == laps);
            flow.Run(integrator, flow.From(start, SectionPasses.LastTime, passes));
            return passes.All.Count == laps ? passes.All[^1].State : null;
        }

        int[] free = [.. flow.Indices.Where(i => i != section.Variable)];
        if (Return(section.Variable, 0) is not { } middle)
        {
            return null;
        }

        var bend = 0.0;
        var matrix = new double[free.Length * free.Length];
        for (var column = 0; column < free.Length; column++)
        {
            if (Return(free[column], Shift) is not { } above || Return(free[column], -Shift) is not { } below)
            {
                return null;
            }

            for (var row = 0; row < free.Length; row++)
            {
                var i = free[row];
                matrix[row * free.Length + column] = (above[i] - below[i]) / stretch.Scale(i) / (2 * Shift);
                bend = Math.Max(bend, Math.Abs(above[i] + below[i] - 2 * middle[i]) / stretch.Scale(i));
            }
        }

        var values = new Complex[free.Length];
        SmallEigenvalues.Compute(matrix, values);
        var contraction = 1 - values.Select(value => value.Magnitude).DefaultIfEmpty().Max();
        return bend <= LargestBend * contraction * Shift
            ? [.. values.OrderByDescending(value => value.Magnitude)]
            : null;
    }
}
