namespace FoodWebVerify.Oracle.Bifurcations;

/// <summary>
/// The range of one parameter among fixed others. A positive range of many decades is walked by ratios.
/// </summary>
internal sealed record Sweep(double[] Values, int Index, double From, double To)
{
    // A range whose ends differ by a larger factor is swept by its logarithm.
    private const double WidestLinearRatio = 50;

    /// <summary>The size of the larger end.</summary>
    public double Size => Math.Max(Math.Abs(From), Math.Abs(To));

    private bool IsLogarithmic => From > 0 && To > WidestLinearRatio * From;

    public bool Contains(double value) => From <= value && value <= To;

    public double At(double fraction) =>
        IsLogarithmic ? From * Math.Pow(To / From, fraction) : From + fraction * (To - From);

    /// <summary>The length that the whole range would have at the pace it has near this value.</summary>
    public double Scale(double value) => IsLogarithmic ? value * Math.Log(To / From) : To - From;

    public double[] Parameters(double value) => [.. Values[..Index], value, .. Values[(Index + 1)..]];
}
