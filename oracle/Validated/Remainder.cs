using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Validated;

/// <summary>
/// The proof that a step is valid: a region that its solutions do not leave, and the coefficients of order p with which
/// the Taylor polynomials of the solutions and of their slopes become enclosures.
/// </summary>
/// <remarks>
/// While a solution is in the region E, Taylor's theorem puts it in x_0 + ... + x_(p-1) t^(p-1) + x_p(E) t^p. If that
/// lies in the interior of E for all t in [0, h], the solution cannot reach the boundary (Corliss and Rihm,
/// "Validating an a priori enclosure using high-order Taylor series", 1996). For p = 1 the integral form of the
/// equation gives the same for a field that is only Lipschitz, which bounded slopes on E show it to be.
/// </remarks>
internal sealed class Remainder
{
    // The range of a polynomial is taken in so many pieces.
    private const int Pieces = 4;

    private Remainder(Interval64[] region, Interval64[] state, Matrix64 slope)
    {
        Region = region;
        State = state;
        Slope = slope;
    }

    public Interval64[] Region { get; }

    public Interval64[] State { get; }

    public Matrix64 Slope { get; }

    /// <summary>
    /// Tries the range of the jet's polynomial, widened by a margin, as the region. Null if it fails, and then
    /// <paramref name="lastTerm"/> says by how much: it is x_p(E), or unknown.
    /// </summary>
    public static Remainder? Prove(
        ValidatedField field,
        Jet onHull,
        double length,
        Interval64[] margin,
        out Interval64[] lastTerm
    )
    {
        var order = onHull.State[0].Length - 1;
        var region = Range(onHull, length, onHull.StateTerm(order)).Plus(margin);
        var onRegion = field.FullJet(region, order);
        var isSmoothEnough = onRegion.IsFinite && field.RatesOn(region).IsFinite();
        lastTerm = isSmoothEnough ? onRegion.StateTerm(order) : Boxes.Of(field.Dimension, _ => Interval64.Unknown);
        var reached = Range(onHull, length, lastTerm);
        if (!region.EnclosesInInterior(reached))
        {
            return null;
        }

        var slope = SlopeRemainder(onHull, onRegion.SlopeTerm(order), length, order);
        return slope.IsFinite ? new Remainder(reached, lastTerm, slope) : null;
    }

    // V(t) = P(t) + t^p R V(s), row by row for some earlier s, with R the slope's coefficient of order p on the region.
    // So no entry of V exceeds |P| / (1 - h^p |R|), and putting that bound into the same formula sharpens it.
    private static Matrix64 SlopeRemainder(Jet onHull, Matrix64 onRegion, double length, int order)
    {
        var n = onRegion.RowCount;
        var times = Interval64.Between(0, length);
        var power = Interval64.Pow(times, order);
        var polynomial = onHull.SlopeAt(times, new Matrix64(n, n, (_, _) => Interval64.Zero));
        var room = Interval64.One - power * onRegion.RowSumNorm;
        var bound = room.IsPositive ? Interval64.Within((polynomial.RowSumNorm / room).High) : Interval64.Unknown;
        var slopes = polynomial + power * (onRegion * new Matrix64(n, n, (_, _) => bound));
        return onRegion * slopes;
    }

    private static Interval64[] Range(Jet jet, double length, Interval64[] lastTerm)
    {
        var range = jet.StateTerm(0);
        var from = 0.0;
        for (var piece = 1; piece <= Pieces; piece++)
        {
            var to = piece == Pieces ? length : length * piece / Pieces;
            range = Boxes.Hull(range, jet.StateAt(Interval64.Between(from, to), lastTerm));
            from = to;
        }

        return range;
    }
}
