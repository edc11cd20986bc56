namespace FoodWebVerify.Properties.Reading.Syntax;

/// <summary>A piece of text that knows where in its file each of its characters stood.</summary>
/// <param name="Text">The text, with the escapes of the file resolved.</param>
/// <param name="PositionAt">The place of an offset from 0 to the text's length.</param>
internal sealed record SourceText(string Text, Func<int, SourcePosition> PositionAt)
{
    public SourcePosition Start => PositionAt(0);

    /// <summary>Text that is a whole file. Columns count Unicode characters.</summary>
    public static SourceText Of(string text)
    {
        List<int> lineStarts = [0];
        List<int> secondHalves = [];
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '\n')
            {
                lineStarts.Add(i + 1);
            }
            else if (char.IsLowSurrogate(text[i]))
            {
                secondHalves.Add(i);
            }
        }

        SourcePosition PositionOf(int offset)
        {
            var line = CountBelow(lineStarts, offset + 1);
            var start = lineStarts[line - 1];
            var surrogatePairs = CountBelow(secondHalves, offset) - CountBelow(secondHalves, start);
            return new SourcePosition(line, offset - start + 1 - surrogatePairs);
        }

        return new SourceText(text, PositionOf);
    }

    public SourceText Slice(int start, int end) => new(Text[start..end], offset => PositionAt(start + offset));

    public InputException Error(int offset, string message) => new(PositionAt(offset), message);

    private static int CountBelow(List<int> sorted, int value)
    {
        var index = sorted.BinarySearch(value);
        return index >= 0 ? index : ~index;
    }
}
