using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Properties.Search;

namespace FoodWebVerify.Properties.Solutions;

/// <summary>Turns a trial into the proposals that a reader could most easily repeat.</summary>
internal static class Witnesses
{
    private const int MostTrials = 1_500;
    private const long ShrinkingWork = 2_500_000;
    private const double Nearness = 1e-4;

    /// <summary>Simple fractions at which the trial's outcome and kind of fate stay the same, simplest first; last the case itself.</summary>
    public static IEnumerable<Proposal> For(Bench bench, Trial found, ulong seed)
    {
        var space = bench.Space;
        var effort = found.Steps > Effort.Quick.Steps / 2 ? Effort.Patient : Effort.Quick;
        var deadline = bench.Work + ShrinkingWork;
        space.Admits(found.Case);
        var ties = space.Ties;

        // A new tie, another kind of fate, or neighbours that differ mean that rounding has landed on an edge.
        bool IsAlike(Case candidate) => bench.Work < deadline && space.Ties <= ties && bench.Try(WithNeighbours(space, candidate), effort).All(trial =>
            trial.Fails == found.Fails && trial.Passes == found.Passes && (found.Fate is Undetermined || (trial.Fate.GetType(), trial.IsMarginal) == (found.Fate.GetType(), found.IsMarginal)));

        var chain = Shrinker.Shrink(space, found.Case, IsAlike, MostTrials, seed);
        return new[] { chain[0], chain[chain.Count / 3], chain[2 * chain.Count / 3], chain[^1] }.Distinct();
    }

    /// <summary>Orders trials by how easily they are checked: a plain fate, soon reached, at moderate values.</summary>
    public static double Awkwardness(Trial trial) =>
        (trial.IsMarginal || trial.Fate is Undetermined or Chaotic ? 100 : 0) + 3 * Math.Log(1 + trial.Steps) + trial.Case.Position.Take(trial.Case.Chart.Free.Length).Sum(position => position * position) / 8;

    // They run in other lanes of the same vector, at little cost.
    private static Case[] WithNeighbours(CaseSpace space, Case centre)
    {
        Case? Shifted(double by) => space.Move(centre, [.. centre.Position.Select((position, k) => position + by * Math.Cos(1 + 2 * k))]);
        return [centre, .. new[] { Shifted(Nearness), Shifted(-Nearness) }.Where(space.Admits).OfType<Case>()];
    }
}
