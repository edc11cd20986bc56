using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>Follows a solution up to one time, which may be negative, and notices if it ends on the way.</summary>
internal sealed class TimedRun : IStepObserver
{
    private const int SamplesPerStep = 8;

    // In the unit of a coordinate: the error allowed for at the end, and how far outside the domain is clearly outside.
    private const double Error = 1e-7;
    private const double ClearlyOutside = 1e-5;

    // Steps that shrink to nothing are taken for a blow-up if a variable has grown by this factor, and the time is
    // short of the end by this share.
    private const double BlowUpGrowth = 1e5;
    private const double BlowUpLead = 1e-6;

    private readonly Field field;
    private readonly double[] start;
    private int stepsLeft;
    private bool hasLeft;

    public TimedRun(SolutionStart from, double time, int steps)
    {
        var source = from.Field.Frame.Source;
        start = from.State;
        field = new Field(Frame.For(time < 0 ? source.Reversed() : source, start), from.Field.Parameters);
        stepsLeft = steps;
        double[] coordinates = [.. start.Select((value, i) => field.IsLogged(i) ? Math.Log(value) : value)];
        field.NoteSizes(coordinates);
        Trajectory = new Trajectory(field.Parameters, coordinates, Math.Abs(time)) { Observer = this };
    }

    public Frame Frame => this.field.Frame;

    public Trajectory Trajectory { get; }

    /// <summary>Whether the solution gets to the time within the closure of its domain.</summary>
    public Truth Reaches
    {
        get
        {
            if (hasLeft || HasBlownUp())
            {
                return Truth.False;
            }

            return Trajectory.End == 0 || Trajectory.Outcome == RunStatus.Reached ? Truth.True : Truth.Unknown;
        }
    }

    /// <summary>The state at the time, if it is reached.</summary>
    public Band[] State =>
        [.. Trajectory.State.Select((value, i) => Frame.BandOf(i, value, Error * this.field.UnitOf(i)))];

    public bool Observe(in StepView step)
    {
        for (var i = 0; i < field.Dimension; i++)
        {
            var (low, high) = Frame.Bounds[i];
            var margin = ClearlyOutside * field.UnitOf(i);
            var isFree =
                high == double.PositiveInfinity && (low == double.NegativeInfinity || (low <= 0 && field.IsLogged(i)));
            for (var k = 1; k <= SamplesPerStep && !isFree; k++)
            {
                var value = Frame.BandOf(i, step.At(i, (double)k / SamplesPerStep), margin);
                hasLeft |= value.High < low || value.Low > high;
            }
        }

        field.NoteSizes(Checkpoint.Within(step, 1, field.Dimension).Coordinates);
        return !hasLeft && --stepsLeft > 0;
    }

    private bool HasBlownUp()
    {
        var level = BlowUpGrowth * Math.Max(1, start.Max(Math.Abs));
        return Trajectory.Outcome == RunStatus.Collapsed
            && Trajectory.Time < (1 - BlowUpLead) * Trajectory.End
            && Trajectory.State.Where((value, i) => Math.Abs(Frame.ValueOf(i, value)) > level).Any();
    }
}
