using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.Bifurcations;

/// <summary>
/// Pseudo-arclength continuation of a curve of solutions. A point lists the unknowns and then the moving parameter.
/// Lengths are relative to a local scale for each coordinate.
/// </summary>
internal sealed class Continuation
{
    public const double FirstStep = MaxStep / 16;

    private const double MaxStep = 0.02;
    private const double MinStep = 1e-9;
    private const int MaxPoints = 4000;
    private const int Bisections = 46;

    // A correction longer than this share of the step means a sharp turn, or a jump to another branch.
    private const double MaxCorrection = 0.15;

    private const double StepGrowth = 1.5;

    // The first chord is this long in the scale of the sweep, so that it is nearly the tangent.
    private const double FirstChord = 1e-8;

    // A curve has closed if, after so many steps' length, the way through its start is hardly longer than the step.
    private const double ShortestLoop = 8;
    private const double LongestDetour = 1.05;

    // A point is on a chord if the way through it is at most this much longer.
    private const double LongestChordDetour = 1.03;

    private readonly LocalSolver solver;
    private readonly Sweep sweep;
    private readonly double[] fixedValues;
    private readonly double[] sizes;
    private readonly double[] units;
    private readonly Sweep? otherSweep;

    /// <param name="sizes">A typical size of each unknown.</param>
    /// <param name="otherSweep">The range of the last unknown, if that is a parameter too.</param>
    public Continuation(
        Expr[] equations,
        string[] unknowns,
        IReadOnlyList<string> parameters,
        Sweep sweep,
        double[] sizes,
        Sweep? otherSweep = null
    )
    {
        (this.sweep, this.sizes, this.otherSweep) = (sweep, sizes, otherSweep);
        string[] moving = [.. unknowns, parameters[sweep.Index]];
        string[] plane = [.. moving.Select(name => $"normal {name}"), "offset of the plane"];
        var onPlane =
            Expr.Sum(moving.Zip(plane, (name, normal) => Expr.Symbol(name) * Expr.Symbol(normal)))
            - Expr.Symbol(plane[^1]);
        fixedValues = [.. sweep.Values.Where((_, i) => !moving.Contains(parameters[i]))];

        // The solver compares unknowns with each other, so it works in units near their sizes. Powers of 2 are exact.
        int[] exponents = [.. sizes.Append(sweep.Size).Select(Math.ILogB)];
        units = Array.ConvertAll(exponents, exponent => Math.ScaleB(1, exponent));
        Rational two = 2;
        var inUnits = moving
            .Zip(exponents)
            .ToDictionary(pair => pair.First, pair => two.Pow(pair.Second) * Expr.Symbol(pair.First));
        solver = new LocalSolver(
            new EquationSet(
                ExprWalk.Substitute([.. equations, onPlane], inUnits),
                moving,
                [.. parameters.Except(moving), .. plane]
            ),
            [.. moving.Select(_ => new Axis(Domain.Line))]
        );
    }

    /// <summary>The curve through a point, as far as it stays inside.</summary>
    public List<double[]> Trace(double[] start, Predicate<double[]> isInside)
    {
        var forward = Walk(start, 1, isInside);
        return forward.Count > 1 && forward[^1] == start
            ? forward
            : [.. Walk(start, -1, isInside).Skip(1).Reverse(), .. forward];
    }

    /// <summary>The point of the curve near the guess that has the guess's value of the parameter.</summary>
    public double[]? AtParameter(double[] guess) =>
        Correct(guess, [.. guess.Select((_, i) => i == guess.Length - 1 ? 1.0 : 0)]);

    /// <summary>
    /// The last point between two neighbours that passes a test which the first passes, and the first that does not.
    /// </summary>
    public (double[] Before, double[] After) Locate(
        double[] before,
        double[] after,
        Predicate<double[]> test,
        int bisections = Bisections
    )
    {
        var normal = Normal(before, after);
        for (var i = 0; i < bisections && Correct(Along(before, after, 0.5), normal) is { } middle; i++)
        {
            (before, after) = test(middle) ? (middle, after) : (before, middle);
        }

        return (before, after);
    }

    /// <summary>The point of the curve at a fraction of the way between two neighbours.</summary>
    public double[]? Between(double[] from, double[] to, double fraction) =>
        Correct(Along(from, to, fraction), Normal(from, to));

    /// <summary>How far rounding may have put a point between two neighbours off the curve.</summary>
    public double[] Errors(double[] point, double[] from, double[] to) =>
        Correct(point, Normal(from, to)) is null
            ? new double[point.Length]
            : [.. solver.Solution.Zip(units, (value, unit) => value.Error * unit)];

    /// <summary>
    /// Whether the point lies between two neighbours. Near a fold it may overshoot both in the parameter.
    /// </summary>
    public bool PassesThrough(List<double[]> curve, double[] point) =>
        curve
            .Zip(curve.Skip(1))
            .Any(chord =>
                Distance(point, chord.First) + Distance(point, chord.Second)
                <= LongestChordDetour * Distance(chord.First, chord.Second)
            );

    public static double[] Along(double[] from, double[] to, double fraction) =>
        [.. from.Zip(to, (start, end) => start + fraction * (end - start))];

    public double Distance(double[] from, double[] to) =>
        Math.Sqrt(from.Select((value, i) => Math.Pow((to[i] - value) / Scale(from, i), 2)).Sum());

    private double Scale(double[] point, int index) =>
        index == sizes.Length ? sweep.Scale(point[index]) / 4
        : index == sizes.Length - 1 && otherSweep is not null ? otherSweep.Scale(point[index]) / 4
        : Math.Abs(point[index]) + sizes[index] / 20;

    private double[] Normal(double[] from, double[] to) =>
        [.. from.Select((value, i) => (to[i] - value) / Math.Pow(Scale(from, i), 2))];

    private double[]? Correct(double[] guess, double[] normal)
    {
        solver.SetParameters([.. fixedValues, .. normal, guess.Zip(normal, (value, weight) => value * weight).Sum()]);
        return solver.Polish([.. guess.Zip(units, (value, unit) => value / unit)])
            ? [.. solver.Solution.Zip(units, (value, unit) => value.IsTied ? 0 : value.Value * unit)]
            : null;
    }

    // Each step is predicted along the last chord. A closed curve ends with its start.
    private List<double[]> Walk(double[] start, int direction, Predicate<double[]> isInside)
    {
        if (
            AtParameter([.. start[..^1], start[^1] - direction * FirstChord * sweep.Scale(start[^1])])
            is not { } previous
        )
        {
            return [start];
        }

        List<double[]> points = [start];
        for (var (step, travelled) = (FirstStep, 0.0); points.Count < MaxPoints && step > MinStep; )
        {
            var current = points[^1];
            var guess = Along(previous, current, 1 + step / Distance(current, previous));
            if (
                Correct(guess, Normal(current, guess)) is not { } next
                || !(Distance(guess, next) <= MaxCorrection * step)
            )
            {
                // A shorter chord is also a better tangent.
                previous = Correct(Along(previous, current, 0.5), Normal(current, previous)) ?? previous;
                step /= 2;
                continue;
            }

            if (!isInside(next))
            {
                // Stopping just short of the edge keeps the eigenvalue that vanishes there from changing sign.
                return [.. points, Locate(current, next, isInside, Bisections / 2).Before];
            }

            travelled += step;
            if (
                travelled > ShortestLoop * step
                && Distance(current, start) + Distance(next, start) < LongestDetour * step
            )
            {
                return [.. points, start];
            }

            points.Add(next);
            (previous, step) = (current, Math.Min(MaxStep, StepGrowth * step));
        }

        return points;
    }
}
