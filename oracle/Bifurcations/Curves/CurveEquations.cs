using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Bifurcations.Curves;

/// <summary>
/// The equations of a curve of bifurcations in one face: those of an equilibrium, and a test function of the diagonal
/// block of the Jacobian to which the critical eigenvalues belong.
/// </summary>
/// <param name="Equations">One more than the face has species.</param>
/// <param name="Check">An equation that was left out, and must hold of itself.</param>
/// <param name="Watch">
/// Changes sign where two eigenvalues are 0. On a Hopf curve it has the sign of the square of the frequency.
/// </param>
internal sealed record CurveEquations(Expr[] Equations, Expr Check, Expr Watch)
{
    /// <param name="moving">A parameter in which the curve is a bifurcation at the place.</param>
    /// <param name="evaluate">Gives the values of formulas at a place on the curve.</param>
    public static CurveEquations? For(
        OdeSystem system,
        Face face,
        BifurcationKind kind,
        string moving,
        Func<IReadOnlyList<Expr>, Estimate[]> evaluate
    )
    {
        var atRest = Stratum.Equations(system, face, system.Variables);
        var absent = system.Variables.Where((_, i) => !face.Contains(i)).ToDictionary(name => name, _ => Expr.Zero);

        // Where x' = x g and x is present, g is 0, so the row is x grad g.
        Expr Entry(int row, int column) =>
            face.Contains(row) && system.PerCapita[row] is { } growth
                ? Expr.Symbol(system.Variables[row]) * growth.Diff(system.Variables[column])
                : system.Jacobian[row, column];
        var jacobian = new ExprMatrix(system.Dimension, Entry).Substitute(absent);

        var isHopf = kind == BifurcationKind.Hopf;
        var candidates =
            from block in jacobian.Blocks()
            where block.Length > 1 || !isHopf
            let a = jacobian.Principal(block).CharacteristicPolynomial()
            let test = isHopf ? Hurwitz(a, block.Length - 1) : a[^1]
            let value = evaluate([test])[0]
            where value.IsFinite && !test.IsZero
            orderby value.Value == 0 ? 0 : Math.Abs(value.Value) / value.Error
            select (block, a, test);
        if (candidates.ToList() is not [var (indices, polynomial, critical), ..])
        {
            return null;
        }

        var n = indices.Length;
        if (isHopf)
        {
            var square = polynomial[n] * Hurwitz(polynomial, n - 3) * Hurwitz(polynomial, n - 2);
            return new CurveEquations([.. atRest, critical], Expr.Zero, square);
        }

        if (kind == BifurcationKind.Fold)
        {
            return new CurveEquations([.. atRest, critical], Expr.Zero, polynomial[n - 1]);
        }

        return indices.All(face.Contains)
            ? OfCrossingBranches(system, face, atRest, moving, evaluate)
            : new CurveEquations([.. atRest, critical], Expr.Zero, Expr.One);
    }

    // Where two branches of one face cross, g = 0 and det = 0 are singular equations. With w g_p = 0 in the place of
    // one equation of g they are regular (Moore, 1980). The left null vector w is a row of the adjugate.
    private static CurveEquations? OfCrossingBranches(
        OdeSystem system,
        Face face,
        Expr[] atRest,
        string moving,
        Func<IReadOnlyList<Expr>, Estimate[]> evaluate
    )
    {
        var indices = face.Indices;
        var g = Array.ConvertAll(indices, i => atRest[i]);
        var slopes = new ExprMatrix(g.Length, (row, column) => g[row].Diff(system.Variables[indices[column]]));
        if (SingularMatrix.Of([.. evaluate([.. slopes.Entries]).Chunk(g.Length)]) is not { } singular)
        {
            return null;
        }

        var forcing = slopes.Adjugate().Times(Array.ConvertAll(g, rate => rate.Diff(moving)))[singular.Column];
        return new CurveEquations(
            [.. Cramer.Without(g, singular.Row), slopes.Determinant(), forcing],
            g[singular.Row],
            Expr.One
        );
    }

    // By Orlando's formula the determinant of order n - 1 vanishes when two eigenvalues sum to 0.
    private static Expr Hurwitz(Expr[] a, int order) =>
        order < 1
            ? Expr.One
            : new ExprMatrix(order, (row, column) =>
                a.ElementAtOrDefault(2 * column - row + 1) ?? Expr.Zero
            ).Determinant();
}
