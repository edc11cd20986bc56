using FoodWebVerify.Oracle.Integration;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>A solution rising through a section, with some of its states since it last did.</summary>
internal sealed record SectionPass(double Time, double[] State, List<double[]> Way);

/// <summary>
/// Records the passes of one solution through a section, until it has seen enough or its steps are spent.
/// </summary>
internal sealed class SectionPasses(Flow flow, AttractorGuess section, int steps, Predicate<SectionPasses> isEnough)
    : IStepObserver
{
    /// <summary>No solution is followed further than this.</summary>
    public const double LastTime = 1e12;

    // A long Taylor step covers a third of a period.
    private const int SamplesPerStep = 8;

    // The most times that a cycle may meet its section.
    private const int LongestPattern = 16;

    private readonly double level = section.LevelIn(flow);
    private List<double[]> way = [];
    private int stepsLeft = steps;

    public List<SectionPass> All { get; } = [];

    public bool Observe(in StepView step)
    {
        var samples = step.IsStiff ? 1 : SamplesPerStep;
        for (var k = 1; k <= samples; k++)
        {
            var (from, to) = ((k - 1.0) / samples, (double)k / samples);
            var wasBelow = way.Count > 0 && way[^1][section.Variable] < level;
            var state = StateAt(step, to);
            if (wasBelow && state[section.Variable] >= level)
            {
                var fraction = step.Crossing(section.Variable, level, from, to);
                All.Add(new SectionPass(step.Start + fraction * step.Length, StateAt(step, fraction), way));
                way = [];
                if (isEnough(this))
                {
                    return false;
                }
            }

            way.Add(state);
        }

        stepsLeft--;
        return stepsLeft > 0;
    }

    /// <summary>The states of the last laps.</summary>
    public SampledStretch Last(int laps) => new(flow, [.. All.TakeLast(laps).SelectMany(pass => pass.Way)]);

    /// <summary>
    /// The least number of laps after which the last pass repeats an earlier one, to within a share of each
    /// coordinate's scale; null if there is none.
    /// </summary>
    public int? Repetition(double share)
    {
        var lastLap = Last(1);
        for (var laps = 1; laps <= LongestPattern && laps < All.Count; laps++)
        {
            if (lastLap.Distance(All[^1].State, All[^(laps + 1)].State) <= share)
            {
                return laps;
            }
        }

        return null;
    }

    private double[] StateAt(in StepView step, double fraction)
    {
        var state = new double[flow.Dimension];
        for (var i = 0; i < state.Length; i++)
        {
            state[i] = step.At(i, fraction);
        }

        return state;
    }
}
