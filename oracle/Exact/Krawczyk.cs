using FoodWebVerify.Oracle.Numbers;
using MathNet.Numerics.LinearAlgebra;

namespace FoodWebVerify.Oracle.Exact;

/// <summary>
/// Krawczyk's operator for as many equations as unknowns: K(X) = c - Y f(c) + (I - Y J(X)) (X - c), for any point c of
/// X and any matrix Y. Every root in X lies in K(X). If K(X) lies in the interior of X, then X holds exactly one root.
/// </summary>
/// <remarks>
/// Krawczyk (1969), Newton-Algorithmen zur Bestimmung von Nullstellen mit Fehlerschranken; Neumaier (1990), Interval
/// Methods for Systems of Equations, chapter 5. Y is a floating-point inverse, on whose accuracy no result rests.
/// With fewer equations, <see cref="Image"/> takes the last variables as parameters, and still holds every root.
/// </remarks>
internal sealed class Krawczyk(IntervalFunction function)
{
    // The radii tried around a guess, as shares of it: from the widest down to near the rounding error of a double.
    private const double WidestShare = 1.0 / 8;
    private const double NarrowestShare = 1e-13;
    private const double ShrinkFactor = 4;

    // Ends a refinement that gains little at each step. The box holds the root wherever it stops.
    private const int MaxRefinements = 200;

    // A step counts as progress if it takes more than 2^-6 of its width off some side.
    private const int ProgressBits = 6;

    // A side around 0 can shrink for ever, so it stops counting at a width of 2^-(4 bits).
    private const int WidthFloorFactor = 4;

    /// <summary>K(X); null where the function is not smooth or its Jacobian seems singular.</summary>
    public Interval[]? Image(Interval[] box, int bits)
    {
        if (!box.All(side => side.IsFinite))
        {
            return null;
        }

        var jacobian = function.Jacobian(box, bits);
        if (jacobian is null)
        {
            return null;
        }

        // Y is 0 in the rows of the variables beyond the number of equations, so their sides stay as they are.
        var count = jacobian.Length;
        var preconditioner = Matrix<double>.Build.Dense(box.Length, count);
        preconditioner.SetSubMatrix(0, 0, IntervalMatrix.Middle(jacobian).SubMatrix(0, count, 0, count).Inverse());
        var inverse = IntervalMatrix.Of(preconditioner, bits);
        if (inverse is null)
        {
            return null;
        }

        var centre = Array.ConvertAll(box, side => Interval.Between(side.Middle, side.Middle, bits));

        // Y J(X) - I.
        var excess = inverse.Times(jacobian);
        for (var i = 0; i < box.Length; i++)
        {
            excess[i][i] -= Interval.From(1, bits);
        }

        var newtonStep = centre.Minus(inverse.Times(function.Values(centre, bits)));
        var image = newtonStep.Minus(excess.Times(box.Minus(centre)));
        return image.All(side => side.IsFinite) ? image : null;
    }

    /// <summary>A box around the guess, as wide as works, that holds exactly one root; null if there is none.</summary>
    public Interval[]? Isolate(ReadOnlySpan<double> guess, int bits)
    {
        var centre = guess.ToArray();
        if (!centre.All(double.IsFinite))
        {
            return null;
        }

        for (var share = WidestShare; share > NarrowestShare; share /= ShrinkFactor)
        {
            var box = BoxAround(centre, share, bits);
            var image = Image(box, bits);
            if (image is not null && box.Zip(image).All(pair => pair.First.ContainsInInterior(pair.Second)))
            {
                return box;
            }
        }

        return null;
    }

    /// <summary>Narrows a box that holds a root, as far as the precision goes.</summary>
    public Interval[] Refine(Interval[] box, int bits)
    {
        box = Array.ConvertAll(box, side => side.WithBits(bits));
        for (var step = 0; step < MaxRefinements; step++)
        {
            var image = Image(box, bits);
            if (image is null)
            {
                break;
            }

            var before = box;
            box = [.. box.Zip(image, (side, other) => side.Intersect(other) ?? side)];
            if (!before.Zip(box).Any(pair => HasNarrowed(pair.First, pair.Second, bits)))
            {
                break;
            }
        }

        return box;
    }

    // The radius is a share of each coordinate, or of 1 where that is 0.
    private static Interval[] BoxAround(double[] centre, double share, int bits)
    {
        var radius = IntervalMatrix.Point(share, bits) * Interval.Between(-1, 1, bits);
        return Array.ConvertAll(centre, value =>
            IntervalMatrix.Point(value, bits) + radius * IntervalMatrix.Point(value == 0 ? 1 : value, bits)
        );
    }

    private static bool HasNarrowed(Interval before, Interval after, int bits) =>
        after.Width < before.Width - before.Width.Scale(-ProgressBits)
        && after.Width.Magnitude > -WidthFloorFactor * bits;
}
