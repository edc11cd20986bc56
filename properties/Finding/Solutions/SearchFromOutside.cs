using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Finding.Cases;

namespace FoodWebVerify.Properties.Finding.Solutions;

/// <summary>
/// Searches from outside the hypotheses. A cycle beside a stable equilibrium gives no sign of itself nearby, so no
/// margin leads to it. But cycles that break the conclusion are common where the hypotheses fail, and the hypotheses
/// have a margin. Several such cycles race towards them, and the laggards drop out.
/// </summary>
internal sealed class SearchFromOutside(TrialRunner bench, ulong seed)
{
    private const int ScoutsPerBatch = 128;
    private const int ScoutBatches = 4;
    private const int Runners = 16;
    private const int Finalists = 2;
    private const int RoundsPerStage = 10;

    // A race ends after so many stages in which the least shortfall has not fallen by a tenth.
    private const int Patience = 8;

    // More races follow while one has come this close, unless two crept right up to the boundary: then the hypotheses
    // are sharp.
    private const double NearMiss = 0.7;
    private const double Creeping = 0.008;
    private const int MostRaces = 8;

    // With fewer free parameters than this, sampling has covered the hypotheses.
    private const int FewestParameters = 3;

    private static readonly Effort Stage = Effort.Quick with { Steps = 1_500 };

    private readonly Random steps = SeededRandom.For(seed, 22);
    private int creepers;
    private double closestEver = double.PositiveInfinity;

    private CaseSpace Space => bench.Space;

    /// <summary>
    /// Cases that meet the hypotheses and fail the conclusion. Each race may take <paramref name="work"/>.
    /// </summary>
    public IEnumerable<Trial> Failures(long work)
    {
        var charts = Space.Charts.Where(chart => chart.IsExplicit || !Space.Charts.Any(other => other.IsExplicit));
        List<IEnumerator<Case>> draws =
        [
            .. charts
                .Where(chart => chart.Free.Count(unknown => !bench.Goal.IsStart(unknown)) >= FewestParameters)
                .Select(chart => Outside(chart).GetEnumerator()),
        ];
        for (var race = 0; race < MostRaces && draws.Count > 0; race++)
        {
            var deadline = bench.Work + work;
            if (Race(Scout(draws, bench.Work + work / 3), deadline) is { } found)
            {
                yield return found;
            }
            else if (creepers >= 2 || closestEver > (race == 0 ? 1.5 : 1) * NearMiss)
            {
                yield break;
            }
        }
    }

    private IEnumerable<Case> Outside(Chart chart) =>
        Draws
            .For(seed)
            .Positions(chart.Dimension, 4.6)
            .Take(4 * MostRaces * ScoutsPerBatch * ScoutBatches)
            .Select(position => Space.At(chart, position))
            .OfType<Case>()
            .Where(drawn => MovingCycle.ShortfallAt(Space, drawn) is > 0 and < double.PositiveInfinity);

    // The closest first, but taking turns between the sets of species that survive: one kind of cycle may be barred for
    // good.
    private List<MovingCycle> Scout(List<IEnumerator<Case>> draws, long deadline)
    {
        var found = new List<Trial>();
        for (
            var batch = 0;
            batch < (found.Count == 0 ? ScoutBatches / 2 : ScoutBatches) && bench.Work < deadline;
            batch++
        )
        {
            Case[] outside =
            [
                .. Enumerable
                    .Range(0, ScoutsPerBatch)
                    .Select(k => draws[k % draws.Count])
                    .Where(source => source.MoveNext())
                    .Select(source => source.Current),
            ];
            found.AddRange(bench.Try(outside, Effort.Glance).Where(MovingCycle.CanRun));
        }

        var kinds = found.GroupBy(
            trial => (trial.Fate as Oscillates)?.Dying,
            trial => new MovingCycle(bench, trial, steps)
        );
        return
        [
            .. kinds
                .SelectMany(kind => kind.OrderBy(runner => runner.Height).Index())
                .OrderBy(ranked => ranked.Index)
                .Select(ranked => ranked.Item)
                .Take(Runners),
        ];
    }

    private Trial? Race(List<MovingCycle> runners, long deadline)
    {
        var closest = double.PositiveInfinity;
        for (var idle = 0; runners.Count > 0 && idle < Patience && closest > Creeping && bench.Work < deadline; )
        {
            for (var round = 0; round < RoundsPerStage; round++)
            {
                if (Round(runners) is { } found)
                {
                    return found;
                }
            }

            var least = runners.Min(runner => runner.Shortfall);
            closestEver = Math.Min(closestEver, least);
            (closest, idle) = least < 0.9 * closest ? (least, 0) : (closest, idle + 1);
            runners = [.. runners.OrderBy(runner => runner.Height).Take(Math.Max(Finalists, runners.Count * 3 / 4))];
        }

        creepers += closest <= Creeping ? 1 : 0;
        return null;
    }

    private Trial? Round(List<MovingCycle> runners)
    {
        var moves = runners
            .SelectMany(runner => Enumerable.Repeat(runner, Runners / runners.Count))
            .Select(runner => (Runner: runner, Case: runner.Propose()))
            .Where(move => move.Case is not null)
            .ToList();
        foreach (var ((runner, _), trial) in moves.Zip(bench.Try([.. moves.Select(move => move.Case!)], Stage)))
        {
            if (trial.Fails && Space.Admits(trial.Case) && bench.Try(trial.Case, Effort.Thorough).Fails)
            {
                return trial;
            }

            runner.Consider(trial);
        }

        return null;
    }
}
