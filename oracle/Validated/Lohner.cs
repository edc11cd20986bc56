using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Validated;

/// <summary>
/// Encloses all the solutions from a set of starts, step by step, from time 0. It spends <see cref="Work"/>, so run it
/// inside <see cref="Work.Try"/>.
/// </summary>
/// <remarks>
/// Lohner (1987), "Enclosing the solutions of ordinary initial and boundary value problems". A kink of abs, min or max
/// is approached by ever shorter steps, and crossed by steps of order 1.
/// </remarks>
internal sealed class Lohner(ValidatedField field, Doubleton starts)
{
    private const double FirstLength = 1;

    // So that powers of the length stay in range where the solution is a polynomial or at rest.
    private const double MaxLength = 1e15;

    // A step of high order is given up for one of order 1 at this share of the length that the series would allow.
    private const double KinkShare = 1e-7;
    private const int MaxTries = 60;

    // The cost of a step beside its series, for each entry of a matrix.
    private const int WorkPerEntry = 60;

    private double smoothLength = FirstLength;
    private double? lastLength;

    public ValidatedField Field { get; } = field;

    public double Time { get; private set; }

    /// <summary>Holds the solutions at <see cref="Time"/>, in the field's coordinates.</summary>
    public Doubleton Set { get; private set; } = starts;

    /// <summary>The same in the model's own variables.</summary>
    public Interval64[] States => Field.StatesOf(Set.Hull);

    /// <summary>From a box of states, in the coordinates of <see cref="ValidatedField.For"/>.</summary>
    public static Lohner From(ValidatedField field, Interval64[] states) =>
        new(field, Doubleton.Of(field.CoordinatesOf(states)));

    /// <summary>
    /// The next step, which ends no later than the given time. Null if none can be proved, which says nothing of the
    /// solutions: the set may have grown too wide, or be near a blow-up or a point where the field is not Lipschitz.
    /// </summary>
    public EnclosedStep? Advance(double until = double.MaxValue)
    {
        Work.Spend(WorkPerEntry * Field.Dimension * Field.Dimension);
        var step = TryOrder(ValidatedField.MaxOrder, until) ?? TryOrder(1, until);
        if (step?.SetAt(Interval64.Point(step.End)) is not { } next)
        {
            return null;
        }

        Set = next;
        Time = step.End;
        return step;
    }

    private EnclosedStep? TryOrder(int order, double until)
    {
        var onHull = Field.FullJet(Set.Hull, order);
        var atCentre = Field.StateJet(Set.Centre, order);
        if (!onHull.IsFinite || !atCentre.IsFinite)
        {
            return null;
        }

        var size = new StepSize(Field, onHull, order);
        if (order > 1)
        {
            var longest = Math.Max(smoothLength, 2 * (lastLength ?? 0));
            smoothLength = size.Fitting(atCentre, Math.Min(longest, MaxLength));
        }

        var shortest = order > 1 ? KinkShare * smoothLength : 0;
        var length = Math.Clamp(lastLength ?? smoothLength, shortest, 2 * smoothLength);
        for (var tries = 0; tries < MaxTries && length >= shortest; tries++)
        {
            var end = Math.Min(Time + length, until);
            if (!(end > Time))
            {
                return null;
            }

            var times = Interval64.Between(Time, end);
            var remainder = Remainder.Prove(Field, onHull, times.Width, size.Margin(times.Width), out var lastTerm);
            if (remainder is not null && size.IsAccurate(lastTerm, times.Width))
            {
                lastLength = end == until ? length : size.Adjusted(lastTerm, length);
                return new EnclosedStep(Field, times, Set, atCentre, onHull, remainder);
            }

            length = size.Shortened(lastTerm, times.Width);
        }

        lastLength = length;
        return null;
    }
}
