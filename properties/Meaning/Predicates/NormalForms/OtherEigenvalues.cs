using FoodWebVerify.Oracle.Expressions;
using static FoodWebVerify.Properties.Meaning.Formulas;

namespace FoodWebVerify.Properties.Meaning.Predicates.NormalForms;

/// <summary>
/// The eigenvalues beside those at 0: the roots of the characteristic polynomial without its last terms.
/// </summary>
internal static class OtherEigenvalues
{
    /// <summary>No root lies on the imaginary axis, given that none is 0. By Orlando's formula, as in Hopf.</summary>
    /// <param name="a">1, a1, …, an.</param>
    /// <param name="withImaginaryPair">The answer where just one pair sums to 0, and is imaginary.</param>
    public static Formula AreOffAxis(Expr[] a, Formula withImaginaryPair)
    {
        var degree = a.Length - 1;
        var noPair = IsNonZero(Spectrum.Hurwitz(a, degree - 1));
        var previous = Spectrum.Hurwitz(a, degree - 2);
        var pairIsReal = IsNegative(a[degree] * Spectrum.Hurwitz(a, degree - 3) * previous);
        var onePair = Or(pairIsReal, withImaginaryPair);
        return Or(noPair, onePair.Provided(IsNonZero(previous), "Two pairs of eigenvalues sum to zero."));
    }

    public static Remark OnAxis(Formula areOffAxis) =>
        new(areOffAxis.Not(), "Two further eigenvalues lie on the imaginary axis.");
}
