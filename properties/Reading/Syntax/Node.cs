using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Reading.Syntax;

/// <summary>An expression or formula as the user wrote it, before any name has a meaning.</summary>
internal abstract record Node
{
    public SourcePosition Position { get; init; }
}

/// <summary>An unsigned literal. <paramref name="Text"/> keeps its printed decimals, which "~" needs.</summary>
internal sealed record NumberNode(Rational Value, string Text) : Node;

/// <summary>0.72i, which only an eigenvalue may hold: see <see cref="ImaginaryNumbers"/>.</summary>
internal sealed record ImaginaryNode(NumberNode Size) : Node;

internal sealed record NameNode(string Name) : Node;

/// <summary>P.x</summary>
internal sealed record CoordinateNode(string Point, string Variable) : Node;

internal sealed record NegateNode(Node Operand) : Node;

/// <summary><paramref name="Operator"/> is one of + - * / ^.</summary>
internal sealed record BinaryNode(char Operator, Node Left, Node Right) : Node;

internal sealed record CallNode(string Function, IReadOnlyList<Node> Arguments) : Node;

internal sealed record ListNode(IReadOnlyList<Node> Items) : Node;

/// <summary>A chain such as a &lt; b &lt;= c, with one relation fewer than operands.</summary>
internal sealed record ComparisonNode(IReadOnlyList<Node> Operands, IReadOnlyList<Relation> Relations) : Node;

internal sealed record AndNode(IReadOnlyList<Node> Operands) : Node;

internal sealed record OrNode(IReadOnlyList<Node> Operands) : Node;

internal sealed record NotNode(Node Operand) : Node;
