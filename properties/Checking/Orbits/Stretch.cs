using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Validated;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>A box that holds the solution at each of some times.</summary>
internal sealed record Stretch(Interval Times, Interval[] Box)
{
    // The exponential of a larger logarithm is near the end of the doubles, and is taken in long floats.
    private const double LargestInDouble = 600;

    /// <summary>Whether stretches that pass the test cover the step, if it is halved at most so often.</summary>
    public static bool Cover(EnclosedStep step, Predicate<Stretch> passes, int mostHalvings)
    {
        bool Covers(Interval64 times, int halvings) =>
            passes(Of(step, times))
            || (
                halvings < mostHalvings
                && Covers(Interval64.Between(times.Low, times.Middle), halvings + 1)
                && Covers(Interval64.Between(times.Middle, times.High), halvings + 1)
            );

        return Covers(step.Times, 0);
    }

    public static Stretch Of(EnclosedStep step, Interval64 times)
    {
        var coordinates = step.CoordinatesAt(times);
        var states = step.Field.StatesOf(coordinates);
        Interval Side(int i) =>
            step.Field.IsLogarithmic(i) && coordinates[i].Size > LargestInDouble
                ? Interval.Exp(coordinates[i].ToInterval(BoxValues.Bits))
                : states[i].ToInterval(BoxValues.Bits);
        return new Stretch(times.ToInterval(BoxValues.Bits), [.. Enumerable.Range(0, states.Length).Select(Side)]);
    }
}
