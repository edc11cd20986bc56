using FoodWebVerify.Properties.Explaining.Figures;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;
using FoodWebVerify.Reports.Pdf;
using FoodWebVerify.Reports.Plots;
using FoodWebVerify.Reports.Typesetting;

namespace FoodWebVerify.Reports.Layout;

/// <summary>Gives each kind of block its look, in a text block <paramref name="width"/> points wide.</summary>
internal sealed class BlockLayout(Typesetter typesetter, double width)
{
    private const double BodySize = 10;
    private const double SmallSize = 9;
    private const double TableSize = 8.8;
    private const double ColumnGap = 8;
    private const double PictureGap = 16;

    // Lines, or rows, up to this many stay on one page.
    private const int LongestUnbroken = 5;

    public List<Strip> Strips(IEnumerable<Block> blocks)
    {
        List<Strip> strips = [];
        foreach (var block in blocks)
        {
            if (block is Paragraph { Closes: true } && strips.Count > 0)
            {
                strips[^1] = strips[^1] with { KeepWithNext = true };
            }

            strips.AddRange(StripsOf(block));
        }

        return strips;
    }

    private IEnumerable<Strip> StripsOf(Block block) =>
        block switch
        {
            Title title => Title(title),
            Heading heading => Heading(heading),
            Paragraph paragraph => Kept(
                [.. Lines(paragraph.Content, new(paragraph.Small ? SmallSize : BodySize, Justified: true))],
                paragraph.Small ? 4 : 5,
                paragraph.Introduces
            ),
            Listing listing => Listing(listing),
            Table table => Table(table),
            Pictures pictures => Pictures(pictures).Select(strip => strip with { SpaceBefore = 8, Floats = true }),
            _ => [new Strip(0, (_, _, _) => { }) { StartsPage = true }],
        };

    // No line stands alone at the top or the foot of a page.
    private static IEnumerable<Strip> Kept(List<Strip> lines, double spaceBefore, bool withNext) =>
        lines.Select(
            (line, i) =>
                line with
                {
                    SpaceBefore = i == 0 ? spaceBefore : 0,
                    KeepWithNext =
                        i == lines.Count - 1
                            ? withNext
                            : i == 0 || i == lines.Count - 2 || lines.Count < LongestUnbroken,
                }
        );

    // Columns of lines side by side: the lines with the same number share a baseline.
    private static List<Strip> Abreast(IReadOnlyList<(List<Box> Lines, Func<Box, double> Left)> columns) =>
        [
            .. Enumerable
                .Range(0, columns.Max(column => column.Lines.Count))
                .Select(i =>
                    Strip.Of([
                        .. columns
                            .Where(column => i < column.Lines.Count)
                            .Select(column => (column.Lines[i], column.Left(column.Lines[i]))),
                    ])
                ),
        ];

    private IEnumerable<Strip> Lines(IEnumerable<Inline> content, TextStyle style) =>
        typesetter.Lines(content, style, width).Select(line => Strip.Of((line, 0)));

    private IEnumerable<Strip> Title(Title title) =>
        [
            .. Lines([Inline.Muted(title.Kind)], new(11)),
            .. Kept([.. Lines([Inline.Bold(title.Text)], new(title.Text.Length > 150 ? 13 : 17))], 3, withNext: true),
            .. title.Byline.SelectMany(line => Kept([.. Lines([line], new(BodySize))], 3, withNext: true)),
            Strip.Rule(Ink.Black, 0.8, width, above: 7, below: 4),
        ];

    private List<Strip> Heading(Heading heading)
    {
        var (size, space) = heading.Level switch
        {
            1 => (14.4, 24.0),
            2 => (11.5, 18.0),
            _ => (BodySize, 11.0),
        };
        var strip = Strip.Stacked([
            .. Lines(heading.Content.Select(part => part is Words words ? Inline.Bold(words.Text) : part), new(size)),
            .. heading.Level == 2 ? [Strip.Rule(Ink.Hairline, 0.5, width, above: 1.5, below: 1)] : Array.Empty<Strip>(),
        ]);
        void Draw(Canvas canvas, double x, double y)
        {
            strip.Draw(canvas, x, y);
            if (heading.Anchor is not null)
            {
                canvas.Anchor(heading.Anchor, Wording.OnOneLine(heading.Plain), heading.Level == 1, y - size);
            }
        }

        return
        [
            new Strip(strip.Height, Draw)
            {
                SpaceBefore = space,
                KeepWithNext = true,
                IsHeading = true,
                Section = heading.Level == 1 ? heading.Text : null,
            },
        ];
    }

