using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration;

/// <summary>
/// An accepted step, in the coordinates of the flow. A fraction runs from 0 at its start to 1 at its end.
/// </summary>
internal readonly ref struct StepView
{
    private readonly SeriesTable<Real64> table;
    private readonly double reach;
    private readonly ReadOnlySpan<double> state;

    /// <param name="reach">The argument of the table's polynomials at the end of the step.</param>
    public StepView(
        SeriesTable<Real64> table,
        double reach,
        ReadOnlySpan<double> state,
        double end,
        double length,
        bool isStiff
    )
    {
        this.table = table;
        this.reach = reach;
        this.state = state;
        End = end;
        Length = length;
        IsStiff = isStiff;
    }

    public double Start => End - Length;

    /// <summary>Accurate even where it is below the rounding error of <see cref="End"/>.</summary>
    public double Length { get; }

    public double End { get; }

    /// <summary>Whether Radau took the step.</summary>
    public bool IsStiff { get; }

    /// <summary>A component at the end of the step.</summary>
    public double this[int component] => state[component];

    public double At(int component, double fraction) => table.At(component, new(fraction * reach)).Value;

    /// <summary>The derivative of a component with respect to time.</summary>
    public double SlopeAt(int component, double fraction) =>
        table.SlopeAt(component, new(fraction * reach)).Value * (reach / Length);

    /// <summary>
    /// A fraction at which a component passes a level that it lies on different sides of at two fractions.
    /// </summary>
    public double Crossing(int component, double level, double from = 0, double to = 1)
    {
        // A local function cannot capture the fields of a ref struct.
        var series = table;
        var scale = reach;
        Real64 Excess(Real64 fraction) => series.At(component, new(fraction.Value * scale)) - new Real64(level);

        return Bracket.Root(Excess, new Real64(from), new Real64(to), IntegrationOptions.DoubleBits).Value;
    }
}
