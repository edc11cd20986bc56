using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>The forms u'Au in the rate of a Lyapunov function, where u is the deviation from a point.</summary>
internal static class QuadraticForms
{
    /// <summary>Σ A[i,i] u[i]² + Σ (A[i,j] + A[j,i]) u[j] u[i], the second sum over j below i.</summary>
    public static Expr Value(SolutionGoal goal, IReadOnlyList<Expr> point, DefiniteForm form)
    {
        var matrix = form.Matrix;
        Expr[] deviations = [.. form.Species.Select(i => goal.State[i] - point[i])];
        Expr Row(Expr u, int row)
        {
            var square = matrix[row, row] * u.Pow(2);
            var mixed = deviations.Take(row).Select((v, column) => (matrix[row, column] + matrix[column, row]) * v * u);
            return square + Expr.Sum(mixed);
        }

        return Expr.Sum(deviations.Select(Row));
    }

    /// <summary>
    /// Sylvester's criterion: a symmetric matrix whose leading principal minors are positive is positive definite. It
    /// is applied to the form's matrix A, or to a minorant B, for which u'Au ≥ |u|'B|u|.
    /// </summary>
    public static bool IsDefinite(SolutionGoal goal, Scope scope, DefiniteForm form)
    {
        var matrix = form.Matrix;
        var tested = form.Minorant ?? form.Matrix;
        var size = form.Species.Count;
        List<Expr> entries = [.. matrix.Entries, .. tested.Entries];
        var sizesAgree = matrix.Size == size && tested.Size == size;
        if (!sizesAgree || !form.Species.All(goal.IsSpecies) || !entries.All(goal.IsOfState))
        {
            return false;
        }

        if (!IsSymmetric(matrix) || !IsSymmetric(tested))
        {
            return false;
        }

        if (!HasPositiveLeadingMinors(scope, tested) || !scope.IsRegular(entries))
        {
            return false;
        }

        return form.Minorant is null || IsMinorant(scope, form.Minorant, matrix);
    }

    private static bool IsSymmetric(ExprMatrix matrix)
    {
        var indices = Enumerable.Range(0, matrix.Size);
        return indices.All(row => Enumerable.Range(0, row).All(column => matrix[row, column] == matrix[column, row]));
    }

    private static bool HasPositiveLeadingMinors(Scope scope, ExprMatrix matrix)
    {
        for (var order = 1; order <= matrix.Size; order++)
        {
            var minor = matrix.Principal([.. Enumerable.Range(0, order)]).Determinant();
            if (!scope.Implies(Formulas.IsPositive(minor)))
            {
                return false;
            }
        }

        return true;
    }

    // B[i,i] ≤ A[i,i], and B[i,j] ≤ -|A[i,j]| off the diagonal.
    private static bool IsMinorant(Scope scope, ExprMatrix minorant, ExprMatrix matrix)
    {
        for (var row = 0; row < matrix.Size; row++)
        {
            for (var column = row; column < matrix.Size; column++)
            {
                var entry = matrix[row, column];
                var bound = minorant[row, column];
                if (!scope.Implies(Formulas.Compare(entry, Relation.GreaterOrEqual, bound)))
                {
                    return false;
                }

                if (row != column && !scope.Implies(Formulas.Compare(-entry, Relation.GreaterOrEqual, bound)))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
