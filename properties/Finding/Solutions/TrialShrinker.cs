using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Solutions;

/// <summary>Turns a trial into the proposals that a reader could most easily repeat.</summary>
internal static class TrialShrinker
{
    private const int MostTrials = 1_500;
    private const long ShrinkingWork = 2_500_000;
    private const double Nearness = 1e-4;

    // In the mean square of a case's positions, 3 is about a factor of 6 from 1.
    private const double MildExtremity = 3;
    private const double Temperature = 0.5;
    private const int MostMoves = 20_000;

    // Simple fractions may deepen the troughs of a cycle by this factor.
    private const double DepthAllowance = 1.3;

    /// <summary>
    /// Simple fractions at which the trial's outcome and kind of fate stay the same, simplest first; last the case
    /// itself.
    /// </summary>
    public static IEnumerable<Candidate> For(TrialRunner runner, Trial found, ulong seed)
    {
        var space = runner.Space;
        var effort = found.Steps > Effort.Quick.Steps / 2 ? Effort.Patient : Effort.Quick;
        var deepest = double.PositiveInfinity;
        bool IsSameKind(Trial trial) =>
            DepthOf(trial) <= deepest
            && trial.Fails == found.Fails
            && trial.Passes == found.Passes
            && (
                found.Fate is Undetermined
                || (trial.Fate.GetType(), trial.IsMarginal) == (found.Fate.GetType(), found.IsMarginal)
            );

        var milder = Milder(runner, found, effort, IsSameKind, seed);
        if (DepthOf(found) > CycleLift.MildDepth)
        {
            (milder, var depth) = CycleLift.Shallower(runner, milder, effort, IsSameKind, seed);
            deepest = DepthAllowance * Math.Max(depth, CycleLift.MildDepth);
        }
        var deadline = runner.Work + ShrinkingWork;
        space.Admits(milder);
        var ties = space.Ties;

        // A new tie, another kind of fate, or neighbours that differ mean that rounding has landed on an edge.
        bool IsAlike(Case candidate) =>
            runner.Work < deadline
            && space.Ties <= ties
            && runner.Try(WithNeighbours(space, candidate), effort).All(IsSameKind);

        var chain = Shrinker.Shrink(space, milder, IsAlike, MostTrials, seed);
        return new[]
        {
            chain[0],
            chain[chain.Count / 3],
            chain[2 * chain.Count / 3],
            Candidate.Of(space, found.Case),
        }.Distinct();
    }

    /// <summary>Orders trials by how easily they are checked: a plain fate, soon reached, at moderate values.</summary>
    public static double Awkwardness(Trial trial) =>
        (trial.IsMarginal || trial.Fate is Undetermined or Chaotic ? 100 : 0)
        + 3 * Math.Log(1 + trial.Steps)
        + 3 * Math.Log(Math.Max(1, DepthOf(trial) / CycleLift.MildDepth))
        + trial.Case.Position.Take(trial.Case.Chart.Free.Length).Sum(position => position * position) / 8;

    /// <summary>By how many factors of e a species swings, if the fate is a cycle.</summary>
    public static double DepthOf(Trial trial) => (trial.Fate as Cycles)?.Depth ?? 0;

    // A case found at extreme values has stiff stretches and deep troughs that defeat a reader's own integrator.
    // This is a Metropolis walk, because a descent stalls against the edge of the failure.
    private static Case Milder(TrialRunner runner, Trial found, Effort effort, Func<Trial, bool> isSameKind, ulong seed)
    {
        var space = runner.Space;
        var steps = SeededRandom.For(seed, 7);
        var deadline = runner.Work + ShrinkingWork;
        var at = InParameters(space, found.Case);
        double Extremity(Case candidate) =>
            candidate.Position.Take(at.Chart.Free.Length).Sum(position => position * position);
        for (
            var move = 0;
            move < MostMoves && runner.Work < deadline && Extremity(at) > MildExtremity * at.Chart.Free.Length;
            move++
        )
        {
            var position = (double[])at.Position.Clone();
            var length = Math.Exp(-3 * steps.NextDouble());
            for (var moved = 1 + steps.Next(3); moved > 0; moved--)
            {
                position[steps.Next(at.Chart.Free.Length)] += length * Climber.Noise(steps);
            }

            if (
                space.Move(at, position) is { } next
                && Extremity(next) < Extremity(at) - Temperature * Math.Log(steps.NextDouble())
                && space.Admits(next)
                && isSameKind(runner.Try(next, effort))
            )
            {
                at = next;
            }
        }

        return at;
    }

    // A reader types parameters, not equilibria, so those are what shrinking should make simple.
    private static Case InParameters(CaseSpace space, Case found)
    {
        bool IsCoordinate(int index) => space.Goal.Unknowns[index].Kind == UnknownKind.Coordinate;
        var charts = found.Chart.Free.Any(IsCoordinate)
            ? space.Charts.Where(chart => chart.Guessed.Length == 0 && !chart.Free.Any(IsCoordinate))
            : [];
        return charts.Select(chart => space.InChart(found, chart)).FirstOrDefault(space.Admits) ?? found;
    }

    // They run in other lanes of the same vector, at little cost.
    private static Case[] WithNeighbours(CaseSpace space, Case centre)
    {
        Case? Shifted(double by) =>
            space.Move(centre, [.. centre.Position.Select((position, k) => position + by * Math.Cos(1 + 2 * k))]);
        return [centre, .. new[] { Shifted(Nearness), Shifted(-Nearness) }.Where(space.Admits).OfType<Case>()];
    }
}
