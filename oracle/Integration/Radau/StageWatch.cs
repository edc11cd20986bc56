using System.Runtime.CompilerServices;
using FoodWebVerify.Oracle.Integration.Taylor;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration.Radau;

/// <summary>Reads from the last evaluation of the stages what the error estimate would miss: kinks, and exponentials that rise from nothing.</summary>
internal sealed class StageWatch<T>(StageEquations<T> equations, Flow flow)
    where T : struct, IFloat<T>
{
    private const int End = RadauTableau.Stages - 1;
    private const int Origin = RadauTableau.Stages;

    private readonly int firstKink = flow.Dimension;
    private readonly int firstExponent = flow.Dimension + flow.Radau.KinkCount;
    private readonly int count = flow.Radau.Rates.PerPoint.Outputs.Length;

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
            ref var values = ref equations.Output(i);
            for (var point = 0; point <= End; point++)
            {
                if ((StageVector.Point(ref values, point) > 0) != (StageVector.Point(ref values, Origin) > 0))
                {
                    return true;
                }
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool RisesTooFar()
    {
        for (var i = firstExponent; i < count; i++)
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
        for (var i = firstExponent; i < count; i++)
        {
            ref var values = ref equations.Output(i);
            var end = StageVector.Point(ref values, End);
            var rise = end - StageVector.Point(ref values, Origin);
            limit = rise > 0 ? Math.Min(limit, StepRule.AllowedRise(end) / rise) : limit;
        }

        return limit;
    }
}
