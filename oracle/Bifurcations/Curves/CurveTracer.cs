using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.Bifurcations.Curves;

/// <summary>
/// Traces the curves of bifurcations in one face. A point lists the face's species and the two parameters.
/// </summary>
/// <param name="sizes">A typical size of each species.</param>
internal sealed class CurveTracer(OdeSystem system, Face face, Sweep first, Sweep second, double[] sizes)
{
    // A curve that grows to this many times its usual size is running off to infinity.
    private const double MaxGrowth = 1e4;

    // A point is taken to be off by this share of each coordinate and its typical size.
    private const double PointError = 1e-11;

    // The same for a point where two branches cross, which keeps half its digits.
    private const double CrossingError = 1e-8;

    // Two double zeros are one within this distance.
    private const double SamePlace = 1e-6;

    private readonly string[] species = [.. face.Indices.Select(i => system.Variables[i])];
    private readonly string[] names = [system.Parameters[first.Index], system.Parameters[second.Index]];
    private readonly Axis[] axes = Axis.Of(Stratum.OfClosure(system).First(stratum => stratum.Face == face));
    private readonly List<(BifurcationKind Kind, List<double[]> Points, Continuation Metric)> known = [];
    private readonly List<double[]> doubleZeros = [];
    private DoubleZeroType? types;

    public List<BifurcationCurve> Curves { get; } = [];

    public List<DoubleZero> DoubleZeros { get; } = [];

    /// <summary>Whether a bifurcation was met that could not be followed.</summary>
    public bool HasLeftOut { get; private set; }

    /// <summary>
    /// Traces the curve through a bifurcation that was found by moving one parameter, unless it is known.
    /// </summary>
    public void TraceFrom(Bifurcation found, CurvePoint point, bool isAlongFirst)
    {
        double[] start = [.. face.Indices.Select(i => point.State[i]), point.First, point.Second];
        HasLeftOut |=
            found.Degeneracy is not (Degeneracy.None or Degeneracy.Pitchfork)
            || !Trace(found.Kind, start, isAlongFirst);
    }

    private static double[] Swapped(double[] point) => [.. point[..^2], point[^1], point[^2]];

    private bool Trace(BifurcationKind kind, double[] start, bool isAlongFirst)
    {
        if (known.Exists(curve => curve.Kind == kind && curve.Metric.PassesThrough(curve.Points, start)))
        {
            return true;
        }

        var moving = names[isAlongFirst ? 0 : 1];
        var equations = CurveEquations.For(system, face, kind, moving, formulas =>
            TapeOf(formulas).Evaluate<Estimate>(PlaceOf(start, CrossingError))
        );
        if (equations is null)
        {
            return false;
        }

        var check = TapeOf([equations.Check]);
        bool IsOnCurve(double[] point) =>
            IsInside(point) && check.Evaluate<Estimate>(PlaceOf(point, CrossingError))[0].IsTied;

        // The curve crosses the line on which it was found, so the first step is in the other parameter.
        var continuation = ContinuationOf(equations, names, first, second);
        var points = isAlongFirst
            ? continuation.Trace(start, IsOnCurve)
            : ContinuationOf(equations, [names[1], names[0]], second, first)
                .Trace(Swapped(start), point => IsOnCurve(Swapped(point)))
                .ConvertAll(Swapped);
        if (!points.Exists(point => continuation.Distance(start, point) > Continuation.FirstStep))
        {
            return false;
        }

        known.Add((kind, points, continuation));
        foreach (var point in Divide(kind, points, TapeOf([equations.Watch]), continuation))
        {
            MarkDoubleZero(point, continuation);
        }

        return true;
    }

    private Continuation ContinuationOf(CurveEquations equations, string[] order, Sweep along, Sweep across) =>
        new(equations.Equations, [.. species, order[0]], system.Parameters, across, [.. sizes, along.Size], along);

    // Adds the curve, and returns the points where the watched function changes sign. A Hopf curve goes on beyond them
    // as one of neutral saddles, which are no bifurcations.
    private List<double[]> Divide(BifurcationKind kind, List<double[]> points, Tape watch, Continuation continuation)
    {
        bool IsPositive(double[] point) => watch.Evaluate<Estimate>(PlaceOf(point, 0))[0].Value > 0;

        List<double[]> changes = [];
        List<List<double[]>> stretches =
        [
            [points[0]],
        ];
        foreach (var (from, to) in points.Zip(points.Skip(1)))
        {
            var side = IsPositive(from);
            if (side != IsPositive(to))
            {
                var change = continuation.Locate(from, to, point => IsPositive(point) == side).Before;
                changes.Add(change);
                stretches[^1].Add(change);
                stretches.AddRange(
                    kind == BifurcationKind.Hopf
                        ?
                        [
                            [change],
                        ]
                        : []
                );
            }

            stretches[^1].Add(to);
        }

        var firstKept = kind == BifurcationKind.Hopf && !IsPositive(points[0]) ? 1 : 0;
        var kept = stretches.Where((_, i) => i % 2 == firstKept);
        Curves.AddRange(kept.Select(stretch => new BifurcationCurve(kind, face, stretch.ConvertAll(Describe))));
        return changes;
    }

    private void MarkDoubleZero(double[] point, Continuation metric)
    {
        types ??= new DoubleZeroType(system, names[0], names[1]);
        var place = PlaceOf(point, PointError);
        if (doubleZeros.Exists(other => metric.Distance(other, point) < SamePlace) || !types.HasDoubleZero(place))
        {
            return;
        }

        doubleZeros.Add(point);
        var isGeneric = types.IsBogdanovTakens(place);
        DoubleZeros.Add(new DoubleZero(Describe(point), isGeneric));

        // A fold curve and a Hopf curve meet here, and either may be too short to cross a line.
        foreach (var kind in isGeneric ? new[] { BifurcationKind.Fold, BifurcationKind.Hopf } : [])
        {
            HasLeftOut |= !Trace(kind, point, isAlongFirst: true) && !Trace(kind, point, isAlongFirst: false);
        }
    }

    private bool IsInside(double[] point) =>
        first.Contains(point[^2])
        && second.Contains(point[^1])
        && axes.Select((axis, i) => Math.Abs(axis.Admit(Estimate.Of(point[i]))) <= MaxGrowth * sizes[i])
            .All(inside => inside);

    private Tape TapeOf(IReadOnlyList<Expr> formulas) => new([.. system.Parameters, .. system.Variables], formulas);

    private Estimate[] PlaceOf(double[] point, double error)
    {
        Estimate[] place = [.. first.Values.Select(Estimate.Of), .. new Estimate[system.Dimension]];
        int[] slots = [.. face.Indices.Select(i => first.Values.Length + i), first.Index, second.Index];
        double[] typical = [.. sizes, first.Scale(point[^2]), second.Scale(point[^1])];
        for (var i = 0; i < point.Length; i++)
        {
            place[slots[i]] = new Estimate(point[i], error * (Math.Abs(point[i]) + typical[i]));
        }

        return place;
    }

    private CurvePoint Describe(double[] point)
    {
        var place = Array.ConvertAll(PlaceOf(point, PointError), value => value.IsTied ? 0 : value.Value);
        return new CurvePoint(place[first.Index], place[second.Index], place[first.Values.Length..]);
    }
}
