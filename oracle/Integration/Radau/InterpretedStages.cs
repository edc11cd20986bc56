using System.Runtime.CompilerServices;
using FoodWebVerify.Oracle.Integration.Lanes;
using FoodWebVerify.Oracle.Numbers;
using static FoodWebVerify.Oracle.Integration.Radau.RadauTableau;

namespace FoodWebVerify.Oracle.Integration.Radau;

/// <summary>The stage equations in more than double precision.</summary>
internal sealed class InterpretedStages<T>(Flow flow, int bits) : StageEquations<T>(flow.Dimension)
    where T : struct, IFloat<T>
{
    private const int StageCount = RadauTableau.Stages;

    private readonly T[] slopes = Convert(RadauTableau.For(bits).Slopes, bits);
    private readonly T[] monomials = Convert(RadauTableau.For(bits).Monomials, bits);
    private readonly T[] stages = new T[flow.Dimension * Points];
    private readonly StageVector[] outputs = new StageVector[flow.Radau.Rates.PerPoint.Outputs.Length];
    private readonly TapeRunner<T> rates = new(flow.Radau.Rates.PerPoint, bits);
    private readonly TapeRunner<Real64> jacobian = new(flow.Radau.Jacobian.PerPoint, IntegrationOptions.DoubleBits);

    public override void Start(ReadOnlySpan<T> parameters)
    {
        Prepare(flow.Radau.Rates, parameters, rates, bits);
        var rounded = Array.ConvertAll(parameters.ToArray(), value => new Real64(value.ToDouble()));
        Prepare(flow.Radau.Jacobian, rounded, jacobian, IntegrationOptions.DoubleBits);
    }

    public override void Linearize(ReadOnlySpan<T> state)
    {
        for (var i = 0; i < state.Length; i++)
        {
            jacobian.Inputs[i] = new(state[i].ToDouble());
        }

        jacobian.Run();
        for (var i = 0; i < Jacobian.Length; i++)
        {
            Jacobian[i] = jacobian[i].Value;
        }
    }

    public override void Guess()
    {
        Array.Clear(stages);
        Correct(Stages);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Evaluate(ReadOnlySpan<T> state, T step)
    {
        for (var point = 0; point < Points; point++)
        {
            for (var i = 0; i < state.Length; i++)
            {
                rates.Inputs[i] = state[i] + stages[i * Points + point];
            }

            rates.Run();
            for (var i = 0; i < outputs.Length; i++)
            {
                StageVector.Point(ref outputs[i], point) = rates[i].ToDouble();
            }

            for (var i = 0; i < state.Length; i++)
            {
                var defect = step * rates[i] - Combine(slopes, i, point);
                StageVector.Point(ref Residual[i], point) = defect.ToDouble();
            }
        }
    }

    public override void Correct(StageVector[] changes)
    {
        for (var i = 0; i < stages.Length; i++)
        {
            stages[i] += T.FromDouble(StageVector.Point(ref changes[i / Points], i % Points), bits);
        }
    }

    public override ref StageVector Output(int index) => ref outputs[index];

    public override void Finish(Span<T> state)
    {
        for (var i = 0; i < state.Length; i++)
        {
            for (var k = 0; k < Points; k++)
            {
                Table[i, k] = k == 0 ? state[i] : Combine(monomials, i, k);
            }

            state[i] += stages[i * Points + End];
        }
    }

    private static T[] Convert(BigFloat[] values, int bits) =>
        Array.ConvertAll(values, value => T.From(value.ToRational(), bits));

    private static void Prepare<TNumber>(
        StateFunction function,
        ReadOnlySpan<TNumber> parameters,
        TapeRunner<TNumber> perPoint,
        int bits
    )
        where TNumber : struct, IReal<TNumber>
    {
        var perCase = new TapeRunner<TNumber>(function.PerCase, bits);
        parameters.CopyTo(perCase.Inputs);
        perCase.RunInto(perPoint, function.PerCase.Outputs.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Combine(T[] weights, int component, int point)
    {
        T sum = default;
        for (var j = 0; j < StageCount; j++)
        {
            sum += weights[j * Points + point] * stages[component * Points + j];
        }

        return sum;
    }
}
