using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>
/// The condition under which a division, square root or logarithm of <paramref name="Operand"/> is defined.
/// </summary>
internal readonly record struct Guard(Op Op, Expr Operand)
{
    public Formula Condition =>
        Formulas.Compare(
            Operand,
            Op switch
            {
                Op.Divide => Relation.NotEqual,
                Op.Sqrt => Relation.GreaterOrEqual,
                _ => Relation.Greater,
            },
            Expr.Zero
        );

    public static IEnumerable<Guard> In(IEnumerable<Expr> expressions) =>
        ExprWalk
            .Nodes(expressions)
            .Where(node => node.Op is Op.Divide or Op.Sqrt or Op.Ln)
            .Select(node => new Guard(node.Op, node.Right ?? node.Left!));

    public Guard Substitute(IReadOnlyDictionary<string, Expr> values) =>
        this with
        {
            Operand = Operand.Substitute(values),
        };
}

/// <summary>What a piece of syntax takes for granted or refers to, in order of first mention.</summary>
internal sealed class Needs
{
    public OrderedSet<Guard> Guards { get; set; } = [];

    /// <summary>Conditions of definedness that apply only where a point exists.</summary>
    public OrderedSet<Formula> Conditions { get; } = [];

    /// <summary>Points that are used, and so are taken to exist.</summary>
    public OrderedSet<string> Points { get; } = [];

    /// <summary>Points that stand in exists().</summary>
    public OrderedSet<string> Asked { get; } = [];

    /// <summary>Points that stand in equilibrium(): a witness shows them, whatever their signs.</summary>
    public OrderedSet<string> Shown { get; } = [];

    /// <summary>Points whose eigenvalues matter.</summary>
    public OrderedSet<string> Spectra { get; } = [];

    public void Add(Needs other)
    {
        Guards.AddRange(other.Guards);
        Conditions.AddRange(other.Conditions);
        Points.AddRange(other.Points);
        Asked.AddRange(other.Asked);
        Shown.AddRange(other.Shown);
        Spectra.AddRange(other.Spectra);
    }
}
