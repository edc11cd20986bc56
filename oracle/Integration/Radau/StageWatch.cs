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
    // A switching function is resolved when the top term of its interpolant is at most this share of its size.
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
            if (!double.IsFinite(StageVector.Point(ref equations.Output(i), RadauTableau.Origin)))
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
            var roundingScale = StageVector.Point(
                ref equations.Output(firstScale + i - firstKink),
                RadauTableau.Origin
            );
            if (MayHideKink(equations.Output(i), roundingScale))
            {
                return true;
            }
        }

        for (var i = firstExponent; i < firstScale; i++)
        {
            ref var values = ref equations.Output(i);
            var start = StageVector.Point(ref values, RadauTableau.Origin);
            var limit = start + StepRule.RiseSlack * StepRule.AllowedRise(start);
            for (var point = 0; point <= RadauTableau.End; point++)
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
            var end = StageVector.Point(ref values, RadauTableau.End);
            var rise = end - StageVector.Point(ref values, RadauTableau.Origin);
            if (rise > 0)
            {
                limit = Math.Min(limit, StepRule.AllowedRise(end) / rise);
            }
        }

        return limit;
    }

    private static bool ChangesSign(ref StageVector values)
    {
        var startsPositive = StageVector.Point(ref values, RadauTableau.Origin) > 0;
        for (var point = 0; point <= RadauTableau.End; point++)
        {
            var isPositive = StageVector.Point(ref values, point) > 0;
            if (isPositive != startsPositive)
            {
                return true;
            }
        }

        return false;
    }

    // The polynomial through the points must resolve the switching function, and change sign only if the points do.
    private bool MayHideKink(StageVector values, double roundingScale)
    {
        var start = StageVector.Point(ref values, RadauTableau.Origin);
        var changes = new StageVector(values.Low - Vector256.Create(start), values.High - Vector256.Create(start));
        var coefficients = StageVector.Combine(RadauConstants.Shared.Monomials, ref changes);
        var size = 0.0;
        for (var k = 0; k < RadauTableau.Points; k++)
        {
            interpolant[0, k] = new(k == 0 ? start : StageVector.Point(ref coefficients, k));
            size = Math.Max(size, Math.Abs(StageVector.Point(ref values, k)));
        }

        var noise = tolerance * roundingScale;
        var topTerm = Math.Abs(interpolant[0, RadauTableau.Stages].Value) * RadauTableau.TopTermShare;
        var isResolved = topTerm <= Resolution * size + noise;
        if (!isResolved)
        {
            return true;
        }

        if (ChangesSign(ref values))
        {
            return false;
        }

        var reach = KinkSearch.LimitReach(
            interpolant,
            column: 0,
            new(noise),
            reach: new(1),
            IntegrationOptions.DoubleBits
        );
        return reach.Value < 1;
    }
}
