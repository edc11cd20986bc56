using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Tests.Search;

internal enum FaultKind
{
    FlipSign,
    DropFactor,
    DropHypothesis,
    MoveThreshold,
}

/// <summary>The slips that papers make, put into a statement one at a time. The result may still be true.</summary>
internal static class PlantedFaults
{
    public static IEnumerable<Statement> Of(Statement statement, FaultKind kind)
    {
        if (kind == FaultKind.DropHypothesis)
        {
            return statement.Given.Select(
                (_, i) => statement with { Given = [.. statement.Given.Where((_, j) => j != i)] }
            );
        }

        return
        [
            .. Variants(statement.Then, kind).Select(then => statement with { Then = then }),
            .. Variants(statement.Iff, kind).Select(iff => statement with { Iff = iff }),
            .. Variants(statement.Given, kind).Select(given => statement with { Given = given }),
        ];
    }

    private static IEnumerable<Node[]> Variants(IReadOnlyList<Node> nodes, FaultKind kind) =>
        nodes.SelectMany(
            (node, i) =>
                Variants(node, kind).Select(changed => nodes.Select((other, j) => j == i ? changed : other).ToArray())
        );

    private static IEnumerable<Node> Variants(Node node, FaultKind kind) =>
        Here(node, kind)
            .Concat(
                Variants(node.Children(), kind)
                    .Select(children =>
                        node switch
                        {
                            NegateNode negate => negate with { Operand = children[0] },
                            NotNode not => not with { Operand = children[0] },
                            BinaryNode binary => binary with { Left = children[0], Right = children[1] },
                            CallNode call => call with { Arguments = children },
                            ListNode list => list with { Items = children },
                            ComparisonNode comparison => comparison with { Operands = children },
                            AndNode all => all with { Operands = children },
                            OrNode any => any with { Operands = children },
                            _ => node,
                        }
                    )
            );

    private static IEnumerable<Node> Here(Node node, FaultKind kind) =>
        (kind, node) switch
        {
            (FaultKind.FlipSign, BinaryNode { Operator: '+' or '-' } sum) =>
            [
                sum with
                {
                    Operator = sum.Operator == '+' ? '-' : '+',
                },
            ],
            (FaultKind.DropFactor, BinaryNode { Operator: '*' or '/' } product) => [product.Left],
            (
                FaultKind.MoveThreshold,
                ComparisonNode
                {
                    Operands: [var left, var right and not (ListNode or NumberNode { Value.IsZero: true })],
                    Relations: [not (Relation.Equal or Relation.NotEqual or Relation.About)]
                } bound
            ) =>
            [
                bound with
                {
                    Operands = [left, Scaled(right, "1.01")],
                },
                bound with
                {
                    Operands = [left, Scaled(right, "0.99")],
                },
            ],
            _ => [],
        };

    private static BinaryNode Scaled(Node node, string factor) =>
        new('*', new NumberNode(Rational.Parse(factor), factor), node);
}
