using System.Runtime.CompilerServices;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration.Lanes;

/// <summary>Compiled code. It works on the doubles at an address, and takes one integer.</summary>
internal delegate void Kernel(nint memory, int argument);

/// <summary>The doubles that a kernel works on: pinned, and aligned to a cache line.</summary>
internal sealed class LaneMemory
{
    private const int LineBytes = 64;

    private readonly Real64[] cells;
    private readonly int first;
    private readonly nint address;

    public unsafe LaneMemory(int length)
    {
        cells = GC.AllocateArray<Real64>(length + LineBytes / sizeof(double), pinned: true);
        var start = (nint)Unsafe.AsPointer(ref cells[0]);
        var bytesToNextLine = (int)(-start & (LineBytes - 1));
        first = bytesToNextLine / sizeof(double);
        address = start + first * sizeof(double);
    }

    public ref double this[int index] => ref Unsafe.As<Real64, double>(ref cells[first + index]);

    public void Fill(int start, int count, double value) => cells.AsSpan(first + start, count).Fill(new(value));

    public SeriesTable<Real64> Table(int start, int columnStride, int orderStride, int degree) =>
        new(cells, first + start, columnStride, orderStride, degree);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(Kernel kernel, int start, int argument)
    {
        kernel(address + start * sizeof(double), argument);
        GC.KeepAlive(cells);
    }
}
