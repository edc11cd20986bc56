using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Tests.Syntax;

public class FormulaParserTests
{
    [Theory]
    [InlineData("-x^2", "-(x^2)")]
    [InlineData("a^b^c", "a^(b^c)")]
    [InlineData("a**-b*c", "(a^(-b))*c")]
    [InlineData("a/b*c", "(a/b)*c")]
    [InlineData("a - b - c", "(a - b) - c")]
    [InlineData("+a - -b", "a - (-b)")]
    [InlineData("not a < b and c = d or e != f", "((not (a < b)) and (c == d)) or (e != f)")]
    [InlineData("x*[1 - x]", "x*(1 - x)")]
    [InlineData("and + or < not and or > 0", "(((and) + (or)) < (not)) and ((or) > 0)")]
    public void OperatorsBindAsInPrint(string text, string bracketed) =>
        Assert.Equal(Shape.Of(FormulaParser.Parse(bracketed)), Shape.Of(FormulaParser.Parse(text)));

    [Theory]
    [InlineData("a − b × c · d ÷ e", "a - b*c*d/e")]
    [InlineData("a ≤ b ≥ c ≠ d ≈ e =\u0338 f", "a <= b >= c != d ~ e != f")]
    [InlineData("−x² + y⁻¹ + z¹⁰", "-x^2 + y^-1 + z^10")]
    [InlineData("1/x²*y", "1/x^2*y")]
    [InlineData("aˣ⁺¹", "a^(x + 1)")]
    [InlineData("a\u00A0+\u2009b\u200B", "a + b")]
    [InlineData("𝑥*𝛽*ℎ*𝐴*𝜖 + 𝟐", "x*β*h*A*ϵ + 2")]
    [InlineData("1e−9 + 2·10⁻³", "1e-9 + 2*10^-3")]
    [InlineData("w2·3 + 0.5·2", "w2*3 + 0.5*2")]
    [InlineData("√(x) > 0 ∧ ¬ y > 0", "sqrt(x) > 0 and not y > 0")]
    [InlineData("max(0,5) + x*-y", "max(0, 5) + x*-y")]
    public void PastedTextReadsAsPlainText(string pasted, string plain) =>
        Assert.Equal(plain, NodePrinter.Print(FormulaParser.Parse(pasted)));

    [Theory]
    [InlineData("0.1", "1/10")]
    [InlineData("1e-9", "1/1000000000")]
    [InlineData(".50", "1/2")]
    [InlineData("2.5E+3", "2500")]
    [InlineData("123456789012345678901234567890", "123456789012345678901234567890")]
    public void NumbersAreExactAndKeepTheirDigits(string text, string value)
    {
        var number = Assert.IsType<NumberNode>(FormulaParser.Parse(text));
        Assert.Equal((value, text), (number.Value.ToString(), number.Text));
    }

    [Theory]
    [InlineData("2x", 2, "2*x")]
    [InlineData("2x/3y", 2, "2*x/(3*y) or 2*x/3*y")]
    [InlineData("a/2b", 4, "/(2*b) or /2*b")]
    [InlineData("(a)(b)", 4, "'*'")]
    [InlineData("x > 0,5", 6, "Write 0.5")]
    [InlineData("x > 1,000", 6, "or 1000")]
    [InlineData("min(x, 0,5)", 9, "Write 0.5")]
    [InlineData("x > 0·5", 6, "0.5 or 0*5")]
    [InlineData("x* - y", 2, "ambiguous")]
    [InlineData("xˆ − y", 2, "ambiguous")]
    [InlineData("a \u00AD b", 3, "soft hyphen")]
    [InlineData("V' <= 0", 2, "rate(V)")]
    [InlineData("√x + 1", 1, "sqrt(")]
    [InlineData("|x| < 1", 1, "abs(x)")]
    [InlineData("a => b", 3, "'>='")]
    [InlineData("a > 0 AND b > 0", 7, "lower case")]
    [InlineData("ln x", 4, "ln(x)")]
    [InlineData("a*(b + c", 3, "never closed")]
    [InlineData("a + b)", 6, "closes no bracket")]
    [InlineData("𝑥² + ", 5, "end of the formula")]
    [InlineData("1e1001", 1, "limit")]
    [InlineData("9^9^9^9", 5, "limit")]
    [InlineData(" ", 1, "empty")]
    public void DoubtfulTextIsRefusedWithItsFix(string text, int column, string advice)
    {
        var error = Assert.Throws<InputException>(() => FormulaParser.Parse(text));
        Assert.Contains(advice, error.Message, StringComparison.Ordinal);
        Assert.Equal(new SourcePosition(1, column), error.Position);
    }

    [Theory]
    [InlineData("(", "x", ")")]
    [InlineData("-", "x", "")]
    [InlineData("not ", "x", "")]
    [InlineData("x^", "x", "")]
    [InlineData("x*", "x", "")]
    [InlineData("f(", "x", ")")]
    public void DeepFormulasAreRefused(string before, string middle, string after)
    {
        var text =
            string.Concat(Enumerable.Repeat(before, 20_000)) + middle + string.Concat(Enumerable.Repeat(after, 20_000));
        Assert.Contains(
            "limit",
            Assert.Throws<InputException>(() => FormulaParser.Parse(text)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void ALongSumStaysShallowAndKeepsItsSigns()
    {
        var terms = Enumerable.Range(1, 5000).Select(i => i % 3 == 0 ? i : -i).ToList();
        var text = "0" + string.Concat(terms.Select(term => term < 0 ? $" - {-term}" : $" + {term}"));
        Assert.InRange(FormulaParser.Parse(text).Depth(), 1, 200);
        Assert.Equal((Rational)terms.Sum(), Constants.Parse(SourceText.Of(text)));
    }

    [Theory]
    [InlineData("w₁ + rₓ + µ", "w1 r_x μ", "w1 + r_x + μ")]
    [InlineData("α1", "α₁", "α₁")]
    [InlineData("ϕ + φ", "φ ϕ", "ϕ + φ")]
    [InlineData("w₁", "w1 w_1", "w₁")]
    public void NamesTakeTheirDeclaredSpelling(string text, string declared, string spelt) =>
        Assert.Equal(
            spelt,
            NodePrinter.Print(FormulaParser.Parse(SourceText.Of(text), new Vocabulary(declared.Split(' '))))
        );
}
