using System.Globalization;
using System.Text.RegularExpressions;

namespace FoodWebVerify.Cli.Tests.Architecture;

/// <summary>How far a verdict rests on a folder, from least to most.</summary>
internal enum Trust
{
    None,
    Gate,
    Numerical,
    Certified,
}

/// <summary>A folder with those of its subfolders that are not listed themselves.</summary>
internal sealed record Folder(string Path, int Level, Trust Trust, int Lines);

/// <summary>The folders as docs/architecture.md lists them, from the top floor down.</summary>
internal static partial class Layout
{
    public static IReadOnlyList<Folder> Folders { get; } = Read();

    public static Folder Of(string file) =>
        Folders
            .Where(folder => file.StartsWith(folder.Path + "/", StringComparison.Ordinal))
            .MaxBy(folder => folder.Path.Length);

    private static List<Folder> Read()
    {
        var rows = Row().Matches(File.ReadAllText(Repository.PathOf("docs", "architecture.md")));
        return
        [
            .. rows.Select(
                (row, i) =>
                    new Folder(
                        row.Groups["path"].Value,
                        rows.Count - i,
                        row.Groups["trust"].Success
                            ? Enum.Parse<Trust>(row.Groups["trust"].Value, ignoreCase: true)
                            : Trust.None,
                        row.Groups["lines"].Success
                            ? int.Parse(
                                row.Groups["lines"].Value,
                                NumberStyles.AllowThousands,
                                CultureInfo.InvariantCulture
                            )
                            : 0
                    )
            ),
        ];
    }

    [GeneratedRegex(
        @"^\|[^|]*\| `(?<path>[\w/]+)/` \|[^|]*\| (\*\*(?<trust>\w+)\*\* )?\| ((?<lines>[\d,]+) )?\|$",
        RegexOptions.Multiline
    )]
    private static partial Regex Row();
}
