using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Finding.Solutions.Judging;

namespace FoodWebVerify.Properties.Finding.Solutions;

/// <summary>
/// Climbs from the closest trials towards one that meets the hypotheses and fails the conclusion, or, for an example,
/// meets it. A population is varied a batch at a time, so that the climb fills the vector lanes as sampling does.
/// </summary>
internal sealed class TrialClimber(TrialRunner runner, bool wantsExample, ulong seed)
{
    private const int Population = 16;
    private const int Offspring = 32;

    // Steps of a random walk through the algebraic hypotheses that make one offspring.
    private const int Moves = 6;

    // No move goes further from the middle of an axis.
    private const double Furthest = 12;

    private readonly Random steps = SeededRandom.For(seed, 21);

    public IEnumerable<Trial> From(IEnumerable<Trial> trials, long work)
    {
        var parents = trials
            .Where(trial =>
                trial.Case.Chart.Free.Length > 0
                && Height(trial) is not (1 or double.PositiveInfinity)
                && !trial.Settles(wantsExample)
            )
            .OrderBy(Height)
            .Take(Population)
            .ToArray();
        for (var deadline = runner.Work + work; parents.Length > 0 && runner.Work < deadline; )
        {
            // The better parents get more offspring, but each keeps its own line, so that one false lead cannot take
            // over.
            int[] chosen =
            [
                .. Enumerable.Range(0, Offspring).Select(_ => (int)(parents.Length * Math.Pow(steps.NextDouble(), 2))),
            ];
            var offspring = runner.Try(Array.ConvertAll(chosen, k => Varied(parents[k].Case)), Effort.Quick);
            foreach (var (k, child) in chosen.Zip(offspring))
            {
                if (child.Settles(wantsExample) && runner.Try(child.Case, Effort.Thorough).Settles(wantsExample))
                {
                    yield return child;
                }
                else if (!child.Settles(wantsExample) && Height(child) < Height(parents[k]))
                {
                    parents[k] = child;
                }
            }

            parents = [.. parents.OrderBy(Height)];
        }
    }

    // An undecided case is no lead: it is where slow solutions are, not where different ones are.
    private double Height(Trial trial) =>
        trial.IsUnknown || trial.Then.Grade == Grade.Unknown
            ? double.PositiveInfinity
            : Math.Max(0, -trial.Given.Margin) + Math.Max(0, wantsExample ? -trial.Then.Margin : trial.Then.Margin);

    private Case Varied(Case parent)
    {
        var length = 1.5 * Math.Exp(-2.5 * steps.NextDouble());
        var child = parent;
        for (var (tried, taken) = (0, 0); tried < 4 * Moves && taken < Moves; tried++)
        {
            var position = (double[])child.Position.Clone();
            var k = steps.Next(child.Chart.Free.Length);
            position[k] = Math.Clamp(position[k] + length * Climber.Noise(steps), -Furthest, Furthest);
            if (runner.Space.Move(child, position) is { } moved && runner.Space.Admits(moved))
            {
                (child, taken) = (moved, taken + 1);
            }
        }

        return child;
    }
}
