using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Stability;

/// <summary>
/// How many roots of a real polynomial lie left of, right of and on the imaginary axis (0 included), and how many are
/// real, with multiplicity.
/// </summary>
/// <remarks>Gantmacher (1959), The Theory of Matrices, volume 2, chapter XV.</remarks>
internal readonly record struct RootCounts(int Left, int Right, int Imaginary, int Real)
{
    /// <summary>
    /// Counts exactly, for coefficients from the highest power down; null if a sign is unknown or undefined, or the
    /// polynomial is zero. With p(iw) split into f0 = a0 w^n - a2 w^(n-2) + … and f1 = a1 w^(n-1) - a3 w^(n-3) + …, the
    /// Cauchy index of f1/f0 is Left - Right, and the real roots of their gcd are the roots of p on the axis. This is
    /// the Routh-Hurwitz theorem with its singular cases.
    /// </summary>
    public static RootCounts? Of(ExactPoint point, IReadOnlyList<Expr> coefficients)
    {
        var chains = new SturmChains(point);
        var polynomial = chains.Trim([.. coefficients]);
        if (polynomial.Length == 0)
        {
            return null;
        }

        if (coefficients.Any(coefficient => point.DefinednessOf(coefficient) != Definedness.Defined))
        {
            return null;
        }

        var f1 = chains.Trim(AlternatingPart(polynomial, first: 1));
        var f0 = chains.Trim(AlternatingPart(polynomial, first: 0));
        var (index, gcd) = chains.CauchyIndex(f1, f0);
        var imaginary = chains.RealRootCount(gcd);
        var real = chains.RealRootCount(polynomial);
        if (!chains.IsCertain)
        {
            return null;
        }

        var offAxis = polynomial.Length - 1 - imaginary;
        return new RootCounts(Left: (offAxis + index) / 2, Right: (offAxis - index) / 2, imaginary, real);
    }

    // Every other coefficient from the first on, with the signs +, -, +, …, and zeros in between.
    private static Expr[] AlternatingPart(Expr[] polynomial, int first)
    {
        var part = new Expr[polynomial.Length];
        Array.Fill(part, Expr.Zero);
        for (var k = first; k < part.Length; k += 2)
        {
            part[k] = k % 4 < 2 ? polynomial[k] : -polynomial[k];
        }

        return part;
    }
}
