namespace FoodWebVerify.Properties.Reading.Syntax;

/// <summary>Walks a tree without recursion.</summary>
internal static class NodeWalk
{
    public static IReadOnlyList<Node> Children(this Node node) =>
        node switch
        {
            NegateNode negate => [negate.Operand],
            ImaginaryNode imaginary => [imaginary.Size],
            NotNode not => [not.Operand],
            BinaryNode binary => [binary.Left, binary.Right],
            CallNode call => call.Arguments,
            ListNode list => list.Items,
            ComparisonNode comparison => comparison.Operands,
            AndNode and => and.Operands,
            OrNode or => or.Operands,
            _ => [],
        };

    /// <summary>The node and all below it, in the order of the text.</summary>
    public static IEnumerable<Node> Descendants(this Node root)
    {
        var pending = new Stack<Node>([root]);
        while (pending.TryPop(out var node))
        {
            yield return node;
            var children = node.Children();
            for (var i = children.Count - 1; i >= 0; i--)
            {
                pending.Push(children[i]);
            }
        }
    }

    public static int Depth(this Node root)
    {
        var depth = 0;
        List<Node> level = [root];
        while (level.Count > 0)
        {
            depth++;
            level = [.. level.SelectMany(Children)];
        }

        return depth;
    }
}
