using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Papers;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace FoodWebVerify.Properties.Tests.Papers;

public class PaperReaderTests
{
    [Fact]
    public void EveryKeyArrives()
    {
        var paper = Sample.Read(Sample.Text);
        var (one, two, three) = (paper.Claims[0], paper.Claims[1], paper.Claims[2]);
        Assert.Equal(
            ("Prey and predator", "Müller", "A textbook", @"TeX such as \frac stays", "Figure 9"),
            (paper.Title, paper.Authors[0], paper.Source, paper.Note, paper.NotChecked[0])
        );
        Assert.Equal(("Theorem 1", "It is so.", "As printed."), (one.Where, one.Says, one.Reading));
        Assert.Equal(
            (Role.Theorem, Caveat.Misprint, Expectation.Fails),
            (one.Role, one.Caveat.Value, one.Expect.Value)
        );
        Assert.Equal(
            (Role.Step, "one", "one", "fig", true),
            (two.Role, two.PartOf, two.SameErrorAs, two.ValueSet, two.Statement.IsExistential)
        );
        Assert.Equal(("one", "other"), (three.Corrects, three.Statement.Model.Name));
        Assert.Empty(paper.Warnings);
        Assert.Equal(
            [
                "x; y | b1; c | x*(1 - b1*x - y); y*(x^2 - c) | [c, (-inf, 3/2]] | b1 <= 10 | "
                    + "V | x - E2.x*ln(x) | 1/b1; 0 | ;  | x; y | [b1, 1/10]; [c, -1/1000000000]",
                "u |  | -u |  |  |  |  |  | ",
                "c != 1; eps >= b1 | W > 0 | rate(V) <= 0 |  |  |  | eps | [eps, [0, 1)] | eps*c",
                " |  | limit(x) ~ 1.00 | [c, 1] | [x, 2/3] | x |  |  | ",
                " |  | bounded() |  | [u, 2] |  |  |  | ",
            ],
            Sample.Meaning(paper).Split('\n')
        );
    }

    [Theory]
    [InlineData("123456789012345678901234567890", "123456789012345678901234567890")]
    [InlineData("0.30000000000000000000001", "30000000000000000000001/100000000000000000000000")]
    [InlineData("1_000.5e-400", "1000.5e-400")]
    [InlineData("+2", "2")]
    [InlineData("\"1.5×10⁻³\"", "3/2000")]
    public void ValuesAreExactAsWritten(string written, string value) =>
        Assert.Equal(
            Rational.Parse(value),
            Sample.Read(Sample.With("b1 = 0.1", $"b1 = {written}")).Models[0].ValueSets["fig"]["b1"]
        );

    [Fact]
    public void NoNameIsReserved()
    {
        var paper = Sample.Read(
            """
            format = 1
            model = { equations = ["dt/dt = e*I - gamma*t", "N' = exp*exp(-N) - rate*not + and - inf"],
            """
                + """
                 parameters = ["e", "I", "gamma", "exp", "rate", "not", "and", "inf"] }
                claim = [{ id = "a", then = "not - rate < rate(N) and not 0 < and" }]
                """
        );
        Assert.Equal(["t", "N"], paper.Models[0].Variables);
        Assert.IsType<NotNode>(Assert.IsType<AndNode>(paper.Claims[0].Statement.Then[0]).Operands[1]);
    }

