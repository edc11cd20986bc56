using System.Reflection.Emit;
using FoodWebVerify.Oracle.Integration.Taylor;
using static FoodWebVerify.Oracle.Integration.Lanes.TaylorLayout;

namespace FoodWebVerify.Oracle.Integration.Lanes;

/// <summary>
/// Compiles one whole Taylor step of a scheme, with one case in each lane: the series, the choice of the step, and the
/// new state. The degree is the kernel's argument. Loops keep the code small, so that it compiles quickly and stays in
/// the processor's cache.
/// </summary>
internal sealed class TaylorKernel
{
    // The accumulators of one loop must fit in the 16 registers of AVX2.
    private const int SumsPerLoop = 10;

    // The reach rests on a rough logarithm, so a rough exponential serves.
    private const int RoughExpDegree = 3;

    private readonly TaylorScheme scheme;
    private readonly TaylorLayout layout;
    private readonly LaneAssembler code;
    private readonly LocalBuilder firstRow;
    private readonly LocalBuilder lastRow;

    private TaylorKernel(TaylorScheme scheme, VectorKind kind)
    {
        this.scheme = scheme;
        layout = new(scheme, kind.Width);
        code = new(kind);
        firstRow = code.Pointer(code.Memory, layout.Cell(0, 0));
        lastRow = code.PointerByArgument(firstRow, layout.RowStride);
    }

    private Lane this[Place place] => code.At(code.Memory, layout[place]);

    public static Kernel Compile(TaylorScheme scheme, VectorKind kind)
    {
        var writer = new TaylorKernel(scheme, kind);
        var perStep = writer.EmitStart();
        writer.EmitOrders(perStep[^scheme.HoistedPerStep..]);
        var inverseSizes = perStep[scheme.FirstSize..scheme.FirstKinkScale];
        var reach = writer.EmitReach(inverseSizes);
        writer.EmitMove(reach);
        return writer.code.Finish();
    }

    private Lane Cell(LocalBuilder row, int column, int rowsOn = 0) =>
        code.At(row, column * layout.Width + rowsOn * layout.RowStride);

    private Lane InverseOrder(LocalBuilder row, int rowsOn = 0) => Cell(row, layout.InverseOrderColumn, rowsOn);

    // Orders 0 and 1. Gives where each output of the tape can be read; a size is stored as its inverse.
    private Lane[] EmitStart()
    {
        var tape = scheme.PerStep;
        var dimension = scheme.Dimension;
        var inputs = new Lane[tape.InputCount];
        for (var i = 0; i < inputs.Length; i++)
        {
            inputs[i] = i < dimension ? Cell(firstRow, i) : code.At(code.Memory, layout.CaseValue(i - dimension));
        }

        var outputs = LaneTape.Emit(code, tape, inputs);
        for (var i = 0; i < outputs.Length; i++)
        {
            var isHoisted = i >= outputs.Length - scheme.HoistedPerStep;
            var isInput = tape.Outputs[i] < tape.InputCount;
            if (isHoisted && isInput)
            {
                continue;
            }

            var place = code.At(code.Memory, layout.StepValue(i));
            var isSize = i >= scheme.FirstSize && i < scheme.FirstKinkScale;
            place.Set(isSize ? code.Constant(1) / outputs[i] : outputs[i]);
            if (i < dimension)
            {
                Cell(firstRow, i, 1).Set(outputs[i] * this[Place.Scale]);
            }
            else if (i < scheme.FirstSize)
            {
                Cell(firstRow, scheme.Valued[i - dimension]).Set(outputs[i]);
            }

            outputs[i] = place;
        }

        return outputs;
    }

    private void EmitOrders(Lane[] hoisted)
    {
        var row = code.Pointer(firstRow, layout.RowStride);
        var limit = code.Pointer(lastRow, (scheme.LastOrder(0) + 1) * layout.RowStride);
        code.WhileBelow(row, limit, () =>
        {
            EmitOrder(row, hoisted);
            code.Move(row, layout.RowStride);
        });
    }

    // Row k of the other columns, and row k + 1 of the state: x_(k+1) = scale f_k / (k + 1).
    private void EmitOrder(LocalBuilder row, Lane[] hoisted)
    {
        List<Lane> sums = [];
        foreach (var chunk in Oriented(scheme.Sums).Chunk(SumsPerLoop))
        {
            sums.AddRange(EmitSums(chunk, row));
        }

        var state = Enumerable.Range(0, scheme.Dimension).Select(i => Cell(row, i));
        Lane[] inputs = [.. state, .. sums, Cell(row, layout.OrderColumn), InverseOrder(row), .. hoisted];
        var outputs = LaneTape.Emit(code, scheme.PerOrder, inputs);
        var factor = (this[Place.Scale] * InverseOrder(row, 1)).Keep();
        for (var column = 0; column < scheme.Dimension; column++)
        {
            Cell(row, column, 1).Set(outputs[column] * factor);
        }

        for (var column = scheme.Dimension; column < outputs.Length; column++)
        {
            Cell(row, column).Set(outputs[column]);
        }
    }

    // With the more widely used column on the left, one load serves several sums.
    private static IEnumerable<(int Left, int Right)> Oriented((int Left, int Right)[] sums)
    {
        int Uses(int column) => sums.Count(sum => sum.Left == column || sum.Right == column);
        return sums.Select(sum => Uses(sum.Right) > Uses(sum.Left) ? (sum.Right, sum.Left) : sum);
    }

