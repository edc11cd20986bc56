using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Reading.Syntax;
using static FoodWebVerify.Properties.Meaning.Formulas;

namespace FoodWebVerify.Properties.Meaning;

/// <summary>
/// Where the eigenvalues of a matrix lie, as exact conditions on the characteristic polynomials of its diagonal blocks.
/// </summary>
internal static class Spectrum
{
    /// <summary>Where x' = x g and x is not 0, g vanishes, so the row of x is x times the gradient of g.</summary>
    public static ExprMatrix JacobianAtEquilibrium(
        OdeSystem system,
        IReadOnlyList<Expr> point,
        Func<int, bool> isNonZero
    )
    {
        Expr Entry(int row, int column) =>
            isNonZero(row) && system.PerCapita[row] is { } growth
                ? Expr.Symbol(system.Variables[row]) * growth.Diff(system.Variables[column])
                : system.Jacobian[row, column];
        return new ExprMatrix(system.Dimension, Entry).Substitute(system.At(point));
    }

    /// <summary>1, a1, …, ak for each diagonal block.</summary>
    public static List<Expr[]> BlockPolynomials(ExprMatrix matrix) =>
        [.. matrix.Blocks().Select(block => matrix.Principal(block).CharacteristicPolynomial())];

    public static Formula IsStable(ExprMatrix matrix) =>
        And(BlockPolynomials(matrix).Select(a => AllOnSide(a, RootKind.LeftHalfPlane)));

    /// <summary>The k-th Hurwitz determinant; 1 for k below 1.</summary>
    public static Expr Hurwitz(IReadOnlyList<Expr> a, int k) =>
        new ExprMatrix(Math.Max(k, 0), (row, column) =>
            2 * column - row + 1 is >= 0 and var index && index < a.Count ? a[index] : Expr.Zero
        ).Determinant();

    /// <summary>
    /// Routh-Hurwitz in the form of Liénard and Chipart. The right half-plane is the left one of p(-λ).
    /// </summary>
    public static Formula AllOnSide(IReadOnlyList<Expr> a, RootKind side)
    {
        var n = a.Count - 1;
        var odd = side == RootKind.LeftHalfPlane ? Relation.Greater : Relation.Less;
        if (n == 3)
        {
            return And(Compare(a[1], odd, 0), Compare(a[3], odd, 0), Compare(a[1] * a[2], odd, a[3]));
        }

        Expr[] mirrored =
        [
            .. a.Select((coefficient, k) => k % 2 == 1 && side == RootKind.RightHalfPlane ? -coefficient : coefficient),
        ];
        var signs = a.Select((coefficient, k) => Compare(coefficient, k % 2 == 1 ? odd : Relation.Greater, 0));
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
        var (toward, away) =
            side == RootKind.LeftHalfPlane ? (Relation.Greater, Relation.Less) : (Relation.Less, Relation.Greater);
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
        Expr[] mirrored =
        [
            .. a.Select((coefficient, k) => k % 2 == 1 && side == RootKind.LeftHalfPlane ? -coefficient : coefficient),
        ];
        return Or(
            mirrored.Concat(Enumerable.Range(2, a.Count - 3).Select(k => Hurwitz(mirrored, k))).Select(IsNegative)
        );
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
}
