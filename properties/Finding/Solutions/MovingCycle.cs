using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Finding.Solutions.Judging;

namespace FoodWebVerify.Properties.Finding.Solutions;

/// <summary>
/// One cycle on its way into the hypotheses, by simulated annealing. Its height is their shortfall plus a penalty for
/// a small swing or a large multiplier: without that, it would shrink to a Hopf point on their boundary and vanish
/// there.
/// </summary>
internal sealed class MovingCycle
{
    // The weights of a small swing and of a large multiplier, and by how much a step may go uphill.
    private const double SwingWeight = 3;
    private const double MultiplierWeight = 0.3;
    private const double Temperature = 0.15;

    private const double ShortestStride = 0.4;
    private const double Furthest = 10;
    private const int Attempts = 4;
    private const int Corrections = 40;

    private readonly TrialRunner runner;
    private readonly Random steps;
    private readonly List<double[]> path = [];
    private Case here;
    private double stride = ShortestStride;

    public MovingCycle(TrialRunner runner, Trial first, Random steps)
    {
        this.runner = runner;
        this.steps = steps;
        (here, Shortfall, Height) = (OnAttractor(first), ShortfallAt(runner.Space, first.Case), HeightOf(first));
    }

    public double Shortfall { get; private set; }

    public double Height { get; private set; }

    /// <summary>Other equilibria are left to the algebraic search, which can solve for them.</summary>
    public static bool CanRun(Trial trial) =>
        trial.Fate is Oscillates or Escapes && trial.Then.Grade == Grade.False && trial.Given.Holds;

    /// <summary>Infinite outside the domain.</summary>
    public static double ShortfallAt(CaseSpace space, Case? candidate) =>
        candidate is not null
        && candidate.Chart.Pivots.All(pivot => space.Axes[pivot.Index].IsInside(candidate.Estimates[pivot.Index].Value))
            ? space.Measure(candidate).Shortfall
            : double.PositiveInfinity;

    /// <summary>
    /// A random leap, then small corrections towards the hypotheses, which cost far less than an integration.
    /// </summary>
    public Case? Propose()
    {
        // Some leaps are short, for where the cycle survives only in a narrow valley.
        var length = steps.Next(4) == 0 ? 0.4 * stride : stride;
        for (var attempt = 0; attempt < Attempts; attempt++)
        {
            var best = Jittered(WithMomentum(), length, share: 0.5);
            var least = ShortfallAt(runner.Space, best);
            for (
                var k = 0;
                k < Corrections && double.IsFinite(least) && least > Math.Max(0, Shortfall - 0.3 * length);
                k++
            )
            {
                var next = Jittered(best!, 0.6 * length, share: 0.25);
                (best, least) =
                    ShortfallAt(runner.Space, next) is var shortfall && shortfall < least
                        ? (next, shortfall)
                        : (best, least);
            }

            if (least < Shortfall + 0.2 * (Height - Shortfall))
            {
                return best;
            }
        }

        return null;
    }

    public void Consider(Trial trial)
    {
        var height = CanRun(trial) ? HeightOf(trial) : double.PositiveInfinity;
        stride = Math.Clamp(stride * (height < Height ? 1.3 : 0.95), ShortestStride, 1);
        if (height < Height)
        {
            path.Add(here.Position);
        }

        if (height < Height + Temperature * steps.NextDouble())
        {
            (here, Shortfall, Height) = (OnAttractor(trial), ShortfallAt(runner.Space, trial.Case), height);
        }
    }

    private double HeightOf(Trial trial) =>
        ShortfallAt(runner.Space, trial.Case)
        + (
            trial.Fate is Cycles { Multipliers: [_, var largest, ..] } cycle
                ? SwingWeight / (0.5 + cycle.Swing) + MultiplierWeight * largest.Magnitude
                : SwingWeight + MultiplierWeight
        );

    // Half the leaps carry on in the direction of the way so far, which follows a ridge.
    private Case WithMomentum()
    {
        if (path.Count < 4 || steps.Next(2) == 0)
        {
            return here;
        }

        var earlier = path[Math.Max(0, path.Count - 2 - steps.Next(12))];
        var factor = Math.Exp(0.3 - 2 * steps.NextDouble());
        return Shifted(here, k => factor * (here.Position[k] - earlier[k])) ?? here;
    }

    private Case? Jittered(Case from, double length, double share) =>
        Shifted(from, _ => steps.NextDouble() < share ? length * Climber.Noise(steps) : 0);

    private Case? Shifted(Case from, Func<int, double> shift)
    {
        var position = (double[])from.Position.Clone();
        for (var k = 0; k < from.Chart.Free.Length; k++)
        {
            position[k] = runner.Goal.IsStart(from.Chart.Free[k])
                ? position[k]
                : Math.Clamp(position[k] + shift(k), -Furthest, Furthest);
        }

        return runner.Space.Move(from, position);
    }

    // Starting where the last solution ended keeps the next one in the basin, however that shrinks.
    private Case OnAttractor(Trial trial)
    {
        var position = (double[])trial.Case.Position.Clone();
        foreach (
            var (k, unknown) in trial
                .Case.Chart.Free.Index()
                .Where(free => runner.Goal.IsStart(free.Item) && trial.Fate is Oscillates)
        )
        {
            var place = runner.Space.Axes[unknown].PositionOf(trial.Final[unknown - runner.Goal.Start.Start.Value]);
            position[k] = double.IsNaN(place) ? position[k] : Math.Clamp(place, -2 * Furthest, 2 * Furthest);
        }

        return runner.Space.Move(trial.Case, position) ?? trial.Case;
    }
}
