using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Stability;

/// <summary>
/// How many roots of a real polynomial lie left of, right of and on the imaginary axis (0 included), and how many are
/// real, with multiplicity.
/// </summary>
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
        if (
            polynomial.Length == 0
            || coefficients.Any(coefficient => point.DefinednessOf(coefficient) != Definedness.Defined)
        )
        {
            return null;
        }

        Expr[] Part(int parity) =>
            chains.Trim([
                .. polynomial.Select(
                    (coefficient, k) =>
                        k % 2 != parity ? Expr.Zero
                        : k % 4 < 2 ? coefficient
                        : -coefficient
                ),
            ]);

        var (index, common) = chains.CauchyIndex(Part(1), Part(0));
        var (imaginary, real) = (chains.RealRootCount(common), chains.RealRootCount(polynomial));
        var offAxis = polynomial.Length - 1 - imaginary;
        return chains.IsCertain ? new RootCounts((offAxis + index) / 2, (offAxis - index) / 2, imaginary, real) : null;
    }
}
