using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Stability;

/// <summary>
/// A neighbourhood of a linearly stable equilibrium from which every solution certainly converges to it.
/// </summary>
/// <remarks>
/// It is a union of <see cref="Ellipsoid"/>s, and may be far smaller than the true basin. For stability alone,
/// <see cref="RootCounts"/> decides exactly.
/// </remarks>
internal sealed class CertifiedBasin
{
    // A simple start is sought in a box of the ellipsoid's reach. Its corners lie outside, so it shrinks until one
    // fits.
    private const double ShrinkFactor = 0.7;
    private const int MaxShrinks = 40;

    private readonly OdeSystem system;
    private readonly ExactPoint point;
    private readonly IReadOnlyList<Expr> equilibrium;
    private readonly Ellipsoid[] ellipsoids;

    private CertifiedBasin(OdeSystem system, ExactPoint point, IReadOnlyList<Expr> equilibrium, Ellipsoid[] ellipsoids)
    {
        this.system = system;
        this.point = point;
        this.equilibrium = equilibrium;
        this.ellipsoids = ellipsoids;
    }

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
        var isEquilibrium = equations.All(equation => point.SignOf(equation) == ExactSign.Zero);
        if (!isEquilibrium || !centre.All(side => side.IsFinite))
        {
            return null;
        }

        var jacobian = rates.Jacobian(centre, Ellipsoid.Bits);
        if (jacobian is null)
        {
            return null;
        }

        var shapes = EllipsoidShapes.For(
            IntervalMatrix.Middle(jacobian),
            Array.ConvertAll(centre, side => side.ToDouble())
        );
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
    /// A box that the solutions from these states never leave; null unless they certainly converge to the equilibrium.
    /// </summary>
    public Interval[]? BoxOfSolutionsFrom(Interval[] states) =>
        ellipsoids.FirstOrDefault(ellipsoid => ellipsoid.Contains(states))?.BoxThrough(states);

    /// <summary>
    /// A start of simple fractions in the basin and in the open domain that is not the equilibrium itself.
    /// </summary>
    public Rational[]? SimpleStart() =>
        ellipsoids.Select(SimpleStartNear).OfType<Rational[]>().MinBy(start => start.Sum(value => value.BitLength));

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

    private Rational[]? SimpleStartNear(Ellipsoid ellipsoid)
    {
        for (var shrinks = 0; shrinks < MaxShrinks; shrinks++)
        {
            var share = Math.Pow(ShrinkFactor, shrinks);
            var start = StartWithin(Array.ConvertAll(ellipsoid.Reach, reach => reach * share));
            var isInOpenDomain = Enumerable.Range(0, start.Length).All(i => Interior(i).Contains(start[i]));
            if (isInOpenDomain && Contains(start))
            {
                return start;
            }
        }

        return null;
    }

    private Rational[] StartWithin(double[] distances)
    {
        Rational[] start = [.. distances.Select((distance, i) => CoordinateWithin(distance, i))];
        if (!CertainlyDiffersFromEquilibrium(start))
        {
            start[0] += RoundStep(distances[0]);
        }

        return start;
    }

    // The simplest fraction within the distance, or a round step inside the domain if that fraction is not inside.
    private Rational CoordinateWithin(double distance, int index)
    {
        var middle = Rational.FromDouble(point.Approximate(equilibrium[index]));
        var radius = Rational.FromDouble(distance);
        var simplest = Rational.SimplestBetween(middle - radius, middle + radius);
        var domain = system.Domains[index];
        if (domain.Low is { } low && simplest <= low)
        {
            return low + RoundStep(distance);
        }

        if (domain.High is { } high && simplest >= high)
        {
            return high - RoundStep(distance);
        }

        return simplest;
    }

    private bool CertainlyDiffersFromEquilibrium(Rational[] start) =>
        start
            .Select((value, i) => point.SignOf(equilibrium[i] - value))
            .Any(sign => sign is ExactSign.Negative or ExactSign.Positive);
}
