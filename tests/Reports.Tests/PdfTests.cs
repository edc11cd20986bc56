using System.Globalization;
using System.Text;
using System.Xml.Linq;
using FoodWebVerify.Properties.Explaining.Figures;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Actions;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Outline;

namespace FoodWebVerify.Reports.Tests;

public class PdfTests
{
    private static readonly byte[] Report = Stored.Result.As("pdf");

    [Fact]
    public Task Text()
    {
        using var pdf = PdfDocument.Open(Report);
        return Verify(string.Join("\n\n", pdf.GetPages().Select(TextOf))).UseDirectory("Snapshots");
    }

    [Fact]
    public Task Outline()
    {
        using var pdf = PdfDocument.Open(Report);
        Assert.True(pdf.TryGetBookmarks(out var bookmarks));
        var lines = bookmarks
            .GetNodes()
            .Cast<DocumentBookmarkNode>()
            .Select(node => $"{new string(' ', 2 * node.Level)}{node.Title}, page {node.PageNumber}");
        return Verify(string.Join('\n', lines)).UseDirectory("Snapshots");
    }

    [Theory]
    [InlineData("Predators & prey when R0 < 1")]
    [InlineData("Erdős: α <?xpacket end=\"w\"?> </rdf:li>")]
    public void TheMetadataIsXmlWithTheTitle(string title) =>
        Assert.Equal($"Audit report: {title}", MetadataOf(title).Descendants().Last().Value);

    [Fact]
    public void TheMetadataStaysXmlWhereTheTitleHasNoRoom() =>
        Assert.Equal("FoodWebVerify", MetadataOf(new string('&', 400)).Root.Value);

    [Fact]
    public void EveryLinkLeadsToAPage()
    {
        using var pdf = PdfDocument.Open(Report);
        var links = pdf.GetPages().SelectMany(page => page.GetAnnotations()).ToList();
        Assert.NotEmpty(links);
        Assert.All(links, link =>
            Assert.InRange(Assert.IsType<GoToAction>(link.Action).Destination.PageNumber, 1, pdf.NumberOfPages)
        );
    }

    [SkippableFact]
    public void PassesQpdf()
    {
        var check = Tool.RunOn(Report, "qpdf", "--check");
        Skip.If(check is null, "qpdf is not installed.");
        Assert.True(check.Value.Exit == 0, check.Value.Output);
    }

    [Theory]
    [InlineData("pdf")]
    [InlineData("json")]
    [InlineData("md")]
    [InlineData("junit")]
    [InlineData("py")]
    [InlineData("letter")]
    [InlineData("tex")]
    public void TheBytesDependNeitherOnTheLocaleNorOnEarlierReports(string format)
    {
        var first = Stored.Result.As(format);
        Stored.Refuting("").As(format);
        var culture = CultureInfo.CurrentCulture;
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (
            odd.NumberFormat.NumberDecimalSeparator,
            odd.NumberFormat.NumberGroupSeparator,
            odd.NumberFormat.NegativeSign
        ) = (",", ".", "−");
        CultureInfo.CurrentCulture = odd;
        try
        {
            Assert.Equal(first, Stored.Result.As(format));
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    [Fact]
    public void LongFormulasAndWordsStayInsideTheMargins()
    {
        var sum = string.Join(" + ", Enumerable.Range(1, 60).Select(i => $"{i}*r*x^{i}"));
        var row = $"[{sum}, {sum}]";
        string[] formulas =
        [
            $"{sum} > 0",
            $"({sum})/({sum} + 1) < sqrt({sum})",
            $"[{row}, {row}] = [{row}, {row}]",
            string.Concat(Enumerable.Repeat("1/(1 + ", 45)) + "x" + new string(')', 45) + " > 0",
        ];
        var claims = formulas.Select(
            (formula, i) =>
                $"[[claim]]\nid = '{new string('i', 60)}{i}'\nsays = '{new string('W', 300)}'\nthen = '{formula}'\n"
        );

        using var pdf = PdfDocument.Open(Stored.Refuting(string.Concat(claims), title: new string('M', 200)).As("pdf"));

        var letters = pdf.GetPages().SelectMany(page => page.Letters).ToList();
        Assert.All(letters, letter =>
            Assert.True(
                letter.StartBaseLine is { X: >= 63.9, Y: > 30 and < 810 } && letter.EndBaseLine.X <= 531.5,
                $"{letter.Value} at {letter.EndBaseLine}"
            )
        );
        Assert.True(letters.Count(letter => letter.Value == "x") > 12 * 60);
    }

    [Fact]
    public void TheSummaryKeepsToOnePageAndSaysWhatItLeavesOut()
    {
        var claims = Enumerable
            .Range(1, 90)
            .Select(i => $"[[claim]]\nid = 'c{i}'\nwhere = 'Theorem {i}'\nthen = 'r < 0'\n");
        using var pdf = PdfDocument.Open(Stored.Refuting(string.Concat(claims)).As("pdf"));
        var first = TextOf(pdf.GetPage(1));
        Assert.Contains("90 of the 90 main results", first, StringComparison.Ordinal);
        Assert.Matches(@"and\s\d+\smore", first);
        Assert.Contains("Contents.", first, StringComparison.Ordinal);
    }

    [Fact]
    public void TheOverviewOfManyPapersIsOnePage()
    {
        using var pdf = PdfDocument.Open(Overview.Pdf([.. Enumerable.Repeat(Stored.Result, 7)]));
        Assert.Equal(1, pdf.NumberOfPages);
    }

    [Fact]
    public void EveryKindOfPictureIsDrawnAsVectorsWithItsAxesLabelled()
    {
        var figures = Stored
            .Result.Claims.SelectMany(claim => claim.Figures)
            .DistinctBy(figure => figure.Kind)
            .ToList();
        Assert.Equal(Enum.GetValues<FigureKind>(), figures.Select(figure => figure.Kind).Order());

        using var pdf = PdfDocument.Open(FigureFile.Pdf("Pictures", figures));
        Assert.All(pdf.GetPages(), page => Assert.True(page.Paths.Count > 8 && page.NumberOfImages == 0));
        Assert.All(figures, figure =>
            Assert.Contains(
                $">{figure.X.Label.Trim('`')}</text>",
                Encoding.UTF8.GetString(FigureFile.Svg(figure)),
                StringComparison.Ordinal
            )
        );
    }

    // In the order of drawing, which is that of reading. Scripts and fractions stay on the line of their formula.
    private static XDocument MetadataOf(string title)
    {
        using var pdf = PdfDocument.Open(Stored.Refuting("", title: title).As("pdf"));
        Assert.True(pdf.TryGetXmpMetadata(out var metadata));
        return XDocument.Parse(Encoding.UTF8.GetString(metadata.GetXmlBytes()));
    }

    private static string TextOf(Page page)
    {
        var text = new StringBuilder();
        foreach (var (before, letter) in page.Letters.Prepend(page.Letters[0]).Zip(page.Letters))
        {
            var gap = letter.StartBaseLine.X - before.EndBaseLine.X;
            var drop = before.StartBaseLine.Y - letter.StartBaseLine.Y;
            text.Append(
                    Math.Abs(drop) > 8.3 && (gap < -40 || Math.Abs(drop) > 25) ? "\n"
                    : gap > 1.53 ? " "
                    : ""
                )
                .Append(letter.Value);
        }

        return text.ToString();
    }
}
