using System.Text;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Reports.Composition;
using FoodWebVerify.Reports.Layout;
using FoodWebVerify.Reports.Letters;
using FoodWebVerify.Reports.Typesetting;

namespace FoodWebVerify.Reports;

/// <summary>A kind of file that an audit can be written as. The same result always gives the same bytes.</summary>
/// <param name="Name">As given to --format.</param>
/// <param name="Ending">What follows the name of the paper in the name of the file.</param>
/// <param name="Render">Makes the file's content.</param>
internal sealed record ReportFormat(string Name, string Ending, Func<AuditResult, byte[]> Render)
{
    public static IReadOnlyList<ReportFormat> All { get; } =
    [
        new("pdf", ".pdf", Pdf),
        new("json", ".json", result => Encoding.UTF8.GetBytes(ResultJson.Write(result))),
        new("md", ".md", result => MarkdownWriter.Write(AuditReport.Compose(result, fitsOnePage: _ => true))),
        new("junit", ".xml", JUnitReport.Render),
        new("junit-strict", ".xml", JUnitReport.RenderStrictly),
        new("py", ".py", PythonScript.Render),
        new("letter", "-letter.pdf", LetterPdf),
        new("tex", "-letter.tex", LetterTex),
    ];

    public static ReportFormat? Find(string name) => All.FirstOrDefault(format => format.Name == name);

    private static byte[] Pdf(AuditResult result)
    {
        var writer = new PdfWriter(new Notation([result.Paper]));
        return writer.Write($"Audit report: {result.Paper.Title}", AuditReport.Compose(result, writer.FitsOnePage));
    }

    private static byte[] LetterPdf(AuditResult result)
    {
        var notation = new Notation([result.Paper]);
        var writer = new PdfWriter(notation);
        return writer.Write($"{Letter.Kind}: {result.Paper.Title}", Letter.Compose(result, notation, writer.PageCount));
    }

    // The pages of the PDF decide what the letter has room for, so that the two say the same.
    private static byte[] LetterTex(AuditResult result)
    {
        var notation = new Notation([result.Paper]);
        return new LatexWriter(notation).Write(Letter.Compose(result, notation, new PdfWriter(notation).PageCount));
    }
}
