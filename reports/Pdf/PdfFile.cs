using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using PdfSharp.Drawing;
using PdfSharp.Pdf;
using PdfSharp.Pdf.IO;

namespace FoodWebVerify.Reports.Pdf;

/// <summary>
/// Makes the bytes of a PDF, with all that PDFsharp draws from the clock, chance or the machine taken out.
/// </summary>
internal static partial class PdfFile
{
    public static byte[] Write(
        string title,
        Fonts fonts,
        double width,
        double height,
        IEnumerable<Action<Canvas>> pages
    )
    {
        using var document = new PdfDocument { Language = "en" };
        document.Info.Title = title;
        document.Info.Creator = "FoodWebVerify";
        document.Info.CreationDate = DateTime.UnixEpoch;
        document.Options.CompressContentStreams = false;
        document.Options.Layout = PdfWriterLayout.Compact;
        using var content = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var draw in pages)
        {
            var page = document.AddPage();
            page.Width = XUnit.FromPoint(width);
            page.Height = XUnit.FromPoint(height);
            using (var canvas = new Canvas(page, fonts))
            {
                draw(canvas);
            }

            foreach (var stream in page.Contents)
            {
                content.AppendData(stream.Stream.Value);
                Compress(stream);
            }
        }

        var digest = content.GetHashAndReset()[..16];
        document.Internals.FirstDocumentID = Encoding.Latin1.GetString(digest);
        document.Internals.SecondDocumentID = Encoding.Latin1.GetString(digest);
        using var saved = new MemoryStream();
        document.Save(saved);
        var text = WithoutRandomText(Encoding.Latin1.GetString(saved.ToArray()), digest);
        return Encoding.Latin1.GetBytes(XmpPacket.Rewrite(text, title));
    }

    // PDFsharp's own compression leaves its streams unterminated.
    private static void Compress(PdfDictionary content)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            zlib.Write(content.Stream.Value);
        }

        content.Stream.Value = packed.ToArray();
        content.Elements.SetName("/Filter", "/FlateDecode");
    }

    // Replacements keep the length, so the file's offsets stay right.
    private static string WithoutRandomText(string file, byte[] digest)
    {
        var tag = string.Concat(digest[..6].Select(value => (char)('A' + value % 26)));
        var text = SubsetTag().Replace(file, tag);
        return Date().Replace(text, date => new string(' ', date.Length));
    }

    [GeneratedRegex(@"(?<=/(?:BaseFont|FontName) ?/)[A-Z]{6}(?=\+)")]
    private static partial Regex SubsetTag();

    [GeneratedRegex(@"/CreationDate ?\(D:1970[^)]*\)")]
    private static partial Regex Date();
}
