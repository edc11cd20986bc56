using System.Numerics;
using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using MathNet.Numerics.LinearAlgebra;

namespace FoodWebVerify.Oracle.Stability;

/// <summary>
/// A neighbourhood of a linearly stable equilibrium from which every solution certainly converges to it.
/// </summary>
internal sealed class CertifiedBasin
{
    private const int MaxShrinks = 40;

    private readonly OdeSystem system;
    private readonly ExactPoint point;
    private readonly IReadOnlyList<Expr> equilibrium;
    private readonly Ellipsoid[] ellipsoids;

    private CertifiedBasin(
        OdeSystem system,
        ExactPoint point,
        IReadOnlyList<Expr> equilibrium,
        Ellipsoid[] ellipsoids
    ) => (this.system, this.point, this.equilibrium, this.ellipsoids) = (system, point, equilibrium, ellipsoids);

    /// <summary>
    /// The point gives the parameters and the symbols of the coordinates. Null unless they are shown to be a stable
    /// equilibrium.
    /// </summary>
    public static CertifiedBasin? Around(OdeSystem system, ExactPoint point, IReadOnlyList<Expr> equilibrium)
    {
        var face = Face.Of(
            Enumerable.Range(0, system.Dimension).Where(i => point.SignOf(equilibrium[i]) != ExactSign.Zero)
        );
        var equations = system.EquilibriumEquations(
            face,
            [.. equilibrium.Select((coordinate, i) => face.Contains(i) ? coordinate : Expr.Zero)]
        );
        var rates = new IntervalFunction(point, system.Rates, system.Variables);
        Interval[] centre = [.. equilibrium.Select(coordinate => point.Enclose(coordinate, Ellipsoid.Bits))];
        if (
            equations.Any(equation => point.SignOf(equation) != ExactSign.Zero)
            || !centre.All(side => side.IsFinite)
            || rates.Jacobian(centre, Ellipsoid.Bits) is not { } jacobian
        )
        {
            return null;
        }

        var shapes = Shapes(IntervalMatrix.Middle(jacobian), Array.ConvertAll(centre, side => side.ToDouble()));
        Ellipsoid[] ellipsoids =
        [
            .. shapes.Select(shape => Ellipsoid.Certify(rates, centre, shape)).OfType<Ellipsoid>(),
        ];
        return ellipsoids.Length > 0 ? new CertifiedBasin(system, point, equilibrium, ellipsoids) : null;
    }

    /// <summary>
    /// True if the solution from this start certainly converges to the equilibrium; false says nothing.
    /// </summary>
    public bool Contains(IReadOnlyList<Rational> start) =>
        ellipsoids.Any(ellipsoid =>
            ellipsoid.Contains([.. start.Select(value => Interval.From(value, Ellipsoid.Bits))])
        );

    /// <summary>
    /// A start of simple fractions in the basin and in the open domain that is not the equilibrium itself.
    /// </summary>
    public Rational[]? SimpleStart() =>
        ellipsoids
            .Select(ellipsoid =>
                Enumerable
                    .Range(0, MaxShrinks)
                    .Select(shrinks =>
                        StartWithin(Array.ConvertAll(ellipsoid.Reach, reach => reach * Math.Pow(0.7, shrinks)))
                    )
                    .FirstOrDefault(start =>
                        start.Select((value, i) => Interior(i).Contains(value)).All(inside => inside) && Contains(start)
                    )
            )
            .OfType<Rational[]>()
            .MinBy(start => start.Sum(value => value.BitLength));

    // Candidates for T: from Lyapunov's equation, in plain and in relative coordinates, and from the eigenvectors.
    private static IEnumerable<Matrix<double>> Shapes(Matrix<double> jacobian, double[] centre)
    {
        var size = centre.Length;
        var identity = Matrix<double>.Build.DenseIdentity(size);
        foreach (
            var scale in new[]
            {
                identity,
                Matrix<double>.Build.DenseOfDiagonalArray(
                    Array.ConvertAll(centre, value => value == 0 ? 1 : 1 / value)
                ),
            }
        )
        {
            var transposed = (scale * jacobian * scale.Inverse()).Transpose();
            var solved = (transposed.KroneckerProduct(identity) + identity.KroneckerProduct(transposed)).Solve(
                -Vector(identity)
            );
            yield return UpperCholeskyFactor(Matrix<double>.Build.Dense(size, size, solved.ToArray())) * scale;
        }

        yield return jacobian.Evd(Symmetricity.Asymmetric).EigenVectors.Inverse();
    }

    private static MathNet.Numerics.LinearAlgebra.Vector<double> Vector(Matrix<double> matrix) =>
        CreateVector.Dense(matrix.ToColumnMajorArray());

    // Unlike the library's, this gives entries that are not numbers, instead of throwing, when rounding has spoilt the
    // matrix.
    private static Matrix<double> UpperCholeskyFactor(Matrix<double> matrix)
    {
        var factor = Matrix<double>.Build.Dense(matrix.RowCount, matrix.RowCount);
        for (var k = 0; k < matrix.RowCount; k++)
        {
            var row = matrix.Row(k) / Math.Sqrt(matrix[k, k]);
            factor.SetRow(k, row);
            matrix -= row.OuterProduct(row);
        }

        return factor.UpperTriangle();
    }

    // The largest of 1, 1/2, 1/5, 1/10, 1/20, … that is within the distance.
    private static Rational RoundStep(double distance)
    {
        var step = Rational.One;
        for (var k = 0; step.ToDouble() > distance; k++)
        {
            step /= k % 3 == 1 ? new Rational(5, 2) : 2;
        }

        return step;
    }

    private Domain Interior(int index) => system.Domains[index] with { LowClosed = false, HighClosed = false };

    private Rational[] StartWithin(double[] distances)
    {
        var start = new Rational[distances.Length];
        for (var i = 0; i < start.Length; i++)
        {
            var (middle, distance) = (
                Rational.FromDouble(point.Approximate(equilibrium[i])),
                Rational.FromDouble(distances[i])
            );
            var (domain, step) = (Interior(i), RoundStep(distances[i]));
            start[i] = Rational.SimplestBetween(middle - distance, middle + distance);
            start[i] =
                start[i] <= domain.Low ? domain.Low!.Value + step
                : start[i] >= domain.High ? domain.High!.Value - step
                : start[i];
        }

        if (
            !start
                .Where((value, i) => point.SignOf(equilibrium[i] - value) is ExactSign.Negative or ExactSign.Positive)
                .Any()
        )
        {
            start[0] += RoundStep(distances[0]);
        }

        return start;
    }
}
