using PdfSharp.Drawing;
using PdfSharp.Pdf;
using PdfSharp.Pdf.Advanced;

namespace FoodWebVerify.Reports.Pdf;

internal readonly record struct Spot(double X, double Y);

/// <summary>One page to draw on, in points from its top left corner.</summary>
internal sealed class Canvas(PdfPage page, Fonts fonts) : IDisposable
{
    private readonly XGraphics graphics = XGraphics.FromPdfPage(page);
    private readonly Dictionary<Ink, XSolidBrush> brushes = [];

    public void Text(string text, string face, double size, Ink ink, double x, double baseline) =>
        graphics.DrawString(text, fonts.ForDrawing(face, Math.Round(size, 2)), Brush(ink), x, baseline);

    public void Rectangle(Ink ink, double x, double y, double width, double height) =>
        graphics.DrawRectangle(Brush(ink), x, y, width, height);

    /// <summary>Dashes and gaps are in multiples of the thickness.</summary>
    public void Line(Ink ink, double thickness, IEnumerable<Spot> spots, double[]? dashes = null)
    {
        var pen = new XPen(Colour(ink), thickness) { LineJoin = XLineJoin.Round };
        if (dashes is not null)
        {
            pen.DashPattern = dashes;
        }

        graphics.DrawLines(pen, Points(spots));
    }

    public void Area(Ink ink, IEnumerable<Spot> outline) =>
        graphics.DrawPolygon(Brush(ink), Points(outline), XFillMode.Winding);

    public void Save() => graphics.Save();

    public void Restore() => graphics.Restore();

    /// <summary>Moves the origin, then turns the page clockwise about it, until <see cref="Restore"/>.</summary>
    public void Transform(double x, double y, double degrees = 0)
    {
        graphics.TranslateTransform(x, y);
        graphics.RotateTransform(degrees);
    }

    public void Clip(double x, double y, double width, double height) =>
        graphics.IntersectClip(new XRect(x, y, width, height));

    public void Link(string anchor, double x, double y, double width, double height)
    {
        var link = page.AddDocumentLink(
            new PdfRectangle(new XRect(x, page.Height.Point - y - height, width, height)),
            anchor
        );

        // A random name and the time of day.
        link.Elements.Remove("/NM");
        link.Elements.Remove("/M");
    }

    /// <summary>
    /// Makes a target for links, and a bookmark. One of a lower level goes under the last of the top level.
    /// </summary>
    public void Anchor(string anchor, string title, bool topLevel, double y)
    {
        var document = page.Owner;
        var top = page.Height.Point - y;
        document.AddNamedDestination(anchor, document.PageCount, PdfNamedDestinationParameters.CreatePosition(0, top));
        var outline = (topLevel ? document.Outlines : document.Outlines[document.Outlines.Count - 1].Outlines).Add(
            title,
            page,
            opened: true
        );
        outline.PageDestinationType = PdfPageDestinationType.Xyz;
        outline.Left = 0;
        outline.Top = top;
    }

    public void Dispose() => graphics.Dispose();

    private static XColor Colour(Ink ink) => XColor.FromArgb(ink.Rgb >> 16, ink.Rgb >> 8 & 0xFF, ink.Rgb & 0xFF);

    private XSolidBrush Brush(Ink ink) =>
        brushes.GetValueOrDefault(ink) ?? (brushes[ink] = new XSolidBrush(Colour(ink)));

    private static XPoint[] Points(IEnumerable<Spot> spots) =>
        [.. spots.Select(spot => new XPoint(Math.Round(spot.X, 2), Math.Round(spot.Y, 2)))];
}
