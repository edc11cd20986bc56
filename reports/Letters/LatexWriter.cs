using System.Text;
using System.Text.RegularExpressions;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Typesetting;

namespace FoodWebVerify.Reports.Letters;

/// <summary>
/// Writes the blocks of a letter as a LaTeX document. Its body defines nothing and needs only amsmath, so that it can
/// be pasted into another document.
/// </summary>
internal sealed partial class LatexWriter(Notation notation)
{
    private const int LineLength = 100;
    private const double EmsPerLine = 46;

    // TeX allows 255 open groups, and amsmath ten columns in a matrix.
    private const int DeepestBraces = 30;
    private const int MostColumns = 10;

    // The text block is that of the PDF, so that the two have about as many pages.
    private const string Preamble = """
        % Written by FoodWebVerify. To use it in a review, copy the body and load amsmath.
        \documentclass[10pt,a4paper]{article}
        \usepackage{amsmath}
        \usepackage[margin=64bp]{geometry}
        \setlength{\parindent}{0pt}
        \setlength{\parskip}{4pt plus 1pt}
        \begin{document}
        \begin{sloppypar}
        """;

    public byte[] Write(IEnumerable<Block> blocks)
    {
        string[] parts = [Preamble, .. blocks.Select(Write), "\\end{sloppypar}\n\\end{document}\n"];
        var lines = string.Join("\n\n", parts).ReplaceLineEndings("\n").Split('\n');
        return Encoding.ASCII.GetBytes(string.Join('\n', lines.Select(Wrapped)));
    }

    // TeX reads a line end as a space.
    private static string Wrapped(string line)
    {
        var wrapped = new StringBuilder();
        var length = 0;
        foreach (var word in line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            var isFull = length > 0 && length + 1 + word.Length > LineLength;
            wrapped
                .Append(
                    isFull ? "\n"
                    : length > 0 ? " "
                    : ""
                )
                .Append(word);
            length = (isFull || length == 0 ? 0 : length + 1) + word.Length;
        }

        return wrapped.ToString();
    }

    // One command for a run of words in the same style is easier to edit.
    private static List<Inline> Merged(IEnumerable<Inline> content)
    {
        List<Inline> merged = [];
        foreach (var inline in content)
        {
            if (inline is Words next && merged is [.., Words last] && last.Emphasis == next.Emphasis)
            {
                merged[^1] = last with { Text = last.Text + next.Text };
            }
            else
            {
                merged.Add(inline);
            }
        }

        return merged;
    }

    private static string Styled(string command, string text) =>
        text.Length == 0 ? "" : $@"\{command}{{{LatexText.Of(text)}}}";

    private static bool Fits(string tex, double lines) =>
        FormulaSetter.RoughWidth(tex) <= lines * EmsPerLine
        && tex.Split(@"\\").All(row => row.Count(letter => letter == '&') < MostColumns);

    private static int BraceDepth(string tex)
    {
        var (depth, deepest) = (0, 0);
        foreach (var letter in tex)
        {
            depth +=
                letter == '{' ? 1
                : letter == '}' ? -1
                : 0;
            deepest = Math.Max(deepest, depth);
        }

        return deepest;
    }

    // TeX itself breaks a formula after these signs, and nowhere else.
    [GeneratedRegex(@"^([-+=<>]|\\(le|ge|ne|approx|cdot) )")]
    private static partial Regex StartsWithSign();

    // TeX drops the braces around a lone accent, and its scripts then collide with those that follow.
    [GeneratedRegex(@"\{(?=\\(hat|bar|tilde|check|breve|dot|ddot)\{)")]
    private static partial Regex BraceBeforeAccent();

    private string Write(Block block) =>
        block switch
        {
            Title title => string.Join(
                "\n\n",
                [
                    LatexText.Of(title.Kind),
                    $@"{{\Large\raggedright{Styled("textbf", title.Text)}\par}}",
                    .. title.Byline.Select(LatexText.Of),
                ]
            ),
            Heading heading => $@"\subsection*{{{LatexText.Of(heading.Text)}}}",
            Paragraph paragraph => Write(paragraph.Content),
            Listing listing => string.Join(
                '\n',
                [
                    @"\begin{itemize}\setlength{\itemsep}{0pt}\setlength{\parskip}{1pt}",
                    .. listing.Items.Select(item => $@"\item[{LatexText.Of(item.Label)}] {Write(item.Content)}"),
                    @"\end{itemize}",
                ]
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(block)),
        };

    private string Write(IEnumerable<Inline> content) => string.Concat(Merged(content).Select(Write));

    private string Write(Inline inline) =>
        inline switch
        {
            Words { Emphasis: Emphasis.Bold } words => Styled("textbf", words.Text),
            Words { Emphasis: Emphasis.Italic } words => Styled("textit", words.Text),
            Words { Emphasis: Emphasis.Code } words => Styled("texttt", words.Text),
            Words words => LatexText.Of(words.Text),
            Maths maths => Formula(maths.Formula) ?? Styled("texttt", NodePrinter.Print(maths.Formula)),
            _ => throw new ArgumentOutOfRangeException(nameof(inline)),
        };

    private string? Formula(Node formula)
    {
        if (!formula.Descendants().All(FormulaSetter.IsPrintable))
        {
            return null;
        }

        var pieces = new TexWriter(notation, display: false, Fits).Write(formula);
        var breakable = pieces.Select(
            (piece, i) => i == 0 || StartsWithSign().IsMatch(piece.Tex) ? piece.Tex : @"\allowbreak " + piece.Tex
        );
        var tex = BraceBeforeAccent().Replace(string.Join(' ', breakable), "{{}");

        // Plain brackets are what a person would type.
        tex = tex.Replace(@"\mathopen(", "(", StringComparison.Ordinal)
            .Replace(@"\mathclose)", ")", StringComparison.Ordinal);
        return BraceDepth(tex) <= DeepestBraces ? $@"\({tex}\)" : null;
    }
}
