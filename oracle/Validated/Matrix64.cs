using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Validated;

/// <summary>
/// A small immutable matrix of <see cref="Interval64"/>. It stands for every real matrix within it, and each result
/// holds for all of those.
/// </summary>
internal sealed class Matrix64
{
    private readonly Interval64[][] rows;

    public Matrix64(int rowCount, int columnCount, Func<int, int, Interval64> entry)
    {
        ColumnCount = columnCount;
        rows = new Interval64[rowCount][];
        for (var i = 0; i < rowCount; i++)
        {
            rows[i] = new Interval64[columnCount];
            for (var j = 0; j < columnCount; j++)
            {
                rows[i][j] = entry(i, j);
            }
        }
    }

    public int RowCount => rows.Length;

    public int ColumnCount { get; }

    public bool IsFinite => Array.TrueForAll(rows, Boxes.IsFinite);

    /// <summary>Its upper end bounds the norm that the largest component of a vector induces.</summary>
    public Interval64 RowSumNorm => rows.Select(SumOfSizes).Aggregate(Interval64.Zero, Interval64.Max);

    public Interval64 this[int row, int column] => rows[row][column];

    public static Matrix64 operator +(Matrix64 left, Matrix64 right) =>
        new(left.RowCount, left.ColumnCount, (i, j) => left[i, j] + right[i, j]);

    public static Matrix64 operator -(Matrix64 left, Matrix64 right) =>
        new(left.RowCount, left.ColumnCount, (i, j) => left[i, j] - right[i, j]);

    public static Matrix64 operator *(Interval64 factor, Matrix64 matrix) =>
        new(matrix.RowCount, matrix.ColumnCount, (i, j) => factor * matrix[i, j]);

    public static Interval64[] operator *(Matrix64 matrix, Interval64[] vector) =>
        Array.ConvertAll(matrix.rows, row => row.Dot(vector));

    public static Matrix64 operator *(Matrix64 left, Matrix64 right)
    {
        var columns = right.Transpose().rows;
        return new(left.RowCount, right.ColumnCount, (i, j) => left.rows[i].Dot(columns[j]));
    }

    public static Matrix64 Identity(int size) => new(size, size, (i, j) => i == j ? Interval64.One : Interval64.Zero);

    public static Matrix64 OfColumns(int rowCount, IReadOnlyList<Interval64[]> columns) =>
        new(rowCount, columns.Count, (i, j) => columns[j][i]);

    public Interval64[] Row(int index) => [.. rows[index]];

    public Interval64[] Column(int index) => Array.ConvertAll(rows, row => row[index]);

    public Matrix64 Transpose() => new(ColumnCount, RowCount, (i, j) => this[j, i]);

    /// <summary>One real matrix within this one.</summary>
    public Matrix64 Middle() => new(RowCount, ColumnCount, (i, j) => Interval64.Point(this[i, j].Middle));

    /// <summary>By Gauss-Jordan elimination with partial pivoting; null if a pivot may be zero.</summary>
    public Matrix64? Inverse()
    {
        // [A | I] becomes [I | A^-1].
        var size = RowCount;
        var identity = Identity(size);
        var table = rows.Select(Interval64[] (row, i) => [.. row, .. identity.rows[i]]).ToArray();
        for (var k = 0; k < size; k++)
        {
            var largest = Enumerable.Range(k, size - k).MaxBy(i => table[i][k].Size);
            (table[k], table[largest]) = (table[largest], table[k]);
            var pivot = table[k][k];
            table[k] = Array.ConvertAll(table[k], entry => entry / pivot);
            for (var i = 0; i < size; i++)
            {
                table[i] = i == k ? table[i] : table[i].Minus(table[k].Times(table[i][k]));
            }
        }

        var inverse = new Matrix64(size, size, (i, j) => table[i][size + j]);
        return inverse.IsFinite ? inverse : null;
    }

    private static Interval64 SumOfSizes(Interval64[] row) =>
        row.Aggregate(Interval64.Zero, (sum, entry) => sum + Interval64.Abs(entry));
}
