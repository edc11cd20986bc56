namespace FoodWebVerify.Oracle.Expressions;

/// <summary>
/// A square matrix of expressions. Its invariants are built without division, so they are defined wherever its entries
/// are.
/// </summary>
/// <remarks>
/// Determinants keep one minor for each set of columns, so their cost doubles with each row: this is for small
/// matrices.
/// </remarks>
internal sealed class ExprMatrix
{
    // Principal minors are what a reader expects to see, but their cost triples with each row.
    private const int LargestByPrincipalMinors = 5;

    private readonly Expr[][] rows;

    public ExprMatrix(int size, Func<int, int, Expr> entry)
    {
        rows = new Expr[size][];
        for (var row = 0; row < size; row++)
        {
            rows[row] = new Expr[size];
            for (var column = 0; column < size; column++)
            {
                rows[row][column] = entry(row, column);
            }
        }
    }

    public int Size => rows.Length;

    public IEnumerable<Expr> Entries => rows.SelectMany(row => row);

    private int AllIndices => (1 << Size) - 1;

    public Expr this[int row, int column] => rows[row][column];

    public ExprMatrix Substitute(IReadOnlyDictionary<string, Expr> values)
    {
        var entries = ExprWalk.Substitute([.. Entries], values);
        return new ExprMatrix(Size, (row, column) => entries[row * Size + column]);
    }

    public ExprMatrix Principal(IReadOnlyList<int> indices) =>
        new(indices.Count, (row, column) => this[indices[row], indices[column]]);

    public Expr Trace() => Expr.Sum(Enumerable.Range(0, Size).Select(i => this[i, i]));

    public Expr Determinant() => Minor(AllIndices, AllIndices, []);

    /// <summary>The transposed cofactors: M adj(M) = det(M) I.</summary>
    public ExprMatrix Adjugate()
    {
        var known = new Dictionary<(int, int), Expr>();
        return new ExprMatrix(Size, (row, column) => Cofactor(column, row, known));
    }

    public Expr[] Times(IReadOnlyList<Expr> vector) =>
        [.. rows.Select(row => Expr.Sum(row.Zip(vector, (entry, factor) => entry * factor)))];

    /// <summary>
    /// 1, a1, …, an of λ^n + a1 λ^(n-1) + … + an: ak is (-1)^k times the sum of the principal minors of size k.
    /// </summary>
    public Expr[] CharacteristicPolynomial()
    {
        if (Size > LargestByPrincipalMinors)
        {
            return CharacteristicMinor(AllIndices, []);
        }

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
        var reaches = Reachability();
        List<int[]> blocks = [];
        for (var i = 0; i < Size; i++)
        {
            int[] block = [.. Enumerable.Range(0, Size).Where(j => reaches[i][j] && reaches[j][i])];
            if (block[0] == i)
            {
                blocks.Add(block);
            }
        }

        return blocks;
    }

    private static int Without(int set, int index) => set & ~(1 << index);

    // Whether a chain of entries that are not visibly zero leads from one index to another (Warshall, 1962).
    private bool[][] Reachability()
    {
        var reaches = new bool[Size][];
        for (var from = 0; from < Size; from++)
        {
            reaches[from] = Array.ConvertAll(rows[from], entry => !entry.IsZero);
            reaches[from][from] = true;
        }

        for (var via = 0; via < Size; via++)
        {
            for (var from = 0; from < Size; from++)
            {
                for (var to = 0; to < Size; to++)
                {
                    reaches[from][to] |= reaches[from][via] && reaches[via][to];
                }
            }
        }

        return reaches;
    }

    private Expr Cofactor(int row, int column, Dictionary<(int, int), Expr> known)
    {
        var minor = Minor(Without(AllIndices, row), Without(AllIndices, column), known);
        return (row + column) % 2 == 0 ? minor : -minor;
    }

    // The minor of λI - M in the columns of the set and as many of the last rows, from the highest power of λ down.
    // It has the terms of the principal minors, so it cancels no more than they do.
    private Expr[] CharacteristicMinor(int columnSet, Dictionary<int, Expr[]> known)
    {
        if (columnSet == 0)
        {
            return [Expr.One];
        }

        if (known.TryGetValue(columnSet, out var sum))
        {
            return sum;
        }

        var order = int.PopCount(columnSet);
        var row = Size - order;
        var positive = true;
        sum = [.. Enumerable.Repeat(Expr.Zero, order + 1)];
        foreach (var column in Enumerable.Range(0, Size).Where(column => (columnSet >> column & 1) == 1))
        {
            var isZero = column != row && this[row, column].IsZero;
            var rest = isZero ? [] : CharacteristicMinor(Without(columnSet, column), known);
            for (var k = 0; k < rest.Length; k++)
            {
                var timesLambda = column == row ? rest[k] : Expr.Zero;
                var timesEntry = this[row, column] * rest[k];
                sum[k] = positive ? sum[k] + timesLambda : sum[k] - timesLambda;
                sum[k + 1] = positive ? sum[k + 1] - timesEntry : sum[k + 1] + timesEntry;
            }

            positive = !positive;
        }

        known[columnSet] = sum;
        return sum;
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
                : this[row, column] * Minor(Without(rowSet, row), Without(columnSet, column), known);
            sum = positive ? sum + term : sum - term;
            positive = !positive;
        }

        known[(rowSet, columnSet)] = sum;
        return sum;
    }
}
