using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>Follows a solution again without logarithms, to see whether a species reaches 0.</summary>
internal sealed class PlainRun : IStepObserver
{
    // A species below this is about to underflow, which would look like reaching 0.
    private const double NearUnderflow = 1e-280;

    private readonly Field field;
    private readonly BoundaryWatch watch;
    private readonly Face watched;
    private int stepsLeft;

    public PlainRun(SolutionStart start, SolutionRun run, int steps)
    {
        watched = start.Field.Frame.Logged;
        var frame = Frame.For(start.Field.Frame.Source, start.State, logarithms: false);
        field = new Field(frame, start.Field.Parameters);
        field.NoteSizes(start.State);
        Band BoundsOf(int i) => new(watched.Contains(i) ? 0 : double.NegativeInfinity, double.PositiveInfinity);
        watch = new BoundaryWatch(field, [.. Enumerable.Range(0, start.State.Length).Select(BoundsOf)]);
        stepsLeft = steps;
        Trajectory = new Trajectory(field.Parameters, [.. start.State], 2 * run.Time) { Observer = this };
    }

    public Frame Frame => this.field.Frame;

    public Trajectory Trajectory { get; }

    public Exit? Exit => watch.Exit;

    public bool Observe(in StepView step)
    {
        if (!watch.Observe(step))
        {
            return false;
        }

        stepsLeft--;
        var goesOn = stepsLeft > 0;
        for (var i = 0; i < field.Dimension; i++)
        {
            goesOn &= !watched.Contains(i) || step[i] > NearUnderflow;
        }

        return goesOn;
    }
}
