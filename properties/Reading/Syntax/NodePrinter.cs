namespace FoodWebVerify.Properties.Reading.Syntax;

/// <summary>
/// Writes a tree in the syntax of paper files, with just the brackets that make it read back as the same tree.
/// </summary>
internal static class NodePrinter
{
    private enum Level
    {
        Or,
        And,
        Not,
        Comparison,
        Sum,
        Product,
        Sign,
        Power,
        Operand,
    }

    public static string Print(Node node) =>
        node switch
        {
            NumberNode number => number.Text,
            ImaginaryNode imaginary => imaginary.Size.Text + "i",
            NameNode name => name.Name,
            CoordinateNode coordinate => $"{coordinate.Point}.{coordinate.Variable}",
            NegateNode negate => "-" + Print(negate.Operand, Level.Sign),
            BinaryNode { Operator: '^' } power =>
                $"{Apart(power.Left, Level.Operand)}^{Apart(power.Right, Level.Sign)}",
            BinaryNode { Operator: '*' } product =>
                $"{Print(product.Left, Level.Product)}*{Print(product.Right, Level.Sign)}",
            BinaryNode { Operator: '/' } quotient =>
                $"{Print(quotient.Left, Level.Product)}/{Apart(quotient.Right, Level.Sign)}",
            BinaryNode sum => $"{Print(sum.Left, Level.Sum)} {sum.Operator} {Print(sum.Right, Level.Product)}",
            CallNode call => $"{call.Function}({Join(", ", call.Arguments, Level.Or)})",
            ListNode list => $"[{Join(", ", list.Items, Level.Or)}]",
            ComparisonNode chain => PrintChain(chain),
            AndNode and => Join(" and ", and.Operands, Level.Not),
            OrNode or => Join(" or ", or.Operands, Level.And),
            NotNode not => "not " + Print(not.Operand, Level.Not),
            _ => throw new ArgumentException($"Unknown node {node.GetType().Name}.", nameof(node)),
        };

    private static string Print(Node node, Level least) => LevelOf(node) < least ? $"({Print(node)})" : Print(node);

    // Without its brackets 1/(2i) would have two readings.
    private static string Apart(Node node, Level least) => IsImaginary(node) ? $"({Print(node)})" : Print(node, least);

    private static bool IsImaginary(Node node) =>
        node is ImaginaryNode || (node is NegateNode negate && IsImaginary(negate.Operand));

    private static string PrintChain(ComparisonNode chain)
    {
        List<string> words = [Print(chain.Operands[0], Level.Sum)];
        for (var i = 1; i < chain.Operands.Count; i++)
        {
            words.Add(chain.Relations[i - 1].Text());
            words.Add(Print(chain.Operands[i], Level.Sum));
        }

        return string.Join(' ', words);
    }

    private static string Join(string separator, IReadOnlyList<Node> nodes, Level least) =>
        string.Join(separator, nodes.Select(node => Print(node, least)));

    private static Level LevelOf(Node node) =>
        node switch
        {
            OrNode => Level.Or,
            AndNode => Level.And,
            NotNode => Level.Not,
            ComparisonNode => Level.Comparison,
            BinaryNode { Operator: '+' or '-' } => Level.Sum,
            BinaryNode { Operator: '*' or '/' } => Level.Product,
            NegateNode => Level.Sign,
            BinaryNode => Level.Power,

            // A tree built by a program may hold a fraction as one number.
            NumberNode number when number.Text.Contains('/', StringComparison.Ordinal) => Level.Product,
            _ => Level.Operand,
        };
}
