using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;
using FoodWebVerify.Reports.Pdf;
using FoodWebVerify.Reports.Typesetting;

namespace FoodWebVerify.Reports.Layout;

/// <summary>Writes one document on A4 pages, with running heads and page numbers.</summary>
internal sealed class PdfWriter
{
    public const double TextWidth = PageWidth - 2 * Margin;

    private const double PageWidth = 595;
    private const double PageHeight = 842;
    private const double Margin = 64;
    private const double TextHeight = PageHeight - 2 * Margin;
    private const double HeadSize = 8;

    private readonly Typesetter typesetter;
    private readonly BlockLayout layout;

    public PdfWriter(Notation notation)
    {
        typesetter = new Typesetter(notation);
        layout = new BlockLayout(typesetter, TextWidth);
    }

    public bool FitsOnePage(IReadOnlyList<Block> blocks) => PageCount(blocks) == 1;

    public int PageCount(IReadOnlyList<Block> blocks) => Pager.Paginate(layout.Strips(blocks), TextHeight).Count;

    public byte[] Write(string title, IReadOnlyList<Block> blocks)
    {
        var pages = Pager.Paginate(layout.Strips(blocks), TextHeight);
        var head = typesetter.Lines([Inline.Muted(title)], new TextStyle(HeadSize), 0.8 * TextWidth);
        var shortTitle = head.Count == 1 ? head[0] : Box.Row([.. head.Take(1), Muted("…")]);
        List<Action<Canvas>> painters = [];
        var section = "";
        foreach (var (i, strips) in pages.Index())
        {
            var sectionName = Muted(strips.FirstOrDefault(strip => strip.Height > 0)?.Section ?? section);
            var number = Muted($"{i + 1} of {pages.Count}");
            section = strips.LastOrDefault(strip => strip.Section is not null)?.Section ?? section;
            painters.Add(canvas =>
            {
                if (i == 0)
                {
                    canvas.Anchor("summary", "Summary", topLevel: true, 0);
                }
                else
                {
                    shortTitle.Draw(canvas, Margin, Margin - 22);
                    sectionName.Draw(canvas, PageWidth - Margin - sectionName.Width, Margin - 22);
                }

                Strip.Stacked(strips).Draw(canvas, Margin, Margin);
                number.Draw(canvas, (PageWidth - number.Width) / 2, PageHeight - Margin + 28);
            });
        }

        return PdfFile.Write(Wording.OnOneLine(title), typesetter.Fonts, PageWidth, PageHeight, painters);
    }

    private Box Muted(string text) => typesetter.Line([Inline.Muted(text)], HeadSize);
}