    // The terms that need the previous order come last, so that the loop need not wait for it.
    private Lane[] EmitSums((int Left, int Right)[] sums, LocalBuilder row)
    {
        var totals = Array.ConvertAll(sums, _ => code.Constant(0).Keep());
        void AddTerms(LocalBuilder low, LocalBuilder high)
        {
            foreach (var group in Enumerable.Range(0, sums.Length).GroupBy(i => sums[i].Left))
            {
                var shared = Cell(low, group.Key).Keep();
                foreach (var i in group)
                {
                    totals[i].Set(Lane.Fma(shared, Cell(high, sums[i].Right), totals[i]));
                }
            }
        }

        var second = code.Pointer(firstRow, layout.RowStride);
        var previous = code.Pointer(row, -layout.RowStride);
        var rising = code.Pointer(second, layout.RowStride);
        var falling = code.Pointer(previous, -layout.RowStride);
        code.WhileBelow(rising, previous, () =>
        {
            AddTerms(rising, falling);
            code.Move(rising, layout.RowStride);
            code.Move(falling, -layout.RowStride);
        });
        code.IfBelow(second, previous, () => AddTerms(second, previous));
        code.IfBelow(firstRow, previous, () => AddTerms(previous, second));
        return totals;
    }

    // The rule of TaylorStepper, with a rough logarithm.
    private Lane EmitReach(Lane[] inverseSizes)
    {
        Lane LogReach(int rowsOn) =>
            (this[Place.LogTolerance] - LogNorm(lastRow, rowsOn, inverseSizes)) * InverseOrder(lastRow, rowsOn);

        var logReach = Lane.Smaller(LogReach(0), LogReach(-1)).Keep();
        var limit = code.Constant(StepControl.MaxGrowth);
        foreach (var column in scheme.Exponents)
        {
            var slope = Cell(firstRow, column, 1);
            var allowedChange = Lane.IfGreater(slope, code.Constant(0), AllowedRise(column), AllowedFall(column));
            limit = Lane.Smaller(limit, allowedChange / slope.Abs());
        }

        var trusted = Lane.Smaller(limit, LaneMath.Exp(logReach, RoughExpDegree)).Keep();
        this[Place.Trusted].Set(trusted);
        this[Place.Length].Set(Lane.Smaller(trusted * this[Place.Scale], this[Place.Remaining]));

        var middle = code.PointerByArgument(firstRow, layout.RowStride, halvings: 1);
        var middleTerm = Lane.Fma(Cell(middle, layout.OrderColumn), logReach, LogNorm(middle, 0, inverseSizes));
        this[Place.Roughness].Set(middleTerm - code.Constant(StepRule.SmoothPower) * this[Place.LogTolerance]);
        this[Place.LogReach].Set(logReach);

        var reach = Lane.Smaller(trusted, this[Place.Remaining] / this[Place.Scale]).Keep();
        this[Place.Reach].Set(reach);
        return reach;
    }

    private Lane LogNorm(LocalBuilder row, int rowsOn, Lane[] inverseSizes)
    {
        Lane RelativeSize(int i) => Cell(row, scheme.Controlled[i], rowsOn).Abs() * inverseSizes[i];

        var norm = RelativeSize(0);
        for (var i = 1; i < scheme.Controlled.Length; i++)
        {
            norm = Lane.Larger(norm, RelativeSize(i));
        }

        return LaneMath.RoughLn(norm);
    }

    private Lane AllowedRise(int column) =>
        Lane.Larger(
            code.Constant(StepRule.FreeRise),
            Lane.Fma(Cell(firstRow, column), code.Constant(-0.5), code.Constant(-StepRule.VisibleDepth / 2))
        );

    private Lane AllowedFall(int column) =>
        code.Constant(StepRule.FreeFall)
        * Lane.Larger(code.Constant(1), code.Constant(-StepRule.VanishedDepth) - Cell(firstRow, column));

    // The state and the exponents at the reach, by Horner's scheme.
    private void EmitMove(Lane reach)
    {
        int[] columns = [.. Enumerable.Range(0, scheme.Dimension).Union(scheme.Exponents)];
        var values = Array.ConvertAll(columns, column => Cell(lastRow, column).Keep());
        var row = code.Pointer(lastRow, 0);
        code.WhileBelow(firstRow, row, () =>
        {
            code.Move(row, -layout.RowStride);
            for (var i = 0; i < columns.Length; i++)
            {
                values[i].Set(Lane.Fma(values[i], reach, Cell(row, columns[i])));
            }
        });

        var headroom = code.Constant(0).Keep();
        foreach (var column in scheme.Exponents)
        {
            var rise = values[Array.IndexOf(columns, column)] - Cell(firstRow, column);
            headroom.Set(Lane.Smaller(headroom, code.Constant(StepRule.RiseSlack) * AllowedRise(column) - rise));
        }

        for (var i = 0; i < scheme.Dimension; i++)
        {
            code.At(code.Memory, layout.Next(i)).Set(values[i]);

            // 0 times a value is not a number unless the value is finite.
            headroom.Set(Lane.Fma(values[i], code.Constant(0), headroom));
        }

        this[Place.Headroom].Set(headroom);
    }
}
