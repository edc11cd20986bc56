using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Exact;

/// <summary>
/// Krawczyk's operator for as many equations as unknowns: K(X) = c - Y f(c) + (I - Y J(X)) (X - c), for any point c of
/// X and any matrix Y. Every root in X lies in K(X). If K(X) lies in the interior of X, then X holds exactly one root.
/// </summary>
internal sealed class Krawczyk(IntervalFunction function)
{
    private const int MaxRefinements = 200;

    /// <summary>K(X); null where the function is not smooth or its Jacobian seems singular.</summary>
    public Interval[]? Image(Interval[] box, int bits)
    {
        if (
            !box.All(side => side.IsFinite)
            || function.Jacobian(box, bits) is not { } jacobian
            || IntervalMatrix.Of(IntervalMatrix.Middle(jacobian).Inverse(), bits) is not { } inverse
        )
        {
            return null;
        }

        var centre = Array.ConvertAll(box, side => Interval.Between(side.Middle, side.Middle, bits));
        var excess = inverse.Times(jacobian);
        for (var i = 0; i < box.Length; i++)
        {
            excess[i][i] -= Interval.From(1, bits);
        }

        var image = centre.Minus(inverse.Times(function.Values(centre, bits))).Minus(excess.Times(box.Minus(centre)));
        return image.All(side => side.IsFinite) ? image : null;
    }

    /// <summary>A box around the guess, as wide as works, that holds exactly one root; null if there is none.</summary>
    public Interval[]? Isolate(ReadOnlySpan<double> guess, int bits)
    {
        var centre = guess.ToArray();
        for (var share = 1.0 / 8; share > 1e-13 && centre.All(double.IsFinite); share /= 4)
        {
            var radius = IntervalMatrix.Point(share, bits) * Interval.Between(-1, 1, bits);
            var box = Array.ConvertAll(centre, value =>
                IntervalMatrix.Point(value, bits) + radius * IntervalMatrix.Point(value == 0 ? 1 : value, bits)
            );
            if (Image(box, bits) is { } image && box.Zip(image).All(pair => pair.First.ContainsInInterior(pair.Second)))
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
        for (var step = 0; step < MaxRefinements && Image(box, bits) is { } image; step++)
        {
            var before = box;
            box = [.. box.Zip(image, (side, other) => side.Intersect(other) ?? side)];
            if (
                !box.Zip(before)
                    .Any(pair =>
                        pair.First.Width < pair.Second.Width - pair.Second.Width.Scale(-6)
                        && pair.First.Width.Magnitude > -4 * bits
                    )
            )
            {
                break;
            }
        }

        return box;
    }
}
