namespace FoodWebVerify.Oracle.Expressions;

/// <summary>
/// A square matrix of expressions. Its invariants are built without division, so they are defined wherever its entries
/// are.
/// </summary>
internal sealed class ExprMatrix
{
    private readonly Expr[][] rows;

    public ExprMatrix(int size, Func<int, int, Expr> entry) =>
        rows = [
            .. Enumerable
                .Range(0, size)
                .Select(row => Enumerable.Range(0, size).Select(column => entry(row, column)).ToArray()),
        ];

    public int Size => rows.Length;

    public IEnumerable<Expr> Entries => rows.SelectMany(row => row);

    public Expr this[int row, int column] => rows[row][column];

    public ExprMatrix Substitute(IReadOnlyDictionary<string, Expr> values)
    {
        var entries = ExprWalk.Substitute([.. Entries], values);
        return new ExprMatrix(Size, (row, column) => entries[row * Size + column]);
    }

    public ExprMatrix Principal(IReadOnlyList<int> indices) =>
        new(indices.Count, (row, column) => this[indices[row], indices[column]]);

    public Expr Trace() => Expr.Sum(Enumerable.Range(0, Size).Select(i => this[i, i]));

    public Expr Determinant() => Minor((1 << Size) - 1, (1 << Size) - 1, []);

    /// <summary>The transposed cofactors: M adj(M) = det(M) I.</summary>
    public ExprMatrix Adjugate()
    {
        var all = (1 << Size) - 1;
        var known = new Dictionary<(int, int), Expr>();
        return new ExprMatrix(Size, (row, column) =>
        {
            var minor = Minor(all & ~(1 << column), all & ~(1 << row), known);
            return (row + column) % 2 == 0 ? minor : -minor;
        });
    }

    public Expr[] Times(IReadOnlyList<Expr> vector) =>
        [.. rows.Select(row => Expr.Sum(row.Zip(vector, (entry, factor) => entry * factor)))];

    /// <summary>
    /// 1, a1, …, an of λ^n + a1 λ^(n-1) + … + an: ak is (-1)^k times the sum of the principal minors of size k.
    /// </summary>
    public Expr[] CharacteristicPolynomial()
    {
        var coefficients = Enumerable.Repeat(Expr.Zero, Size + 1).ToArray();
        var known = new Dictionary<(int, int), Expr>();
        for (var subset = 0; subset < 1 << Size; subset++)
        {
            var k = int.PopCount(subset);
            var minor = Minor(subset, subset, known);
            coefficients[k] = k % 2 == 0 ? coefficients[k] + minor : coefficients[k] - minor;
        }

        return coefficients;
    }

    /// <summary>
    /// The index sets of the diagonal blocks of a block-triangular form. The eigenvalues are those of the blocks
    /// together.
    /// </summary>
    public List<int[]> Blocks()
    {
        var indices = Enumerable.Range(0, Size).ToArray();
        var reaches = indices
            .Select(row => indices.Select(column => row == column || !this[row, column].IsZero).ToArray())
            .ToArray();
        foreach (var via in indices)
        {
            foreach (var from in indices.Where(from => reaches[from][via]))
            {
                reaches[from] = [.. indices.Select(to => reaches[from][to] || reaches[via][to])];
            }
        }

        return
        [
            .. indices
                .Select(i => indices.Where(j => reaches[i][j] && reaches[j][i]).ToArray())
                .DistinctBy(block => block[0]),
        ];
    }

    // Laplace expansion along the first remaining row; the sets are bit masks.
    private Expr Minor(int rowSet, int columnSet, Dictionary<(int, int), Expr> known)
    {
        if (rowSet == 0)
        {
            return Expr.One;
        }

        if (known.TryGetValue((rowSet, columnSet), out var sum))
        {
            return sum;
        }

        var row = int.TrailingZeroCount(rowSet);
        var positive = true;
        sum = Expr.Zero;
        foreach (var column in Enumerable.Range(0, Size).Where(column => (columnSet >> column & 1) == 1))
        {
            var term = this[row, column].IsZero
                ? Expr.Zero
                : this[row, column] * Minor(rowSet & ~(1 << row), columnSet & ~(1 << column), known);
            sum = positive ? sum + term : sum - term;
            positive = !positive;
        }

        return known[(rowSet, columnSet)] = sum;
    }
}
