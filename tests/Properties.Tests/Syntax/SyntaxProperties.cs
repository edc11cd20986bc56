using FoodWebVerify.Properties.Reading.Syntax;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace FoodWebVerify.Properties.Tests.Syntax;

public class SyntaxProperties
{
    private static readonly string[] Pieces =
    [
        .. "x b₁ 0 2 1e5 .5 + - * / ^ ** ( ) [ ] , . < = ~ ' and or not min sqrt".Split(' '),
        .. "² ⁻ − · √ ¬ 𝑥 ẋ \uD835 \u0338 \n # d /dt inf".Split(' '),
        " ",
        " ",
    ];

    [Property(Replay = "1,3", MaxTest = 1000)]
    public Property APrintedTreeReadsBackAsItself() =>
        Prop.ForAll(Tree(4).ToArbitrary(), tree =>
            Assert.Equal(Shape.Of(tree), Shape.Of(FormulaParser.Parse(NodePrinter.Print(tree))))
        );

    [Property(Replay = "2,3", MaxTest = 3000, EndSize = 12)]
    public Property AnyTextIsReadOrRefusedWithAPlace() =>
        Prop.ForAll(Gen.Elements(Pieces).ListOf().Select(pieces => string.Concat(pieces)).ToArbitrary(), text =>
        {
            var source = SourceText.Of(text);
            Action[] readers =
            [
                () => FormulaParser.Parse(text),
                () => DomainParser.Parse(SourceText.Of($"({text})")),
                () => EquationParser.Split(source).ToList().ForEach(equation => EquationParser.Parse(equation)),
            ];
            foreach (var error in readers.Select(Record.Exception).OfType<Exception>())
            {
                Assert.NotEqual(default, Assert.IsType<InputException>(error).Position);
            }
        });

    [Theory]
    [InlineData("((a + b)) + (c*d)", "a + b + c*d")]
    [InlineData("a - (b - c)/(d*e)", "a - (b - c)/(d*e)")]
    [InlineData("(-a)^(2) + -(a^2) + (a^b)^c", "(-a)^2 + -a^2 + (a^b)^c")]
    [InlineData("(a<b or c<d) and (not(e<f))", "(a < b or c < d) and not e < f")]
    public void OnlyNeededBracketsArePrinted(string text, string printed) =>
        Assert.Equal(printed, NodePrinter.Print(FormulaParser.Parse(text)));

    [Theory]
    [InlineData("bx", "'b*x'")]
    [InlineData("betaxy", "'beta*x*y'")]
    [InlineData("btea", "'beta'")]
    [InlineData("β", "'beta'")]
    [InlineData("w_1", "'w1'")]
    [InlineData("x2", "'x^2'")]
    [InlineData("ẋ", "rate(x)")]
    [InlineData("dx", "rate(x)")]
    [InlineData("q", "Declare it")]
    public void AnUnknownNameGetsAdvice(string name, string advice) =>
        Assert.Contains(advice, Suggestions.For(name, ["x", "y", "b", "beta", "w1"]), StringComparison.Ordinal);

    private static Gen<Node> Tree(int depth)
    {
        var leaf = Gen.Elements<Node>(
            new NameNode("x"),
            new NameNode("β₁"),
            new NameNode("e"),
            new NumberNode(1, "1.0"),
            new CoordinateNode("P", "x")
        );
        if (depth == 0)
        {
            return leaf;
        }

        var inner = Tree(depth - 1);
        var pair = inner.ArrayOf(2);
        var binary = Gen.Elements<char>("+-*/^")
            .SelectMany(sign => pair, (sign, operands) => (Node)new BinaryNode(sign, operands[0], operands[1]));
        return Gen.OneOf(
            leaf,
            binary,
            binary,
            binary,
            inner.Select(Node (operand) => new NegateNode(operand)),
            inner.Select(Node (operand) => new NotNode(operand)),
            pair.Select(Node (operands) => new AndNode(operands)),
            pair.Select(Node (operands) => new OrNode(operands)),
            pair.Select(Node (operands) => new ListNode(operands)),
            pair.Select(Node (operands) => new CallNode("f", operands)),
            Gen.Elements(Enum.GetValues<Relation>())
                .SelectMany(relation => pair, (relation, operands) => (Node)new ComparisonNode(operands, [relation]))
        );
    }
}
