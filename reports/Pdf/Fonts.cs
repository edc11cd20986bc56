using System.Text;
using PdfSharp.Drawing;
using PdfSharp.Fonts;
using PdfSharp.Pdf;

namespace FoodWebVerify.Reports.Pdf;

/// <summary>
/// The embedded fonts as one document uses them. A face is named by its file. All text must be measured before any is
/// drawn.
/// </summary>
internal sealed class Fonts
{
    public const string Roman = "cmunrm";
    public const string Bold = "cmunbx";
    public const string Italic = "cmunti";
    public const string Typewriter = "cmuntt";

    private const double Em = 1000;

    private static readonly string[] Fallbacks = [Roman, "KaTeX_Main-Regular", "DejaVuSerif"];

    private static readonly HashSet<string> Faces =
    [
        .. typeof(Fonts).Assembly.GetManifestResourceNames().Select(name => Path.GetFileNameWithoutExtension(name)),
    ];

    private readonly Dictionary<(string Face, int Letter), double?> widths = [];
    private readonly Dictionary<(string Face, double Size), XFont> fonts = [];
    private readonly Dictionary<string, XFont> measuring = [];
    private readonly HashSet<string> embeddedWhole = [];
    private readonly XGraphics ruler = XGraphics.CreateMeasureContext(
        new XSize(Em, Em),
        XGraphicsUnit.Point,
        XPageDirection.Downwards
    );

    static Fonts() => GlobalFontSettings.FontResolver = new EmbeddedResolver();

    public static bool Exists(string face) => Faces.Contains(face);

    /// <summary>The advance of a letter in ems; null if the face lacks it.</summary>
    public double? Width(string face, Rune letter)
    {
        if (!widths.TryGetValue((face, letter.Value), out var width))
        {
            var font = measuring.GetValueOrDefault(face) ?? (measuring[face] = new XFont(face, Em));
            width =
                !letter.IsBmp || GlyphHelper.GlyphIndexFromCodePoint(letter.Value, font) == 0
                    ? null
                    : ruler.MeasureString(letter.ToString(), font).Width / Em;
            widths[(face, letter.Value)] = width;

            // PDFsharp's subsetting loses the parts of nested composite glyphs, which silently drops accents.
            if (
                width is not null
                && !face.StartsWith("KaTeX", StringComparison.Ordinal)
                && !IsSimpleGlyph((char)letter.Value)
            )
            {
                embeddedWhole.Add(face);
            }
        }

        return width;
    }

    /// <summary>
    /// Splits text by the face that can show it. A letter that none has is spelled as its code point, so that nothing
    /// is lost.
    /// </summary>
    public List<(string Face, string Text, double Width)> Runs(string face, string text)
    {
        List<(string Face, string Text, double Width)> runs = [];
        foreach (var letter in text.EnumerateRunes())
        {
            var chosen = Width(face, letter) is not null
                ? face
                : Fallbacks.FirstOrDefault(fallback => Width(fallback, letter) is not null);
            if (chosen is null)
            {
                runs.AddRange(Runs(face, $"[U+{letter.Value:X4}]"));
            }
            else if (runs is [.., var last] && last.Face == chosen)
            {
                runs[^1] = (chosen, last.Text + letter, last.Width + Width(chosen, letter)!.Value);
            }
            else
            {
                runs.Add((chosen, letter.ToString(), Width(chosen, letter)!.Value));
            }
        }

        return runs;
    }

    public XFont ForDrawing(string face, double size)
    {
        var embedding = embeddedWhole.Contains(face)
            ? PdfFontEmbedding.EmbedCompleteFontFile
            : PdfFontEmbedding.TryComputeSubset;
        return fonts.GetValueOrDefault((face, size))
            ?? (
                fonts[(face, size)] = new XFont(
                    face,
                    size,
                    XFontStyleEx.Regular,
                    new XPdfFontOptions(PdfFontEncoding.Unicode, embedding)
                )
            );
    }

    // These are no nested composites in any of the text faces.
    private static bool IsSimpleGlyph(char letter) =>
        letter
            is (<= 'ÿ' and not ('ã' or 'ñ' or 'õ'))
                or (>= 'α' and <= 'ω')
                or (>= '–' and <= '”')
                or (>= '…' and <= '⋿');

    private sealed class EmbeddedResolver : IFontResolver
    {
        public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) => new(familyName);

        public byte[] GetFont(string faceName)
        {
            using var stream = typeof(Fonts).Assembly.GetManifestResourceStream($"{faceName}.ttf")!;
            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return bytes;
        }
    }
}
