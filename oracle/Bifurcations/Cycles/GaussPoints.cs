namespace FoodWebVerify.Oracle.Bifurcations.Cycles;

/// <summary>
/// Polynomials of degree 4 on [0, 1], given by their values at 0 and at the four Gauss-Legendre points.
/// </summary>
internal static class GaussPoints
{
    public const int Stages = 4;
    public const int Count = Stages + 1;

    private static readonly double Inner = Math.Sqrt(3.0 / 7 - 2.0 / 7 * Math.Sqrt(6.0 / 5)) / 2;
    private static readonly double Outer = Math.Sqrt(3.0 / 7 + 2.0 / 7 * Math.Sqrt(6.0 / 5)) / 2;
    private static readonly double InnerWeight = (18 + Math.Sqrt(30)) / 72;
    private static readonly double OuterWeight = (18 - Math.Sqrt(30)) / 72;

    public static double[] Places { get; } = [0, 0.5 - Outer, 0.5 - Inner, 0.5 + Inner, 0.5 + Outer];

    /// <summary>The weights of the values in the integral.</summary>
    public static double[] Weights { get; } = [0, OuterWeight, InnerWeight, InnerWeight, OuterWeight];

    /// <summary>Their weights in the coefficient of t⁴.</summary>
    public static double[] Leading { get; } =
    [.. Places.Select(place => 1 / Others(place).Aggregate(1.0, (product, other) => product * (place - other)))];

    /// <summary>Their weights in the value at 1.</summary>
    public static double[] AtEnd { get; } = [.. Places.Select((_, index) => Basis(index, 1))];

    /// <summary>Their weights in the derivative at each place.</summary>
    public static double[][] Slopes { get; } =
    [.. Places.Select((_, at) => Places.Select((_, index) => Slope(index, at)).ToArray())];

    /// <summary>The weight of one value in the value at t.</summary>
    public static double Basis(int index, double t)
    {
        var product = Leading[index];
        for (var other = 0; other < Count; other++)
        {
            product *= other == index ? 1 : t - Places[other];
        }

        return product;
    }

    private static IEnumerable<double> Others(double place) => Places.Where(other => other != place);

    private static double Slope(int index, int at) =>
        index == at
            ? Others(Places[at]).Sum(other => 1 / (Places[at] - other))
            : Leading[index] / Leading[at] / (Places[at] - Places[index]);
}
