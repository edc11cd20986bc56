using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FoodWebVerify.Oracle.Integration.Lanes;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration.Radau;

/// <summary>The stage equations in double, with one point of the step in each vector lane.</summary>
internal sealed class CompiledStages(Flow flow) : StageEquations<Real64>(flow.Dimension)
{
    private readonly RadauConstants constants = RadauConstants.Shared;
    private readonly Evaluator rates = new(flow.Radau.Rates);
    private readonly Evaluator jacobian = new(flow.Radau.Jacobian);

    public override void Start(ReadOnlySpan<Real64> parameters)
    {
        rates.Start(parameters);
        jacobian.Start(parameters);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Linearize(ReadOnlySpan<Real64> state)
    {
        for (var i = 0; i < state.Length; i++)
        {
            var value = Vector256.Create(state[i].Value);
            jacobian.Input(i) = new(value, value);
        }

        jacobian.Run(1);
        for (var i = 0; i < Jacobian.Length; i++)
        {
            Jacobian[i] = jacobian.Output(i).Low[0];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Evaluate(ReadOnlySpan<Real64> state, Real64 step)
    {
        for (var i = 0; i < state.Length; i++)
        {
            var start = Vector256.Create(state[i].Value);
            rates.Input(i) = new(start + Stages[i].Low, start + Stages[i].High);
        }

        rates.Run(RadauTableau.Points);
        for (var i = 0; i < state.Length; i++)
        {
            var slopes = StageVector.Combine(constants.Slopes, ref Stages[i]);
            ref var rate = ref rates.Output(i);
            Residual[i] = new(rate.Low * step.Value - slopes.Low, rate.High * step.Value - slopes.High);
        }
    }

    public override ref StageVector Output(int index) => ref rates.Output(index);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Finish(Span<Real64> state)
    {
        for (var i = 0; i < state.Length; i++)
        {
            // The eight coefficients of a column lie side by side.
            Unsafe.As<Real64, StageVector>(ref Table[i, 0]) = StageVector.Combine(constants.Monomials, ref Stages[i]);
            Table[i, 0] = state[i];
            state[i] += new Real64(StageVector.Point(ref Stages[i], RadauTableau.End));
        }
    }

    private sealed class Evaluator(StateFunction function)
    {
        private readonly Kernel kernel = function.Kernel;
        private readonly int width = VectorKind.Native.Width;
        private readonly int inputCount = function.PerPoint.InputCount;
        private readonly TapeRunner<Real64> perCase = new(function.PerCase, IntegrationOptions.DoubleBits);
        private readonly LaneMemory memory = new(
            (function.PerPoint.InputCount + function.PerPoint.Outputs.Length) * StateFunction.Stride
        );

        public ref StageVector Input(int index) =>
            ref Unsafe.As<double, StageVector>(ref memory[index * StateFunction.Stride]);

        public ref StageVector Output(int index) => ref Input(inputCount + index);

        public void Start(ReadOnlySpan<Real64> parameters)
        {
            parameters.CopyTo(perCase.Inputs);
            perCase.Run();
            var count = function.PerCase.Outputs.Length;
            for (var i = 0; i < count; i++)
            {
                memory.Fill((inputCount - count + i) * StateFunction.Stride, StateFunction.Stride, perCase[i].Value);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Run(int points)
        {
            for (var first = 0; first < points; first += width)
            {
                memory.Run(kernel, first, 0);
            }
        }
    }
}
