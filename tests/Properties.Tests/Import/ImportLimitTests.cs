using System.Text.RegularExpressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Importing;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Papers;
using FsCheck.Xunit;

namespace FoodWebVerify.Properties.Tests.Import;

public partial class ImportLimitTests
{
    private const int Mutants = 1000;

    public static TheoryData<string, string> Oversized =>
        new()
        {
            { "nested brackets.ode", "nested more than 100" },
            { "nested brackets.tex", "nested more than 100" },
            { "nested accents.tex", "too large" },
            { "nested elements.xml", "nested more than 200" },
            { "long sum.ode", "too large" },
            { "doubling functions.ode", "too large" },
            { "idle functions.ode", "too large" },
            { "recursion.ode", "call itself" },
            { "huge array.ode", "too large" },
            { "doubling macros.tex", "too large" },
            { "recursion.tex", "call itself" },
            { "huge number.ode", "exponent" },
            { "tower.tex", "exponent" },
        };

    [Theory]
    [MemberData(nameof(Oversized))]
    public void RefusesWhatIsBeyondTheLimits(string name, string cause) =>
        Assert.Contains(cause, Imports.Failure(Source(name), name), StringComparison.Ordinal);

    [Theory]
    [InlineData(
        "m.tex",
        LatexImportTests.Paper,
        @"\frac { } ^ _ ' \dot \left( \right) | \\ & = , . $ \sin \sqrt[ \text{ "
            + @"\begin{cases} \end{cases} \def \over e d t 0 ẋ ² ₁ 𝑥 # \bar \mathrm \frac{d}{dt}"
    )]
    [InlineData(
        "m.ode",
        XppImportTests.Chain,
        "( ) , = ' [j] [1..2] % \\ # ^ - < == & if( then else sum( shift( "
            + "i' t pi 0 1e999 / heav( par init aux set { } @ ! é"
    )]
    [InlineData(
        "m.xml",
        SbmlImportTests.Pond,
        "<apply/> <ci/> <cn>0</cn> <cn>1e999</cn> <power/> <root/> <log/> <lt/> <piecewise/> <pi/> "
            + "<sep/> <true/> <semantics/> <csymbol/> \"V\" \"A\" \"eat\" \"\" \"0\" \"NaN\""
    )]
    public void AMutatedSourceGivesAnErrorOrASoundFile(string path, string original, string insertions)
    {
        var random = new Random(1);
        var pieces = PiecePattern().Matches(original).Select(match => match.Value).ToArray();
        string[] extra = [.. insertions.Split(' '), "\n"];
        var imported = 0;
        for (var run = 0; run < Mutants; run++)
        {
            var mutant = pieces.ToList();
            for (var edits = 1 + random.Next(3); edits > 0; edits--)
            {
                var at = random.Next(mutant.Count);
                var piece = random.Next(2) == 0 ? extra[random.Next(extra.Length)] : pieces[random.Next(pieces.Length)];
                mutant[at] = random.Next(3) switch
                {
                    0 => "",
                    1 => piece,
                    _ => piece + mutant[at],
                };
            }

            imported += Survives(string.Concat(mutant), path) ? 1 : 0;
        }

        Assert.InRange(imported, Mutants / 50, Mutants - 1);
    }

    [Property(Replay = "1,3")]
    public bool NumbersAreWrittenExactly(long numerator, byte twos, byte fives, bool thirds)
    {
        var value =
            (Rational)numerator * ((Rational)2).Pow(twos - 40) * ((Rational)5).Pow(fives - 40) / (thirds ? 3 : 1);
        return Rational.Parse(DecimalDigits.Exact(value)) == value;
    }

    private static bool Survives(string text, string path)
    {
        try
        {
            Assert.Empty(ClaimBinder.Faults(Importer.Parse(text, path).Model()));
            return true;
        }
        catch (PaperFileException error)
        {
            Assert.DoesNotContain("beyond what a paper file can hold", error.Message, StringComparison.Ordinal);
            return false;
        }
        catch (Exception error)
        {
            throw new InvalidOperationException(text, error);
        }
    }

    private static string Times(int count, Func<int, string> piece) =>
        string.Concat(Enumerable.Range(1, count).Select(piece));

    private static string Source(string name) =>
        name switch
        {
            "nested brackets.ode" or "nested brackets.tex" => $"x'={new string('(', 2000)}x{new string(')', 2000)}",
            "nested accents.tex" => $"x'={Times(5000, _ => @"\bar{")}x{new string('}', 5000)}",
            "nested elements.xml" => Times(50_000, _ => "<a>"),
            "long sum.ode" => "x'=x" + Times(5000, _ => "+x"),
            "doubling functions.ode" => "f0(u)=u*u\n"
                + Times(40, i => $"f{i}(u)=f{i - 1}(f{i - 1}(u))\n")
                + "x'=f40(x)",
            "idle functions.ode" => "f0(u)=u\n" + Times(40, i => $"f{i}(u)=f{i - 1}(f{i - 1}(u))\n") + "x'=f40(x)",
            "recursion.ode" => "f(u)=f(u)\nx'=f(x)",
            "huge array.ode" => "x'=-x\na[1..999999999]=x",
            "doubling macros.tex" => @"\def\m{x}"
                + Times(40, i => $@"\def\m{new string('m', i)}{{\{new string('m', i)}\{new string('m', i)}}}")
                + $@"x'=\{new string('m', 41)}",
            "recursion.tex" => @"\def\m{\m}x'=\m",
            "huge number.ode" => "x'=1e999999999999",
            _ => "x'=9^{9^{9^9}}",
        };

    [GeneratedRegex("""<(ci|cn)>\w*</\1>|<\w+/>|"[^"\n]*"|\\?\w+|[\s\S]""")]
    private static partial Regex PiecePattern();
}
