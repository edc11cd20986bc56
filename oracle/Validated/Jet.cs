using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Validated;

/// <summary>
/// Taylor coefficients in time, enclosed for every start in a box: State[i][k] is that of order k of component i, and
/// Slope[i][j][k] is its derivative by component j of the start.
/// </summary>
internal sealed record Jet(Interval64[][] State, Interval64[][][] Slope)
{
    public bool IsFinite => State.All(Boxes.IsFinite) && Slope.All(row => row.All(Boxes.IsFinite));

    public Interval64[] StateTerm(int order) => Array.ConvertAll(State, series => series[order]);

    public Matrix64 SlopeTerm(int order) => new(State.Length, State.Length, (i, j) => Slope[i][j][order]);

    /// <summary>The state's polynomial, with other values for its last coefficients.</summary>
    public Interval64[] StateAt(Interval64 time, Interval64[] last) =>
        Boxes.Of(State.Length, i => Horner(State[i], last[i], time));

    public Matrix64 SlopeAt(Interval64 time, Matrix64 last) =>
        new(State.Length, State.Length, (i, j) => Horner(Slope[i][j], last[i, j], time));

    private static Interval64 Horner(Interval64[] series, Interval64 last, Interval64 time)
    {
        var sum = last;
        for (var k = series.Length - 2; k >= 0; k--)
        {
            sum = sum * time + series[k];
        }

        return sum;
    }
}
