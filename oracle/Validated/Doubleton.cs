using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Validated;

/// <summary>
/// The points c + C s + B e, with s and e in boxes that hold 0. C carries the set of starts along, and the orthogonal
/// B turns with the accumulated errors, so that neither is wrapped in a new box at each step.
/// </summary>
/// <remarks>Mrozek and Zgliczyński (2000), "Set arithmetic and the enclosing problem in dynamics".</remarks>
internal sealed class Doubleton
{
    private readonly Matrix64 startAxes;
    private readonly Interval64[] starts;
    private readonly Matrix64 errorAxes;
    private readonly Interval64[] errors;

    private Doubleton(
        Interval64[] centre,
        Matrix64 startAxes,
        Interval64[] starts,
        Matrix64 errorAxes,
        Interval64[] errors
    )
    {
        Centre = centre;
        this.startAxes = startAxes;
        this.starts = starts;
        this.errorAxes = errorAxes;
        this.errors = errors;
        Hull = centre.Plus(startAxes * starts).Plus(errorAxes * errors);
    }

    /// <summary>The single point c, which belongs to the set.</summary>
    public Interval64[] Centre { get; }

    /// <summary>A box around the set.</summary>
    public Interval64[] Hull { get; }

    public static Doubleton Of(Interval64[] box) => Of(new Interval64[box.Length], Matrix64.Identity(box.Length), box);

    /// <summary>Holds every origin + axes * s with s in the box.</summary>
    public static Doubleton Of(Interval64[] origin, Matrix64 axes, Interval64[] box)
    {
        var starts = box.Minus(box.Middle());
        var middle = origin.Plus(axes * box.Middle());
        var centre = middle.Middle();
        var errors = middle.Minus(centre).Plus((axes - axes.Middle()) * starts);
        return new Doubleton(centre, axes.Middle(), starts, Matrix64.Identity(origin.Length), errors);
    }

    /// <summary>Encloses A (x - c) for every x of the set and every A of the matrix.</summary>
    public Interval64[] Spread(Matrix64 slope) => (slope * startAxes * starts).Plus(slope * errorAxes * errors);

    /// <summary>
    /// Holds y + A (x - c) for every x of the set, y of the image and A of the slope; null on overflow.
    /// </summary>
    public Doubleton? Map(Interval64[] imageOfCentre, Matrix64 slope)
    {
        var movedStartAxes = slope * startAxes;
        var movedErrorAxes = slope * errorAxes;
        var newCentre = imageOfCentre.Middle();
        var newStartAxes = movedStartAxes.Middle();
        var newErrorAxes = Orthogonal.AxesAlong(movedErrorAxes, Array.ConvertAll(errors, error => error.Width));
        if (newErrorAxes.Inverse() is not { } inverse)
        {
            return null;
        }

        // y + A C s + A B e = c' + C' s + B' e', where e' = (B'^-1 A B) e + B'^-1 (y - c' + (A C - C') s).
        var leftOver = imageOfCentre.Minus(newCentre).Plus((movedStartAxes - newStartAxes) * starts);
        var newErrors = (inverse * movedErrorAxes * errors).Plus(inverse * leftOver);
        var image = new Doubleton(newCentre, newStartAxes, starts, newErrorAxes, newErrors);
        return image.Hull.IsFinite() ? image : null;
    }
}
