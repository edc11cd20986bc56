using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.AllSolutions;

/// <summary>Expressions in the state and the unknowns of a goal, in floating point. Not thread-safe.</summary>
internal sealed class StateFunctions
{
    private readonly Tape tape;
    private readonly Estimate[] slots;
    private readonly int[] unknowns;
    private readonly Dictionary<Expr, int> slotOf;

    public StateFunctions(Goal goal, IEnumerable<Expr> expressions)
    {
        List<Expr> outputs = [.. expressions.Distinct()];
        var others = ExprWalk.Symbols(outputs).Except(goal.System.Variables).ToList();
        unknowns = [.. others.Select(goal.IndexOf)];
        tape = new Tape([.. goal.System.Variables, .. others], outputs);
        slots = tape.NewSlots<Estimate>();
        slotOf = outputs.Zip(tape.Outputs).ToDictionary(pair => pair.First, pair => pair.Second);
    }

    /// <summary>The value at the state last moved to.</summary>
    public Estimate this[Expr expr] => slots[slotOf[expr]];

    public void MoveTo(double[] values, double[] state)
    {
        for (var i = 0; i < state.Length; i++)
        {
            slots[i] = Estimate.Of(state[i]);
        }

        for (var k = 0; k < unknowns.Length; k++)
        {
            slots[state.Length + k] = Estimate.Of(values[unknowns[k]]);
        }

        tape.Run(slots);
    }

    /// <summary>0 within rounding, and null where the value is undefined.</summary>
    public int? SignOf(Expr expr) =>
        this[expr] switch
        {
            { IsFinite: false } => null,
            { IsTied: true } => 0,
            var value => Math.Sign(value.Value),
        };

    /// <summary>The differences of the formula's comparisons must be among the expressions.</summary>
    public Truth TruthOf(Formula formula) =>
        formula.Evaluate(atom =>
            atom is Comparison comparison && SignOf(comparison.Difference) is { } sign
                ? comparison.Relation.Admits(sign).ToTruth()
                : Truth.Unknown
        );

    public static IEnumerable<Expr> DifferencesIn(Formula formula) =>
        formula.Atoms().OfType<Comparison>().Select(comparison => comparison.Difference);
}
