using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using FoodWebVerify.Properties.Papers;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Tests.Papers;

/// <summary>Files as people save and type them mean the same as a clean one.</summary>
public class SavedFileTests
{
    private static readonly PaperFile Clean = Sample.Read(Sample.Text);

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("utf-32BE", true, "\n")]
    public void EncodingsAndLineEndsMakeNoDifference(string name, bool mark, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(name);
        var file = TextFile.Decode(
            [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Sample.Text.ReplaceLineEndings(lineEnd))],
            "a.toml"
        );
        Assert.Equal(new TextFile(Clean.Text, null), file);
    }

    [Fact]
    public void AWindowsCodePageIsReadAndSaidToBeAGuess()
    {
        var text = Sample.With("y*(x^2 - c)", "y×(x² – c)");
        var file = TextFile.Decode(CodePagesEncodingProvider.Instance.GetEncoding(1252).GetBytes(text), "a.toml");
        Assert.Equal(text, file.Text);
        Assert.Equal(new SourcePosition(4, 14), file.Warning.Position);
    }

    [Fact]
    public void MixedEncodingsAreRefusedAtTheStrayByte()
    {
        var error = Assert.Throws<PaperFileException>(() =>
            TextFile.Decode([.. "a = \"≤\"\nb = \""u8, 0xE9, .. "\""u8], "a.toml")
        );
        Assert.Equal(new SourcePosition(2, 6), Assert.Single(error.Errors).Position);
    }

    [Theory]
    [InlineData("%PDF-1.7", "PDF")]
    [InlineData("PK\u0003\u0004\0\0", "not a text file")]
    public void OtherKindsOfFileAreNamed(string start, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<PaperFileException>(() => TextFile.Decode(Encoding.ASCII.GetBytes(start), "a.toml")).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("-", "−")]
    [InlineData(@"\*", "·")]
    [InlineData(" ", "\u00A0")]
    [InlineData("<=", "≤")]
    [InlineData("!=", "≠")]
    [InlineData(@"\^2", "²")]
    [InlineData(@"\bx\b", "𝑥")]
    [InlineData(@"b1(?!"",? ""c)", "b₁")]
    [InlineData("-inf", "−∞")]
    [InlineData(@"\b([xyu])'", "$1′")]
    [InlineData(@"\b([xyu])'", "$1’(t)")]
    [InlineData(@"\b([xyu])'", "d$1 / dt")]
    [InlineData(@"\b([xyu])'", "$1\u0307")]
    [InlineData("x'", "ẋ")]
    [InlineData(@" - y\)", "  # growth\n   - y),")]
    [InlineData("\"([^\"\n]+)\"", "“$1”")]
    [InlineData("\"\"\"", "“””")]
    [InlineData("\n", " \t\n  ")]
    public void TypingMakesNoDifference(string pattern, string replacement)
    {
        var text = Regex.Replace(Sample.Text, pattern, replacement);
        Assert.NotEqual(Sample.Text, text);
        Assert.Equal(Sample.Meaning(Clean), Sample.Meaning(Sample.Read(text)));
    }

    [Fact]
    public void AGreekNameNeedsNoQuotesAsAKey() =>
        Assert.Equal(
            Sample.Meaning(Clean).Replace("b1", "α₁", StringComparison.Ordinal),
            Sample.Meaning(Sample.Read(Sample.With("b1", "α₁")))
        );

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    public void TheLocaleMakesNoDifference(string name)
    {
        var (expected, usual) = (Sample.Meaning(Clean), CultureInfo.CurrentCulture);
        CultureInfo.CurrentCulture = new CultureInfo(name);
        try
        {
            Assert.Equal(expected, Sample.Meaning(Sample.Read(Sample.Text)));
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }
}
