using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Validated;

/// <summary>A function of the state, the parameters and the time, to be enclosed along steps.</summary>
internal sealed class Observable
{
    private readonly BoxFunction valueAndRate;
    private readonly Interval64[] constantValues;

    /// <param name="field">The field of the steps.</param>
    /// <param name="function">In the model's own variables, not in logarithms.</param>
    /// <param name="time">The symbol that stands for the time, if the function has one.</param>
    /// <param name="constants">The values of any other symbols.</param>
    public Observable(
        ValidatedField field,
        Expr function,
        string time = "#time",
        IReadOnlyDictionary<string, Interval64>? constants = null
    )
    {
        string[] names = [.. constants?.Keys ?? []];
        constantValues = Array.ConvertAll(names, name => constants![name]);
        var value = field.InCoordinates(function);
        var speeds = field.System.At(field.Rates);
        speeds[time] = Expr.One;
        valueAndRate = field.Compile([value, value.DiffAlong(speeds)], [time, .. names]);
    }

    /// <summary>
    /// Its values on every solution at these times of the step. The excess over the true range shrinks with the square
    /// of the length of time, so halving decides a peak quickly.
    /// </summary>
    public Interval64 Over(EnclosedStep step, Interval64 times)
    {
        var overAll = On(step, times);
        if (times.Low == times.High)
        {
            return overAll[0];
        }

        // The mean value theorem, where the function has a value and a rate throughout.
        var middle = Interval64.Point(times.Middle);
        var centred = On(step, middle)[0] + overAll[1] * (times - middle);
        return overAll[0].IsFinite ? Interval64.Tighter(overAll[0], centred) : Interval64.Unknown;
    }

    /// <summary>Its time derivative at these times; unknown at a kink of the function.</summary>
    public Interval64 RateOver(EnclosedStep step, Interval64 times) => On(step, times)[1];

    private Interval64[] On(EnclosedStep step, Interval64 times) =>
        valueAndRate.On([.. step.CoordinatesAt(times), times, .. constantValues]);
}