    private IEnumerable<Strip> Listing(Listing listing)
    {
        var size = listing.Small ? SmallSize : BodySize;
        List<Box> Label(string text) => typesetter.Lines([Inline.Muted(text)], new(size), width);
        var widest = listing
            .Items.SelectMany(item => Label(item.Label))
            .Select(line => line.Width)
            .DefaultIfEmpty()
            .Max();
        var indent =
            widest < size * 1.5 && listing.Items.All(item => item.Tag == "" && !item.Label.Any(char.IsLetter))
                ? 2 * size
                : Math.Max(widest + ColumnGap, 38);
        var room = width - indent - (listing.Items.Any(item => item.Tag != "") ? 28 : 0);
        return listing.Items.SelectMany(
            (item, i) =>
            {
                var displayed = item.Content is [Maths { Display: true }];
                var lines = typesetter.Lines(item.Content, new(size, Hang: displayed ? 1.5 * size : 0), room);
                var strips = Abreast([
                    (Label(item.Label), label => indent - ColumnGap - label.Width),
                    (lines, _ => indent),
                    (Label(item.Tag), tag => width - tag.Width),
                ]);
                return Kept(strips, i == 0 ? 3 : 2, withNext: displayed && i < listing.Items.Count - 1);
            }
        );
    }

    private IEnumerable<Strip> Table(Table table)
    {
        var unit = (width - ColumnGap * (table.Columns.Count - 1)) / table.Columns.Sum(column => column.Share);
        List<Strip> Cells(IEnumerable<IReadOnlyList<Inline>> cells) =>
            Abreast([
                .. cells.Select(
                    (cell, i) =>
                    {
                        var (left, room) = (
                            table.Columns.Take(i).Sum(column => column.Share * unit + ColumnGap),
                            table.Columns[i].Share * unit
                        );
                        return (
                            typesetter.Lines(cell, new(TableSize), room),
                            new Func<Box, double>(line => table.Columns[i].Numeric ? left + room - line.Width : left)
                        );
                    }
                ),
            ]);

        var header = Strip.Stacked([
            Strip.Rule(Ink.Black, 0.7, width, above: 0, below: 2.5),
            .. Cells(table.Columns.Select(column => new[] { Inline.Bold(column.Header) })),
            Strip.Rule(Ink.Black, 0.4, width, above: 2, below: 0),
        ]);
        var rows = table.Rows.Select(row => Cells(row.Cells)).ToList();
        var ruled = rows.Any(lines => lines.Count > 1);
        yield return header with
        {
            SpaceBefore = 6,
            KeepWithNext = true,
        };
        foreach (var (i, lines) in rows.Index())
        {
            var last = i == rows.Count - 1;
            var rule = last
                ? Strip.Rule(Ink.Black, 0.7, width, above: 2.5, below: 3)
                : Strip.Rule(Ink.Hairline, ruled ? 0.3 : 0, width, above: ruled ? 2 : 0, below: 0);
            List<Strip> strips =
            [
                .. lines.Select(
                    (line, k) =>
                        line with
                        {
                            SpaceBefore = k == 0 ? 2 : 0,
                            KeepWithNext = k < lines.Count - 1 || last || ruled,
                        }
                ),
                .. last || ruled ? [rule] : Array.Empty<Strip>(),
            ];
            foreach (var strip in strips)
            {
                yield return strip with
                {
                    Header = header,
                    KeepWithNext = strip.KeepWithNext || (!last && rows.Count <= LongestUnbroken),
                };
            }
        }
    }

    // Two pictures share a row, each above its caption. One left over has its caption beside it, unless it wants the
    // whole width.
    private IEnumerable<Strip> Pictures(Pictures pictures)
    {
        var half = (width - PictureGap) / 2;
        var wide = pictures.Figures.ToLookup(figure => figure.Kind == FigureKind.Bifurcation && !pictures.Small);
        foreach (var row in wide[false].Chunk(2))
        {
            yield return row is [var left, var right]
                ? SideBySide(Captioned(left, half), Captioned(right, half), half + PictureGap)
                : SideBySide(
                    Plot(row[0], 0.58 * width),
                    Caption(row[0], 0.42 * width - PictureGap, spaceBefore: 6),
                    0.58 * width + PictureGap
                );
        }

        foreach (var figure in wide[true])
        {
            yield return Captioned(figure, width);
        }
    }

    private static Strip SideBySide(Strip left, Strip right, double offset) =>
        new(Math.Max(left.Height, right.Height) + 2, (canvas, x, y) =>
        {
            left.Draw(canvas, x, y);
            right.Draw(canvas, x + offset, y);
        });

    /// <summary>A picture above its caption.</summary>
    public Strip Captioned(Figure figure, double room) =>
        Strip.Stacked([Plot(figure, room), Caption(figure, room, spaceBefore: 2)]);

    private Strip Plot(Figure figure, double room)
    {
        var height = Math.Max(165, 0.38 * room) + 11 * figure.Ranges.Count;
        return new Strip(height, PlotRecorder.Record(figure, typesetter, room, height));
    }

    private Strip Caption(Figure figure, double room, double spaceBefore) =>
        Strip.Stacked([
            .. Kept(
                [
                    .. typesetter
                        .Lines(Prose.WithFormulas(figure.Caption), new(8.5, Justified: room > 200), room)
                        .Select(line => Strip.Of((line, 0))),
                ],
                spaceBefore,
                withNext: false
            ),
        ]);
}
