using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Finding.Cases;

namespace FoodWebVerify.Properties.Finding.Solutions;

/// <summary>
/// Searches from outside the hypotheses. A cycle beside a stable equilibrium gives no sign of itself nearby, so no
/// margin leads to it. But cycles that break the conclusion are common where the hypotheses fail, and the hypotheses
/// have a margin. Each attempt moves several such cycles towards them, and drops those that stay far.
/// </summary>
internal sealed class SearchFromOutside(TrialRunner runner, ulong seed)
{
    private const int DrawsPerBatch = 128;
    private const int Batches = 4;
    private const int MostCycles = 16;
    private const int FewestCycles = 2;
    private const int RoundsPerStage = 10;

    // An attempt ends after so many stages in which the least shortfall has not fallen below this share.
    private const int Patience = 8;
    private const double Gain = 0.9;

    // More attempts follow while one has come this close, unless two ended right at the boundary: then the hypotheses
    // are sharp.
    private const double NearMiss = 0.7;
    private const double FirstNearMiss = 1.5 * NearMiss;
    private const double AtBoundary = 0.008;
    private const int MostEndsAtBoundary = 2;
    private const int MostAttempts = 8;

    // Draws lie within two decades of the middle of each axis.
    private const double Spread = 4.6;

    // With fewer free parameters than this, sampling has covered the hypotheses.
    private const int FewestParameters = 3;

    private static readonly Effort Stage = Effort.Quick with { Steps = 1_500 };

    private readonly Random steps = SeededRandom.For(seed, 22);
    private int endsAtBoundary;
    private double closestEver = double.PositiveInfinity;

    private CaseSpace Space => runner.Space;

    /// <summary>
    /// Cases that meet the hypotheses and fail the conclusion. Each attempt may take <paramref name="work"/>.
    /// </summary>
    public IEnumerable<Trial> Failures(long work)
    {
        var charts = Space.Charts.Where(chart => chart.IsExplicit || !Space.Charts.Any(other => other.IsExplicit));
        List<IEnumerator<Case>> draws =
        [
            .. charts
                .Where(chart => chart.Free.Count(unknown => !runner.Goal.IsStart(unknown)) >= FewestParameters)
                .Select(chart => Outside(chart).GetEnumerator()),
        ];
        for (var attempt = 0; attempt < MostAttempts && draws.Count > 0; attempt++)
        {
            var deadline = runner.Work + work;
            if (MoveInside(FindCycles(draws, runner.Work + work / 3), deadline) is { } found)
            {
                yield return found;
            }
            else if (endsAtBoundary >= MostEndsAtBoundary || closestEver > (attempt == 0 ? FirstNearMiss : NearMiss))
            {
                yield break;
            }
        }
    }

    private IEnumerable<Case> Outside(Chart chart) =>
        Draws
            .For(seed)
            .Positions(chart.Dimension, Spread)
            .Take(4 * MostAttempts * DrawsPerBatch * Batches)
            .Select(position => Space.At(chart, position))
            .OfType<Case>()
            .Where(drawn => MovingCycle.ShortfallAt(Space, drawn) is > 0 and < double.PositiveInfinity);

    // The closest first, but taking turns between the sets of species that survive: one kind of cycle may be barred for
    // good.
    private List<MovingCycle> FindCycles(List<IEnumerator<Case>> draws, long deadline)
    {
        var found = new List<Trial>();
        for (var batch = 0; batch < (found.Count == 0 ? Batches / 2 : Batches) && runner.Work < deadline; batch++)
        {
            Case[] outside =
            [
                .. Enumerable
                    .Range(0, DrawsPerBatch)
                    .Select(k => draws[k % draws.Count])
                    .Where(source => source.MoveNext())
                    .Select(source => source.Current),
            ];
            found.AddRange(runner.Try(outside, Effort.Glance).Where(MovingCycle.CanRun));
        }

        var kinds = found.GroupBy(
            trial => (trial.Fate as Oscillates)?.Dying,
            trial => new MovingCycle(runner, trial, steps)
        );
        return
        [
            .. kinds
                .SelectMany(kind => kind.OrderBy(cycle => cycle.Height).Index())
                .OrderBy(ranked => ranked.Index)
                .Select(ranked => ranked.Item)
                .Take(MostCycles),
        ];
    }

    private Trial? MoveInside(List<MovingCycle> cycles, long deadline)
    {
        var closest = double.PositiveInfinity;
        for (var idle = 0; cycles.Count > 0 && idle < Patience && closest > AtBoundary && runner.Work < deadline; )
        {
            for (var round = 0; round < RoundsPerStage; round++)
            {
                if (Round(cycles) is { } found)
                {
                    return found;
                }
            }

            var least = cycles.Min(cycle => cycle.Shortfall);
            closestEver = Math.Min(closestEver, least);
            (closest, idle) = least < Gain * closest ? (least, 0) : (closest, idle + 1);
            cycles = [.. cycles.OrderBy(cycle => cycle.Height).Take(Math.Max(FewestCycles, cycles.Count * 3 / 4))];
        }

        endsAtBoundary += closest <= AtBoundary ? 1 : 0;
        return null;
    }

    private Trial? Round(List<MovingCycle> cycles)
    {
        var moves = cycles
            .SelectMany(cycle => Enumerable.Repeat(cycle, MostCycles / cycles.Count))
            .Select(cycle => (Cycle: cycle, Case: cycle.Propose()))
            .Where(move => move.Case is not null)
            .ToList();
        foreach (var ((cycle, _), trial) in moves.Zip(runner.Try([.. moves.Select(move => move.Case!)], Stage)))
        {
            if (trial.Fails && Space.Admits(trial.Case) && runner.Try(trial.Case, Effort.Thorough).Fails)
            {
                return trial;
            }

            cycle.Consider(trial);
        }

        return null;
    }
}
