using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Oracle.Validated;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>The solution of a planar system (f, g) with a first integral is a closed orbit.</summary>
/// <remarks>
/// Let f, g and m be smooth on a rectangle, with m > 0 and div(m f, m g) = 0. A rectangle is simply connected, so there
/// is a function H on it with dH = m (g dx - f dy), and H is constant along solutions. Along a segment that the field
/// crosses everywhere in one direction, dH is not 0, so H is strictly monotone. A solution that crosses such a segment
/// twice, and stays in the rectangle, therefore crosses it at the same point. Solutions are unique backwards too, so it
/// is periodic from its start.
/// </remarks>
internal sealed class NeutralCycle : ClosedOrbit
{
    // How often a step may be halved to tell it from the start, and into how many pieces each is cut for the rectangle.
    private const int MaxHalvings = 12;
    private const int RectangleHalvings = 2;

    private readonly Tube tube;
    private readonly Interval64 period;
    private IReadOnlyList<Interval[]>? tail;

    private NeutralCycle(Passage passage, NeutralCycleTrap trap, Tube tube, Interval64 period)
        : base(passage)
    {
        Trap = trap;
        this.tube = tube;
        this.period = period;
    }

    public NeutralCycleTrap Trap { get; }

    public override Face Dying => default;

    public override bool IsAttractor => false;

    public override Interval? Period => period.ToInterval(BoxValues.Bits);

    public override IReadOnlyList<Interval[]>? Tail => tail ??= BoxesOver(tube, period.High);

    public static NeutralCycle? Check(Passage passage, NeutralCycleTrap trap)
    {
        var exact = passage.Case;
        var system = exact.Goal.System;
        if (
            system.Dimension != 2
            || !(trap.Period > 0 && double.IsFinite(trap.Period))
            || !IsIntegratingFactor(exact, trap)
        )
        {
            return null;
        }

        var lohner = Passage.Integrator(exact);
        var (field, start) = (lohner.Field, lohner.Set.Hull);
        var speed = Array.ConvertAll(field.RatesOn(start), rate => rate.Middle);
        var origin = Array.ConvertAll(start, side => side.Middle);
        var tube = new Tube(field, lohner.Set);
        var section = speed.Concat(origin).All(double.IsFinite)
            ? CycleSection.Of(origin, [speed, [-speed[1], speed[0]]])
            : null;
        if (
            section?.Cross(tube, trap.Period) is not { } first
            || section.Cross(tube, 2 * first.Times.Middle) is not { } second
        )
        {
            return null;
        }

        // The section is straight in the coordinates of the integration, and crossing it does not depend on those.
        var period = second.Times - first.Times;
        var between = Boxes.Hull(tube.CoordinatesAt(first.Times), tube.CoordinatesAt(second.Times));
        var isClosed =
            period.IsPositive
            && section.ClimbAt(field, between).IsPositive
            && IsSmoothAround(passage, trap, tube, second.Times.High, between);
        return isClosed && StaysAway(section, tube, start, (period / Interval64.Point(2)).High)
            ? new NeutralCycle(passage, trap, tube, period)
            : null;
    }

    /// <summary>The values of the parameters that are fractions.</summary>
    public static Dictionary<string, Expr> RationalParameters(ExactCase exact) =>
        exact
            .Goal.System.Parameters.Select(name => (Name: name, Value: exact.Point.RationalOf(Expr.Symbol(name))))
            .Where(parameter => parameter.Value is not null)
            .ToDictionary(parameter => parameter.Name, parameter => Expr.Constant(parameter.Value!.Value));

    public static Expr Divergence(OdeSystem system) =>
        Expr.Sum(system.Rates.Zip(system.Variables, (rate, x) => rate.Diff(x)));

    public override Truth TruthOf(Formula atom) => atom is IsChaotic ? Truth.False : base.TruthOf(atom);

    // Every test above is strict, so the solutions from starts close by are closed orbits close by.
    public override Truth TruthForNearbyStarts(Formula atom) =>
        atom is StaysBounded or IsPeriodic or IsChaotic or ConvergesTo
        || (atom is Persists && TruthOf(atom) == Truth.True)
        || (atom is Comparison comparison && Gap(comparison)?.Sign is -1 or 1)
            ? TruthOf(atom)
            : Truth.Unknown;

    protected override Extremes Enclose(Expr function, IReadOnlyDictionary<string, Interval64> constants) =>
        Extremes.Of(
            new Observable(tube.Field, function, constants: constants),
            tube,
            Interval64.Between(0, period.High)
        );

    // div(m f) = m (div f + (ln m)'), and the bracket is 0 as a rational function of the state.
    private static bool IsIntegratingFactor(ExactCase exact, NeutralCycleTrap trap)
    {
        var system = exact.Goal.System;
        var growth = Expr.Sum(
            trap.Factors.Select(factor => factor.Exponent * system.RateOf(factor.Base) / factor.Base)
        );
        var bracket = (Divergence(system) + growth).Substitute(RationalParameters(exact));
        return new PolynomialRing().Convert(bracket).IsZero;
    }

    // On a rectangle that holds the solution up to the time, and the segment.
    private static bool IsSmoothAround(
        Passage passage,
        NeutralCycleTrap trap,
        Tube tube,
        double until,
        Interval64[] segment
    )
    {
        var system = passage.Case.Goal.System;
        if (BoxesOver(tube, until, 1 << RectangleHalvings) is not { } boxes)
        {
            return false;
        }

        var ends = Array.ConvertAll(tube.Field.StatesOf(segment), side => side.ToInterval(BoxValues.Bits));
        var rectangle = boxes.Aggregate(ends, (hull, box) => [.. hull.Zip(box, Interval.Hull)]);
        List<Expr> bases = [.. trap.Factors.Select(factor => factor.Base)];
        List<Expr> functions = [.. system.Rates, .. bases];
        var isOfState = ExprWalk
            .Symbols(bases)
            .TrueForAll(name => system.Variables.Contains(name) || system.Parameters.Contains(name));
        var hasKinks = ExprWalk.Nodes(functions).Any(node => node.Op is Op.Abs or Op.Min or Op.Max);
        return isOfState
            && !hasKinks
            && rectangle.All(side => side.IsFinite)
            && passage.Values.IsRegular(functions, rectangle)
            && bases.TrueForAll(factor =>
                passage.Values.RangeOf(factor, rectangle) is { IsFinite: true } range
                && (range.IsPositive || range.IsNegative)
            );
    }

    // A shorter period would be at most half of this one. At first the height over the section rises, so the solution
    // is not back; after that each piece of it must miss the start.
    private static bool StaysAway(CycleSection section, Tube tube, Interval64[] start, double until)
    {
        var isStillRising = true;
        bool Misses(EnclosedStep step, Interval64 times, int halvings)
        {
            var coordinates = step.CoordinatesAt(times);
            if (isStillRising && section.ClimbAt(step.Field, coordinates).IsPositive)
            {
                return true;
            }

            if (coordinates.Minus(start).Any(side => side.IsPositive || side.IsNegative))
            {
                isStillRising = false;
                return true;
            }

            return halvings < MaxHalvings
                && Misses(step, Interval64.Between(times.Low, times.Middle), halvings + 1)
                && Misses(step, Interval64.Between(times.Middle, times.High), halvings + 1);
        }

        return tube.Pieces(Interval64.Between(0, until)) is { } pieces
            && pieces.All(piece => Misses(piece.Step, piece.Times, 0));
    }
}
