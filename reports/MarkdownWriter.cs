using System.Text;
using System.Text.RegularExpressions;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports;

/// <summary>
/// Writes a document as GitHub-flavoured Markdown. Formulas stay in the syntax of paper files, which reads the same in
/// every viewer; pictures are left out.
/// </summary>
internal static partial class MarkdownWriter
{
    public static byte[] Write(IReadOnlyList<Block> blocks) =>
        Encoding.UTF8.GetBytes(string.Join("\n\n", blocks.Select(Write).OfType<string>()) + "\n");

    private static string? Write(Block block) =>
        block switch
        {
            Title title => string.Join(
                "\n\n",
                title.Byline.Select(line => Line([line])).Prepend($"# {title.Kind}: {Line([title.Text])}")
            ),
            Heading heading => $"{new string('#', heading.Level + 1)} "
                + $"{(heading.Anchor is null ? "" : $"<a id=\"{heading.Anchor}\"></a>")}{Line(heading.Content)}",
            Paragraph paragraph => Line(paragraph.Content),
            Listing listing => string.Join(
                '\n',
                listing.Items.Select(item =>
                    "- " + Line([item.Label is "" or "–" ? "" : item.Label + " ", .. item.Content, " " + item.Tag])
                )
            ),
            Table table => string.Join(
                '\n',
                [
                    TableLine(table.Columns.Select(column => column.Header)),
                    TableLine(table.Columns.Select(column => column.Numeric ? "--:" : "---")),
                    .. table.Rows.Select(row =>
                        TableLine(row.Cells.Select(cell => Line(cell).Replace("|", @"\|", StringComparison.Ordinal)))
                    ),
                ]
            ),
            _ => null,
        };

    private static string TableLine(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";

    private static string Line(IEnumerable<Inline> content) =>
        BlockOpener().Replace(string.Concat(content.Select(Write)).Trim(), @"$1$3\$2$4");

    private static string Write(Inline inline) =>
        inline switch
        {
            Words { Emphasis: Emphasis.Code } code => Code(code.Text),
            Words { Emphasis: Emphasis.Bold } bold => Emphasised(bold.Text, "**"),
            Words { Emphasis: Emphasis.Italic } italic => Emphasised(italic.Text, "*"),
            Words words => Escaped(words.Text),
            Maths maths => Code(NodePrinter.Print(maths.Formula)),
            Link link => $"[{Escaped(link.Text)}](#{link.Anchor})",
            Mark mark => Emphasised(mark.Text, mark.Tone == Tone.Fails ? "**" : ""),
            _ => "<br>",
        };

    // Emphasis marks do not work with a space inside them.
    private static string Emphasised(string text, string mark) =>
        Core().Replace(Escaped(text), core => mark + core.Value + mark);

    // A word joiner after @ and # keeps GitHub from reading a mention or a reference to an issue.
    private static string Escaped(string text) =>
        Mention().Replace(Markup().Replace(Wording.OnOneLine(text).Replace('\u2003', ' '), @"\$0"), "$0&#8288;");

    private static string Code(string text)
    {
        var fence = "`";
        while (text.Contains(fence, StringComparison.Ordinal))
        {
            fence += "`";
        }

        var padding = fence.Length > 1 ? " " : "";
        return fence + padding + Wording.OnOneLine(text) + padding + fence;
    }

    [GeneratedRegex(@"[\\`*_\[\]<>&#$~]|:(?=//|[\w+-]+:)|(?<=www)\.")]
    private static partial Regex Markup();

    [GeneratedRegex(@"@(?=\w)|#(?=\d)")]
    private static partial Regex Mention();

    // What would start a list or a rule when it stands first on a line.
    [GeneratedRegex(@"^(?:(\d+)([.)])(?=\s|$)|()([-+=]))")]
    private static partial Regex BlockOpener();

    [GeneratedRegex(@"\S(.*\S)?")]
    private static partial Regex Core();
}