    // The ‸ marks where the one error must be reported.
    [Theory]
    [InlineData("format = 1", "format = ‸2", "reads format 1")]
    [InlineData("title =", "‸titel =", "Did you mean 'title'?")]
    [InlineData("parameters =", "‸paramters =", "Did you mean 'parameters'?")]
    [InlineData("[\"b1\", \"c\"]", "\"‸b1, c\"", "one by one")]
    [InlineData("[\"b1\", \"c\"]", "[\"b1\", \"c\", \"‸x\"]", "already declared as a variable in line 10")]
    [InlineData("b1*x - y", "‸b1x - y", "'b1*x'")]
    [InlineData("y*(x^2", "‸y(x^2", "y*(x^2 - c)")]
    [InlineData("(x^2 - c)", "(x^2 - \\\n   \\u0063 + ‸q)", "Unknown name 'q'")]
    [InlineData("(x^2 - c)", "(𝑥² − ‸q)", "Unknown name 'q'")]
    [InlineData("(x^2 - c)", "(x^2 - ‸t)", "autonomous")]
    [InlineData("(x^2 - c)", "(x^2 -\n‸- c)", "Write it once")]
    [InlineData("y' =", "‸y'' =", "as a system")]
    [InlineData("y' =", "‸dy/dx =", "not the time derivative")]
    [InlineData("y' =", "‸x' =", "already declared")]
    [InlineData("\"(-inf, 3/2]\"", "\"‸(2, 1)\"", "must be below")]
    [InlineData("\"(-inf, 3/2]\"", "\"‸(0,5, 1)\"", "with a point")]
    [InlineData("[\"1/b1\", 0]", "‸[\"1/b1\"]", "one coordinate for each of x, y")]
    [InlineData("[\"x\", \"y\"]", "[\"x\", \"‸c\"]", "'c' is a parameter")]
    [InlineData("x - E2.x*ln(x)", "‸V + 1", "circular")]
    [InlineData("\"x - E2.x*ln(x)\"", "\"U\"\nU = \"‸V\"", "circular")]
    [InlineData("eps*c\" }", "eps*c\", Z = \"‸Z\" }", "circular")]
    [InlineData("[model.values]", "‸assume = \"c < 1\"\n[model.values]", "Move the line up")]
    [InlineData("x' = x*(1 - b1*x - y)\ny'", "dx/dt = x\n‸dy/dτ", "one time")]
    [InlineData("E2.x*", "‸E2.z*", "not a variable")]
    [InlineData("b1 = 0.1,", "b1 = 0,1‸,", "Write 0.1")]
    [InlineData("b1 = 0.1", "b1 = 2‸/3", "quotes")]
    [InlineData("b1 = 0.1", "b1 = ‸nan", "finite")]
    [InlineData("b1 = 0.1", "b1 = \"‸1/0\"", "not a number")]
    [InlineData("at = { c = 1 }", "at = { c = ‸2 }", "outside its domain (-inf, 3/2]")]
    [InlineData("at = { c = 1 }", "at = { b1 = ‸1 }", "released by `vary`")]
    [InlineData("at = { c = 1 }", "at = { ‸x = 1 }", "`start`")]
    [InlineData("y = 0 }", "y = ‸1 }", "not listed under `on`")]
    [InlineData("{ u = 2 }", "{ u = ‸0 }", "outside its domain")]
    [InlineData("id = \"three\"", "id = \"‸two\"", "already used in line 41")]
    [InlineData("[[claim]]\nid = \"three\"", "‸[[claim]]", "`id` is missing")]
    [InlineData("values = \"fig\"", "values = \"‸fog\"", "Did you mean 'fig'?")]
    [InlineData("model = \"other\"", "model = \"‸others\"", "Did you mean 'other'?")]
    [InlineData("part_of = \"one\"", "part_of = \"‸none\"", "no claim named")]
    [InlineData("[[claim]]\nid = \"one\"", "‸[[claim]]\nid = \"one\"\nsame_error_as = \"two\"", "leads back")]
    [InlineData("\"fails\"", "\"‸fail\"", "Did you mean 'fails'?")]
    [InlineData("\"Theorem 1\"", "‸1", "not a number")]
    [InlineData("says = \"It is so.\"", "says = \"a\"\n‸says = \"b\"", "already given in line 30")]
    [InlineData("It is so.", "It is ‸\\beta.", "single quotes")]
    [InlineData("\"It is so.\"", "‸\"It is so.", "never closed")]
    [InlineData("\"bounded()\"", "‸[]", "empty list")]
    [InlineData("bounded()", "‸bonded()", "Did you mean 'bounded'?")]
    [InlineData("bounded()", "‸periodic(u)", "periodic()")]
    [InlineData("bounded()", "‸u + 1", "true or false")]
    [InlineData("iff = \"W > 0\"", "iff = ‸\"W > 0\"\nfor = \"some\"", "cannot go with")]
    public void ASlipGivesOneErrorAtItsPlace(string old, string replacement, string cause)
    {
        var marked = Sample.With(old, replacement);
        var mark = marked.IndexOf('‸', StringComparison.Ordinal);
        var lines = marked[..mark].Split('\n');
        var error = Assert.Single(Sample.Errors(marked.Remove(mark, 1)));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
        Assert.Equal(new SourcePosition(lines.Length, lines[^1].EnumerateRunes().Count() + 1), error.Position);
    }

