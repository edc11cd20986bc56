using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration.Radau;

/// <summary>
/// The collocation equations of one step. Only their residual needs the working precision:
/// Newton's corrections are found in doubles whatever the number type, as in iterative refinement.
/// </summary>
internal abstract class StageEquations<T>(int dimension)
    where T : struct, IFloat<T>
{
    /// <summary>For each component, its change from the start of the step to each point, rounded.</summary>
    public StageVector[] Stages { get; } = new StageVector[dimension];

    /// <summary>For each component, h f - p' at each point.</summary>
    public StageVector[] Residual { get; } = new StageVector[dimension];

    public double[] Jacobian { get; } = new double[dimension * dimension];

    /// <summary>The solution over the last finished step, by fraction of the step.</summary>
    public SeriesTable<T> Table { get; } = new(dimension, RadauTableau.Stages);

    public static StageEquations<T> For(Flow flow, int bits) =>
        typeof(T) == typeof(Real64)
            ? (StageEquations<T>)(object)new CompiledStages(flow)
            : new InterpretedStages<T>(flow, bits);

    public abstract void Start(ReadOnlySpan<T> parameters);

    /// <summary>Fills <see cref="Jacobian"/>.</summary>
    public abstract void Linearize(ReadOnlySpan<T> state);

    /// <summary>Takes <see cref="Stages"/> as the first guess.</summary>
    public virtual void Guess() { }

    /// <summary>Fills <see cref="Residual"/>.</summary>
    public abstract void Evaluate(ReadOnlySpan<T> state, T step);

    /// <summary>Follows a change that the caller has made to <see cref="Stages"/>.</summary>
    public virtual void Correct(StageVector[] changes) { }

    /// <summary>An output of <see cref="RadauScheme.Rates"/> at each point, from the last evaluation.</summary>
    public abstract ref StageVector Output(int index);

    /// <summary>Fills <see cref="Table"/> and moves the state to the end of the step.</summary>
    public abstract void Finish(Span<T> state);
}
