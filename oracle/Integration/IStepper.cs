using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration;

internal enum Attempt
{
    /// <summary>The state has moved.</summary>
    Accepted,

    /// <summary>The state has moved over all the time that remained.</summary>
    Arrived,

    /// <summary>The state is unchanged, and the control holds a shorter step or another method.</summary>
    Rejected,

    /// <summary>The rates are not finite at the state.</summary>
    Undefined,
}

/// <summary>
/// A one-step method. The polynomials of its table, from 0 to <see cref="Reach"/>, are the solution over the last
/// accepted step.
/// </summary>
internal interface IStepper<T>
    where T : struct, IFloat<T>
{
    SeriesTable<T> Table { get; }

    T Reach { get; }

    T Length { get; }

    /// <summary>Begins a solution, forgetting any other.</summary>
    void Start(ReadOnlySpan<T> parameters);

    Attempt Try(Span<T> state, T remaining, StepControl control);
}
