using System.CommandLine;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Reports;

namespace FoodWebVerify.Cli;

/// <summary>
/// The files that a run will write. Making one checks them all, so that no work is lost to a bad destination.
/// </summary>
internal sealed class ReportFiles
{
    private readonly Terminal terminal;
    private readonly string folder;
    private readonly List<ReportFormat> formats;
    private readonly List<(string Path, Func<IReadOnlyList<AuditResult>, byte[]> Render)> overviews = [];
    private Task rehearsal = Task.CompletedTask;

    public ReportFiles(Terminal terminal, string folder, IEnumerable<string> formatLists, IReadOnlyList<string> inputs)
    {
        this.terminal = terminal;
        this.folder = folder.Length > 0 ? folder : throw new UsageException("--out needs the name of a folder.");
        formats = Formats(formatLists);
        var stems = inputs.ToLookup(input => Path.GetFileNameWithoutExtension(input), StringComparer.OrdinalIgnoreCase);
        if (stems.FirstOrDefault(stem => stem.Count() > 1) is { } shared)
        {
            throw new UsageException(
                $"{string.Join(" and ", shared)} would share the report name '{shared.Key}'. "
                    + "Rename one, or run them apart with different --out folders."
            );
        }

        RefuseSharedPaths(inputs);
        var overview = "overview";
        while (stems.Contains(overview))
        {
            overview += "-of-all";
        }

        foreach (var format in formats.Where(format => inputs.Count > 1 && format.Name is "pdf" or "md"))
        {
            overviews.Add(
                (
                    Path.Combine(folder, overview + format.Ending),
                    format.Name == "pdf" ? Overview.Pdf : Overview.Markdown
                )
            );
        }

        foreach (
            var path in inputs
                .SelectMany(input => formats.Select(format => PathOf(input, format)))
                .Concat(overviews.Select(file => file.Path))
        )
        {
            OutputFile.Prepare(path, inputs);
            RefuseForeign(path, inputs);
        }
    }

    /// <summary>Whether some file could not be rendered. The others have been written.</summary>
    public bool HasFault { get; private set; }

    public static Option<string> FolderOption() =>
        new("--out")
        {
            Description = "The folder for the reports.",
            HelpName = "DIR",
            DefaultValueFactory = _ => "out",
        };

    public static Option<string[]> FormatOption(string usual) =>
        new("--format")
        {
            Description = $"What to write, separated by commas: {FormatNames()}.",
            HelpName = "LIST",
            DefaultValueFactory = _ => [usual],
        };

    /// <summary>
    /// Loads the fonts and compiles the PDF writer on a spare core, by rendering the paper without verdicts while it is
    /// audited.
    /// </summary>
    public void Rehearse(PaperFile paper)
    {
        if (Environment.ProcessorCount == 1 || formats.Find(format => format.Name == "pdf") is not { } pdf)
        {
            return;
        }

        rehearsal = Task.Run(() =>
            DeepStack.Run(() =>
                pdf.Render(
                    new AuditResult
                    {
                        Paper = paper,
                        Version = "",
                        Seed = 0,
                        Claims = [],
                    }
                )
            )
        );
    }

    public void Write(string input, AuditResult result)
    {
        // A fault in the rehearsal is not raised here: the real report meets it too, and tells of it.
        Task.WaitAny(rehearsal);
        foreach (var format in formats)
        {
            Write(PathOf(input, format), () => format.Render(result));
        }
    }

    public void WriteOverview(IReadOnlyList<AuditResult> results)
    {
        foreach (var (path, render) in overviews)
        {
            Write(path, () => render(results));
        }
    }

    private static string FormatNames() => string.Join(", ", ReportFormat.All.Select(format => format.Name));

    // JSON comes first, since every other format can be made from it.
    private static List<ReportFormat> Formats(IEnumerable<string> lists) =>
        [
            .. lists
                .SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))
                .Select(name =>
                    ReportFormat.Find(name.ToLowerInvariant())
                    ?? throw new UsageException(
                        $"Unknown format {Suggestions.Quote(name)}. The formats are {FormatNames()}."
                    )
                )
                .Distinct()
                .OrderBy(format => format.Name != "json"),
        ];

    // Beside paper.toml, paper.pdf may well be the paper itself.
    private static void RefuseForeign(string path, IReadOnlyList<string> inputs)
    {
        if (
            File.Exists(path)
            && Path.GetExtension(path) != ".json"
            && inputs.Any(input => OutputFile.AreSame(OutputFile.FolderOf(input), OutputFile.FolderOf(path)))
            && File.ReadAllBytes(path) is { Length: > 0 } content
            && content.AsSpan().IndexOf("FoodWebVerify"u8) < 0
        )
        {
            throw new UsageException(
                $"{path} is not an earlier report, and is left as it is. Choose another folder with --out."
            );
        }
    }

    // The letter on a.toml and the report on a-letter.toml are both a-letter.pdf.
    private void RefuseSharedPaths(IReadOnlyList<string> inputs)
    {
        var writers = inputs
            .SelectMany(_ => formats, (input, format) => (Input: input, Path: PathOf(input, format)))
            .ToLookup(file => file.Path, file => file.Input, StringComparer.OrdinalIgnoreCase);
        if (writers.FirstOrDefault(path => path.Count() > 1) is { } shared)
        {
            throw new UsageException(
                $"{string.Join(" and ", shared)} would both be written to {shared.Key}. "
                    + "Rename one, or run them apart with different --out folders."
            );
        }
    }

    private string PathOf(string input, ReportFormat format)
    {
        var yieldsName = format.Name == "junit-strict" && formats.Exists(other => other.Name == "junit");
        var ending = yieldsName ? "-strict" + format.Ending : format.Ending;
        return Path.Combine(folder, Path.GetFileNameWithoutExtension(input) + ending);
    }

    private void Write(string path, Func<byte[]> render)
    {
        try
        {
            OutputFile.Replace(path, render());
            terminal.Out.WriteLine(Terminal.Safe($"Wrote {path}"));
        }
        catch (Exception fault) when (fault is not UsageException)
        {
            terminal.Error.WriteLine(Terminal.Safe($"fwverify: {path} was not written."));
            Diagnostics.WriteFault(terminal, fault);
            HasFault = true;
        }
    }
}
