using System.Text;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;
using FoodWebVerify.Reports.Pdf;

namespace FoodWebVerify.Reports.Typesetting;

/// <summary>
/// How a paragraph is set. <paramref name="Size"/> and <paramref name="Hang"/>, the indent of lines after the first,
/// are in points.
/// </summary>
internal sealed record TextStyle(double Size, bool Justified = false, double Hang = 0);

/// <summary>Sets words, formulas, links and marks into lines. One instance serves one document.</summary>
internal sealed class Typesetter
{
    // In ems.
    private const double WordSpace = 0.3;
    private const double Ascent = 0.93;
    private const double Descent = 0.33;
    private const double Clearance = 0.14;
    private const double CodeScale = 0.92;

    private const double HyphenPenalty = 60;
    private const double FormulaPenalty = 400;
    private const double DepthPenalty = 150;

    private readonly FormulaSetter formulas;
    private readonly Dictionary<(string Text, string Face, double Size, Ink Ink), Box> words = [];

    public Typesetter(Notation notation) => formulas = new FormulaSetter(notation, Fonts);

    public Fonts Fonts { get; } = new();

    /// <summary>The lines, each with its leading included in its height and depth.</summary>
    public List<Box> Lines(IEnumerable<Inline> content, TextStyle style, double width)
    {
        var stream = new TokenStream();
        foreach (var inline in content)
        {
            Add(stream, inline, style.Size, width - style.Hang);
        }

        return
        [
            .. LineBreaker
                .Break(stream.Tokens, width, style.Hang, style.Justified ? 0.4 * style.Size : 0)
                .Select(line =>
                    line with
                    {
                        Height = Math.Max(Ascent * style.Size, line.Height + Clearance * style.Size),
                        Depth = Math.Max(Descent * style.Size, line.Depth + Clearance * style.Size),
                    }
                ),
        ];
    }

    /// <summary>The content on one line, however wide.</summary>
    public Box Line(IEnumerable<Inline> content, double size) =>
        Box.Row(Lines(content, new TextStyle(size), width: 1e5));

    private Box Word(string text, string face, double size, Ink ink) =>
        words.GetValueOrDefault((text, face, size, ink))
        ?? (
            words[(text, face, size, ink)] = Box.Row([
                .. Fonts
                    .Runs(face, text)
                    .Select(run => new Box(run.Width * size, 0.7 * size, 0.19 * size, (canvas, x, y) =>
                        canvas.Text(run.Text, run.Face, size, ink, x, y)
                    )),
            ])
        );

    private static Box Linked(Box box, string anchor) =>
        box with
        {
            Draw = (canvas, x, y) =>
            {
                box.Draw(canvas, x, y);
                canvas.Link(anchor, x, y - box.Height, box.Width, box.Height + box.Depth);
            },
        };

    private void Add(TokenStream stream, Inline inline, double size, double width)
    {
        switch (inline)
        {
            case Words { Emphasis: Emphasis.Code } code:
                AddText(stream, code.Text, 0.5 * size, width, word =>
                    Word(word, Fonts.Typewriter, CodeScale * size, Ink.Black)
                );
                break;
            case Words text:
                var face = text.Emphasis switch
                {
                    Emphasis.Bold => Fonts.Bold,
                    Emphasis.Italic => Fonts.Italic,
                    _ => Fonts.Roman,
                };
                AddText(stream, text.Text, WordSpace * size * (face == Fonts.Roman ? 1 : 1.2), width, word =>
                    Word(word, face, size, text.Emphasis == Emphasis.Muted ? Ink.Muted : Ink.Black)
                );
                break;
            case Link link:
                AddText(stream, link.Text, WordSpace * size, width, word =>
                    Linked(Word(word, Fonts.Roman, size, Ink.Link), link.Anchor)
                );
                break;
            case Mark mark:
                stream.Add(Badge(mark, size));
                break;
            case Maths maths:
                AddFormula(stream, maths, size, width);
                break;
            default:
                stream.EndLine();
                break;
        }
    }

    private void AddFormula(TokenStream stream, Maths maths, double size, double width)
    {
        // One em is left for the punctuation that may follow.
        if (formulas.Set(maths.Formula, maths.Display, size, width - size, Ink.Black) is not { } pieces)
        {
            Add(stream, Inline.Code(NodePrinter.Print(maths.Formula)), size, width);
            return;
        }

        foreach (var (i, (box, depth)) in pieces.Index())
        {
            // A short left side is not left alone at the end of a line.
            var stranded = i == 1 && pieces[0].Box.Width < 4 * size;
            stream.Add(
                box,
                i == 0 ? ParagraphItem.LastResort : (stranded ? 5 : 1) * FormulaPenalty + DepthPenalty * depth
            );
        }
    }

    private static void AddText(TokenStream stream, string text, double space, double width, Func<string, Box> set)
    {
        var word = new StringBuilder();
        var penalty = ParagraphItem.LastResort;
        void EndWord(double nextPenalty)
        {
            if (word.Length > 0)
            {
                var box = set(word.ToString());
                foreach (
                    var (i, part) in (
                        box.Width <= width
                            ? [box]
                            : word.ToString().EnumerateRunes().Select(letter => set(letter.ToString()))
                    ).Index()
                )
                {
                    stream.Add(part, i == 0 ? penalty : HyphenPenalty);
                }
            }

            word.Clear();
            penalty = nextPenalty;
        }

        foreach (var letter in Wording.OnOneLine(text))
        {
            if (char.IsWhiteSpace(letter))
            {
                EndWord(ParagraphItem.LastResort);
                stream.Space(letter == '\u2003' ? 3.5 * space : space, breakable: letter != '\u00A0');
            }
            else if (word.Append(letter).Length > 3 && letter is '-' or '/')
            {
                EndWord(HyphenPenalty);
            }
        }

        EndWord(ParagraphItem.LastResort);
    }

    // A failure is light on dark and the rest dark on light, so that they differ in grey too.
    private Box Badge(Mark mark, double size)
    {
        var (ink, ground) = mark.Tone switch
        {
            Tone.Fails => (Ink.White, Ink.Fails),
            Tone.Holds => (Ink.Holds, Ink.HoldsTint),
            _ => (Ink.Muted, Ink.NeutralTint),
        };
        var word = Word(mark.Text, mark.Tone == Tone.Fails ? Fonts.Bold : Fonts.Roman, 0.9 * size, ink);
        var (width, height, depth) = (word.Width + 0.6 * size, 0.8 * size, 0.24 * size);
        return new Box(width, height, depth, (canvas, x, y) =>
        {
            canvas.Rectangle(ground, x, y - height, width, height + depth);
            word.Draw(canvas, x + 0.3 * size, y);
        });
    }

    private sealed class TokenStream
    {
        private double space;
        private bool breakable;
        private bool lineEnded;

        public List<ParagraphItem> Tokens { get; } = [];

        public void Space(double width, bool breakable) =>
            (space, this.breakable) = (Math.Max(space, width), breakable);

        public void EndLine() => lineEnded = true;

        /// <summary>The penalty applies unless a space came just before.</summary>
        public void Add(Box box, double penalty = ParagraphItem.LastResort)
        {
            Tokens.Add(new ParagraphItem(box, space, breakable ? 0 : penalty) { StartsLine = lineEnded });
            (space, breakable, lineEnded) = (0, false, false);
        }
    }
}
