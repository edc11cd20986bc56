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

    // As a share of a rate's largest size on the stretch: how much it may vary within the error of one state.
    private const double LargestJump = 1e-2;

    // The same on a piece of the line between two samples, and how many pieces are tried.
    private const double LargestChange = 0.1;
    private const int MostPieces = 200_000;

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

    /// <summary>Whether nothing smaller than the error could still change the course of the solution.</summary>
    /// <remarks>
    /// A variable that seems to rest may be drifting or still converging, so every one must move. And the rates must
    /// have no switch so narrow that the samples could lie on its wrong side, which intervals would show.
    /// </remarks>
    public bool IsResolved(ExactPoint point)
    {
        if (!Indices.All(i => Range(i) > Error * Scale(i)))
        {
            return false;
        }

        var ratesBetween = RateEnclosure(point);
        var rates = states.ConvertAll(state => ratesBetween(state, state));
        bool IsSteady(int i) =>
            rates.TrueForAll(rate => rate[i].IsFinite)
            && rates.Max(rate => rate[i].Width) <= LargestJump * rates.Max(rate => rate[i].Size);
        return Indices.All(IsSteady);
    }

    /// <summary>
    /// For samples that follow each other closely: whether no step can have jumped over a narrow barrier.
    /// </summary>
    /// <remarks>The line between two samples is halved until the rates vary little on each piece.</remarks>
    public bool HasNoBarrier(ExactPoint point)
    {
        var ratesBetween = RateEnclosure(point);
        var atSamples = states.ConvertAll(state => ratesBetween(state, state));
        double[] allowed = [.. Indices.Select(i => LargestChange * atSamples.Max(rate => rate[i].Size))];
        var pending = new Stack<(double[] From, double[] To)>(states.Zip(states.Skip(1)));
        for (var pieces = 0; pending.TryPop(out var piece); pieces++)
        {
            var rates = ratesBetween(piece.From, piece.To);
            if (Indices.All(i => rates[i].IsFinite && rates[i].Width <= allowed[i]))
            {
                continue;
            }

            if (pieces > MostPieces || !(Distance(piece.From, piece.To) > Error))
            {
                return false;
            }

            double[] middle = [.. piece.From.Zip(piece.To, (from, to) => (from + to) / 2)];
            pending.Push((piece.From, middle));
            pending.Push((middle, piece.To));
        }

        return true;
    }

    // The rates on the box around two states and their errors.
    private Func<double[], double[], Interval64[]> RateEnclosure(ExactPoint point)
    {
        var system = flow.System;
        var tape = new Tape([.. system.Variables, .. system.Parameters], system.Rates);
        var constants = system
            .Parameters.Select(name => Interval64.From(point.Enclose(Expr.Symbol(name), Real64.SignificandBits)))
            .ToList();
        Interval64 Side(double from, double to, int i) =>
            Interval64.Hull(Interval64.Point(from), Interval64.Point(to)) + Interval64.Within(Error * Scale(i));
        return (from, to) =>
        {
            Interval64[] box = [.. Indices.Select(i => Side(from[i], to[i], i))];
            return tape.Evaluate<Interval64>([.. flow.ToValues(box), .. constants]);
        };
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
