using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Reading.Syntax;
using static FoodWebVerify.Properties.Meaning.Formulas;

namespace FoodWebVerify.Properties.Meaning;

/// <summary>
/// Where the eigenvalues of a matrix lie, as exact conditions on the characteristic polynomials of its diagonal blocks.
/// </summary>
/// <remarks>
/// A list a holds the coefficients of p(λ) = λ^n + a1 λ^(n-1) + … + an, with a[0] = 1. Half-planes are open, and roots
/// count with multiplicity. The criteria are in Gantmacher, The Theory of Matrices (1959), volume 2, chapter XV.
/// </remarks>
internal static class Spectrum
{
    /// <summary>Where x' = x g and x is not 0, g vanishes, so the row of x is x times the gradient of g.</summary>
    public static ExprMatrix JacobianAtRest(OdeSystem system, Func<int, bool> isNonZero)
    {
        Expr Entry(int row, int column)
        {
            if (isNonZero(row) && system.PerCapita[row] is { } growth)
            {
                return Expr.Symbol(system.Variables[row]) * growth.Diff(system.Variables[column]);
            }

            return system.Jacobian[row, column];
        }

        return new ExprMatrix(system.Dimension, Entry);
    }

    /// <summary>
    /// <see cref="JacobianAtRest"/> with the point put in as written. Nothing checks that it is defined.
    /// </summary>
    public static ExprMatrix JacobianAtEquilibrium(
        OdeSystem system,
        IReadOnlyList<Expr> point,
        Func<int, bool> isNonZero
    ) => JacobianAtRest(system, isNonZero).Substitute(system.At(point));

    /// <summary>1, a1, …, ak for each diagonal block.</summary>
    public static List<Expr[]> BlockPolynomials(ExprMatrix matrix) =>
        [.. matrix.Blocks().Select(block => matrix.Principal(block).CharacteristicPolynomial())];

    /// <summary>The polynomial as one expression, by which equal quantities share a symbol.</summary>
    public static Expr AsKey(IReadOnlyList<Expr> a) =>
        a.Aggregate((sum, coefficient) => sum * Expr.Symbol("#λ") + coefficient);

    public static Formula IsStable(ExprMatrix matrix) =>
        And(BlockPolynomials(matrix).Select(a => AllOnSide(a, RootKind.LeftHalfPlane)));

    /// <summary>The k-th Hurwitz determinant; 1 for k below 1.</summary>
    public static Expr Hurwitz(IReadOnlyList<Expr> a, int k)
    {
        Expr Entry(int row, int column)
        {
            var index = 2 * column - row + 1;
            return index >= 0 && index < a.Count ? a[index] : Expr.Zero;
        }

        return new ExprMatrix(Math.Max(k, 0), Entry).Determinant();
    }

    /// <summary>
    /// Routh-Hurwitz in the form of Liénard and Chipart (1914): every coefficient is positive, and so are the
    /// Hurwitz determinants of order n - 1, n - 3, …. The right half-plane is the left one of p(-λ).
    /// </summary>
    public static Formula AllOnSide(IReadOnlyList<Expr> a, RootKind side)
    {
        var n = a.Count - 1;
        var oddSign = side == RootKind.LeftHalfPlane ? Relation.Greater : Relation.Less;
        if (n == 3)
        {
            return And(Compare(a[1], oddSign, 0), Compare(a[3], oddSign, 0), Compare(a[1] * a[2], oddSign, a[3]));
        }

        var mirrored = side == RootKind.RightHalfPlane ? Mirrored(a) : a;
        var signs = a.Select((coefficient, k) => Compare(coefficient, k % 2 == 1 ? oddSign : Relation.Greater, 0));
        var minors = Enumerable
            .Range(2, Math.Max(0, n - 2))
            .Where(k => (n - k) % 2 == 1)
            .Select(k => IsPositive(Hurwitz(mirrored, k)));
        return And(signs.Concat(minors));
    }

    /// <summary>
    /// At least k roots lie on a side, singular cases included; null where only counting the roots can tell.
    /// </summary>
    public static Formula? AtLeastOnSide(IReadOnlyList<Expr> a, RootKind side, int k)
    {
        var n = a.Count - 1;

        // The sum of the roots is -a1, so "a1 toward 0" says that it lies on the side.
        var toward = side == RootKind.LeftHalfPlane ? Relation.Greater : Relation.Less;
        var away = side == RootKind.LeftHalfPlane ? Relation.Less : Relation.Greater;
        return (n, k) switch
        {
            (_, <= 0) => True,
            _ when k > n => False,
            _ when k == n => AllOnSide(a, side),
            (2, 1) => Or(Compare(a[1], toward, 0), IsNegative(a[2])),
            (3, 1) => Or(
                Compare(a[1], toward, 0),
                IsNegative(a[2]),
                Compare(a[3], toward, 0),
                Compare(a[1] * a[2], toward, a[3])
            ),

            // With one real root on the far side, the other two lie together; with a root at 0, a quadratic is left.
            (3, 2) => Or(
                And(Compare(a[3], away, 0), Or(Compare(a[1], toward, 0), Compare(a[1] * a[2], toward, a[3]))),
                And(IsZero(a[3]), Compare(a[1], toward, 0), IsPositive(a[2])),
                AllOnSide(a, side)
            ),
            _ => null,
        };
    }

    /// <summary>
    /// Enough for a root on the side: a polynomial with none there is a limit of ones with all their roots opposite.
    /// </summary>
    public static Formula SomeSignShowsRootOn(IReadOnlyList<Expr> a, RootKind side)
    {
        var mirrored = side == RootKind.LeftHalfPlane ? Mirrored(a) : a;
        var minors = Enumerable.Range(2, a.Count - 3).Select(k => Hurwitz(mirrored, k));
        return Or(mirrored.Concat(minors).Select(IsNegative));
    }

    /// <summary>All roots are real, by the discriminant; null above degree 3.</summary>
    public static Formula? AllReal(IReadOnlyList<Expr> a) =>
        (a.Count - 1) switch
        {
            1 => True,
            2 => Compare(a[1].Pow(2), Relation.GreaterOrEqual, 4 * a[2]),
            3 => Compare(
                18 * a[1] * a[2] * a[3] + a[1].Pow(2) * a[2].Pow(2),
                Relation.GreaterOrEqual,
                4 * a[1].Pow(3) * a[3] + 4 * a[2].Pow(3) + 27 * a[3].Pow(2)
            ),
            _ => null,
        };

    // (-1)^n p(-λ), whose roots are those of p with the opposite sign.
    private static Expr[] Mirrored(IReadOnlyList<Expr> a) =>
        [.. a.Select((coefficient, k) => k % 2 == 1 ? -coefficient : coefficient)];
}
