using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration.Radau;

/// <summary>Radau IIA of order 13 with adaptive steps, in any precision.</summary>
/// <remarks>
/// For stiff solutions, and for rates that have no Taylor series; elsewhere a Taylor step is cheaper. The error
/// estimate and the choice of the step follow Hairer and Wanner (1996), "Solving Ordinary Differential Equations II",
/// section IV.8. An error is in units of its tolerance, so a step is accepted at 1 or less.
/// </remarks>
internal sealed class RadauStepper<T> : IStepper<T>
    where T : struct, IFloat<T>
{
    // The next step is this share of the one that would just meet the tolerance, so that it is seldom rejected.
    private const double Safety = 0.85;

    // The step grows only so far that Newton's corrections should still shrink by this factor each round.
    private const double WantedContraction = 0.1;

    // A step is stretched by up to this factor to reach the end, which avoids a tiny last one.
    private const double MaxStretch = 1.05;

    // The least factors on the length after an accepted and a rejected step, and the factor where there is no estimate.
    private const double LeastAfterAcceptance = 0.2;
    private const double LeastAfterRejection = 0.1;
    private const double ShrinkWithoutEstimate = 0.25;

    // The growth divides by the error, which may be zero.
    private const double SmallestError = 1e-9;

    // Errors below this count as equal, so that their ratio predicts no trend.
    private const double SmallestTrendError = 0.01;

    // The tolerance for the estimate on a smooth step is made stricter by this factor.
    private const double SmoothMargin = 10;

    // Across a kink, no less than so many units in the last place are asked for, which rounding would not allow.
    private const double KinkRoundingUnits = 64;

    // Switching functions are watched in doubles, whatever the precision, so their noise is at least this.
    private const double SmallestKinkNoise = 1e-13;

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
        smoothTolerance = Math.Exp(options.LogTolerance * 2 / 3) / SmoothMargin;
        kinkTolerance = Math.Max(options.Tolerance, Math.ScaleB(KinkRoundingUnits, -bits));
        denseTolerance = Math.Exp(options.LogTolerance / 2);
        watch = new(equations, flow, Math.Max(options.Tolerance, SmallestKinkNoise));
    }

    public SeriesTable<T> Table => equations.Table;

    public T Reach { get; }

    public T Length { get; private set; }

    public void Start(ReadOnlySpan<T> parameters)
    {
        equations.Start(parameters);
        lastLength = 0;
        isRetry = false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Attempt Try(Span<T> state, T remaining, StepControl control)
    {
        var arrives = remaining.ToDouble() <= MaxStretch * control.Scale;
        var length = arrives ? remaining : T.FromDouble(control.Scale, bits);
        var step = length.ToDouble();
        if (!isRetry)
        {
            Linearize(state);
        }

        Guess(step);
        var isSolved = newton.Solve(state, length);
        var hasEstimate = isSolved && !watch.IsTooLong();
        var error = hasEstimate ? Error() : double.NaN;
        if (!(error <= 1))
        {
            var shrink = error > 1 ? Math.Max(Safety / EighthRoot(error), LeastAfterRejection) : ShrinkWithoutEstimate;
            control.Scale = step * shrink;
            isRetry = true;
            return isSolved || watch.IsDefined() ? Attempt.Rejected : Attempt.Undefined;
        }

        equations.Finish(state);
        foreach (var component in state)
        {
            if (!component.IsFinite)
            {
                return Attempt.Undefined;
            }
        }
        for (var i = 0; i < state.Length; i++)
        {
            lastPolynomials[i] = StageVector.Combine(constants.Monomials, ref equations.Stages[i]);
        }

        error = Math.Max(error, SmallestError);

        // A step that the end cut short is no reason to shorten the next.
        var leastScale = arrives ? control.Scale : 0;
        control.Scale = Math.Max(step * Growth(step, error), leastScale);
        Length = length;
        lastLength = step;
        lastError = error;
        isRetry = false;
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
        var low = constants.Nodes.Low * ratio;
        var high = constants.Nodes.High * ratio;

        // (ratio + 1/2)^7: the top term, about the middle of the last step, at the end of the new one.
        var square = (ratio + 0.5) * (ratio + 0.5);
        var topTermGrowth = square * square * square * (ratio + 0.5);
        for (var i = 0; i < lastPolynomials.Length; i++)
        {
            // Horner's scheme twice gives (p(1 + s) - p(1)) / s.
            var chord = 0.0;
            var sumLow = Vector256<double>.Zero;
            var sumHigh = Vector256<double>.Zero;
            for (var k = RadauTableau.Stages; k >= 1 && ratio > 0; k--)
            {
                chord += StageVector.Point(ref lastPolynomials[i], k);
                sumLow = Vector256.FusedMultiplyAdd(sumLow, low + Vector256<double>.One, Vector256.Create(chord));
                sumHigh = Vector256.FusedMultiplyAdd(sumHigh, high + Vector256<double>.One, Vector256.Create(chord));
            }

            var isTopTermSmall = Math.Abs(lastPolynomials[i].Last) * topTermGrowth <= ratio * Math.Abs(chord);
            equations.Stages[i] = isTopTermSmall ? new(sumLow * low, sumHigh * high) : new(low * chord, high * chord);
        }

        equations.Guess();
    }

    // At most 1 for a step to be accepted. The damped estimate says nothing of a stiff component between the points;
    // the top term does.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Error()
    {
        var estimate = newton.Error();
        var tolerance = watch.CrossesKink() ? kinkTolerance : smoothTolerance;
        var error = estimate / tolerance;
        for (var i = 0; i < lastPolynomials.Length; i++)
        {
            var top = StageVector.Combine(constants.Monomials, ref equations.Stages[i]).Last;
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
            // The predictive controller of Gustafsson (1994) shortens the step ahead of a rising error.
            var trend = Math.Max(lastError, SmallestTrendError) / Math.Max(error, SmallestTrendError);
            growth *= Math.Min(1, step / lastLength * EighthRoot(trend));
        }

        growth = Math.Min(growth, Math.Sqrt(WantedContraction / newton.Contraction));
        growth = Math.Clamp(growth, LeastAfterAcceptance, isRetry ? 1 : StepControl.MaxGrowth);
        return Math.Min(growth, watch.GrowthLimit());
    }

    // The trace of the square of a matrix is the sum of its squared eigenvalues, whatever the scales of the components.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SpectralRadius()
    {
        var n = lastPolynomials.Length;
        var jacobian = equations.Jacobian;
        var trace = 0.0;
        var traceOfSquare = 0.0;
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
