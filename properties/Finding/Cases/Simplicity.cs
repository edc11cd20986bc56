using System.Numerics;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>
/// The one ordering of "simpler": fewer significant digits to write, then smaller numerator and denominator.
/// </summary>
internal static class Simplicity
{
    private static readonly Rational[] Familiar =
    [
        .. new[] { 1, 2, 3, 4, 5, 10, 20, 100 }.SelectMany(n => new Rational[] { n, new(1, n) }).Distinct(),
    ];

    public static double CostOf(Rational value) =>
        CostOf(BigInteger.Abs(value.Numerator)) + (value.IsInteger ? 0 : CostOf(value.Denominator));

    public static double CostOf(IEnumerable<Rational> values) => values.Sum(CostOf);

    /// <summary>
    /// The simplest fraction within the tolerance, measured on the axis, so that it stays inside the domain.
    /// </summary>
    public static Rational Near(double value, Axis axis, double tolerance)
    {
        var position = axis.PositionOf(value);
        var low = Rational.FromDouble(axis.ValueAt(position - tolerance));
        var high = Rational.FromDouble(axis.ValueAt(position + tolerance));
        var fraction = Rational.SimplestBetween(Rational.Min(low, high), Rational.Max(low, high));
        for (var digits = 1; digits < 17 && value != 0; digits++)
        {
            var unit = ((Rational)10).Pow((int)Math.Floor(Math.Log10(Math.Abs(value))) + 1 - digits);
            var rounded = (Rational)(Rational.FromDouble(value) / unit + new Rational(1, 2)).Floor() * unit;
            if (low <= rounded && rounded <= high)
            {
                return CostOf(rounded) < CostOf(fraction) ? rounded : fraction;
            }
        }

        return fraction;
    }

    /// <summary>Values worth trying in place of this one, simplest first, simpler or not.</summary>
    public static List<Rational> Alternatives(Rational value, Axis axis)
    {
        double[] tolerances = [1, 0.4, 0.15, 0.05, 0.01, 1e-3, 1e-4, 1e-6];
        var number = value.ToDouble();
        var position = axis.PositionOf(number);
        double[] shifts = [-0.7, -0.25, 0.25, 0.7];
        var nearby = tolerances
            .Select(tolerance => Near(number, axis, tolerance))
            .Concat(shifts.Select(shift => Near(axis.ValueAt(position + shift), axis, 0.2)));
        var familiar = Familiar.Concat(Familiar.Select(other => -other));
        return
        [
            .. nearby
                .Concat(familiar)
                .Where(other => other != value && axis.IsInside(other.ToDouble()))
                .Distinct()
                .OrderBy(CostOf),
        ];
    }

    // A trailing zero costs less than another digit: 100 is easier than 97.
    private static double CostOf(BigInteger number)
    {
        var zeros = 0;
        while (!number.IsZero && (number % 10).IsZero)
        {
            number /= 10;
            zeros++;
        }

        return 1 + 0.7 * zeros + (number.IsZero ? 0 : BigInteger.Log10(number));
    }
}
