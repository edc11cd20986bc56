using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Bifurcations;

/// <summary>A matrix J of rank n - 1, with a row and a column without which it is regular.</summary>
internal sealed record SingularMatrix(Estimate[][] Rows, int Row, int Column)
{
    /// <summary>v with J v = 0.</summary>
    public Estimate[] Right
    {
        get
        {
            var vector = Solve([.. Rows.Select(row => -row[Column])]);
            vector[Column] = new Estimate(1, 0);
            return vector;
        }
    }

    /// <summary>w with w J = 0.</summary>
    public Estimate[] Left => Transposed.Right;

    public SingularMatrix Transposed => new(Cramer.Transposed(Rows), Column, Row);

    /// <summary>Leaves out the row and column of the most accurate minor. Null if the rank is lower still.</summary>
    public static SingularMatrix? Of(Estimate[][] rows)
    {
        var candidates =
            from row in Enumerable.Range(0, rows.Length)
            from column in Enumerable.Range(0, rows.Length)
            let minor = Cramer.Determinant(Cramer.Minor(rows, row, column))
            where minor.IsFinite && !minor.IsTied
            orderby minor.Error / Math.Abs(minor.Value)
            select new SingularMatrix(rows, row, column);
        return candidates.FirstOrDefault();
    }

    /// <summary>One solution of J x = b, for b in the range of J.</summary>
    public Estimate[] Solve(Estimate[] right) =>
        Cramer.Inserted(Cramer.Solve(Cramer.Minor(Rows, Row, Column), Cramer.Without(right, Row)), Column, default);
}
