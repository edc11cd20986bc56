using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Validated;

/// <summary>
/// A Poincaré section with a chart: the coordinates are origin + axes (height, place). The first axis points along the
/// flow and the others span the section, which is the plane of height 0.
/// </summary>
internal sealed class CycleSection
{
    // Newton's method finds the middle of a crossing in at most so many steps.
    private const int TimeIterations = 6;

    // The window about a crossing, in multiples of the first estimate of its spread, and its least share of the time.
    private const double WindowFactor = 4;
    private const double LeastWindowShare = 1e-13;

    private readonly Interval64[] origin;
    private readonly Matrix64 axesInPlane;
    private readonly Matrix64 inverse;

    private CycleSection(Interval64[] origin, Interval64[][] axes, Matrix64 inverse)
    {
        this.origin = origin;
        this.inverse = inverse;
        Directions = axes[1..];
        axesInPlane = Matrix64.OfColumns(origin.Length, Directions);
    }

    /// <summary>The axes that span the section.</summary>
    public Interval64[][] Directions { get; }

    /// <summary>Null unless the axes are certainly a basis, of a space of at least two dimensions.</summary>
    public static CycleSection? Of(double[] origin, double[][] axes)
    {
        var size = origin.Length;
        if (size < 2 || axes.Length != size || axes.Any(axis => axis.Length != size))
        {
            return null;
        }

        var exactAxes = Array.ConvertAll(axes, Boxes.At);
        var inverse = Matrix64.OfColumns(size, exactAxes).Inverse();
        return inverse is null ? null : new CycleSection(Boxes.At(origin), exactAxes, inverse);
    }

    /// <summary>The points of the section at these places.</summary>
    public Doubleton SetAt(Interval64[] places) => Doubleton.Of(origin, axesInPlane, places);

    public Interval64 HeightOf(Interval64[] coordinates) => inverse.Row(0).Dot(coordinates.Minus(origin));

    public Interval64[] PlaceOf(Interval64[] coordinates) => (inverse * coordinates.Minus(origin))[1..];

    /// <summary>How fast the height changes at these coordinates.</summary>
    public Interval64 ClimbAt(ValidatedField field, Interval64[] coordinates) =>
        inverse.Row(0).Dot(field.RatesOn(coordinates));

    /// <summary>
    /// The Poincaré map on a box of places: the crossing near the given time, which need not be the first.
    /// </summary>
    public Crossing? Return(ValidatedField field, Interval64[] places, double time) =>
        Cross(new Tube(field, SetAt(places), Directions), time);

    /// <summary>
    /// Where every solution of the tube rises through the section near the given time; null if not shown.
    /// </summary>
    public Crossing? Cross(Tube tube, double time)
    {
        var middle = Interval64.Point(time);
        for (var i = 0; i < TimeIterations; i++)
        {
            middle = Interval64.Point(NewtonImage(tube, middle, middle).Middle);
        }

        // Interval Newton: if the image lies within the window, each solution crosses once in the window, in the image.
        var spread = (NewtonImage(tube, middle, middle) - middle).Size;
        var window = middle + Interval64.Within(WindowFactor * spread + LeastWindowShare * middle.Size);
        var times = NewtonImage(tube, middle, window);
        if (!window.IsPositive || !window.ContainsInInterior(times))
        {
            return null;
        }

        // A solution that is displaced by V arrives later by -V_height / f_height, and moves on by f meanwhile.
        var coordinates = tube.CoordinatesAt(times);
        var velocity = inverse * tube.Field.RatesOn(coordinates);
        var displaced = inverse * tube.DerivativeAt(times);
        var derivative = new Matrix64(Directions.Length, displaced.ColumnCount, (i, j) =>
            displaced[i + 1, j] - velocity[i + 1] / velocity[0] * displaced[0, j]
        );
        var places = PlaceOf(coordinates);
        return places.IsFinite() && derivative.IsFinite ? new Crossing(tube, times, places, derivative) : null;
    }

    // t - height(t) / height'(window); unknown unless the height rises throughout the window.
    private Interval64 NewtonImage(Tube tube, Interval64 time, Interval64 window)
    {
        var climb = ClimbAt(tube.Field, tube.CoordinatesAt(window));
        return climb.IsPositive ? time - HeightOf(tube.CoordinatesAt(time)) / climb : Interval64.Unknown;
    }
}
