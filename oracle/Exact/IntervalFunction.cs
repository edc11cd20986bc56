using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Exact;

/// <summary>
/// Encloses expressions and their Jacobian over boxes of some variables, the other symbols being taken from a point.
/// </summary>
internal sealed class IntervalFunction
{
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
        8
        + values.Instructions.ToArray().Sum(step => step.Op is Op.Exp or Op.Ln or Op.Sin or Op.Cos or Op.Tanh ? 60 : 1);

    public Interval[] Values(Interval[] box, int bits) => Evaluate(values, box, bits);

    /// <summary>
    /// The Jacobian, by rows; null unless it and the values are certainly defined and bounded all over the box.
    /// </summary>
    public Interval[][]? Jacobian(Interval[] box, int bits) =>
        Values(box, bits).All(value => value.IsFinite)
        && Evaluate(slopes, box, bits) is var entries
        && entries.All(entry => entry.IsFinite)
            ? [.. entries.Chunk(box.Length)]
            : null;

    private Interval[] Evaluate(Tape tape, Interval[] box, int bits)
    {
        if (!constants.TryGetValue(bits, out var inputs))
        {
            inputs = constants[bits] = [.. Parameters.Select(name => known.Enclose(Expr.Symbol(name), bits))];
        }

        return tape.Evaluate<Interval>([.. inputs, .. box], bits);
    }
}
