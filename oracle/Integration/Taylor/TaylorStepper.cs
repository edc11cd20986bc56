using System.Runtime.CompilerServices;
using FoodWebVerify.Oracle.Integration.Lanes;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration.Taylor;

/// <summary>The Taylor method in any precision, by interpreting the tapes of a scheme.</summary>
/// <remarks>
/// The step comes from the last two terms of the series, as in Jorba and Zou (2005), and is cut short at kinks and
/// where an exponential changes fast. <see cref="Lanes.TaylorLanes"/> is the compiled form, in double.
/// </remarks>
internal sealed class TaylorStepper<T> : IStepper<T>
    where T : struct, IFloat<T>
{
    private readonly TaylorScheme scheme;
    private readonly IntegrationOptions options;
    private readonly int bits;
    private readonly TapeRunner<T> perCase;
    private readonly TapeRunner<T> perStep;
    private readonly TapeRunner<T> perOrder;
    private readonly T rounding;
    private readonly T[] inverses;
    private readonly T[] next;

    public TaylorStepper(Flow flow, IntegrationOptions options)
    {
        this.options = options;
        scheme = flow.Taylor;
        bits = T.Precision(options.Bits);
        perCase = new(scheme.PerCase, bits);
        perStep = new(scheme.PerStep, bits);
        perOrder = new(scheme.PerOrder, bits);
        Table = new(scheme.ColumnCount, StepRule.Degree(options.LogTolerance));
        rounding = StepRule.Rounding<T>(bits);
        inverses = [default, .. Enumerable.Range(1, Table.Degree).Select(k => Number(1) / Number(k))];
        next = new T[scheme.Dimension];
    }

    public SeriesTable<T> Table { get; }

    public T Reach { get; private set; }

    public T Length { get; private set; }

    public void Start(ReadOnlySpan<T> parameters)
    {
        parameters.CopyTo(perCase.Inputs);
        perCase.Inputs[^1] = Number(options.Floor);
        perCase.RunInto(perStep, scheme.PerCase.Outputs.Length);
    }

    public Attempt Try(Span<T> state, T remaining, StepControl control)
    {
        state.CopyTo(perStep.Inputs);
        perStep.RunInto(perOrder, scheme.HoistedPerStep);
        if (!AreRatesFinite())
        {
            return Attempt.Undefined;
        }

        var scale = Number(control.Scale);
        Expand(state, scale);
        var logReach = LogReach();
        var trusted = LimitReach(Math.Exp(logReach));
        Reach = Number(trusted);
        if (trusted > 0)
        {
            StopAtKinks();
        }

        Length = Reach * scale;
        var arrives = (Length - remaining).Sign >= 0;
        if (arrives)
        {
            Reach = remaining / scale;
            Length = remaining;
        }

        if (!(trusted > 0) || !TryMove(state))
        {
            control.AfterSeriesFailed(options.Switches);
            return Attempt.Rejected;
        }

        var middle = Table.Degree / 2;
        var isSmooth = LogNorm(middle) + middle * logReach < StepRule.SmoothPower * options.LogTolerance;
        control.Rescale(trusted, Reach.ToDouble());
        control.AfterTaylor(options.Switches && isSmooth, logReach, remaining.ToDouble());
        return arrives ? Attempt.Arrived : Attempt.Accepted;
    }

    private T Number(double value) => T.FromDouble(value, bits);

    private bool AreRatesFinite()
    {
        for (var i = 0; i < scheme.Dimension; i++)
        {
            if (!perStep[i].IsFinite)
            {
                return false;
            }
        }

        return true;
    }

    private void StopAtKinks()
    {
        for (var i = 0; i < scheme.Kinks.Length; i++)
        {
            var noise = perStep[scheme.FirstKinkScale + i] * rounding;
            Reach = KinkSearch.LimitReach(Table, scheme.Kinks[i], noise, Reach, bits);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(ReadOnlySpan<T> state, T scale)
    {
        var dimension = state.Length;
        for (var i = 0; i < dimension; i++)
        {
            Table[i, 0] = state[i];
            Table[i, 1] = perStep[i] * scale;
        }

        for (var i = 0; i < scheme.Valued.Length; i++)
        {
            Table[scheme.Valued[i], 0] = perStep[dimension + i];
        }

        for (var k = 1; k <= scheme.LastOrder(Table.Degree); k++)
        {
            RunOrder(k);
            for (var column = dimension; column < scheme.ColumnCount; column++)
            {
                Table[column, k] = perOrder[column];
            }

            for (var i = 0; i < dimension && k < Table.Degree; i++)
            {
                Table[i, k + 1] = perOrder[i] * scale * inverses[k + 1];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunOrder(int k)
    {
        var table = Table;
        var inputs = perOrder.Inputs;
        var filled = 0;
        for (; filled < scheme.Dimension; filled++)
        {
            inputs[filled] = table[filled, k];
        }

        foreach (var (left, right) in scheme.Sums)
        {
            T sum = default;
            for (var j = 1; j < k; j++)
            {
                sum += table[left, j] * table[right, k - j];
            }

            inputs[filled] = sum;
            filled++;
        }

        inputs[filled] = Number(k);
        inputs[filled + 1] = inverses[k];
        perOrder.Run();
    }

    // Each of the last two terms stays within the tolerance, since either may vanish by symmetry.
    private double LogReach()
    {
        var degree = Table.Degree;
        var byLastTerm = (options.LogTolerance - LogNorm(degree)) / degree;
        var byTermBefore = (options.LogTolerance - LogNorm(degree - 1)) / (degree - 1);
        return Math.Min(byLastTerm, byTermBefore);
    }

    // Applies the limits on the growth of a step and on the change of each exponent.
    private double LimitReach(double reach)
    {
        reach = Math.Min(reach, StepControl.MaxGrowth);
        foreach (var column in scheme.Exponents)
        {
            var exponent = Table[column, 0].ToDouble();
            var slope = Table[column, 1].ToDouble();
            var allowedChange = slope > 0 ? StepRule.AllowedRise(exponent) : StepRule.AllowedFall(exponent);
            reach = Math.Min(reach, allowedChange / Math.Abs(slope));
        }

        return StepRule.LimitRise(Table, scheme.Exponents, reach, bits);
    }

    // ln of the largest coefficient of an order, each relative to the size of its column.
    private double LogNorm(int order)
    {
        var norm = double.NegativeInfinity;
        for (var i = 0; i < scheme.Controlled.Length; i++)
        {
            norm = Math.Max(norm, Table[scheme.Controlled[i], order].LogSize - perStep[scheme.FirstSize + i].LogSize);
        }

        return norm;
    }

    private bool TryMove(Span<T> state)
    {
        for (var i = 0; i < next.Length; i++)
        {
            next[i] = Table.At(i, Reach);
            if (!next[i].IsFinite)
            {
                return false;
            }
        }

        next.CopyTo(state);
        return true;
    }
}
