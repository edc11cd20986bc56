using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Validated;

/// <summary>
/// One step of <see cref="Lohner"/>. Each solution that is in <see cref="Before"/> at the start exists, is unique and
/// is enclosed at every time up to the end. Times are those of the whole integration; outside the step all is unknown.
/// </summary>
/// <remarks>
/// The solution from x is at y(t) + A(t) (x - c), where y is the solution from the centre c and A is a mean of the
/// flow's derivative between c and x. Both are Taylor polynomials whose last coefficient encloses the remainder.
/// </remarks>
internal sealed class EnclosedStep(
    ValidatedField field,
    Interval64 times,
    Doubleton before,
    Jet atCentre,
    Jet onHull,
    Remainder remainder
)
{
    public ValidatedField Field { get; } = field;

    /// <summary>From the start to the end, exactly.</summary>
    public Interval64 Times { get; } = times;

    public double Start => Times.Low;

    public double End => Times.High;

    /// <summary>The set at the start, in the field's coordinates.</summary>
    public Doubleton Before { get; } = before;

    /// <summary>A box that holds the coordinates throughout the step. It costs nothing, and is not tight.</summary>
    public Interval64[] RoughCoordinates => remainder.Region;

    /// <summary>The states, in the model's own variables, at all of these times.</summary>
    public Interval64[] StatesAt(Interval64 at) => Field.StatesOf(CoordinatesAt(at));

    /// <summary>The coordinates at all of these times.</summary>
    public Interval64[] CoordinatesAt(Interval64 at)
    {
        var direct = CentreAt(at).Plus(Before.Spread(SlopeAt(at)));
        return direct.IsFinite() ? Boxes.Tighter(direct, RoughCoordinates) : direct;
    }

    /// <summary>The solution from the centre of <see cref="Before"/>.</summary>
    public Interval64[] CentreAt(Interval64 at) => atCentre.StateAt(Elapsed(at), remainder.State);

    /// <summary>
    /// Any two solutions from the hull of <see cref="Before"/> differ by a matrix in here times their difference at the
    /// start. Where the flow has a derivative, it is in here too.
    /// </summary>
    public Matrix64 SlopeAt(Interval64 at)
    {
        Work.Spend(Field.Dimension * Field.Dimension * ValidatedField.MaxOrder / 2);
        return onHull.SlopeAt(Elapsed(at), remainder.Slope);
    }

    /// <summary>The set at these times; null on overflow.</summary>
    public Doubleton? SetAt(Interval64 at) => Before.Map(CentreAt(at), SlopeAt(at));

    private Interval64 Elapsed(Interval64 at) => Times.Contains(at) ? at - Interval64.Point(Start) : Interval64.Unknown;
}
