using System.Numerics;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.Bifurcations.Cycles;

/// <summary>Pseudo-arclength continuation of the cycles that grow from one Hopf point.</summary>
internal sealed class CycleTracer(OdeSystem system, Sweep sweep, Bifurcation hopf, HopfMode mode)
{
    private const double MaxStep = 0.06;
    private const double MinStep = 1e-7;
    private const double StepGrowth = 1.5;

    // The budget: the intervals of the meshes of all attempted steps.
    private const int MostIntervals = 60_000;

    // The first cycle has this share of the size at which the oscillation is no longer linear.
    private const double FirstSize = 4e-3;

    // A step is at most this share of the cycle's own size, so that it never passes through an equilibrium.
    private const double MaxShareOfSize = 0.4;

    // The units of length of ln T, and of the parameter in the scale of the sweep.
    private const double PeriodScale = 2;
    private const double ParameterScale = 0.3;

    // The period is unbounded if it grows by this factor while the parameter and the extent keep within these shares.
    private const double PeriodGrowth = 1.5;
    private const double StillParameter = 1e-6;
    private const double StillExtent = 1e-2;

    // A species has died out when its peak has fallen by this factor. A cycle is unbounded when it has grown by that.
    private const double Dwindling = 1e4;
    private const double MaxGrowth = 1e9;

    // A small cycle belongs to a Hopf point within this share of the sweep, and this many of its own amplitudes.
    private const double NearValue = 1e-2;
    private const double NearState = 2;

    // A value below this share of its scale cannot be told from 0.
    private const double Accuracy = 1e-10;

    private readonly CycleField field = new(system, hopf.Face, sweep, hopf.State, mode.Swings);
    private readonly int[] indices = hopf.Face.Indices;
    private readonly List<TracedCycle> traced = [];
    private readonly List<BranchCycle> cycles = [];

    /// <param name="hopfPoints">Those in which the branch may end.</param>
    public CycleBranch Trace(IReadOnlyList<Bifurcation> hopfPoints)
    {
        var outside = Enumerable.Range(0, system.Dimension).Where(i => !hopf.Face.Contains(i) && mode.Right[i] != 0);
        if (outside.ToList() is [var variable, ..])
        {
            return new CycleBranch(hopf, [], CycleEnd.Domain) { Variable = variable };
        }

        var (end, culprit) = Walk();
        var finish = end == CycleEnd.Hopf ? Nearest(hopfPoints, traced[^1]) : null;
        if (cycles.Count > 0)
        {
            cycles.Insert(0, AtRest(hopf, cycles[0], mode));
        }

        if (finish is not null)
        {
            cycles.Add(AtRest(finish, cycles[^1], HopfMode.At(system, sweep.Parameters(finish.Value), finish.State)));
        }

        return new CycleBranch(hopf, cycles, end) { Finish = finish, Variable = culprit };
    }

    // A Hopf point as a cycle of size 0, as stable as its neighbour.
    private static BranchCycle AtRest(Bifurcation point, BranchCycle neighbour, HopfMode? oscillation) =>
        neighbour with
        {
            Value = point.Value,
            Period = 2 * Math.PI / oscillation?.Frequency ?? neighbour.Period,
            StateAt = _ => point.State,
            Change = CycleChange.None,
        };

    private (CycleEnd End, int? Variable) Walk()
    {
        var centre = field.CoordinatesOf(hopf.State);
        var loop = MeshLoop.Of(AdaptedMesh.Even, _ => centre, Math.Log(2 * Math.PI / mode.Frequency), hopf.Value);
        var tangent = MeshLoop.Of(AdaptedMesh.Even, Oscillation, 0, 0);
        var step = FirstSize * tangent.Length(Scales(loop));
        for (var work = 0; work < MostIntervals; work += loop.Intervals)
        {
            var scales = Scales(loop);
            var stretch = new CycleStep(field, loop, tangent.Times(1 / tangent.Length(scales)), scales);
            if (stretch.At(step) is not { } next)
            {
                step /= 2;
                if (step < MinStep)
                {
                    return (CycleEnd.Lost, null);
                }

                continue;
            }

            if (!sweep.Contains(next.Loop.Parameter))
            {
                var edge = Math.Clamp(next.Loop.Parameter, sweep.From, sweep.To);
                if (traced.Count > 0 && stretch.AtParameter(edge, next) is var (last, distance))
                {
                    Add(stretch, last, distance);
                }
                else if (step > 2 * MinStep && traced.Count == 0)
                {
                    step /= 2;
                    continue;
                }

                return (CycleEnd.Range, null);
            }

            if (Leaving(next) is { } leaving)
            {
                // Shorter steps close in on the boundary.
                step /= 4;
                if (step < MinStep)
                {
                    return (CycleEnd.Domain, leaving);
                }

                continue;
            }

            Add(stretch, next, step);
            if (Ending(next) is { } ending)
            {
                return ending;
            }

            if (AdaptedMesh.For(next.Loop, ErrorScales(next)) is not { } mesh)
            {
                return (CycleEnd.Budget, null);
            }

            (loop, tangent) = (next.Loop.On(mesh), next.Tangent.On(mesh));
            step = Math.Min(Math.Min(MaxStep, StepGrowth * step), MaxShareOfSize * SizeOf(next, scales));
        }

        return (CycleEnd.Budget, null);
    }

    private double[] Oscillation(double time)
    {
        var z = Complex.FromPolarCoordinates(mode.Reach, 2 * Math.PI * time);
        return
        [
            .. indices.Select((index, i) => 2 * (z * mode.Right[index]).Real / field.Stretch(i, hopf.State[index])),
        ];
    }

