using System.Runtime.CompilerServices;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration;

/// <summary>
/// Polynomials of one degree, one to a column, laid out with any strides in an array that the table does not own.
/// </summary>
internal sealed class SeriesTable<T>(T[] cells, int offset, int columnStride, int orderStride, int degree)
    where T : struct, IFloat<T>
{
    public SeriesTable(int columns, int degree)
        : this(new T[columns * (degree + 1)], 0, degree + 1, 1, degree) { }

    public int Degree => degree;

    public ref T this[int column, int order] => ref cells[offset + column * columnStride + order * orderStride];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T At(int column, T argument)
    {
        var sum = this[column, degree];
        for (var k = degree - 1; k >= 0; k--)
        {
            sum = sum * argument + this[column, k];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T SlopeAt(int column, T argument)
    {
        var sum = this[column, degree];
        var slope = sum;
        for (var k = degree - 1; k >= 1; k--)
        {
            sum = sum * argument + this[column, k];
            slope = slope * argument + sum;
        }

        return slope;
    }
}
