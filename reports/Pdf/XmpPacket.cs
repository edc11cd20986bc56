using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace FoodWebVerify.Reports.Pdf;

/// <summary>
/// The XML metadata of a PDF. PDFsharp writes the title into it unescaped, with a date and random ids, so its packet is
/// replaced by one of the same length.
/// </summary>
internal static class XmpPacket
{
    private const string Opening = "id=\"W5M0MpCehiHzreSzNTczkc9d\"?>";
    private const string Closing = "<?xpacket end=\"w\"?>";

    // The byte-order mark in UTF-8, read as Latin-1. No text outside the packet has it.
    private const string Start = "<?xpacket begin=\"\u00EF\u00BB\u00BF\" " + Opening;

    private static readonly XNamespace Meta = "adobe:ns:meta/";
    private static readonly XNamespace Rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    private static readonly XNamespace DublinCore = "http://purl.org/dc/elements/1.1/";
    private static readonly XNamespace Xmp = "http://ns.adobe.com/xap/1.0/";

    /// <param name="file">The bytes of the PDF as Latin-1.</param>
    /// <param name="title">Left out if its escapes take more room than there is. The file's other title stays.</param>
    public static string Rewrite(string file, string title)
    {
        var from = file.IndexOf(Start, StringComparison.Ordinal) + Start.Length;
        var to = file.LastIndexOf(Closing, StringComparison.Ordinal);
        var room = to - from;
        var whole = Describe(title);
        var packet = whole.Length <= room ? whole : Describe(null);
        return file[..from] + packet.PadRight(room) + file[to..];
    }

    private static string Describe(string? title)
    {
        var description = new XElement(
            Rdf + "Description",
            new XAttribute(Rdf + "about", ""),
            new XAttribute(XNamespace.Xmlns + "dc", DublinCore),
            new XAttribute(XNamespace.Xmlns + "xmp", Xmp),
            new XElement(Xmp + "CreatorTool", "FoodWebVerify")
        );
        if (title is not null)
        {
            var allowed = title.EnumerateRunes().Where(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value));
            var language = new XAttribute(XNamespace.Xml + "lang", "x-default");
            var item = new XElement(Rdf + "li", language, string.Concat(allowed));
            description.Add(new XElement(DublinCore + "title", new XElement(Rdf + "Alt", item)));
        }

        var graph = new XElement(Rdf + "RDF", new XAttribute(XNamespace.Xmlns + "rdf", Rdf), description);
        var root = new XElement(Meta + "xmpmeta", new XAttribute(XNamespace.Xmlns + "x", Meta), graph);
        return Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(root.ToString(SaveOptions.DisableFormatting)));
    }
}
