using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Solutions.Judging;

/// <summary>
/// Expressions of a goal that are read along a solution, where a variable's name means its value at the time.
/// Immutable.
/// </summary>
internal sealed class BandTape
{
    private readonly Tape tape;
    private readonly Band[] template;
    private readonly int dimension;

    public BandTape(Goal goal, IReadOnlyList<Expr> outputs)
    {
        var variables = goal.System.Variables;
        var used = ExprWalk.Symbols(outputs);
        dimension = variables.Count;

        // An unknown that ranges over states has a variable's name, which here belongs to the solution.
        var unknowns = goal.Unknowns.Select(unknown =>
            unknown.Kind == UnknownKind.State ? "#" + unknown.Name : unknown.Name
        );
        tape = new Tape([.. variables, Names.Time, .. unknowns], outputs);
        template = tape.NewSlots<Band>();
        UsesTime = used.Contains(Names.Time);
        Variables = Face.Of(Enumerable.Range(0, dimension).Where(i => used.Contains(variables[i])));
    }

    public bool UsesTime { get; }

    public Face Variables { get; }

    /// <summary>
    /// Slots for one case, given a value for each unknown of the goal. The state goes at their front.
    /// </summary>
    public Band[] SlotsFor(Band[] unknowns)
    {
        var slots = (Band[])template.Clone();
        unknowns.CopyTo(slots, dimension + 1);
        return slots;
    }

    public void Run(Band[] slots, Band time)
    {
        slots[dimension] = time;
        tape.Run(slots);
    }

    /// <summary>
    /// The outputs in intervals, which do not underflow, at a state and the time and unknowns of the slots.
    /// </summary>
    public Interval[] Enclose(IEnumerable<Interval> state, Band[] slots) =>
        tape.Evaluate<Interval>([.. state, .. slots[dimension..tape.InputCount].Select(Widened)]);

    public static Interval Widened(Band band) =>
        band.IsFinite
            ? Interval.Between(BigFloat.FromDouble(band.Low), BigFloat.FromDouble(band.High), Real64.SignificandBits)
            : Interval.Line(Real64.SignificandBits);

    public Band Output(Band[] slots, int index) => slots[tape.Outputs[index]];
}
