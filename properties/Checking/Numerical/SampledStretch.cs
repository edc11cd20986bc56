using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>States along a piece of a solution, in the coordinates of its flow.</summary>
internal sealed class SampledStretch
{
    // As a share of its scale: more than a coordinate may be away from the attractor.
    private const double Error = 1e-5;

    // As a share of its scale: a variable whose samples stay above this does not reach 0 between them.
    private const double Clearance = 1e-2;

    private readonly Flow flow;
    private readonly List<double[]> states;
    private readonly double[] lows;
    private readonly double[] highs;

    public SampledStretch(Flow flow, List<double[]> states)
    {
        this.flow = flow;
        this.states = states;
        lows = [.. Indices.Select(i => states.Min(state => state[i]))];
        highs = [.. Indices.Select(i => states.Max(state => state[i]))];
    }

    public bool IsPositive => Indices.All(i => flow.IsLogarithmic(i) || lows[i] > Clearance * Scale(i));

    public bool IsInDomain => Indices.All(StaysInDomain);

    /// <summary>A variable that seems to rest may be drifting, or still converging.</summary>
    public bool MovesEveryVariable => Indices.All(i => Range(i) > Error * Scale(i));

    private IEnumerable<int> Indices => Enumerable.Range(0, flow.Dimension);

    public double Range(int i) => highs[i] - lows[i];

    public double Mean(int i) => states.Average(state => state[i]);

    /// <summary>
    /// The size against which a coordinate is measured. For a plain variable it is its own size here, so one that
    /// declines never seems to repeat itself.
    /// </summary>
    public double Scale(int i) =>
        flow.IsLogarithmic(i) ? Math.Max(1, Range(i) / Flow.LogarithmRange) : Math.Max(-lows[i], highs[i]);

    /// <summary>The largest difference in scales; not a number if a scale is 0.</summary>
    public double Distance(double[] left, double[] right) =>
        Indices.Select(i => Math.Abs(left[i] - right[i]) / Scale(i)).Aggregate(Math.Max);

    /// <summary>Whether a function of the state takes two values here that the errors cannot explain.</summary>
    public bool Varies(Expr function, ExactPoint point)
    {
        var variables = flow.System.Variables;
        string[] others = [.. function.Symbols().Except(variables)];
        if (others.Contains(Names.Time))
        {
            return false;
        }

        var tape = new Tape([.. variables, .. others], [function]);
        var constants = Array.ConvertAll(others, name => point.Enclose(Expr.Symbol(name), Real64.SignificandBits));
        double Estimate(double[] state)
        {
            var inputs = flow.ToValues(state).Concat(constants.Select(constant => constant.ToDouble()));
            return tape.Evaluate<Real64>([.. inputs.Select(value => new Real64(value))])[0].Value;
        }

        Interval Enclosure(double[] state) => tape.Evaluate<Interval>([.. Around(state), .. constants])[0];

        return (Enclosure(states.MaxBy(Estimate)!) - Enclosure(states.MinBy(Estimate)!)).IsPositive;
    }

    private Interval[] Around(double[] state)
    {
        Interval Widened(double coordinate, int i) =>
            Interval.Between(
                BigFloat.FromDouble(coordinate - Error * Scale(i)),
                BigFloat.FromDouble(coordinate + Error * Scale(i)),
                Real64.SignificandBits
            );

        return flow.ToValues<Interval>([.. state.Select(Widened)]);
    }

    private bool StaysInDomain(int i)
    {
        var domain = flow.System.Domains[i];
        var isAboveLow = domain.Low is not { } low || flow.ToValues(lows)[i] >= low.ToDouble();
        var isBelowHigh = domain.High is not { } high || flow.ToValues(highs)[i] <= high.ToDouble();
        return isAboveLow && isBelowHigh;
    }
}
