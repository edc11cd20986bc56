using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Numbers;
using MathNet.Numerics.LinearAlgebra;

namespace FoodWebVerify.Oracle.Stability;

/// <summary>
/// The set |T (x - Q)| &lt;= r around an equilibrium Q, certified to be invariant and attracted to Q.
/// On a box around it, f(x) = J (x - Q) for some J in the enclosure of the Jacobian. If the symmetric part of T J T^-1
/// is negative definite for all of those, |T (x - Q)| decays exponentially.
/// </summary>
/// <remarks>
/// This is Lyapunov's direct method with a quadratic form. Any invertible T is sound, so T may come from floating
/// point. <see cref="CertifiedBasin"/> checks that Q is an equilibrium, and tries several T.
/// </remarks>
internal sealed class Ellipsoid
{
    /// <summary>The precision of the intervals. Too little can lose an ellipsoid, and never makes one.</summary>
    public const int Bits = 128;

    // The first ellipsoid tried reaches at most so many times 1 + |Q_i| along each axis.
    private const int WidestReach = 4;

    // Ends the search where only a vanishingly small ellipsoid, or none, would do.
    private const int MaxHalvings = 90;

    private readonly Interval[] centre;
    private readonly Interval[][] transform;
    private readonly Interval radius;
    private readonly Interval[] lengths;

    private Ellipsoid(Interval[] centre, Interval[][] transform, Interval radius, Interval[] lengths, double[] reach)
    {
        this.centre = centre;
        this.transform = transform;
        this.radius = radius;
        this.lengths = lengths;
        Reach = reach;
    }

    /// <summary>About how far it extends from its centre along each axis.</summary>
    public double[] Reach { get; }

    /// <summary>About the largest ellipsoid with this T that can be certified; null if there is none.</summary>
    public static Ellipsoid? Certify(IntervalFunction rates, Interval[] centre, Matrix<double> shape)
    {
        var transform = IntervalMatrix.Of(shape, Bits);
        var inverse = transform?.Inverse(Bits);
        if (transform is null || inverse is null)
        {
            return null;
        }

        // By Cauchy-Schwarz, |x_i - Q_i| is at most r times the length of row i of the inverse.
        var lengths = Array.ConvertAll(inverse, row => Interval.Sqrt(row.SquaredLength()));
        bool DecaysWithin(Interval radius)
        {
            var offsets = Interval.Hull(-radius, radius);
            Interval[] box = [.. centre.Zip(lengths, (middle, length) => middle + offsets * length)];
            var jacobian = rates.Jacobian(box, Bits);
            return jacobian is not null && transform.Times(jacobian).Times(inverse).HasNegativeDefiniteSymmetricPart();
        }

        var radii = centre.Zip(lengths, (middle, length) => (1 + Math.Abs(middle.ToDouble())) / length.ToDouble());
        var widest = WidestReach * radii.Min();

        // If the test fails at the centre itself, no radius will do.
        if (!double.IsFinite(widest) || !DecaysWithin(default))
        {
            return null;
        }

        for (var halvings = 0; halvings < MaxHalvings; halvings++)
        {
            var size = Math.ScaleB(widest, -halvings);
            var radius = IntervalMatrix.Point(size, Bits);
            if (DecaysWithin(radius))
            {
                var reach = Array.ConvertAll(lengths, length => size * length.ToDouble());
                return new Ellipsoid(centre, transform, radius, lengths, reach);
            }
        }

        return null;
    }

    /// <summary>True if every state of the box is certainly inside; false says nothing.</summary>
    public bool Contains(Interval[] state)
    {
        var squaredDistance = transform.Times(state.Minus(centre)).SquaredLength();
        return (Interval.Pow(radius, 2) - squaredDistance).IsPositive;
    }

    /// <summary>A box around the smallest ellipsoid of this shape and centre that holds the states.</summary>
    public Interval[] BoxThrough(Interval[] state)
    {
        var distance = Interval.Sqrt(Interval.Abs(transform.Times(state.Minus(centre)).SquaredLength()));
        var offsets = Interval.Hull(-distance, distance);
        return [.. centre.Zip(lengths, (middle, length) => middle + offsets * length)];
    }
}
