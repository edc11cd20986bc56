using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FoodWebVerify.Oracle.Integration.Taylor;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration.Radau;

/// <summary>
/// Reads from the last evaluation of the stages what the error estimate would miss: kinks, and exponentials that rise
/// from nothing.
/// </summary>
internal sealed class StageWatch<T>(StageEquations<T> equations, Flow flow, double tolerance)
    where T : struct, IFloat<T>
{
    private const int End = RadauTableau.Stages - 1;
    private const int Origin = RadauTableau.Stages;
    private const double Resolution = 1e-6;

    private readonly int firstKink = flow.Dimension;
    private readonly int firstExponent = flow.Dimension + flow.Radau.KinkCount;
    private readonly int firstScale = flow.Radau.Rates.PerPoint.Outputs.Length - flow.Radau.KinkCount;
    private readonly SeriesTable<Real64> interpolant = new(1, RadauTableau.Stages);

    /// <summary>Whether the rates are finite at the start of the step.</summary>
    public bool IsDefined()
    {
        for (var i = 0; i < firstKink; i++)
        {
            if (!double.IsFinite(StageVector.Point(ref equations.Output(i), Origin)))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CrossesKink()
    {
        for (var i = firstKink; i < firstExponent; i++)
        {
            if (ChangesSign(ref equations.Output(i)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the step may have passed over something between its points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsTooLong()
    {
        for (var i = firstKink; i < firstExponent; i++)
        {
            if (
                MayHideKink(
                    equations.Output(i),
                    StageVector.Point(ref equations.Output(firstScale + i - firstKink), Origin)
                )
            )
            {
                return true;
            }
        }

        for (var i = firstExponent; i < firstScale; i++)
        {
            ref var values = ref equations.Output(i);
            var start = StageVector.Point(ref values, Origin);
            var limit = start + StepRule.RiseSlack * StepRule.AllowedRise(start);
            for (var point = 0; point <= End; point++)
            {
                if (StageVector.Point(ref values, point) > limit)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>How many times longer the next step may be, if each exponent rises on as it did.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double GrowthLimit()
    {
        var limit = double.PositiveInfinity;
        for (var i = firstExponent; i < firstScale; i++)
        {
            ref var values = ref equations.Output(i);
            var end = StageVector.Point(ref values, End);
            var rise = end - StageVector.Point(ref values, Origin);
            limit = rise > 0 ? Math.Min(limit, StepRule.AllowedRise(end) / rise) : limit;
        }

        return limit;
    }

    private static bool ChangesSign(ref StageVector values)
    {
        for (var point = 0; point <= End; point++)
        {
            if ((StageVector.Point(ref values, point) > 0) != (StageVector.Point(ref values, Origin) > 0))
            {
                return true;
            }
        }

        return false;
    }

    // The polynomial through the points must resolve the switching function, and change sign only if the points do.
    private bool MayHideKink(StageVector values, double roundingScale)
    {
        var start = StageVector.Point(ref values, Origin);
        var changes = new StageVector(values.Low - Vector256.Create(start), values.High - Vector256.Create(start));
        var coefficients = StageVector.Combine(RadauConstants.Shared.Monomials, ref changes);
        var size = 0.0;
        for (var k = 0; k < RadauTableau.Points; k++)
        {
            interpolant[0, k] = new(k == 0 ? start : StageVector.Point(ref coefficients, k));
            size = Math.Max(size, Math.Abs(StageVector.Point(ref values, k)));
        }

        var noise = tolerance * roundingScale;
        var isResolved =
            Math.Abs(interpolant[0, RadauTableau.Stages].Value) * RadauTableau.TopTermShare
            <= Resolution * size + noise;
        return !isResolved
            || (!ChangesSign(ref values) && StepRule.StopAtKink(interpolant, 0, new(noise), new(1), 53).Value < 1);
    }
}
