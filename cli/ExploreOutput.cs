using System.CommandLine;
using System.Text;
using FoodWebVerify.Properties.Explaining.Figures;
using FoodWebVerify.Properties.Exploring;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Reports;

namespace FoodWebVerify.Cli;

/// <summary>
/// Where an exploring command puts its CSV or plot. Making one checks the path, so that no work is lost to it.
/// </summary>
internal sealed class ExploreOutput
{
    /// <summary>The path that stands for CSV on standard output.</summary>
    public const string Standard = "-";

    private readonly Terminal terminal;
    private readonly PaperFile paper;
    private readonly string path;
    private readonly string extension;

    /// <param name="option">The option that gave the path.</param>
    /// <param name="extensions">Those that it takes, if they are not .csv, .pdf and .svg.</param>
    public ExploreOutput(
        Terminal terminal,
        PaperFile paper,
        string path,
        bool force,
        string option = "--out",
        string[]? extensions = null
    )
    {
        (this.terminal, this.paper, this.path) = (terminal, paper, path);
        extension = Path.GetExtension(path).ToLowerInvariant();
        if (path == Standard)
        {
            return;
        }

        extensions ??= [".csv", ".pdf", ".svg"];
        if (!extensions.Contains(extension))
        {
            var endings = extensions is [var only]
                ? only
                : $"{string.Join(", ", extensions[..^1])} or {extensions[^1]}";
            throw new UsageException($"{option} takes a file that ends in {endings}, or '-' to print CSV.");
        }

        OutputFile.Prepare(path, paper.Path);
        if (File.Exists(path) && !force)
        {
            throw new UsageException(
                $"{path} already exists, and is left as it is. Choose another name, or add --force."
            );
        }
    }

    public bool IsPlot => extension is ".pdf" or ".svg";

    /// <summary>Where sentences go: beside CSV on standard output they would spoil it.</summary>
    public TextWriter Remarks => path == Standard ? terminal.Error : terminal.Out;

    public static Option<bool> ForceOption() =>
        new("--force") { Description = "Replace the file that --out names, if it exists." };

    public static void WriteLines(TextWriter writer, params IEnumerable<string> lines)
    {
        foreach (var line in lines.Where(line => line.Length > 0))
        {
            writer.WriteLine(Terminal.Safe(line));
        }
    }

    /// <summary>A PDF takes all the figures, an SVG the first.</summary>
    public void Write(TextTable table, Func<List<Figure>> figures, Func<string>? json = null)
    {
        if (path == Standard)
        {
            terminal.Out.Write(table.Csv());
            return;
        }

        OutputFile.Replace(
            path,
            extension switch
            {
                ".pdf" => FigureFile.Pdf(paper.Title, figures()),
                ".svg" => FigureFile.Svg(figures()[0]),
                ".json" => Encoding.UTF8.GetBytes(json!()),
                _ => Encoding.UTF8.GetBytes(table.Csv()),
            }
        );
        WriteLines(terminal.Out, $"Wrote {path}");
    }
}
