using System.Text;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Reports.Pdf;
using RaTeX;

namespace FoodWebVerify.Reports.Typesetting;

/// <summary>Sets formulas with RaTeX.</summary>
internal sealed class FormulaSetter(Notation notation, Fonts fonts)
{
    // A formula no wider than this share of the line is never broken.
    private const double Unbroken = 0.3;
    private const int CurveSegments = 8;

    private readonly Dictionary<(string Tex, bool Display), DisplayList?> layouts = [];

    /// <summary>
    /// The pieces of a formula, none wider than <paramref name="width"/>. Null if it cannot be typeset and must be
    /// shown as text.
    /// </summary>
    public List<(Box Box, int Depth)>? Set(Node formula, bool display, double size, double width, Ink ink)
    {
        if (!formula.Descendants().All(IsPrintable))
        {
            return null;
        }

        // Layout is the dearest step of a report, so it is asked only where a rough width leaves doubt.
        bool Fits(string tex, double lines) =>
            RoughWidth(tex) * size / (lines * width) is var share
            && (share < 1 || (share < 6 && Layout(tex, display)?.Width * size <= lines * width));
        var pieces = new TexWriter(notation, display, Fits).Write(formula);
        if (pieces.Count > 1 && Fits(pieces.Tex(), Unbroken))
        {
            pieces = Pieces.Of(pieces.Tex());
        }

        List<(Box, int)> boxes = [];
        foreach (var (i, piece) in pieces.Index())
        {
            // The empty group makes a leading + or = binary, with the spacing that it has in the whole formula.
            if (Layout(i == 0 ? piece.Tex : "{}" + piece.Tex, display) is not { } layout)
            {
                return null;
            }

            var em = Math.Min(size, width / Math.Max(layout.Width, 1));
            boxes.Add(
                (
                    new Box(layout.Width * em, layout.Height * em, layout.Depth * em, (canvas, x, y) =>
                        Paint(canvas, layout, em, ink, x, y - layout.Height * em)
                    ),
                    piece.Depth
                )
            );
        }

        return boxes;
    }

    /// <summary>In ems, and seldom too small. A piece that turns out wider than the line is scaled down.</summary>
    public static double RoughWidth(string tex)
    {
        var width = 0.0;
        var inCommand = false;
        foreach (var letter in tex)
        {
            inCommand = letter == '\\' || (inCommand && char.IsAsciiLetter(letter));
            width += letter switch
            {
                '\\' => 0.6,
                '{' or '}' or '_' or '^' or ' ' => 0,
                '+' or '-' or '=' or '<' or '>' or '&' => 1.3,
                _ => inCommand ? 0 : 0.55,
            };
        }

        return width;
    }

    /// <summary>Whether the node holds only characters that TeX can be given.</summary>
    public static bool IsPrintable(Node node) =>
        node switch
        {
            NameNode name => Notation.CanSet(name.Name),
            CoordinateNode coordinate => Notation.CanSet(coordinate.Point) && Notation.CanSet(coordinate.Variable),
            CallNode call => call.Function.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_'),
            NumberNode number => number.Text.Length is > 0 and < 60
                && number.Text.All(letter =>
                    char.IsAsciiDigit(letter) || letter is '.' or '…' or 'e' or 'E' or '+' or '-'
                ),
            _ => true,
        };

    private static void Paint(Canvas canvas, DisplayList layout, double em, Ink ink, double left, double top)
    {
        foreach (var item in layout.Items)
        {
            var (x, y) = (left + item.X * em, top + item.Y * em);
            switch (item)
            {
                case GlyphPathItem glyph:
                    canvas.Text(new Rune(glyph.CodePoint).ToString(), Face(glyph), glyph.Scale * em, ink, x, y);
                    break;
                case LineItem line:
                    canvas.Rectangle(ink, x, y - line.Thickness * em / 2, line.Width * em, line.Thickness * em);
                    break;
                case RectItem rectangle:
                    canvas.Rectangle(ink, x, y, rectangle.Width * em, rectangle.Height * em);
                    break;
                case PathItem path:
                    PaintPath(canvas, path, em, ink, x, y);
                    break;
            }
        }
    }

    private static void PaintPath(Canvas canvas, PathItem path, double em, Ink ink, double x, double y)
    {
        foreach (
            var outline in Outlines(path).Where(outline => outline.Count > 2 || (!path.Fill && outline.Count == 2))
        )
        {
            var spots = outline.Select(spot => new Spot(x + spot.X * em, y + spot.Y * em));
            if (path.Fill)
            {
                canvas.Area(ink, spots);
            }
            else
            {
                canvas.Line(ink, 0.04 * em, spots);
            }
        }
    }

    private static List<List<Spot>> Outlines(PathItem path)
    {
        List<List<Spot>> outlines = [];
        foreach (var command in path.Commands)
        {
            if (command is MoveTo move)
            {
                outlines.Add([new(move.X, move.Y)]);
                continue;
            }

            var from = outlines[^1][^1];
            outlines[^1]
                .AddRange(
                    command switch
                    {
                        LineTo line => [new(line.X, line.Y)],
                        QuadTo quad => Curve([from, new(quad.X1, quad.Y1), new(quad.X, quad.Y)]),
                        CubicTo cubic => Curve([
                            from,
                            new(cubic.X1, cubic.Y1),
                            new(cubic.X2, cubic.Y2),
                            new(cubic.X, cubic.Y),
                        ]),
                        _ => [],
                    }
                );
        }

        return outlines;
    }

    private static IEnumerable<Spot> Curve(Spot[] controls) =>
        Enumerable.Range(1, CurveSegments).Select(step => DeCasteljau(controls, (double)step / CurveSegments));

    private static Spot DeCasteljau(Spot[] controls, double t) =>
        controls is [var only]
            ? only
            : DeCasteljau(
                [
                    .. controls.Zip(controls.Skip(1), (a, b) =>
                        new Spot(double.Lerp(a.X, b.X, t), double.Lerp(a.Y, b.Y, t))
                    ),
                ],
                t
            );

    // KaTeX's upright letters and digits have the widths of the text face, but are darker.
    private static string Face(GlyphPathItem glyph) =>
        glyph is { Font: "Main-Regular", CodePoint: < 128 } && char.IsLetterOrDigit((char)glyph.CodePoint)
            ? Fonts.Roman
            : $"KaTeX_{glyph.Font}";

    private DisplayList? Layout(string tex, bool display)
    {
        if (!layouts.TryGetValue((tex, display), out var layout))
        {
            layout = Parse(tex, display);
            var drawable = layout
                ?.Items.OfType<GlyphPathItem>()
                .All(glyph =>
                    Fonts.Exists(Face(glyph)) && fonts.Width(Face(glyph), new Rune(glyph.CodePoint)) is not null
                );
            layouts[(tex, display)] = layout = drawable == true ? layout : null;
        }

        return layout;
    }

    private static DisplayList? Parse(string tex, bool display)
    {
        try
        {
            return Ratex.TryParseAndLayout(
                tex,
                new RatexOptions { Mode = display ? RatexMode.Display : RatexMode.Inline },
                out var layout,
                out _
            )
                ? layout
                : null;
        }
        catch (DllNotFoundException)
        {
            // RaTeX is native code and is not built for every platform. The report is then plainer, not lost.
            return null;
        }
    }
}
