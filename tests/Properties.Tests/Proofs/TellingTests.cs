using FoodWebVerify.Properties.Explaining.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Tests.Proofs;

public class TellingTests
{
    private static readonly Lazy<PaperFile> Carcass = new(() =>
        PaperLoader.Read(Repository.PathOf("papers", "omnivore-carcass.toml"))
    );

    [Theory]
    [InlineData("papers", 200)]
    [InlineData("textbook", 60)]
    public void EveryPrintedEquationAndSignIsTrue(string source, int least)
    {
        IEnumerable<PaperFile> files =
            source == "papers"
                ? [Carcass.Value]
                : Directory.GetFiles(Repository.PathOf("tests", "Textbook"), "*.toml").Select(PaperLoader.Read);
        var (wrong, confirmed) = (new List<string>(), 0);
        foreach (var claim in files.SelectMany(file => file.Claims).Where(IsExpectedToHold))
        {
            if (Told(claim.Statement) is { } lines)
            {
                var printed = new PrintedStatements(claim.Statement);
                wrong.AddRange(printed.FalseIn(lines).Select(text => $"{claim.Id}: {text}"));
                confirmed += printed.Confirmed;
            }
        }

        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
        Assert.InRange(confirmed, least, int.MaxValue);
    }

    [Theory]
    [InlineData("`jacobian(E1) = [[-1,", "`jacobian(E1) = [[-2,")]
    [InlineData("entries: `-1`", "entries: `1`")]
    [InlineData("exactly when `b*c > 1`", "exactly when `b*c < 1`")]
    [InlineData("/b`.", "/b^2`.")]
    public void AWrongSentenceIsNoticed(string right, string wrong)
    {
        var statement = StabilityOfE1();
        var lines = Told(statement)!;
        var spoilt = lines.ConvertAll(line =>
            line with
            {
                Text = line.Text.Replace(right, wrong, StringComparison.Ordinal),
            }
        );
        Assert.Empty(new PrintedStatements(statement).FalseIn(lines));
        Assert.NotEmpty(new PrintedStatements(statement).FalseIn(spoilt));
    }

    [Fact]
    public void StabilityIsToldByTheEigenvalues()
    {
        var text = string.Join(' ', Told(StabilityOfE1())!.Select(line => line.Text));
        Assert.Contains("The eigenvalues at `E1` are the diagonal entries", text, StringComparison.Ordinal);
        Assert.DoesNotContain("Suppose", text, StringComparison.Ordinal);
    }

    [Fact]
    public void AFalseClaimIsNotTold() =>
        Assert.Null(Told(StabilityOfE1() with { Iff = [FormulaParser.Parse("b*c > 1")] }));

    [Fact]
    public void ALongExpressionIsNamedAndKeptWhole()
    {
        var sum = string.Join(" + ", Enumerable.Repeat("a*b*c", 100));
        var formulas = new LongFormulas();
        var told = formulas.Shorten([$"Here `F1 = {sum} > 0`."]);
        Assert.Equal("Here `F1 = FF1 > 0`.", told[0]);
        Assert.Equal(sum, formulas.Whole!["FF1"]);
    }

    [Fact]
    public void ARepeatedSumIsDefinedBeforeItsFirstUse()
    {
        var sum = string.Join(" - ", Enumerable.Repeat("a*b*c", 12));
        var told = new LongFormulas().Shorten([$"Here `{sum} > 0`.", $"So `2*({sum})^3 > sqrt({sum}) + d*{sum}`."]);
        Assert.Equal([$"Write `S1 = {sum}`.", "Here `S1 > 0`.", $"So `2*S1^3 > sqrt(S1) + d*{sum}`."], told);
    }

    [Fact]
    public void ALongCommonValueIsToldAsTermsThatAddUpToIt()
    {
        static Statement Identity(string right) =>
            StabilityOfE1() with
            {
                Iff = [],
                Then = [FormulaParser.Parse($"e*(b + c)^9/(1 + b)^4 + f*(b - c)^9/(1 + c)^4 = {right}")],
            };
        var text = Assert.Single(Told(Identity("f*(b - c)^9/(c + 1)^4 + (c + b)^9*e/(b + 1)^4"))!).Text;
        var terms = text.Split("the sum of ")[1].Split('`').Where((_, i) => i % 2 == 1).ToList();
        Assert.NotNull(Told(Identity(string.Join(" + ", terms))));
        Assert.Null(Told(Identity(string.Join(" + ", terms.Skip(1)))));
    }

    private static bool IsExpectedToHold(ClaimSpec claim) =>
        claim.Expect is null or Expectation.Holds or Expectation.Proved;

    private static Statement StabilityOfE1() =>
        new()
        {
            Model = Carcass.Value.Claims[0].Statement.Model,
            Iff = [FormulaParser.Parse("b*c > 1"), FormulaParser.Parse("b*e > f")],
            Then = [FormulaParser.Parse("stable(E1)")],
        };

    private static List<ProofLine>? Told(Statement statement) =>
        ClaimBinder.Bind(statement) is var claim && claim.HasModelAtoms() ? null : ForwardProof.Of(statement, claim);
}
