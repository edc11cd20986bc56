using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration.Radau;

/// <summary>Radau IIA of order 13 with adaptive steps, in any precision.</summary>
internal sealed class RadauStepper<T> : IStepper<T>
    where T : struct, IFloat<T>
{
    private const double Safety = 0.85;
    private const double WantedContraction = 0.1;

    private readonly RadauConstants constants = RadauConstants.Shared;
    private readonly StageEquations<T> equations;
    private readonly StageNewton<T> newton;
    private readonly StageWatch<T> watch;
    private readonly StageVector[] lastPolynomials;
    private readonly int bits;
    private readonly double smoothTolerance;
    private readonly double kinkTolerance;
    private readonly double denseTolerance;
    private double lastLength;
    private double lastError;
    private bool isRetry;

    public RadauStepper(Flow flow, IntegrationOptions options)
    {
        if (!options.AllowsRadau)
        {
            throw new ArgumentOutOfRangeException(nameof(options), "The tolerance is too small for Radau.");
        }

        bits = T.Precision(options.Bits);
        options = options with { LogTolerance = Math.Max(options.LogTolerance, -bits * Math.Log(2)) };
        equations = StageEquations<T>.For(flow, bits);
        newton = new(equations, flow, options, bits);
        lastPolynomials = new StageVector[flow.Dimension];
        Reach = T.FromDouble(1, bits);

        // The estimate is of order 8 and the method of order 14 a step, except across a kink.
        smoothTolerance = Math.Exp(options.LogTolerance * 2 / 3) / 10;
        kinkTolerance = Math.Max(options.Tolerance, Math.ScaleB(64, -bits));
        denseTolerance = Math.Exp(options.LogTolerance / 2);
        watch = new(equations, flow, Math.Max(options.Tolerance, 1e-13));
    }

    public SeriesTable<T> Table => equations.Table;

    public T Reach { get; }

    public T Length { get; private set; }

    public void Start(ReadOnlySpan<T> parameters)
    {
        equations.Start(parameters);
        (lastLength, isRetry) = (0, false);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Attempt Try(Span<T> state, T remaining, StepControl control)
    {
        var arrives = remaining.ToDouble() <= 1.05 * control.Scale;
        var length = arrives ? remaining : T.FromDouble(control.Scale, bits);
        var step = length.ToDouble();
        if (!isRetry)
        {
            Linearize(state);
        }

        Guess(step);
        var isSolved = newton.Solve(state, length);
        var error = isSolved && !watch.IsTooLong() ? Error() : double.NaN;
        if (!(error <= 1))
        {
            control.Scale = step * (error > 1 ? Math.Max(Safety / EighthRoot(error), 0.1) : 0.25);
            isRetry = true;
            return isSolved || watch.IsDefined() ? Attempt.Rejected : Attempt.Undefined;
        }

        equations.Finish(state);
        for (var i = 0; i < state.Length; i++)
        {
            lastPolynomials[i] = StageVector.Combine(constants.Monomials, ref equations.Stages[i]);
        }

        error = Math.Max(error, 1e-9);
        control.Scale = Math.Max(step * Growth(step, error), arrives ? control.Scale : 0);
        (Length, lastLength, lastError, isRetry) = (length, step, error, false);
        control.AfterRadau(control.Scale * SpectralRadius());
        return arrives ? Attempt.Arrived : Attempt.Accepted;
    }

    private static double EighthRoot(double value) => Math.Sqrt(Math.Sqrt(Math.Sqrt(value)));

    // Newton's method only converges more slowly without an entry that is infinite, as that of sqrt x at 0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Linearize(ReadOnlySpan<T> state)
    {
        equations.Linearize(state);
        foreach (ref var entry in equations.Jacobian.AsSpan())
        {
            entry = double.IsFinite(entry) ? entry : 0;
        }
    }

    // Extends the last step's polynomial, or only its chord where the top term would dominate.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Guess(double step)
    {
        var ratio = lastLength > 0 ? step / lastLength : 0;
        var (low, high) = (constants.Nodes.Low * ratio, constants.Nodes.High * ratio);
        var square = (ratio + 0.5) * (ratio + 0.5);
        var spread = square * square * square * (ratio + 0.5);
        for (var i = 0; i < lastPolynomials.Length; i++)
        {
            // Horner's scheme twice gives (p(1 + s) - p(1)) / s.
            var chord = 0.0;
            Vector256<double> sumLow = default,
                sumHigh = default;
            for (var k = RadauTableau.Stages; k >= 1 && ratio > 0; k--)
            {
                chord += StageVector.Point(ref lastPolynomials[i], k);
                sumLow = Vector256.FusedMultiplyAdd(sumLow, low + Vector256<double>.One, Vector256.Create(chord));
                sumHigh = Vector256.FusedMultiplyAdd(sumHigh, high + Vector256<double>.One, Vector256.Create(chord));
            }

            var isTame = Math.Abs(lastPolynomials[i].High[3]) * spread <= ratio * Math.Abs(chord);
            equations.Stages[i] = isTame ? new(sumLow * low, sumHigh * high) : new(low * chord, high * chord);
        }

        equations.Guess();
    }

    // At most 1 for a step to be accepted. The damped estimate says nothing of a stiff component between the points;
    // the top term does.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Error()
    {
        var error = newton.Error() / (watch.CrossesKink() ? kinkTolerance : smoothTolerance);
        for (var i = 0; i < lastPolynomials.Length; i++)
        {
            var top = StageVector.Combine(constants.Monomials, ref equations.Stages[i]).High[3];
            error = Math.Max(error, Math.Abs(top) * newton.Weights[i] * (RadauTableau.TopTermShare / denseTolerance));
        }

        return error;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Growth(double step, double error)
    {
        var growth = Safety / EighthRoot(error);
        if (lastLength > 0)
        {
            // Gustafsson's controller sees an error that is rising coming.
            growth *= Math.Min(1, step / lastLength * EighthRoot(Math.Max(lastError, 0.01) / Math.Max(error, 0.01)));
        }

        growth = Math.Min(growth, Math.Sqrt(WantedContraction / newton.Contraction));
        growth = Math.Clamp(growth, 0.2, isRetry ? 1 : StepControl.MaxGrowth);
        return Math.Min(growth, watch.GrowthLimit());
    }

    // The trace of the square of a matrix is the sum of its squared eigenvalues, whatever the scales of the components.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SpectralRadius()
    {
        var (n, jacobian) = (lastPolynomials.Length, equations.Jacobian);
        var (trace, traceOfSquare) = (0.0, 0.0);
        for (var i = 0; i < n; i++)
        {
            trace += jacobian[i * n + i];
            for (var j = 0; j < n; j++)
            {
                traceOfSquare += jacobian[i * n + j] * jacobian[j * n + i];
            }
        }

        return Math.Max(Math.Abs(trace) / 2, Math.Sqrt(Math.Abs(traceOfSquare)));
    }
}
