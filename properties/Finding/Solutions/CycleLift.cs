using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Finding.Cases;

namespace FoodWebVerify.Properties.Finding.Solutions;

/// <summary>
/// Moves a case to where the troughs of its cycle are shallower. Deep ones defeat an enclosure, and a reader's own
/// integrator too.
/// </summary>
internal static class CycleLift
{
    /// <summary>A swing by no more factors of e than this is left as it is.</summary>
    public const double MildDepth = 30;

    // In steps of the integrator.
    private const long Work = 8_000_000;
    private const int Offspring = 8;
    private const int MostDraws = 400_000;

    // In the logarithm of the depth: by how much a move may go the wrong way, to get along the edge of the failure.
    private const double Temperature = 0.02;

    /// <summary>The shallowest case of the same kind that a Metropolis walk finds, with its depth.</summary>
    public static (Case Case, double Depth) Shallower(
        TrialRunner runner,
        Case from,
        Effort effort,
        Func<Trial, bool> isSameKind,
        ulong seed
    )
    {
        var steps = SeededRandom.For(seed, 23);
        var deadline = runner.Work + Work;
        var here = runner.Try(from, effort);
        var best = here;
        var draws = 0;
        while (isSameKind(best) && TrialShrinker.DepthOf(best) > MildDepth && runner.Work < deadline)
        {
            var moves = new List<Case>();
            for (; moves.Count < Offspring && draws < MostDraws; draws++)
            {
                if (Moved(runner, here.Case, steps) is { } moved && runner.Space.Admits(moved))
                {
                    moves.Add(moved);
                }
            }

            if (moves.Count == 0)
            {
                break;
            }

            var allowed = TrialShrinker.DepthOf(here) * Math.Pow(steps.NextDouble(), -Temperature);
            var next = runner.Try(moves, effort).Where(isSameKind).MinBy(TrialShrinker.DepthOf);
            here = next is not null && TrialShrinker.DepthOf(next) < allowed ? next : here;
            best = TrialShrinker.DepthOf(here) < TrialShrinker.DepthOf(best) ? here : best;
        }

        return (best.Case, isSameKind(best) ? TrialShrinker.DepthOf(best) : double.PositiveInfinity);
    }

    private static Case? Moved(TrialRunner runner, Case from, Random steps)
    {
        var position = (double[])from.Position.Clone();
        var length = Math.Exp(-3 * steps.NextDouble());
        for (var k = 0; k < from.Chart.Free.Length; k++)
        {
            var moves = !runner.Goal.IsStart(from.Chart.Free[k]) && steps.Next(3) == 0;
            position[k] += moves ? length * Climber.Noise(steps) : 0;
        }

        return position.SequenceEqual(from.Position) ? null : runner.Space.Move(from, position);
    }
}
