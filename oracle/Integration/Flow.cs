using System.Collections.Concurrent;
using FoodWebVerify.Oracle.Integration.Radau;
using FoodWebVerify.Oracle.Integration.Taylor;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration;

/// <summary>
/// A system in the coordinates in which it is integrated: ln x for the chosen species, x for the others.
/// Equal systems share one flow, and so its recurrences and compiled code. Safe to share between threads.
/// </summary>
/// <remarks>
/// In logarithms a species keeps its relative accuracy far below the range of doubles. It also stays positive by
/// construction, so such a flow is no evidence of positivity.
/// </remarks>
internal sealed class Flow
{
    /// <summary>A logarithm has an absolute error up to this size, and a relative one beyond it.</summary>
    public const int LogarithmRange = 32;

    // A face is a mask in an int, so later components belong to none.
    private const int FaceCapacity = 31;

    // Beyond e^150, products of a few components come near the largest double, e^709.
    private const double LogOfHuge = 150;

    private static readonly ConcurrentDictionary<Key, Flow> Known = new();

    private readonly Lazy<TaylorScheme> taylor;
    private readonly Lazy<RadauScheme> radau;

    private Flow(OdeSystem system, Face logarithmic)
    {
        System = system;
        Logarithmic = logarithmic;
        var recurrences = new Lazy<Recurrences>(() =>
            new Recurrences(system.Variables, new LogCoordinates(system, IsLogarithmic))
        );
        taylor = new(() => new TaylorScheme(this, recurrences.Value));
        radau = new(() => new RadauScheme(this, recurrences.Value));
    }

    public OdeSystem System { get; }

    public Face Logarithmic { get; }

    public int Dimension => System.Dimension;

    public TaylorScheme Taylor => taylor.Value;

    public RadauScheme Radau => radau.Value;

    /// <param name="logarithmic">
    /// Species that start positive and cannot reach zero, as those with a per-capita rate.
    /// </param>
    public static Flow Of(OdeSystem system, Face logarithmic = default) =>
        Known.GetOrAdd(new Key(system, logarithmic), static key => new Flow(key.System, key.Logarithmic));

    public bool IsLogarithmic(int component) => component < FaceCapacity && Logarithmic.Contains(component);

    public double[] ToCoordinates(double[] values) => Map(values, Math.Log);

    public double[] ToValues(double[] coordinates) => Map(coordinates, Math.Exp);

    public T[] ToCoordinates<T>(T[] values)
        where T : struct, IReal<T> => Map(values, T.Ln);

    public T[] ToValues<T>(T[] coordinates)
        where T : struct, IReal<T> => Map(coordinates, T.Exp);

    public void CheckSizes(int parameterCount, int stateCount)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(parameterCount, System.Parameters.Count);
        ArgumentOutOfRangeException.ThrowIfNotEqual(stateCount, Dimension);
    }

    /// <summary>
    /// Names the failure at a state where no step can be taken: overflow if the state is huge, else the given one.
    /// </summary>
    public RunStatus Diagnose<T>(ReadOnlySpan<T> state, RunStatus otherwise)
        where T : struct, IFloat<T>
    {
        for (var i = 0; i < Dimension; i++)
        {
            var logSize = IsLogarithmic(i) ? state[i].ToDouble() : state[i].LogSize;
            if (logSize > LogOfHuge)
            {
                return RunStatus.Overflowed;
            }
        }

        return otherwise;
    }

    private T[] Map<T>(T[] items, Func<T, T> change) =>
        [.. items.Select((item, i) => IsLogarithmic(i) ? change(item) : item)];

    private sealed record Key(OdeSystem System, Face Logarithmic)
    {
        public bool Equals(Key? other) =>
            other is not null
            && Logarithmic == other.Logarithmic
            && System.Rates.SequenceEqual(other.System.Rates)
            && System.Variables.SequenceEqual(other.System.Variables)
            && System.Parameters.SequenceEqual(other.System.Parameters);

        public override int GetHashCode() => System.Rates.Aggregate(Logarithmic.Mask, HashCode.Combine);
    }
}
