using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Exact;

/// <summary>
/// Encloses expressions and their Jacobian over boxes of some variables, the other symbols being taken from a point.
/// </summary>
internal sealed class IntervalFunction
{
    // What an evaluation costs apart from its operations, and what a series costs, both in operations.
    private const int OverheadCost = 8;
    private const int SeriesCost = 60;

    private readonly ExactPoint known;
    private readonly Tape values;
    private readonly Tape slopes;
    private readonly Dictionary<int, Interval[]> constants = [];

    public IntervalFunction(ExactPoint known, IReadOnlyList<Expr> expressions, IReadOnlyList<string> variables)
    {
        this.known = known;
        Parameters = [.. ExprWalk.Symbols(expressions).Except(variables)];
        values = new Tape([.. Parameters, .. variables], expressions);
        slopes = new Tape(
            [.. Parameters, .. variables],
            [.. expressions.SelectMany(expression => variables.Select(expression.Diff))]
        );
    }

    public IReadOnlyList<string> Parameters { get; }

    /// <summary>The work of enclosing the values once, in operations; a series counts as many.</summary>
    public int Cost =>
        OverheadCost + values.Instructions.ToArray().Sum(step => Operations.IsTranscendental(step.Op) ? SeriesCost : 1);

    public Interval[] Values(Interval[] box, int bits) => Evaluate(values, box, bits);

    /// <summary>
    /// The Jacobian, by rows; null unless it and the values are certainly defined and bounded all over the box.
    /// </summary>
    public Interval[][]? Jacobian(Interval[] box, int bits)
    {
        if (!Values(box, bits).All(value => value.IsFinite))
        {
            return null;
        }

        var entries = Evaluate(slopes, box, bits);
        return entries.All(entry => entry.IsFinite) ? [.. entries.Chunk(box.Length)] : null;
    }

    private Interval[] Evaluate(Tape tape, Interval[] box, int bits)
    {
        if (!constants.TryGetValue(bits, out var inputs))
        {
            inputs = [.. Parameters.Select(name => known.Enclose(Expr.Symbol(name), bits))];
            constants[bits] = inputs;
        }

        return tape.Evaluate<Interval>([.. inputs, .. box], bits);
    }
}
