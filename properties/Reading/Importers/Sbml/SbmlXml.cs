using System.Xml;
using System.Xml.Linq;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers.Sbml;

/// <summary>Safe loading of XML, and access to its elements by local name.</summary>
internal static class SbmlXml
{
    public const int MaxDepth = 200;

    // With no DTD there are no entities to expand, and with no resolver nothing is fetched.
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        IgnoreComments = true,
    };

    public static XElement Load(string text)
    {
        try
        {
            CheckDepth(text);
            using var reader = XmlReader.Create(new StringReader(text), Settings);
            return XDocument.Load(reader, LoadOptions.SetLineInfo).Root!;
        }
        catch (XmlException error)
            when (error.LineNumber == 0 && text.IndexOf("<!DOCTYPE", StringComparison.Ordinal) is >= 0 and var at)
        {
            throw SourceText
                .Of(text)
                .Error(at, "A DOCTYPE is refused: SBML needs none, and XML entities are never resolved.");
        }
        catch (XmlException error)
        {
            throw new InputException(
                new SourcePosition(error.LineNumber, error.LinePosition),
                $"This is not well-formed XML. {error.Message}"
            );
        }
    }

    public static SourcePosition Position(this XObject node) =>
        new(((IXmlLineInfo)node).LineNumber, ((IXmlLineInfo)node).LinePosition);

    public static string Tag(this XElement element) => element.Name.LocalName;

    public static string? Text(this XElement element, string attribute) => element.Attribute(attribute)?.Value.Trim();

    public static string Required(this XElement element, string attribute) =>
        element.Text(attribute) ?? throw element.Error($"This <{element.Tag()}> lacks its '{attribute}'.");

    public static bool Flag(this XElement element, string attribute) =>
        element.Text(attribute) switch
        {
            "true" or "1" => true,
            "false" or "0" or null => false,
            var other => throw element.Error($"'{attribute}' must be true or false, not {Suggestions.Quote(other)}."),
        };

    public static Tree? Number(this XElement element, string attribute) =>
        element.Text(attribute) is { } text and not "NaN"
            ? Tree.Number(NumberText.Parse(text, element.Position()), element.Position())
            : null;

    public static XElement? Child(this XElement element, string tag) =>
        element.Elements().FirstOrDefault(child => child.Tag() == tag);

    /// <summary>The entries of a listOf… element.</summary>
    public static IEnumerable<XElement> Items(this XElement element, string list) =>
        element
            .Elements(element.Name.Namespace + list)
            .Elements()
            .Where(item => item.Tag() is not ("notes" or "annotation"));

    public static InputException Error(this XElement element, string message) => new(element.Position(), message);

    // Building a document takes time in the square of its depth, so the depth is found by a streaming pass first.
    private static void CheckDepth(string text)
    {
        using var reader = XmlReader.Create(new StringReader(text), Settings);
        while (reader.Read())
        {
            if (reader.Depth > MaxDepth)
            {
                var place = (IXmlLineInfo)reader;
                throw new InputException(
                    new SourcePosition(place.LineNumber, place.LinePosition),
                    $"Elements are nested more than {MaxDepth} deep."
                );
            }
        }
    }
}
