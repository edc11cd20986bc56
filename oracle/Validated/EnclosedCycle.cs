using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Validated;

/// <summary>
/// A closed orbit that is proved to exist, for each value of the parameters, and is no equilibrium. It may attract or
/// not. Its methods spend <see cref="Work"/>, and it serves one thread.
/// </summary>
/// <remarks>
/// Let P be the return map on a box S about 0, and let D hold its slopes there. If N = (I - D)^-1 P(0) lies in S, then
/// P has exactly one fixed point in S, and it is in N: interval Newton (Neumaier, Interval Methods for Systems of
/// Equations, 1990, chapter 5). The solution through it is closed, and it moves, since it rises through the section.
/// </remarks>
internal sealed class EnclosedCycle
{
    // How often a step may be halved to tell it from the start of the orbit.
    private const int MaxHalvings = 12;

    private readonly double radius;

    private EnclosedCycle(CycleGuess guess, CycleSection section, Crossing ofOrigin, Crossing ofBox, Crossing ofCycle)
    {
        Section = section;
        TurnOfNeighbours = ofBox;
        Turn = ofCycle;
        radius = guess.Radius;

        // |D|^2 is the largest eigenvalue of D'D, which no induced norm of D'D is below.
        var contraction = Interval64.Sqrt((ofBox.Derivative.Transpose() * ofBox.Derivative).RowSumNorm);

        // |P(s)| <= |P(0)| + q |s|. If that is below the radius on the ball, then q < 1: Banach's theorem applies.
        var reach = ofOrigin.Places.Norm() + contraction * Interval64.Point(radius);
        IsAttracting = reach.High < radius;

        // A species with a per-capita rate that starts at 0 stays there. The solution from the origin is such a one,
        // and tends to the cycle.
        bool IsAbsent(int i) =>
            guess.Origin[i] == 0 && !Field.IsLogarithmic(i) && Field.System.PerCapita[i] is not null;
        Absent = IsAttracting ? Face.Of(Enumerable.Range(0, Field.Dimension).Where(IsAbsent)) : default;
    }

    public CycleSection Section { get; }

    /// <summary>The cycle, from the section to the section.</summary>
    public Crossing Turn { get; }

    /// <summary>The same for all starts in the box of the guess's radius, which holds the trap.</summary>
    public Crossing TurnOfNeighbours { get; }

    public ValidatedField Field => Turn.Tube.Field;

    /// <summary>Holds the least period.</summary>
    public Interval64 Period => Turn.Times;

    /// <summary>Holds the state at one point of the cycle.</summary>
    public Interval64[] Point => Field.StatesOf(Turn.Tube.CoordinatesAt(Interval64.Zero));

    /// <summary>
    /// Holds the return map's derivative, whose eigenvalues are the multipliers beside the trivial one.
    /// </summary>
    public Matrix64 ReturnDerivative => Turn.Derivative;

    /// <summary>
    /// The return map takes the ball of the guess's radius into itself and contracts it. So every solution that meets
    /// the ball, the trap, exists for ever and tends to the cycle. False says nothing.
    /// </summary>
    public bool IsAttracting { get; }

    /// <summary>
    /// Species that are shown to be exactly 0 on the cycle. The trap reaches to both sides of their face, and its
    /// contraction implies that their invasion rates are negative.
    /// </summary>
    public Face Absent { get; }

    /// <summary>Null if the guess does not lead to a proof, or its period is not shown to be the least.</summary>
    public static EnclosedCycle? Prove(OdeSystem system, Interval64[] parameters, CycleGuess guess)
    {
        var fits = guess.Origin.Length == system.Dimension && guess.Logarithms.Mask >> system.Dimension == 0;
        if (!fits || !(guess.Radius > 0) || CycleSection.Of(guess.Origin, guess.Axes) is not { } section)
        {
            return null;
        }

        var field = new ValidatedField(system, parameters, guess.Logarithms);
        var size = system.Dimension - 1;
        var box = Boxes.Of(size, _ => Interval64.Within(guess.Radius));
        var ofBox = section.Return(field, box, guess.Period);
        var ofOrigin = ofBox is null ? null : ReturnOfPart(section, ofBox, new Interval64[size]);
        if (ofOrigin is null || (Matrix64.Identity(size) - ofBox!.Derivative).Inverse() is not { } inverse)
        {
            return null;
        }

        var fixedPoint = inverse * ofOrigin.Places;
        var ofCycle = box.EnclosesInInterior(fixedPoint) ? ReturnOfPart(section, ofBox, fixedPoint) : null;
        var isLeast = ofCycle is not null && StaysAwayForHalfAPeriod(section, ofCycle, fixedPoint);
        return isLeast ? new EnclosedCycle(guess, section, ofOrigin, ofBox, ofCycle!) : null;
    }

    /// <summary>
    /// The extremes on the cycle of a function of the state, the parameters and any further constants.
    /// </summary>
    public Extremes ExtremesOf(Expr function, IReadOnlyDictionary<string, Interval64>? constants = null) =>
        Extremes.Of(
            new Observable(Field, function, constants: constants),
            Turn.Tube,
            Interval64.Between(0, Period.High)
        );

    /// <summary>
    /// The crossing near the given time at which all the solutions from these states meet the trap; null if that is
    /// not shown.
    /// </summary>
    public Crossing? Entry(Interval64[] states, double time)
    {
        var crossing = Section.Cross(new Tube(Field, Doubleton.Of(Field.CoordinatesOf(states))), time);
        return IsAttracting && crossing?.Places.Norm().High <= radius ? crossing : null;
    }

    // The return of a part of the box. It belongs to the same map if the height rises between the two enclosures of
    // the time, for then there is only one crossing.
    private static Crossing? ReturnOfPart(CycleSection section, Crossing ofBox, Interval64[] places)
    {
        var field = ofBox.Tube.Field;
        if (section.Return(field, places, ofBox.Times.Middle) is not { } crossing)
        {
            return null;
        }

        var between = crossing.Tube.CoordinatesAt(Interval64.Hull(crossing.Times, ofBox.Times));
        return section.ClimbAt(field, between).IsPositive ? crossing : null;
    }

    // A shorter period would be at most half of this one. At first the height rises from 0, so the solution is not
    // back; after that each piece of it must miss its starting point.
    private static bool StaysAwayForHalfAPeriod(CycleSection section, Crossing turn, Interval64[] start)
    {
        var isStillRising = true;
        bool StaysAway(EnclosedStep step, Interval64 times, int halvings)
        {
            var coordinates = step.CoordinatesAt(times);
            if (isStillRising && section.ClimbAt(step.Field, coordinates).IsPositive)
            {
                return true;
            }

            Interval64[] offset = [section.HeightOf(coordinates), .. section.PlaceOf(coordinates).Minus(start)];
            if (offset.Any(side => side.IsPositive || side.IsNegative))
            {
                isStillRising = false;
                return true;
            }

            return halvings < MaxHalvings
                && StaysAway(step, Interval64.Between(times.Low, times.Middle), halvings + 1)
                && StaysAway(step, Interval64.Between(times.Middle, times.High), halvings + 1);
        }

        var half = turn.Times / Interval64.Point(2);
        var pieces = turn.Tube.Pieces(Interval64.Between(0, half.High));
        return pieces is not null && pieces.All(piece => StaysAway(piece.Step, piece.Times, 0));
    }
}
