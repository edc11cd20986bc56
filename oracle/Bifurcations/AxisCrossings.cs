using System.Numerics;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.Bifurcations;

/// <summary>Finds the places on a curve of equilibria at which eigenvalues cross the imaginary axis.</summary>
internal sealed class AxisCrossings(OdeSystem system, Face face, Sweep sweep, Continuation continuation)
{
    // A pair whose real part is within this share of its modulus is neutral, as at a centre.
    private const double Neutral = 1e-11;

    // An eigenvalue that changes by this share of its change over the step, within the last bracket, has jumped.
    private const double LeastJump = 1e-2;

    // A located point is taken to be off by at least these shares of itself and of the step.
    private const double LeastError = 1e-13;
    private const double LeastErrorOfStep = 1e-11;

    // A test function that vanishes twice within a step is at least this many times larger two steps away.
    private const double LeastDip = 2;
    private const int DipSteps = 36;

    private readonly JacobianSpectrum spectrum = new(system);
    private readonly Lazy<CrossingType> types = new(() => new CrossingType(system, system.Parameters[sweep.Index]));

    /// <summary>The points of the curve, with one on either side of each crossing, and the bifurcations.</summary>
    public (List<BranchPoint> Points, List<Bifurcation> Bifurcations) Along(List<double[]> curve)
    {
        var samples = curve.ConvertAll(Read);
        SampleDips(samples, RealTest);
        SampleDips(samples, PairTest);
        List<BranchPoint> points = [Describe(samples[0])];
        List<Bifurcation> bifurcations = [];
        foreach (var (from, to) in samples.Zip(samples.Skip(1)))
        {
            var start = from;
            for (var count = 0; start.Unstable(Neutral) != to.Unstable(Neutral) && count < system.Dimension; count++)
            {
                start = Cross(start, from, to, points, bifurcations);
            }

            points.Add(Describe(to));
        }

        return (points, bifurcations);
    }

    // The product of the eigenvalues vanishes where a real one crosses, and that of their sums where a pair does.
    private static IEnumerable<Complex> RealTest(Complex[] values) => values;

    private static IEnumerable<Complex> PairTest(Complex[] values) =>
        from i in Enumerable.Range(0, values.Length)
        from other in values.Skip(i + 1)
        where (values[i] + other).Magnitude > Neutral * other.Magnitude
        select values[i] + other;

    // Two crossings within one step can leave the count as it was, but show as a dip of a test function. This adds a
    // sample between them.
    private void SampleDips(List<Sample> samples, Func<Complex[], IEnumerable<Complex>> factors)
    {
        double Height(Sample sample) => factors(sample.Eigenvalues).Sum(factor => Math.Log(factor.Magnitude));

        var heights = samples.ConvertAll(Height);
        List<(double Place, Sample Sample)> placed = [.. samples.Select((sample, i) => ((double)i, sample))];
        for (var i = 0; i < samples.Count; i++)
        {
            var (first, last) = (Math.Max(i - 1, 0), Math.Min(i + 1, samples.Count - 1));
            var count = samples[i].Unstable(Neutral);
            var rim = Math.Max(heights[Math.Max(i - 2, 0)], heights[Math.Min(i + 2, samples.Count - 1)]);
            var isDip = heights[i] <= Math.Min(heights[first], heights[last]) && rim > heights[i] + Math.Log(LeastDip);
            if (!isDip || samples[first].Unstable(Neutral) != count || samples[last].Unstable(Neutral) != count)
            {
                continue;
            }

            double Probe(double place)
            {
                var chord = Math.Min((int)place, last - 1);
                if (
                    continuation.Between(samples[chord].Point, samples[chord + 1].Point, place - chord) is not { } point
                )
                {
                    return double.NaN;
                }

                var sample = Read(point);
                if (sample.Unstable(Neutral) == count || !sample.IsClearOfAxis(Neutral, samples[i]))
                {
                    return Height(sample);
                }

                placed.Add((place, sample));
                return double.NegativeInfinity;
            }

            GoldenSection.Least(Probe, first, last, DipSteps);
        }

        samples.Clear();
        samples.AddRange(placed.OrderBy(pair => pair.Place).Select(pair => pair.Sample));
    }

