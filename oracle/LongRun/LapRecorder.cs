using FoodWebVerify.Oracle.Integration;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// Records a solution's returns to a section, which it chooses afresh from each window of the run when the old one no
/// longer serves.
/// </summary>
internal sealed class LapRecorder
{
    // A long Taylor step covers a third of a period, so it is looked into.
    private const int SamplesPerStep = 3;

    // After so many laps the section is chosen afresh, as the solution may have moved on.
    private const int LapsPerSection = 12;

    // A section lies halfway down a swing, but no further than this below the peak of a logarithm.
    private const double DeepestLogSection = 2;

    // In the unit of a coordinate: a swing below the first is noise, and one below the second makes a poor section.
    private const double LeastSwing = 1e-9;
    private const double SmallSwing = 1e-2;

    // How much it counts against a coordinate that it moves one way and not to and fro.
    private const double OneWayWeight = 0.1;

    private readonly Field field;
    private readonly double[] previous;
    private readonly double[] sample;
    private readonly double[] windowStart;
    private readonly double[] travelled;
    private Envelope lap;
    private int lapsBeforeWindow;

    public LapRecorder(Field field, double[] coordinates)
    {
        this.field = field;
        previous = [.. coordinates];
        windowStart = [.. coordinates];
        sample = new double[coordinates.Length];
        travelled = new double[coordinates.Length];
        lap = new Envelope(coordinates);
        Windows = [new Envelope(coordinates)];
    }

    public PoincareSection? Section { get; set; }

    /// <summary>The returns to the present section. The extent of the first is not that of a whole lap.</summary>
    public List<Lap> Laps { get; } = [];

    /// <summary>The extent of each window, the one in progress last.</summary>
    public List<Envelope> Windows { get; }

    /// <summary>Whether the step completed a lap.</summary>
    public bool See(in StepView step)
    {
        var before = Laps.Count;
        var samples = step.IsStiff ? 1 : SamplesPerStep;
        var window = Windows[^1];
        for (var k = 1; k <= samples; k++)
        {
            for (var i = 0; i < sample.Length; i++)
            {
                sample[i] = k == samples ? step[i] : step.At(i, (double)k / samples);
                travelled[i] += Math.Abs(sample[i] - previous[i]);
            }

            if (Section is var (variable, level) && previous[variable] < level && sample[variable] >= level)
            {
                EndLap(step, step.Crossing(variable, level, (k - 1.0) / samples, (double)k / samples));
            }

            window.Add(sample);
            lap.Add(sample);
            sample.CopyTo(previous, 0);
        }

        return Laps.Count > before;
    }

    public void NextWindow()
    {
        if (Laps.Count == lapsBeforeWindow || Laps.Count >= LapsPerSection)
        {
            Section = Choose();
            Laps.Clear();
        }

        lapsBeforeWindow = Laps.Count;
        previous.CopyTo(windowStart, 0);
        Array.Clear(travelled);
        Windows.Add(new Envelope(previous));
    }

    private void EndLap(in StepView step, double fraction)
    {
        var (time, coordinates) = Checkpoint.Within(step, fraction, sample.Length);
        Laps.Add(new Lap(time, coordinates, lap));
        lap = new Envelope(coordinates);
    }

    // Of the coordinates that swing to and fro, the one whose peaks have moved least: a dying species would leave its
    // section behind.
    private PoincareSection? Choose()
    {
        var window = Windows[^1];
        var earlier = Windows[Math.Max(0, Windows.Count - 2)];
        PoincareSection? best = null;
        var leastPenalty = double.PositiveInfinity;
        for (var i = 0; i < sample.Length; i++)
        {
            var displacement = Math.Abs(previous[i] - windowStart[i]);
            var swing = (travelled[i] - displacement) / field.UnitOf(i);
            var depth = field.IsLogged(i) ? Math.Min(window.Range(i) / 2, DeepestLogSection) : window.Range(i) / 2;
            var forMovingPeak = Math.Abs(window.High[i] - earlier.High[i]) / depth;
            var forSmallSwing = SmallSwing / (SmallSwing + Math.Min(swing, window.Range(i) / field.UnitOf(i)));
            var forOneWay = OneWayWeight * displacement / travelled[i];
            var penalty = forMovingPeak + forSmallSwing + forOneWay;
            if (swing > LeastSwing && penalty < leastPenalty)
            {
                best = new PoincareSection(i, window.High[i] - depth);
                leastPenalty = penalty;
            }
        }

        return best;
    }
}
