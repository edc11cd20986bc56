using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Papers;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Pdf;
using FoodWebVerify.Reports.Typesetting;

namespace FoodWebVerify.Reports.Tests;

public class NotationTests
{
    [Theory]
    [InlineData(@"\hat x", @"\hat{x}")]
    [InlineData(@"\delta_8", @"{\delta}_{8}")]
    [InlineData(@"w^*_{10}", @"w_{10}^{*}")]
    [InlineData(@"A''", @"A^{\prime\prime}")]
    [InlineData(@"\text{(18a)}", @"\text{(18a)}")]
    [InlineData(@"\overline{\ell}_{\max,\alpha i}", @"\overline{{\ell}}_{{\max},{\alpha}i}")]
    public void ASymbolIsWrittenAfreshAndCanBeSet(string written, string tex)
    {
        var notation = new Notation([Paper($"a = '''{written} '''")]);
        Assert.Equal(tex, notation.Tex("a"));
        var formula = FormulaParser.Parse("a^2*a + P.x");
        Assert.NotNull(new FormulaSetter(notation, new Fonts()).Set(formula, display: true, 10, 400, Ink.Black));
    }

    [Theory]
    [InlineData(@"a = '\input{x}'", @"\input' cannot stand")]
    [InlineData(@"a = 'x_{\def}'", @"\def' cannot stand")]
    [InlineData(@"a = '\text{\par}'", "takes only")]
    [InlineData(@"a = 'x^^5c'", "'^' cannot stand")]
    [InlineData(@"a = 'x_%'", "'%' cannot stand")]
    [InlineData(@"a = '$x$'", "'$' cannot stand")]
    [InlineData(@"a = 'x}'", "one letter")]
    [InlineData(@"a = 'x+y'", "one letter")]
    [InlineData(@"a = '2'", "'2' cannot stand")]
    [InlineData(@"a = 'x_{1'", "ends too early")]
    [InlineData(@"a = 'x_1_2'", "two subscripts")]
    [InlineData(@"a = '\hat\hat\hat\hat\hat x'", "too deeply")]
    [InlineData("a = \"\\beta\"", "single quotes")]
    [InlineData("aa = 'x'", "Unknown name 'aa'")]
    [InlineData("P.x = 'y'", "in quotes")]
    [InlineData("a = 'y_1'\nb = 'y_{1}'", "would look like 'a'")]
    [InlineData("a = 'y'\n[models.m]\nequations = \"a' = a\"\nnotation = { a = 'z' }", "another symbol")]
    public void AnythingElseIsRefused(string notation, string message) =>
        Assert.Contains(message, Assert.Throws<PaperFileException>(() => Paper(notation)).Message);

    [Fact]
    public void CoordinatesAndTheNamesOfClaimsHaveSymbols()
    {
        var notation = new Notation([Paper("\"P.x\" = '\\bar{x}'\ns = '\\sigma'\nb = ''")]);
        var tex = new TexWriter(notation, display: false, (_, _) => true).Write(FormulaParser.Parse("P.x+s+b")).Tex();
        Assert.Equal(@"\bar{x}+{\sigma}+\mathrm{b}", tex);
    }

    [Fact]
    public void ANameMakesWayForASymbolThatLooksLikeIt()
    {
        var notation = new Notation([Paper("a = 'b'")]);
        Assert.Equal(("b", @"\mathrm{b}"), (notation.Tex("a"), notation.Tex("b")));
    }

    [Fact]
    public void OnlyFormulasBetweenBackticksAreSet()
    {
        Assert.Single(UserText.Of(@"if `a < 1` then `\bad` and $x$").OfType<Maths>());
        Assert.Contains(Inline.Code(@"\bad"), UserText.Of(@"`\bad`"));
        Assert.Equal([new Words("a ` b")], UserText.Of("a ` b"));
    }

    [Fact]
    public void TheFormulasInTheLabelsOfTheBundledPapersCanBeSet()
    {
        foreach (var paper in Directory.GetFiles(Repository.PathOf("papers"), "*.toml").Select(PaperLoader.Read))
        {
            var setter = new FormulaSetter(new Notation([paper]), new Fonts());
            var parts = paper.Claims.SelectMany(claim => UserText.Of($"{claim.Says} {claim.Reading}")).ToList();
            Assert.DoesNotContain(parts, part => part is Words { Emphasis: Emphasis.Code });
            var formulas = parts.OfType<Maths>().Select(maths => maths.Formula);
            Assert.All(formulas.Concat(paper.Notation.Keys.Select(FormulaParser.Parse)), formula =>
                Assert.NotNull(setter.Set(formula, display: false, 10, 400, Ink.Black))
            );
        }
    }

    private static PaperFile Paper(string notation) =>
        PaperLoader.Parse(
            $$"""
            format = 1
            [[claim]]
            id = "c"
            symbols = ["s"]
            then = "s > 0"
            [model]
            equations = "x' = x*(a - b*x)"
            parameters = ["a", "b"]
            points = { P = ["a/b"] }
            [model.notation]
            {{notation}}
            """,
            "notation.toml"
        );
}
