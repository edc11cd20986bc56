using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration.Radau;

/// <summary>
/// Solves the stage equations by Newton's method with a fixed Jacobian, and estimates the error of the result.
/// </summary>
internal sealed class StageNewton<T>(StageEquations<T> equations, Flow flow, IntegrationOptions options, int bits)
    where T : struct, IFloat<T>
{
    // Corrections that stall within this many tolerances are rounding error.
    private const double NoiseMargin = 1000;

    // The iteration aims at this share of the step's tolerance, but at no less than a few units in the last place.
    private const double ToleranceShare = 0.25;
    private const double RoundingUnits = 4;

    // The rounds allowed: a few, and one more for each factor of e^4 in the tolerance.
    private const int BaseRounds = 6;
    private const double LogGainPerRound = 4;

    // The iteration has stalled when a correction is this many times the one before. The first ratio says less.
    private const double StalledFirstRatio = 2;
    private const double StalledRatio = 0.7;

    private readonly RadauConstants constants = RadauConstants.Shared;
    private readonly ShiftedSystems systems = new(flow.Dimension);
    private readonly StageVector[] changes = new StageVector[flow.Dimension];
    private readonly double[] starts = new double[flow.Dimension];
    private readonly double[] weights = new double[flow.Dimension];
    private readonly bool[] isLogarithmic = [.. Enumerable.Range(0, flow.Dimension).Select(flow.IsLogarithmic)];
    private readonly double floor = options.Floor;
    private readonly double tolerance = Math.Max(options.Tolerance * ToleranceShare, Math.ScaleB(RoundingUnits, -bits));
    private readonly int maxRounds = BaseRounds + (int)(-options.LogTolerance / LogGainPerRound);

    /// <summary>The factor by which the last corrections shrank each round.</summary>
    public double Contraction { get; private set; }

    /// <summary>The inverse of the size that the error of each component is measured against.</summary>
    public double[] Weights => weights;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Solve(ReadOnlySpan<T> state, T step)
    {
        for (var i = 0; i < state.Length; i++)
        {
            starts[i] = state[i].ToDouble();
            UpdateWeight(i);
        }

        systems.Factor(constants.Eigenvalues, step.ToDouble(), equations.Jacobian, weights);
        var previous = 0.0;
        Contraction = 0;
        for (var round = 0; round < maxRounds; round++)
        {
            equations.Evaluate(state, step);
            var size = Correct();
            if (size <= tolerance || !double.IsFinite(size))
            {
                return size <= tolerance;
            }

            if (round > 0)
            {
                // The first ratio is often better than those that follow.
                var ratio = size / previous;
                var expected = round == 1 ? Math.Sqrt(ratio) : ratio;

                // The corrections to come sum to size * expected / (1 - expected).
                if (expected * size <= tolerance * (1 - expected))
                {
                    return true;
                }

                var stalledRatio = round == 1 ? StalledFirstRatio : StalledRatio;
                if (!(ratio < stalledRatio))
                {
                    return size <= NoiseMargin * tolerance;
                }

                if (size > NoiseMargin * tolerance)
                {
                    Contraction = ratio;
                }
            }

            previous = size;
        }

        return false;
    }

    /// <summary>
    /// The defect h f - p' at the start of the step, of order 8 in h, damped by the real one of the shifted systems
    /// so that stiff components do not inflate it (Hairer and Wanner).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Error()
    {
        for (var i = 0; i < changes.Length; i++)
        {
            var defect =
                StageVector.Point(ref equations.Residual[i], RadauTableau.Origin)
                - StageVector.Combine(constants.Slopes, ref changes[i]).Last;
            changes[i] = new(Vector256.Create(defect), default);
        }

        systems.Solve(changes);
        var error = 0.0;
        for (var i = 0; i < changes.Length; i++)
        {
            error = Math.Max(error, Math.Abs(changes[i].Low[0]) * weights[i]);
        }

        return error;
    }

    // One round; gives the mean size of the corrections over the stages, summed over the components.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Correct()
    {
        var stages = equations.Stages;
        var residual = equations.Residual;
        for (var i = 0; i < changes.Length; i++)
        {
            changes[i] = StageVector.Combine(constants.ToModes, ref residual[i]);
        }

        systems.Solve(changes);
        Vector256<double> sizes = default;
        for (var i = 0; i < changes.Length; i++)
        {
            var change = StageVector.Combine(constants.FromModes, ref changes[i]);
            changes[i] = change;
            stages[i] = new(stages[i].Low + change.Low, stages[i].High + change.High);
            sizes += (Vector256.Abs(change.Low) + Vector256.Abs(change.High)) * UpdateWeight(i);
        }

        equations.Correct(changes);
        return (sizes[0] + sizes[1] + (sizes[2] + sizes[3])) * (1.0 / RadauTableau.Stages);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double UpdateWeight(int i)
    {
        var start = Math.Abs(starts[i]);
        var end = Math.Abs(starts[i] + StageVector.Point(ref equations.Stages[i], RadauTableau.End));
        double size;
        double least;
        if (isLogarithmic[i])
        {
            // A logarithm that comes up from the depths must be right at the end of the step.
            size = (start < end ? start : end) / Flow.LogarithmRange;
            least = 1;
        }
        else
        {
            size = start > end ? start : end;
            least = floor;
        }

        var weight = 1 / (size > least ? size : least);
        weights[i] = weight;
        return weight;
    }
}
