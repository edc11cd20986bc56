using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Tests.Syntax;

/// <summary>
/// A tree in prefix form, without positions, so that two can be compared without trusting the printer.
/// </summary>
internal static class Shape
{
    public static string Of(Node node)
    {
        var label = node switch
        {
            NumberNode number => number.Value.ToString(),
            NameNode name => name.Name,
            CoordinateNode coordinate => $"{coordinate.Point}.{coordinate.Variable}",
            BinaryNode binary => binary.Operator.ToString(),
            CallNode call => call.Function,
            ComparisonNode chain => string.Join(',', chain.Relations),
            _ => "",
        };
        return $"{node.GetType().Name}:{label}({string.Join(' ', node.Children().Select(Of))})";
    }
}