    // Adds the first crossing after the start, in the step between two samples, and returns a sample just beyond it.
    private Sample Cross(Sample start, Sample from, Sample to, List<BranchPoint> points, List<Bifurcation> found)
    {
        var count = start.Unstable(Neutral);
        var (before, after) = Locate(start, to, Neutral);
        var rank = after.Unstable(Neutral) > count ? count : count - 1;
        var jump = Math.Abs(after.Eigenvalues[rank].Real - before.Eigenvalues[rank].Real);
        var change = Math.Abs(to.Eigenvalues[rank].Real - start.Eigenvalues[rank].Real);

        // The count can also change with no eigenvalue on the axis, at a kink or a pole.
        if (!(jump <= LeastJump * change))
        {
            points.AddRange([Describe(before), Describe(after)]);
            return after;
        }

        // A pair leaves the neutral band a little off the axis. How far off shows how sharp the crossing is.
        var isPair = before.Eigenvalues[rank].Imaginary != 0 && after.Eigenvalues[rank].Imaginary != 0;
        var centre = before;
        if (isPair && start.Unstable(0) == count && to.Unstable(0) != count)
        {
            centre = Locate(start, to, 0).Before;
        }

        // A pair that is still off the axis would reach it within this share of the step.
        var shortfall = isPair ? Math.Abs(centre.Eigenvalues[rank].Real) / change : 0;
        var place = Uncertain(centre.Point, after.Point, from.Point, to.Point, LeastErrorOfStep + shortfall);
        double[] point = [.. place.Select(value => value.IsTied ? 0 : value.Value)];
        var state = Embedded(point);
        var parameters = Array.ConvertAll(sweep.Values, Estimate.Of);
        parameters[sweep.Index] = place[^1];
        var (kind, degeneracy) = types.Value.At(parameters, Embedded(place), centre.Eigenvalues, isPair);
        found.Add(new Bifurcation(kind, face, point[^1], state) { Degeneracy = degeneracy });
        points.AddRange([Describe(before) with { Value = point[^1], State = state }, Describe(after)]);
        return after;
    }

    private (Sample Before, Sample After) Locate(Sample from, Sample to, double band)
    {
        var count = from.Unstable(band);
        var (before, after) = continuation.Locate(from.Point, to.Point, point => Read(point).Unstable(band) == count);
        return (Read(before), Read(after));
    }

    private Estimate[] Uncertain(double[] point, double[] beyond, double[] from, double[] to, double shareOfStep) =>
        [
            .. continuation
                .Errors(point, from, to)
                .Select(
                    (offCurve, i) =>
                        new Estimate(
                            point[i],
                            offCurve
                                + Math.Abs(beyond[i] - point[i])
                                + LeastError * Math.Abs(point[i])
                                + shareOfStep * Math.Abs(to[i] - from[i])
                        )
                ),
        ];

    private T[] Embedded<T>(T[] point)
    {
        var state = new T[system.Dimension];
        foreach (var (index, value) in face.Indices.Zip(point))
        {
            state[index] = value;
        }

        return state;
    }

    private Sample Read(double[] point)
    {
        var values = spectrum.Eigenvalues(sweep.Parameters(point[^1]), Embedded(point)).ToArray();
        return new Sample(point, [.. values.OrderByDescending(value => value.Real)]);
    }

    private BranchPoint Describe(Sample sample) =>
        new(
            sample.Point[^1],
            Embedded(sample.Point),
            sample.Unstable(Neutral),
            sample.Eigenvalues.All(value => value.Real < -Neutral * value.Magnitude)
        );

    /// <summary>A point of the curve, with its eigenvalues by falling real part.</summary>
    private sealed record Sample(double[] Point, Complex[] Eigenvalues)
    {
        public int Unstable(double band) => Eigenvalues.Count(value => value.Real > band * value.Magnitude);

        /// <summary>
        /// Whether the eigenvalue that is on the other side than at a neighbour is so by more than rounding, which is
        /// all that carries it across where it only touches the axis.
        /// </summary>
        public bool IsClearOfAxis(double band, Sample neighbour)
        {
            var count = neighbour.Unstable(band);
            var rank = Unstable(band) > count ? count : count - 1;
            var size = Eigenvalues.Max(value => value.Magnitude) + Math.Abs(neighbour.Eigenvalues[rank].Real);
            return Math.Abs(Eigenvalues[rank].Real) > band * size;
        }
    }
}