    [Fact]
    public void AllErrorsShowAtOnceInTheOrderOfTheFile()
    {
        var text = Sample
            .With("b1*x - y", "k*x - 2y")
            .Replace("eps >= b1", "p >= q + p", StringComparison.Ordinal)
            .Replace("role", "roll", StringComparison.Ordinal);
        var error = Assert.Throws<PaperFileException>(() => Sample.Read(text));
        Assert.Equal(
            ["sample.toml:10:20:", "sample.toml:31:21:", "sample.toml:31:26:", "sample.toml:49:1:"],
            error.Message.Split('\n').Select(line => line.Split(' ')[0])
        );
    }

    [Theory]
    [InlineData("e", "2e-1", "2*e - 1")]
    [InlineData("exp", "exp(1 - x)", "exp*(1 - x)")]
    public void AReadingThatADeclaredNamePutsInDoubtIsPointedOut(string parameter, string rate, string other)
    {
        var paper = Sample.Read($"format = 1\n[model]\nequations = \"x' = {rate}\"\nparameters = [\"{parameter}\"]");
        Assert.Contains(other, Assert.Single(paper.Warnings).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("x + 1", "{0}*{0} + 1")]
    [InlineData("3", "{0}*{0}")]
    [InlineData("x > 1", "({0} and x > 2) or (not {0} and y > 2)")]
    public void DefinitionsThatDoubleAreRefused(string first, string next)
    {
        var chain = Enumerable
            .Range(1, 100)
            .Select(i => $"d{i} = \"{next.Replace("{0}", $"d{i - 1}", StringComparison.Ordinal)}\"\n");
        var errors = Sample.Errors(
            Sample.With("[model.define]\n", $"[model.define]\nd0 = \"{first}\"\n{string.Concat(chain)}")
        );
        Assert.Contains("written out", errors[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ALongChainOfDefinitionsIsRefusedEvenOnASmallStack()
    {
        var chain = string.Concat(Enumerable.Range(0, 990).Select(i => $"d{i} = \"d{i + 1} + 1\"\n"));
        Exception error = null;
        var thread = new Thread(
            () =>
                error = Record.Exception(() =>
                    Sample.Read(Sample.With("[model.define]\n", $"[model.define]\n{chain}d990 = 1\n"))
                ),
            256 << 10
        );
        thread.Start();
        thread.Join();
        Assert.Contains("nested more than", Assert.IsType<PaperFileException>(error).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("[", 100_000)]
    [InlineData("# a comment\n", 100_000)]
    [InlineData("[[claim]]\n", 5001)]
    public void InputPastALimitIsRefused(string piece, int times) =>
        Assert.Contains(
            "the limit is",
            Assert.Single(Sample.Errors(Sample.Text + string.Concat(Enumerable.Repeat(piece, times)))).Message,
            StringComparison.Ordinal
        );

    [Property(Replay = "3,5", MaxTest = 1000)]
    public Property ADamagedFileIsReadOrRefused()
    {
        string[] insertions =
        [
            "",
            "",
            "\"",
            "'",
            "\"\"\"",
            "\\",
            "\n",
            "[",
            "]",
            "{",
            "}",
            "=",
            ",",
            ".",
            "#",
            "(",
            ")",
            "0",
            "-",
            "E2",
            "V",
            "“",
            "β",
            "\uD835",
            "\0",
            "true",
        ];
        var edit =
            from at in Gen.Choose(0, Sample.Text.Length - 40)
            from length in Gen.Elements(0, 0, 1, 2, 9)
            from insertion in Gen.Elements(insertions)
            select (at, length, insertion);
        var damaged = Gen.Choose(1, 3)
            .SelectMany(edit.ArrayOf)
            .Select(edits =>
                edits.Aggregate(Sample.Text, (text, e) => text.Remove(e.at, e.length).Insert(e.at, e.insertion))
            );
        return Prop.ForAll(damaged.ToArbitrary(), text =>
        {
            if (Record.Exception(() => Sample.Read(text)) is { } error and not PaperFileException)
            {
                Assert.Fail(error.ToString());
            }
        });
    }
}
