using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FoodWebVerify.Oracle.Integration.Taylor;
using FoodWebVerify.Oracle.Numbers;
using static FoodWebVerify.Oracle.Integration.Lanes.TaylorLayout;

namespace FoodWebVerify.Oracle.Integration.Lanes;

/// <summary>
/// The Taylor method in double on one case per vector lane. No lane's numbers depend on those of another.
/// </summary>
internal sealed class TaylorLanes
{
    private readonly TaylorScheme scheme;
    private readonly IntegrationOptions options;
    private readonly TaylorLayout layout;
    private readonly Kernel kernel;
    private readonly LaneMemory memory;
    private readonly TapeRunner<Real64> perCase;
    private readonly SeriesTable<Real64>[] tables;
    private readonly double rounding = StepRule.Rounding<Real64>(IntegrationOptions.DoubleBits).Value;
    private readonly int degree;
    private readonly bool switches;

    public TaylorLanes(Flow flow, IntegrationOptions options, VectorKind kind)
    {
        this.options = options;
        switches = options.Switches;
        scheme = flow.Taylor;
        layout = new(scheme, kind.Width);
        kernel = scheme.KernelFor(kind);
        perCase = new(scheme.PerCase, IntegrationOptions.DoubleBits);
        degree = StepRule.Degree(options.LogTolerance);
        memory = new(layout.Cell(0, degree + 2));
        tables = new SeriesTable<Real64>[kind.Width];
        for (var lane = 0; lane < tables.Length; lane++)
        {
            tables[lane] = memory.Table(layout.Cell(0, 0) + lane, kind.Width, layout.RowStride, degree);
        }

        memory.Fill(layout[Place.LogTolerance], kind.Width, options.LogTolerance);
        for (var k = 1; k <= degree + 1; k++)
        {
            memory.Fill(layout.Cell(layout.OrderColumn, k), kind.Width, k);
            memory.Fill(layout.Cell(layout.InverseOrderColumn, k), kind.Width, 1.0 / k);
        }
    }

    public SeriesTable<Real64> Table(int lane) => tables[lane];

    public double Reach(int lane) => At(Place.Reach, lane);

    public double Length(int lane) => At(Place.Length, lane);

    public void Start(int lane, double[] parameters)
    {
        MemoryMarshal.Cast<double, Real64>(parameters.AsSpan()).CopyTo(perCase.Inputs);
        perCase.Inputs[^1] = new(options.Floor);
        perCase.Run();
        for (var i = 0; i < scheme.PerCase.Outputs.Length; i++)
        {
            memory[layout.CaseValue(i) + lane] = perCase[i].Value;
        }
    }

    /// <summary>Sets a lane up for the next <see cref="Expand"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Load(int lane, double[] state, double scale, double remaining)
    {
        At(Place.Scale, lane) = scale;
        At(Place.Remaining, lane) = remaining;
        var first = layout.Cell(0, 0) + lane;
        for (var i = 0; i < state.Length; i++)
        {
            memory[first + i * layout.Width] = state[i];
        }
    }

    /// <summary>Proposes a step in every lane.</summary>
    public void Expand() => memory.Run(kernel, 0, degree);

    /// <summary>Takes the step proposed in a lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Attempt Take(int lane, double[] state, StepControl control)
    {
        var isPlain = At(Place.Headroom, lane) >= 0 && At(Place.Trusted, lane) > 0 && scheme.Kinks.Length == 0;
        if (!isPlain && !TryShorten(lane))
        {
            control.AfterSeriesFailed(switches);
            var areRatesFinite = IsFinite(layout.StepValue(0) + lane);
            return areRatesFinite ? Attempt.Rejected : Attempt.Undefined;
        }

        var first = layout.Next(0) + lane;
        for (var i = 0; i < state.Length; i++)
        {
            state[i] = memory[first + i * layout.Width];
        }

        var remaining = At(Place.Remaining, lane);
        control.Rescale(At(Place.Trusted, lane), Reach(lane));
        var maySwitch = switches && At(Place.Roughness, lane) < 0;
        control.AfterTaylor(maySwitch, At(Place.LogReach, lane), remaining);
        return Length(lane) == remaining ? Attempt.Arrived : Attempt.Accepted;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double At(Place place, int lane) => ref memory[layout[place] + lane];

    // Shortens the step where an exponent rises too far or a kink lies within it.
    private bool TryShorten(int lane)
    {
        if (!(At(Place.Trusted, lane) > 0))
        {
            return false;
        }

        var table = tables[lane];
        if (!(At(Place.Headroom, lane) >= 0))
        {
            At(Place.Trusted, lane) = StepRule.LimitRise(
                table,
                scheme.Exponents,
                At(Place.Trusted, lane),
                IntegrationOptions.DoubleBits
            );
        }

        var reach = new Real64(Math.Min(Reach(lane), At(Place.Trusted, lane)));
        for (var i = 0; i < scheme.Kinks.Length; i++)
        {
            var noise = memory[layout.StepValue(scheme.FirstKinkScale + i) + lane] * rounding;
            reach = KinkSearch.LimitReach(table, scheme.Kinks[i], new(noise), reach, IntegrationOptions.DoubleBits);
        }

        if (reach.Value < Reach(lane))
        {
            At(Place.Reach, lane) = reach.Value;
            At(Place.Length, lane) = Math.Min(reach.Value * At(Place.Scale, lane), At(Place.Remaining, lane));
            for (var i = 0; i < scheme.Dimension; i++)
            {
                memory[layout.Next(i) + lane] = table.At(i, reach).Value;
            }
        }

        return IsFinite(layout.Next(0) + lane);
    }

    private bool IsFinite(int first)
    {
        for (var i = 0; i < scheme.Dimension; i++)
        {
            if (!double.IsFinite(memory[first + i * layout.Width]))
            {
                return false;
            }
        }

        return true;
    }
}
