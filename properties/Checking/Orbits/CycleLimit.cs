using FoodWebVerify.Oracle.Algebraic;
using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Validated;
using FoodWebVerify.Properties.Checking.Cases;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>
/// The limit set is an <see cref="EnclosedCycle"/>: the solution meets the trap of an attracting one, or it starts on
/// the cycle, which then need not attract.
/// </summary>
internal sealed class CycleLimit : ClosedOrbit
{
    // Null if the solution starts on the cycle.
    private readonly Crossing? entry;
    private IReadOnlyList<Interval[]>? tail;

    private CycleLimit(Passage passage, EnclosedCycle cycle, Crossing? entry)
        : base(passage)
    {
        Cycle = cycle;
        this.entry = entry;
    }

    public EnclosedCycle Cycle { get; }

    public override Face Dying => Cycle.Absent;

    public override Interval? Period => Cycle.Period.ToInterval(BoxValues.Bits);

    public override bool IsAttractor => entry is not null;

    // On the way to the trap, and then from the trap to the trap again and again.
    public override IReadOnlyList<Interval[]>? Tail =>
        tail ??= entry is null ? BoxesUpTo(Cycle.Turn) : BoxesUpTo(entry, Cycle.TurnOfNeighbours);

    public static CycleLimit? Check(Passage passage, CycleTrap trap)
    {
        var cycle = Enclose(passage.Case, trap.Guess);
        var entry = cycle?.Entry(Array.ConvertAll(passage.End, Interval64.From), trap.Delay);
        return entry is null ? null : new CycleLimit(passage, cycle!, entry);
    }

    /// <summary>
    /// For the case with its start moved to the point where the cycle meets the section. That point is known only by
    /// its enclosure. Null if the claim fixes a part of the start, or the new case is not shown to be in the domain.
    /// </summary>
    public static CycleLimit? StartingOn(ExactCase near, ExactSolver solver, CycleGuess guess)
    {
        var names = Array.ConvertAll(Passage.StartOf(near.Goal), start => start.Name);
        var isFree = !near.Goal.Unknowns.Any(unknown => unknown.Fixed is not null && names.Contains(unknown.Name));
        if (!isFree || Enclose(near, guess) is not { } cycle || !cycle.Point.IsFinite())
        {
            return null;
        }

        // Every other name keeps its value, so the field is the same.
        var point = near.Point;
        foreach (var (name, side) in names.Zip(cycle.Point))
        {
            point = point.WithNumber(name, Factored.Of(new EnclosedGenerator(side.ToInterval)));
        }

        var exact = new ExactCase(near.Goal, point, solver);
        var passage = exact.IsInDomain == Truth.True ? Passage.Of(exact, Rational.Zero, []) : null;
        return passage is null ? null : new CycleLimit(passage, cycle, null);
    }

    /// <summary>Enclosures of the values that the case gives these names; unknown where it gives none.</summary>
    public static Interval64[] ValuesOf(ExactCase exact, IEnumerable<string> names) =>
        [
            .. names.Select(name =>
                exact.Point.Has(name)
                    ? Interval64.From(exact.Point.Enclose(Expr.Symbol(name), BoxValues.Bits))
                    : Interval64.Unknown
            ),
        ];

    protected override Extremes Enclose(Expr function, IReadOnlyDictionary<string, Interval64> constants) =>
        Cycle.ExtremesOf(function, constants);

    private static EnclosedCycle? Enclose(ExactCase exact, CycleGuess guess) =>
        EnclosedCycle.Prove(exact.Goal.System, ValuesOf(exact, exact.Goal.System.Parameters), guess);

    private static List<Interval[]>? BoxesUpTo(params Crossing[] crossings)
    {
        var boxes = Array.ConvertAll(crossings, crossing => BoxesOver(crossing.Tube, crossing.Times.High));
        return boxes.Contains(null) ? null : [.. boxes.SelectMany(part => part!)];
    }
}
