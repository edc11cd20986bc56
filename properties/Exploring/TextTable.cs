namespace FoodWebVerify.Properties.Exploring;

/// <summary>Rows of text under a header, for a terminal or a spreadsheet.</summary>
internal sealed record TextTable(IReadOnlyList<string> Header, IEnumerable<IReadOnlyList<string>> Rows)
{
    public IEnumerable<string> Aligned()
    {
        List<IReadOnlyList<string>> lines = [Header, .. Rows];
        var widths = Header.Select((_, column) => lines.Max(line => line[column].Length)).ToList();
        return lines.Select(line =>
            string.Join("  ", line.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd()
        );
    }

    public string Csv() =>
        string.Concat(
            Rows.Prepend([.. Header.Select(AsText)]).Select(line => string.Join(',', line.Select(Quoted)) + "\n")
        );

    // A spreadsheet would compute a heading such as -x.
    private static string AsText(string heading) =>
        heading is ['-' or '+' or '=' or '@', ..] ? $"({heading})" : heading;

    private static string Quoted(string cell) =>
        cell.AsSpan().ContainsAny(',', '"') ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
}
