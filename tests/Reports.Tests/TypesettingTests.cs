using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Pdf;
using FoodWebVerify.Reports.Typesetting;
using FsCheck.Xunit;

namespace FoodWebVerify.Reports.Tests;

public class TypesettingTests
{
    private static readonly Notation Notation = new([Stored.Result.Paper]);

    [Theory]
    [InlineData("alpha1", @"{\alpha}_{1}")]
    [InlineData("α₁", @"{\alpha}_{1}")]
    [InlineData("r_x", "r_{x}")]
    [InlineData("Ehat", @"\hat{E}")]
    [InlineData("w7star", "w_{7}^{*}")]
    [InlineData("Txy", "T_{xy}")]
    [InlineData("Prey", @"\mathrm{Prey}")]
    [InlineData("xs", @"\mathrm{xs}")]
    public void Names(string name, string tex) => Assert.Equal(tex, Notation.Tex(name));

    [Fact]
    public void TwoNamesNeverLookAlike()
    {
        var notation = new Notation([
            Stored
                .Refuting(
                    "[[claim]]\nid = 'a'\nsymbols = ['a1', 'a_1', 'eps', 'epsilon']\nthen = 'a1*eps < a_1*epsilon'"
                )
                .Paper,
        ]);
        Assert.NotEqual(notation.Tex("a1"), notation.Tex("a_1"));
        Assert.NotEqual(notation.Tex("eps"), notation.Tex("epsilon"));
    }

    // A lost or misplaced bracket would show the reader a claim other than the one that was checked.
    [Theory]
    [InlineData("a - (b - c)", "a-(b-c)")]
    [InlineData("a - (-b)*c", "a-(-bc)")]
    [InlineData("-(a + b)*c", "-(a+b)c")]
    [InlineData("a*-b", "a(-b)")]
    [InlineData("(-a)^2*b", "(-a)^{2}b")]
    [InlineData("-a^2", "-a^{2}")]
    [InlineData("(a^b)^c", "(a^{b})^{c}")]
    [InlineData("a/b*c", "(a/b)c")]
    [InlineData("a/(b*c)", "a/(bc)")]
    [InlineData("a/b/c", "(a/b)/c")]
    [InlineData("(a + b)/(c/d)", "(a+b)/(c/d)")]
    [InlineData("2*3*a", @"2\cdot3a")]
    [InlineData("a/2e3", @"a/(2\times10^{3})")]
    [InlineData("limit(a)*b", @"(\lim_{t\to\infty}a)b")]
    [InlineData("(a < b or c < d) and e < f", @"(a<b\text{or}c<d)\text{and}e<f")]
    [InlineData("not (a < b)", @"\text{not}(a<b)")]
    [InlineData("at_time(2, a + b)", @"(a+b)\big|_{t=2}")]
    [InlineData("not bounded(a, b)", @"\text{not}\text{all}\text{of}{}a,\,{}b\text{are}\text{bounded}")]
    public void Brackets(string formula, string expected)
    {
        var tex = new TexWriter(Notation, display: false, (_, _) => true).Write(FormulaParser.Parse(formula)).Tex();
        Assert.Equal(expected, System.Text.RegularExpressions.Regex.Replace(tex, @"\\math(open|close)|\\;| ", ""));
    }

    [Theory]
    [InlineData("eigenvalues(P) ~ [-0.10, -0.53 + 0.72i, -0.53 - 7.2e-1i]")]
    [InlineData("next_generation(P, [E, I], [beta*S*I, 0]) < 1")]
    [InlineData("bogdanov_takens(P, a, b) or not supercritical(P, a)")]
    [InlineData("permanent(x, y) and invariant(x + y <= 1) and globally_stable(P, x > 0 and y > 0)")]
    [InlineData("stable_cycles() = 1 and period() ~ 2.5 and at_time(1/2, x) > 0")]
    public void PredicatesAreTypeset(string formula)
    {
        var setter = new FormulaSetter(Notation, new Fonts());

        Assert.NotNull(setter.Set(FormulaParser.Parse(formula), display: true, size: 10, width: 400, Ink.Black));
    }

    [Fact]
    public void EveryFormulaOfThePapersIsTypeset()
    {
        foreach (var paper in Repository.Papers().Select(PaperLoader.Read))
        {
            var setter = new FormulaSetter(new Notation([paper]), new Fonts());
            var formulas = paper
                .Claims.Select(claim => claim.Statement)
                .SelectMany(statement => statement.Given.Concat(statement.Then).Concat(statement.Iff));
            Assert.All(formulas, formula =>
                Assert.True(
                    setter.Set(formula, display: true, size: 10, width: 400, Ink.Black) is not null,
                    NodePrinter.Print(formula)
                )
            );
        }
    }

    [Theory]
    [InlineData("22/7", "22/7")]
    [InlineData("-1999999999/3000000000", "-0.6666666…")]
    [InlineData("0.99999999999999999999999999999999", "0.9999999…")]
    [InlineData("1/30000000000000000", "3.333333…e-17")]
    [InlineData("123456789012345678", "1.234567…e17")]
    public void LongValuesAreCutNotRounded(string value, string shown) =>
        Assert.Equal(shown, NodePrinter.Print(Prose.Short(value)));

    [Property(Replay = "1,1")]
    public bool EveryShownDigitIsCertain(uint top, uint bottom)
    {
        var value = new Rational(top + 1_000_000_007L, 998_244_353L * (bottom + 1L));
        var shown = Rational.Parse(
            NodePrinter.Print(Prose.Short(value.ToString())).Replace("…", "", StringComparison.Ordinal)
        );
        return shown <= value && value - shown < shown / 1_000_000;
    }

    [Fact]
    public void UnequalSidesNeverLookEqual() =>
        Assert.Equal(
            ["1.000000000001…", "1.000000000002…"],
            Prose.Sides(["1.00000000000100001", "1.00000000000200001"]).Select(NodePrinter.Print)
        );
}
