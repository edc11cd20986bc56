using System.Text;
using FoodWebVerify.Properties.Explaining.Figures;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;
using FoodWebVerify.Reports.Layout;
using FoodWebVerify.Reports.Pdf;
using FoodWebVerify.Reports.Plots;
using FoodWebVerify.Reports.Typesetting;

namespace FoodWebVerify.Reports;

/// <summary>Figures as files of their own.</summary>
internal static class FigureFile
{
    private const double Margin = 14;

    /// <summary>One figure a page, under the title and above its caption. The pages are cut to size.</summary>
    public static byte[] Pdf(string title, IReadOnlyList<Figure> figures)
    {
        var typesetter = new Typesetter(new Notation([]));
        var layout = new BlockLayout(typesetter, PdfWriter.TextWidth);
        var heading = Strip.Stacked(layout.Strips([new Paragraph([Inline.Bold(title)])]));
        List<Strip> pages =
        [
            .. figures
                .Select(figure =>
                    Strip.Stacked([heading, layout.Captioned(figure, PdfWriter.TextWidth) with { SpaceBefore = 6 }])
                )
                .DefaultIfEmpty(heading),
        ];
        return PdfFile.Write(
            Wording.OnOneLine(title),
            typesetter.Fonts,
            PdfWriter.TextWidth + 2 * Margin,
            pages.Max(page => page.Height) + 2 * Margin,
            pages.Select(page => new Action<Canvas>(canvas => page.Draw(canvas, Margin, Margin)))
        );
    }

    /// <summary>The plot without its caption. Labels are plain text in the viewer's font.</summary>
    public static byte[] Svg(Figure figure)
    {
        var plot = FigurePlot.Create(figure, label =>
            Wording.OnOneLine(label).Replace("`", "", StringComparison.Ordinal)
        );
        plot.Background = OxyPlot.OxyColors.White;
        plot.DefaultFont = "Helvetica, Arial, sans-serif";
        return Encoding.UTF8.GetBytes(
            OxyPlot.SvgExporter.ExportToString(plot, 560, 320, isDocument: true).ReplaceLineEndings("\n")
        );
    }
}
