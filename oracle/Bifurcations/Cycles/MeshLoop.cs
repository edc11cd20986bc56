namespace FoodWebVerify.Oracle.Bifurcations.Cycles;

/// <summary>
/// A closed curve u(t), t in [0, 1], that is a polynomial on each interval of a mesh, with a period and a value of the
/// parameter. A direction in which such a curve moves has the same form.
/// </summary>
/// <param name="Values">
/// The coordinates at the <see cref="GaussPoints"/> of each interval, then ln of the period, then the parameter.
/// </param>
internal sealed record MeshLoop(int Dimension, double[] Mesh, double[] Values)
{
    public int Intervals => Mesh.Length - 1;

    public double Period => Math.Exp(Values[^2]);

    public double Parameter => Values[^1];

    public static IEnumerable<double> TimesOf(double[] mesh) =>
        mesh.Zip(mesh.Skip(1))
            .SelectMany(_ => GaussPoints.Places, (ends, place) => double.Lerp(ends.First, ends.Second, place));

    public static MeshLoop Of(double[] mesh, Func<double, double[]> curve, double logPeriod, double parameter) =>
        new(curve(0).Length, mesh, [.. TimesOf(mesh).SelectMany(curve), logPeriod, parameter]);

    public double Width(int interval) => Mesh[interval + 1] - Mesh[interval];

    public Span<double> Point(int interval, int index) =>
        Values.AsSpan((interval * GaussPoints.Count + index) * Dimension, Dimension);

    /// <summary>A weighted sum of the points of one interval.</summary>
    public double[] Combined(int interval, ReadOnlySpan<double> weights)
    {
        var sum = new double[Dimension];
        for (var index = 0; index < GaussPoints.Count; index++)
        {
            RowReduction.AddMultiple(sum, weights[index], Point(interval, index));
        }

        return sum;
    }

    public double[] At(double time)
    {
        time -= Math.Floor(time);
        var found = Array.BinarySearch(Mesh, time);
        var interval = Math.Min(found >= 0 ? found : ~found - 1, Intervals - 1);
        return Within(interval, (time - Mesh[interval]) / Width(interval));
    }

    public double[] Within(int interval, double fraction)
    {
        Span<double> weights = stackalloc double[GaussPoints.Count];
        for (var index = 0; index < weights.Length; index++)
        {
            weights[index] = GaussPoints.Basis(index, fraction);
        }

        return Combined(interval, weights);
    }

    public MeshLoop On(double[] mesh) => Of(mesh, At, Values[^2], Parameter);

    /// <summary>The direction must have the same mesh.</summary>
    public MeshLoop Plus(double factor, MeshLoop direction)
    {
        double[] sum = [.. Values];
        RowReduction.AddMultiple(sum, factor, direction.Values);
        return this with { Values = sum };
    }

    public MeshLoop Times(double factor) => this with { Values = Array.ConvertAll(Values, value => factor * value) };

    /// <summary>The least and greatest of the stored values of each coordinate.</summary>
    public (double Low, double High)[] Bounds()
    {
        var bounds = Values[..Dimension].Select(value => (Low: value, High: value)).ToArray();
        for (var i = Dimension; i < Values.Length - 2; i++)
        {
            var (low, high) = bounds[i % Dimension];
            bounds[i % Dimension] = (Math.Min(low, Values[i]), Math.Max(high, Values[i]));
        }

        return bounds;
    }

    /// <summary>The weights of <see cref="Values"/> in the inner product with this loop.</summary>
    /// <param name="scales">The unit of length of each coordinate, of ln of the period, and of the parameter.</param>
    public double[] Dual(double[] scales)
    {
        var dual = new double[Values.Length];
        for (var i = 0; i < dual.Length - 2; i++)
        {
            var (point, coordinate) = Math.DivRem(i, Dimension);
            var weight = Width(point / GaussPoints.Count) * GaussPoints.Weights[point % GaussPoints.Count];
            dual[i] = weight * Values[i] / (scales[coordinate] * scales[coordinate]);
        }

        dual[^2] = Values[^2] / (scales[^2] * scales[^2]);
        dual[^1] = Values[^1] / (scales[^1] * scales[^1]);
        return dual;
    }

    public double Length(double[] scales) => Math.Sqrt(RowReduction.Dot(Values, Dual(scales)));

    /// <summary>du/dt, as a direction.</summary>
    public MeshLoop Derivative()
    {
        var derivative = this with { Values = new double[Values.Length] };
        for (var interval = 0; interval < Intervals; interval++)
        {
            for (var index = 0; index < GaussPoints.Count; index++)
            {
                var slope = Combined(interval, GaussPoints.Slopes[index]);
                RowReduction.AddMultiple(derivative.Point(interval, index), 1 / Width(interval), slope);
            }
        }

        return derivative;
    }
}
