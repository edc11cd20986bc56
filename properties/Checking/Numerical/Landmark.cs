using FoodWebVerify.Oracle.Integration;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>
/// A state that the solution of a case has reached after a very long time. Another solution that comes to it ends as
/// that one does, provided that the ending attracts.
/// </summary>
internal sealed class Landmark
{
    // Each of the two halves of the run ends after so many steps, or after this time.
    private const int StepsPerHalf = 50_000;
    private const double TimePerHalf = 1e9;

    // A variable that stays below this has died out.
    private const double Gone = 1e-15;

    private readonly Flow flow;
    private readonly double radius;
    private readonly double[] coordinates;
    private readonly double[] values;
    private readonly bool[] isGone;
    private readonly int fastest;
    private readonly int direction;

    /// <param name="from">The case.</param>
    /// <param name="radius">The share of each value by which another solution may miss it.</param>
    public Landmark(CaseFlow from, double radius)
    {
        flow = from.Flow;
        this.radius = radius;
        var early = from.From(from.Start, TimePerHalf, new Extent(flow));
        from.Run(Integrator.Taylor, early);
        var extent = new Extent(flow);
        var late = from.From(early.State, TimePerHalf, extent);
        from.Run(Integrator.Taylor, late);

        IsValid = early.Outcome is RunStatus.Reached or RunStatus.Stopped;
        IsValid &= late.Outcome is RunStatus.Reached or RunStatus.Stopped;
        coordinates = late.State;
        values = flow.ToValues(coordinates);
        isGone = Array.ConvertAll(extent.Largest, size => size < Gone);
        double Pace(int i) =>
            isGone[i] ? 0 : Math.Abs(extent.Slopes[i] / (flow.IsLogarithmic(i) ? 1 : extent.Largest[i]));
        fastest = from.Indices.MaxBy(Pace);
        direction = extent.Slopes[fastest] < 0 ? -1 : 1;
    }

    /// <summary>False if the run broke down.</summary>
    public bool IsValid { get; }

    /// <summary>
    /// Whether a step in the same flow ends here, or passes by where its fastest variable has our value.
    /// </summary>
    public bool IsReachedIn(in StepView step)
    {
        var level = coordinates[fastest];
        var passes = direction * (step.At(fastest, 0) - level) < 0 && direction * (step.At(fastest, 1) - level) >= 0;
        return IsAt(step, 1) || (passes && IsAt(step, step.Crossing(fastest, level)));
    }

    private static double ValueAt(Flow flow, in StepView step, int variable, double fraction) =>
        flow.IsLogarithmic(variable) ? Math.Exp(step.At(variable, fraction)) : step.At(variable, fraction);

    private bool IsAt(in StepView step, double fraction)
    {
        for (var i = 0; i < values.Length; i++)
        {
            var allowed = flow.IsLogarithmic(i) ? radius : radius * Math.Abs(values[i]);
            var isClose = isGone[i]
                ? Math.Abs(ValueAt(flow, step, i, fraction)) < Gone
                : Math.Abs(step.At(i, fraction) - coordinates[i]) <= allowed;
            if (!isClose)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The largest size of each variable so far, and the slopes of the coordinates at the end.</summary>
    private sealed class Extent(Flow flow) : IStepObserver
    {
        private int steps;

        public double[] Largest { get; } = new double[flow.Dimension];

        public double[] Slopes { get; } = new double[flow.Dimension];

        public bool Observe(in StepView step)
        {
            for (var i = 0; i < Largest.Length; i++)
            {
                Largest[i] = Math.Max(Largest[i], Math.Abs(ValueAt(flow, step, i, 1)));
                Slopes[i] = step.SlopeAt(i, 1);
            }

            steps++;
            return steps < StepsPerHalf;
        }
    }
}
