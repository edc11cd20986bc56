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
    private const int End = RadauTableau.Stages - 1;
    private const int Origin = RadauTableau.Stages;

    // Corrections that stall within this many tolerances are rounding error.
    private const double NoiseMargin = 1000;

    private readonly RadauConstants constants = RadauConstants.Shared;
    private readonly ShiftedSystems systems = new(flow.Dimension);
    private readonly StageVector[] changes = new StageVector[flow.Dimension];
    private readonly double[] starts = new double[flow.Dimension];
    private readonly double[] weights = new double[flow.Dimension];
    private readonly bool[] isLogarithmic = [.. Enumerable.Range(0, flow.Dimension).Select(flow.IsLogarithmic)];
    private readonly double floor = options.Floor;
    private readonly double tolerance = Math.Max(options.Tolerance / 4, Math.ScaleB(4, -bits));
    private readonly int maxRounds = 6 + (int)(-options.LogTolerance / 4);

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
            Weigh(i);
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
                if (expected * size <= tolerance * (1 - expected))
                {
                    return true;
                }

                if (!(ratio < (round == 1 ? 2 : 0.7)))
                {
                    return size <= NoiseMargin * tolerance;
                }

                Contraction = size > NoiseMargin * tolerance ? ratio : Contraction;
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
                StageVector.Point(ref equations.Residual[i], Origin)
                - StageVector.Combine(constants.Slopes, ref changes[i]).High[3];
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
        var (stages, residual) = (equations.Stages, equations.Residual);
        for (var i = 0; i < changes.Length; i++)
        {
            changes[i] = StageVector.Combine(constants.ToModes, ref residual[i]);
        }

        systems.Solve(changes);
        Vector256<double> sizes = default;
        for (var i = 0; i < changes.Length; i++)
        {
            var change = changes[i] = StageVector.Combine(constants.FromModes, ref changes[i]);
            stages[i] = new(stages[i].Low + change.Low, stages[i].High + change.High);
            sizes += (Vector256.Abs(change.Low) + Vector256.Abs(change.High)) * Weigh(i);
        }

        equations.Correct(changes);
        return (sizes[0] + sizes[1] + (sizes[2] + sizes[3])) * (1.0 / RadauTableau.Stages);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Weigh(int i)
    {
        var (start, end) = (Math.Abs(starts[i]), Math.Abs(starts[i] + StageVector.Point(ref equations.Stages[i], End)));

        // A logarithm that comes up from the depths must be right at the end of the step.
        var size =
            isLogarithmic[i] ? (start < end ? start : end) / Flow.LogarithmRange
            : start > end ? start
            : end;
        var least = isLogarithmic[i] ? 1 : floor;
        return weights[i] = 1 / (size > least ? size : least);
    }
}
