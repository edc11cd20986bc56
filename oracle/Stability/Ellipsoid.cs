using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Numbers;
using MathNet.Numerics.LinearAlgebra;

namespace FoodWebVerify.Oracle.Stability;

/// <summary>
/// The set |T (x - Q)| &lt;= r around an equilibrium Q, certified to be invariant and attracted to Q.
/// On a box around it, f(x) = J (x - Q) for some J in the enclosure of the Jacobian. If the symmetric part of T J T^-1
/// is negative definite for all of those, |T (x - Q)| decays exponentially.
/// </summary>
internal sealed class Ellipsoid
{
    public const int Bits = 128;

    private const int MaxHalvings = 90;

    private readonly Interval[] centre;
    private readonly Interval[][] transform;
    private readonly Interval radius;

    private Ellipsoid(Interval[] centre, Interval[][] transform, Interval radius, double[] reach) =>
        (this.centre, this.transform, this.radius, Reach) = (centre, transform, radius, reach);

    /// <summary>About how far it extends from its centre along each axis.</summary>
    public double[] Reach { get; }

    /// <summary>About the largest ellipsoid with this T that can be certified; null if there is none.</summary>
    public static Ellipsoid? Certify(IntervalFunction rates, Interval[] centre, Matrix<double> shape)
    {
        if (IntervalMatrix.Of(shape, Bits) is not { } transform || Inverse(transform) is not { } inverse)
        {
            return null;
        }

        // By Cauchy-Schwarz, |x_i - Q_i| is at most r times the length of row i of the inverse.
        var lengths = Array.ConvertAll(inverse, row => Interval.Sqrt(SquaredLength(row)));
        bool Decays(Interval radius) =>
            rates.Jacobian(
                [.. centre.Zip(lengths, (middle, length) => middle + Interval.Hull(-radius, radius) * length)],
                Bits
            )
                is { } jacobian
            && IsDissipative(transform.Times(jacobian).Times(inverse));

        var widest =
            4 * centre.Zip(lengths, (middle, length) => (1 + Math.Abs(middle.ToDouble())) / length.ToDouble()).Min();
        for (
            var halvings = 0;
            double.IsFinite(widest) && halvings < MaxHalvings && (halvings > 0 || Decays(default));
            halvings++
        )
        {
            var size = Math.ScaleB(widest, -halvings);
            if (Decays(IntervalMatrix.Point(size, Bits)))
            {
                return new Ellipsoid(
                    centre,
                    transform,
                    IntervalMatrix.Point(size, Bits),
                    Array.ConvertAll(lengths, length => size * length.ToDouble())
                );
            }
        }

        return null;
    }

    public bool Contains(Interval[] state) =>
        (Interval.Pow(radius, 2) - SquaredLength(transform.Times(state.Minus(centre)))).IsPositive;

    private static Interval SquaredLength(Interval[] vector) =>
        vector.Aggregate(default(Interval), (sum, entry) => sum + Interval.Pow(entry, 2));

    // A symmetric matrix is negative definite if every pivot of its elimination is negative.
    private static bool IsDissipative(Interval[][] matrix)
    {
        Interval[][] rows = [.. matrix.Select((row, i) => row.Select((entry, j) => entry + matrix[j][i]).ToArray())];
        for (var k = 0; k < rows.Length; k++)
        {
            if (!rows[k][k].IsNegative)
            {
                return false;
            }

            for (var i = k + 1; i < rows.Length; i++)
            {
                for (var j = i; j < rows.Length; j++)
                {
                    rows[i][j] -= (i == j ? Interval.Pow(rows[k][i], 2) : rows[k][i] * rows[k][j]) / rows[k][k];
                }
            }
        }

        return true;
    }

    // Gauss-Jordan elimination with partial pivoting.
    private static Interval[][]? Inverse(Interval[][] matrix)
    {
        var size = matrix.Length;
        Interval[][] rows =
        [
            .. matrix.Select(
                (row, i) => row.Concat(row.Select((_, j) => Interval.From(i == j ? 1 : 0, Bits))).ToArray()
            ),
        ];
        for (var k = 0; k < size; k++)
        {
            var best = Enumerable.Range(k, size - k).MaxBy(i => rows[i][k].Size);
            (rows[k], rows[best]) = (rows[best], rows[k]);
            var pivotRow = Array.ConvertAll(rows[k], entry => entry / rows[k][k]);
            rows =
            [
                .. rows.Select(
                    (row, i) => i == k ? pivotRow : row.Minus(Array.ConvertAll(pivotRow, entry => entry * row[k]))
                ),
            ];
        }

        return rows.All(row => row.All(entry => entry.IsFinite)) ? Array.ConvertAll(rows, row => row[size..]) : null;
    }
}
