using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Properties.Explaining.Figures;

internal readonly record struct Moment(double Time, double[] State);

/// <summary>Samples of one solution, close enough together to draw.</summary>
internal sealed class Trace : IStepObserver
{
    public const int Steps = 2500;

    private const int SamplesPerStep = 6;
    private const double End = 1e9;
    private const double MostGrowth = 1e12;

    // A variable has arrived when this share of its excursion, or of the final state, is left.
    private const double Arrived = 0.01;

    // A few swings show a lasting oscillation; one that dies down is worth following further.
    private const int MostPeaks = 12;
    private const int MostDampedPeaks = 70;

    private readonly Flow flow;
    private readonly double size;

    // Each variable is followed a little way out of its domain: far enough to see it leave.
    private readonly double[] floors;

    public Trace(OdeSystem system, double[] parameters, double[] start, int steps = Steps)
    {
        flow = Flow.Of(
            system,
            Face.Of(Enumerable.Range(0, system.Dimension).Where(i => system.PerCapita[i] is not null && start[i] > 0))
        );
        size = start.Max(Math.Abs) is > 0 and var largest ? largest : 1;
        floors = [.. system.Domains.Select(domain => domain.Low?.ToDouble() - size / 2 ?? double.NegativeInfinity)];
        Moments = [new(0, start)];
        new Batch(flow, new IntegrationOptions { Tolerance = 1e-9, MaxSteps = steps }).Run(
            new Trajectory(parameters, flow.ToCoordinates(start), End) { Observer = this }
        );
    }

    public List<Moment> Moments { get; }

    /// <summary>The last eighth of the samples: the best view of where the solution goes.</summary>
    public List<Moment> Late => Moments[(Moments.Count * 7 / 8)..];

    /// <summary>
    /// The beginning of the solution: until a little after it has come to rest, or as many oscillations as can be told
    /// apart.
    /// </summary>
    public List<Moment> Opening()
    {
        var last = Moments[^1].State;
        var level = Math.Max(last.Max(Math.Abs), 1e-3 * Moments[0].State.Max(Math.Abs));
        var near = last.Select(
                (value, i) =>
                    Arrived * Math.Clamp(Moments.Max(moment => Math.Abs(moment.State[i] - value)), 1e-5 * level, level)
            )
            .ToArray();
        var moving = Moments.FindLastIndex(moment =>
            Enumerable.Range(0, last.Length).Any(i => Math.Abs(moment.State[i] - last[i]) > near[i])
        );
        var horizon = moving < 0 ? 10 : 1.4 * Moments[moving + 1].Time;
        for (var i = 0; i < last.Length; i++)
        {
            var peaks = Enumerable
                .Range(1, Math.Max(0, moving))
                .Where(k => Moments[k].State[i] > Math.Max(Moments[k - 1].State[i], Moments[k + 1].State[i]));
            horizon = Math.Min(
                horizon,
                peaks
                    .Skip(moving < Moments.Count * 7 / 8 ? MostDampedPeaks : MostPeaks)
                    .Select(k => Moments[k].Time)
                    .FirstOrDefault(horizon)
            );
        }

        return Moments[..Math.Min(Moments.Count, Moments.Count(moment => moment.Time < horizon) + 1)];
    }

    public bool Observe(in StepView step)
    {
        for (var k = 1; k <= SamplesPerStep; k++)
        {
            var share = (double)k / SamplesPerStep;
            var state = new double[flow.Dimension];
            for (var i = 0; i < state.Length; i++)
            {
                state[i] = flow.IsLogarithmic(i) ? Math.Exp(step.At(i, share)) : step.At(i, share);
            }

            if (
                !state
                    .Index()
                    .All(pair => Math.Abs(pair.Item) < MostGrowth * Math.Max(size, 1) && pair.Item > floors[pair.Index])
            )
            {
                return false;
            }

            Moments.Add(new Moment(step.Start + share * step.Length, state));
        }

        return true;
    }
}
