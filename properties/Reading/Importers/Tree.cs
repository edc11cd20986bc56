using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers;

/// <summary>
/// A formula under construction. It keeps the source's numbers and order of terms, and knows its size when written out,
/// since a function's argument is shared until then.
/// </summary>
internal sealed record Tree
{
    /// <summary>Well under what the reader of paper files takes, brackets included.</summary>
    public const int MaxSize = 20_000;

    public const int MaxDepth = 300;

    private Tree(Node node, Rational? value, params Tree[] parts)
    {
        Node =
            node.Position == default
                ? node with
                {
                    Position = parts.Select(part => part.Position).FirstOrDefault(place => place != default),
                }
                : node;
        Value = value is { BitLength: <= InputLimits.ConstantBits } ? value : null;
        Size = 1 + parts.Sum(part => part.Size);
        Depth = 1 + parts.Select(part => part.Depth).DefaultIfEmpty().Max();
        Parts = parts;
        Jumps = parts.Any(part => part.Jumps);
        if (Size > MaxSize || Depth > MaxDepth)
        {
            throw new InputException(
                Position,
                "Written out, this formula is too large: "
                    + $"the limits are {MaxSize} symbols and {MaxDepth} operations in a row."
            );
        }
    }

    public static Tree Zero { get; } = Number(0);

    public static Tree One { get; } = Number(1);

    public Node Node { get; }

    public IReadOnlyList<Tree> Parts { get; }

    /// <summary>Set where the formula is plain arithmetic on numbers.</summary>
    public Rational? Value { get; }

    public int Size { get; }

    public SourcePosition Position => Node.Position;

    /// <summary>Whether a step function occurs in it.</summary>
    public bool Jumps { get; init; }

    /// <summary>Whether it is a condition, 1 where true and 0 where false.</summary>
    public bool IsCondition { get; init; }

    /// <summary>The two sides, where it is the condition that one exceeds the other.</summary>
    public (Tree Larger, Tree Smaller)? Comparison { get; init; }

    public IEnumerable<string> Names => Node.Descendants().OfType<NameNode>().Select(name => name.Name);

    private int Depth { get; }

    public static implicit operator Tree(int value) => Number(value);

    public static Tree operator +(Tree left, Tree right) =>
        left.Is(0) ? right
        : right.Is(0) ? left
        : right.Node is NegateNode ? left - right.Parts[0]
        : Binary('+', left, right, left.Value + right.Value);

    public static Tree operator -(Tree left, Tree right) =>
        right.Is(0) ? left
        : left.Is(0) ? -right
        : Binary('-', left, right, left.Value - right.Value);

    public static Tree operator *(Tree left, Tree right) =>
        (left, right) switch
        {
            _ when left.Is(1) => right,
            _ when right.Is(1) => left,
            (_, { Node: BinaryNode { Operator: '*' or '/' } inner }) when left.Depth + right.Depth < MaxDepth =>
                inner.Operator == '*' ? left * right.Parts[0] * right.Parts[1] : left * right.Parts[0] / right.Parts[1],
            _ => Binary('*', left, right, left.Value * right.Value),
        };

    public static Tree operator /(Tree left, Tree right) =>
        right.Is(1)
            ? left
            : Binary('/', left, right, right.Value is { IsZero: false } ? left.Value / right.Value : null);

    // The sign goes to the first factor, so that -a*b is written without brackets.
    public static Tree operator -(Tree value) =>
        value.Node switch
        {
            NegateNode => value.Parts[0],
            BinaryNode { Operator: '*' or '/' } product => Binary(
                product.Operator,
                -value.Parts[0],
                value.Parts[1],
                -value.Value
            ),
            _ => value.Is(0) ? value : new Tree(new NegateNode(value.Node), -value.Value, value),
        };

    public static Tree Number(Rational value, SourcePosition position = default) =>
        value.Sign < 0
            ? -Number(-value, position)
            : new Tree(new NumberNode(value, DecimalDigits.Exact(value)) { Position = position }, value);

    public static Tree Name(string name, SourcePosition position) =>
        new(new NameNode(name) { Position = position }, null);

    public static Tree Call(string function, params Tree[] arguments) =>
        new(new CallNode(function, [.. arguments.Select(argument => argument.Node)]), null, arguments);

    public Tree Pow(Tree exponent) => exponent.Is(1) ? this : Binary('^', this, exponent, null);

    /// <summary>This divided by the named quantity, cancelled against a factor where there is one.</summary>
    public Tree Over(Tree name) => Without(((NameNode)name.Node).Name) ?? this / name;

    public bool Is(int number) => Node is NumberNode && Value == number;

    public bool Equals(Tree? other) => other is not null && Size == other.Size && ToString() == other.ToString();

    public override int GetHashCode() => Size;

    public override string ToString() => NodePrinter.Print(Node);

    private static Tree Binary(char sign, Tree left, Tree right, Rational? value) =>
        new(new BinaryNode(sign, left.Node, right.Node), value, left, right);

    private Tree? Without(string factor) =>
        Node switch
        {
            NameNode name when name.Name == factor => One,
            NegateNode when Parts[0].Without(factor) is { } rest => -rest,
            BinaryNode { Operator: '*' or '/' } product when Parts[0].Without(factor) is { } rest => product.Operator
            == '*'
                ? rest * Parts[1]
                : rest / Parts[1],
            BinaryNode { Operator: '*' } when Parts[1].Without(factor) is { } rest => Parts[0] * rest,
            _ => null,
        };
}
