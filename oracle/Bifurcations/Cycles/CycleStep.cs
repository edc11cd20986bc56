using System.Numerics;

namespace FoodWebVerify.Oracle.Bifurcations.Cycles;

/// <summary>A cycle of a branch, with the branch's unit tangent there.</summary>
internal sealed record TracedCycle(MeshLoop Loop, MeshLoop Tangent, Floquet Multipliers)
{
    public (double Low, double High)[] Bounds { get; } = Loop.Bounds();

    /// <summary>Half the largest extent of a coordinate.</summary>
    public double Amplitude => Bounds.Max(bound => bound.High - bound.Low) / 2;
}

/// <summary>
/// The stretch of a branch just beyond one of its cycles, by distance along the tangent, on one mesh.
/// </summary>
internal sealed class CycleStep(CycleField field, MeshLoop start, MeshLoop tangent, double[] scales)
{
    // A correction longer than this share of the step means a sharp turn, or a jump to another branch.
    private const double MaxCorrection = 0.2;

    // A change of mesh alone moves a cycle by less than this.
    private const double MeshError = 1e-6;

    private const int Bisections = 28;
    private const int MostChanges = 4;

    // A multiplier that is farther from the unit circle at a change has jumped across it.
    private const double OnCircle = 0.05;

    // The parameter is at rest if it makes up less of the unit tangent.
    private const double AtRest = 1e-4;

    private readonly Collocation collocation = new(field);

    /// <summary>Null if no cycle is found close to the tangent.</summary>
    public TracedCycle? At(double distance)
    {
        var guess = start.Plus(distance, tangent);
        return
            collocation.Correct(guess, tangent, scales) is var (cycle, direction)
            && cycle.Plus(-1, guess).Length(scales) <= MaxCorrection * distance + MeshError
            ? new TracedCycle(cycle, direction, Floquet.Of(field, cycle))
            : null;
    }

    /// <summary>The cycle at a value of the parameter between the start's and that of a later cycle.</summary>
    public (TracedCycle Cycle, double Distance)? AtParameter(double value, TracedCycle later)
    {
        var share = (value - start.Parameter) / (later.Loop.Parameter - start.Parameter);
        var guess = start.Plus(share, later.Loop.Plus(-1, start));
        var normal = tangent.Times(0);
        normal.Values[^1] = later.Loop.Parameter - start.Parameter;
        if (collocation.Correct(guess, normal, scales) is not var (cycle, direction))
        {
            return null;
        }

        cycle.Values[^1] = value;
        var distance = RowReduction.Dot(cycle.Plus(-1, start).Values, tangent.Dual(scales));
        return (new TracedCycle(cycle, direction, Floquet.Of(field, cycle)), distance);
    }

    /// <summary>The cycles at which multipliers cross the unit circle, up to a cycle at some distance.</summary>
    public IEnumerable<(TracedCycle Cycle, CycleChange Change)> Changes(
        TracedCycle from,
        TracedCycle to,
        double distance
    )
    {
        if (from.Multipliers.IsNeutral || to.Multipliers.IsNeutral)
        {
            yield break;
        }

        var (before, near) = (from, 0.0);
        for (var count = 0; count < MostChanges && before.Multipliers.Signature != to.Multipliers.Signature; count++)
        {
            if (before.Multipliers.IsBlurred && to.Multipliers.IsBlurred)
            {
                yield break;
            }

            var (after, far) = (to, distance);
            for (var i = 0; i < Bisections && At((near + far) / 2) is { } middle; i++)
            {
                if (middle.Multipliers.Signature == before.Multipliers.Signature)
                {
                    (before, near) = (middle, (near + far) / 2);
                }
                else
                {
                    (after, far) = (middle, (near + far) / 2);
                }
            }

            yield return (after, Classify(before.Multipliers, after.Multipliers, from, to));
            (before, near) = (after, far);
        }
    }

    private static double OffCircle(Complex value) => Math.Abs(value.Magnitude - 1);

    private CycleChange Classify(Floquet before, Floquet after, TracedCycle from, TracedCycle to)
    {
        var isOuter = before.Signature.Outer != after.Signature.Outer;
        var critical = (isOuter ? after.Outer : after.Inner).MinBy(OffCircle);
        var (first, last) = (from.Tangent.Parameter / scales[^1], to.Tangent.Parameter / scales[^1]);
        var goesOn = Math.Min(first, last) > AtRest || Math.Max(first, last) < -AtRest;
        return !(OffCircle(critical) < OnCircle) || (after.IsBlurred && !isOuter) ? CycleChange.None
            : isOuter ? CycleChange.Invasion
            : critical.Imaginary != 0 ? CycleChange.Torus
            : critical.Real < 0 ? CycleChange.PeriodDoubling
            : goesOn ? CycleChange.BranchPoint
            : CycleChange.Fold;
    }
}