    // The root mean square of the distance from the middle of the cycle.
    private static double SizeOf(TracedCycle cycle, double[] scales)
    {
        var middle = Array.ConvertAll(cycle.Bounds, bound => (bound.Low + bound.High) / 2);
        var centre = MeshLoop.Of(cycle.Loop.Mesh, _ => middle, cycle.Loop.Values[^2], cycle.Loop.Parameter);
        return cycle.Loop.Plus(-1, centre).Length(scales);
    }

    // Steps are longer in a coordinate that swings widely, or that is far from where it began.
    private double[] Scales(MeshLoop loop) =>
        [
            .. loop.Bounds().Select(bound => 1 + Math.Max(Math.Abs(bound.Low), Math.Abs(bound.High)) / 2),
            PeriodScale,
            ParameterScale * sweep.Scale(loop.Parameter),
        ];

    private double[] ErrorScales(TracedCycle cycle) =>
        [
            .. cycle.Bounds.Select(
                (bound, i) =>
                    Math.Min(1, cycle.Amplitude) * (field.IsLogarithmic[i] ? 1 : Math.Max(1, bound.High - bound.Low))
            ),
        ];

    private void Add(CycleStep stretch, TracedCycle next, double distance)
    {
        if (traced.Count > 0)
        {
            var changes = stretch.Changes(traced[^1], next, distance).Where(found => found.Change != CycleChange.None);
            cycles.AddRange(changes.Select(found => Describe(found.Cycle) with { Change = found.Change }));
        }

        traced.Add(next);
        cycles.Add(Describe(next));
    }

    private BranchCycle Describe(TracedCycle cycle)
    {
        var (loop, noise) = (cycle.Loop, Accuracy * cycle.Amplitude);
        double[] StateAt(double time) =>
            field.StateAt([.. loop.At(time).Select((u, i) => field.IsLogarithmic[i] || Math.Abs(u) > noise ? u : 0)]);

        var value = Math.Abs(loop.Parameter) > Accuracy * sweep.Scale(loop.Parameter) ? loop.Parameter : 0;
        return new BranchCycle(value, loop.Period, StateAt, loop.Mesh)
        {
            IsStable = cycle.Multipliers.IsStable,
            UnstableCount = cycle.Multipliers.UnstableCount,
        };
    }

    private (double Low, double High) Extent(TracedCycle cycle, int i) =>
        (field.ValueAt(i, cycle.Bounds[i].Low), field.ValueAt(i, cycle.Bounds[i].High));

    private int? Leaving(TracedCycle cycle) =>
        FirstVariable(i =>
        {
            var axis = new Axis(system.Domains[indices[i]]);
            var (low, high) = Extent(cycle, i);
            return low < axis.Low || high > axis.High;
        });

    private int? FirstVariable(Func<int, bool> test) =>
        Enumerable.Range(0, indices.Length).Where(test).Select(i => (int?)indices[i]).FirstOrDefault();

    private (CycleEnd, int?)? Ending(TracedCycle last)
    {
        if (last.Amplitude < Math.Min(traced[0].Amplitude, traced.Max(cycle => cycle.Amplitude) / 4))
        {
            return (CycleEnd.Hopf, null);
        }

        var earlier = traced.FindLast(cycle => cycle.Loop.Period * PeriodGrowth < last.Loop.Period);
        if (earlier is not null && traced.SkipWhile(cycle => cycle != earlier).All(cycle => AreAlike(cycle, last)))
        {
            return (CycleEnd.LongPeriod, null);
        }

        // The peak may also fall because the parameter is a unit of the species, and then the parameter moves.
        bool HasDiedOut(int i) =>
            field.IsLogarithmic[i]
            && traced.Max(cycle => cycle.Bounds[i].High) - last.Bounds[i].High > Math.Log(Dwindling)
            && Math.Abs(last.Tangent.Parameter) < sweep.Scale(last.Loop.Parameter) / Math.Sqrt(Dwindling);
        if (FirstVariable(HasDiedOut) is { } dying)
        {
            return (CycleEnd.Face, dying);
        }

        bool IsHuge(int i) => Math.Abs(Extent(last, i).High / field.ValueAt(i, 1)) > MaxGrowth;
        return FirstVariable(IsHuge) is { } growing ? (CycleEnd.Unbounded, growing) : null;
    }

    // In a canard explosion the parameter stands still too, but the extent does not.
    private bool AreAlike(TracedCycle one, TracedCycle other) =>
        Math.Abs(one.Loop.Parameter - other.Loop.Parameter) <= StillParameter * sweep.Scale(other.Loop.Parameter)
        && Enumerable
            .Range(0, indices.Length)
            .Select(i => (One: Extent(one, i), Other: Extent(other, i)))
            .All(pair =>
                Math.Abs(pair.One.Low - pair.Other.Low) + Math.Abs(pair.One.High - pair.Other.High)
                <= StillExtent * (pair.Other.High - pair.Other.Low + StillExtent * Math.Abs(pair.Other.High))
            );

    private Bifurcation? Nearest(IReadOnlyList<Bifurcation> points, TracedCycle small)
    {
        double Gap(Bifurcation point) => Math.Abs(point.Value - small.Loop.Parameter);
        bool Surrounds(Bifurcation point) =>
            field
                .CoordinatesOf(point.State)
                .Zip(small.Bounds)
                .All(pair => Math.Abs(pair.First - pair.Second.Low) <= 2 * NearState * small.Amplitude);
        return points
            .Where(point => point != hopf && point.Face == hopf.Face && Surrounds(point))
            .Where(point => Gap(point) <= NearValue * sweep.Scale(point.Value))
            .MinBy(Gap);
    }
}
