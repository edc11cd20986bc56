using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Stability;

/// <summary>Counts exactly the roots of a monic real polynomial in a closed box, with multiplicity.</summary>
/// <remarks>
/// Roots at the corners are divided out. For a complex polynomial p without a root at a corner, the Cauchy indices of
/// Re p / Im p along the four edges, taken anticlockwise, add up to twice the roots inside plus the roots on the edges:
/// Eisermann (2012), The fundamental theorem of algebra made effective, American Mathematical Monthly 119.
/// The roots on an edge are the real roots of gcd(Re p, Im p) along it.
/// </remarks>
internal static class RootsInBox
{
    /// <summary>For coefficients from the highest power down; null if a sign is unknown or undefined.</summary>
    public static int? Count(ExactPoint point, IReadOnlyList<Expr> coefficients, ComplexBox box)
    {
        if (coefficients.Any(coefficient => point.DefinednessOf(coefficient) != Definedness.Defined))
        {
            return null;
        }

        Number[] all =
        [
            new(box.Left, box.Bottom),
            new(box.Right, box.Bottom),
            new(box.Right, box.Top),
            new(box.Left, box.Top),
        ];
        var corners = all.Distinct().ToArray();
        var chains = new SturmChains(point);
        Number[] polynomial = [.. coefficients.Select(coefficient => new Number(coefficient, Expr.Zero))];
        foreach (var corner in corners)
        {
            polynomial = WithoutRootsAt(chains, polynomial, corner);
        }

        var atCorners = coefficients.Count - polynomial.Length;
        var elsewhere = corners.Length switch
        {
            1 => 0,
            2 => Edge(chains, polynomial, corners[0], corners[1]).Roots,
            _ => OffCorners(chains, polynomial, corners),
        };
        return chains.IsCertain ? atCorners + elsewhere : null;
    }

    private static int OffCorners(SturmChains chains, Number[] polynomial, Number[] corners)
    {
        var edges = corners.Select((corner, i) => Edge(chains, polynomial, corner, corners[(i + 1) % corners.Length]));
        var twiceCount = edges.Aggregate(Rational.Zero, (sum, edge) => sum + edge.Index + edge.Roots);
        return (int)(twiceCount / 2).Floor();
    }

    private static (Rational Index, int Roots) Edge(SturmChains chains, Number[] polynomial, Number from, Number to)
    {
        var along = OnLine(polynomial, from, new Number(to.Real - from.Real, to.Imaginary - from.Imaginary));
        var real = chains.Trim([.. along.Select(coefficient => coefficient.Real)]);
        var imaginary = chains.Trim([.. along.Select(coefficient => coefficient.Imaginary)]);
        var (index, gcd) = chains.IndexOnUnitInterval(real, imaginary);
        return (index, chains.RootsOnUnitInterval(gcd));
    }

    private static Number[] WithoutRootsAt(SturmChains chains, Number[] polynomial, Number place)
    {
        while (polynomial.Length > 1)
        {
            var (quotient, value) = Divide(polynomial, place);
            if (chains.Sign(value.Real) != 0 || chains.Sign(value.Imaginary) != 0)
            {
                break;
            }

            polynomial = quotient;
        }

        return polynomial;
    }

    // p(from + t step) in t: the remainders of repeated division by z - from are the Taylor coefficients there.
    private static Number[] OnLine(Number[] polynomial, Number from, Number step)
    {
        var along = new Number[polynomial.Length];
        var power = new Number(Expr.One, Expr.Zero);
        for (var k = along.Length - 1; k >= 0; k--)
        {
            (polynomial, var value) = Divide(polynomial, from);
            along[k] = value.Times(power);
            power = power.Times(step);
        }

        return along;
    }

    // Horner's rule divides by z - place, and leaves the value there.
    private static (Number[] Quotient, Number Value) Divide(Number[] polynomial, Number place)
    {
        Number[] sums = [.. polynomial];
        for (var k = 1; k < sums.Length; k++)
        {
            sums[k] = sums[k].Plus(sums[k - 1].Times(place));
        }

        return (sums[..^1], sums[^1]);
    }

    private readonly record struct Number(Expr Real, Expr Imaginary)
    {
        public Number Plus(Number other) => new(Real + other.Real, Imaginary + other.Imaginary);

        public Number Times(Number other) =>
            new(Real * other.Real - Imaginary * other.Imaginary, Real * other.Imaginary + Imaginary * other.Real);
    }
}
