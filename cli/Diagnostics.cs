using FoodWebVerify.Properties.Papers;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Cli;

/// <summary>Shows errors and warnings with the line that they concern.</summary>
internal static class Diagnostics
{
    // How much of a long line is shown on each side of the place.
    private const int Reach = 60;

    public static void WriteErrors(Terminal terminal, PaperFileException error) =>
        Write(terminal, error.Path, error.Text, error.Errors, "error");

    public static void WriteWarnings(Terminal terminal, PaperFile paper, IEnumerable<Diagnostic> warnings) =>
        Write(terminal, paper.Path, paper.Text, warnings, "warning");

    public static void WriteFault(Terminal terminal, Exception fault)
    {
        var cause = fault.GetBaseException();
        terminal.Error.WriteLine($"fwverify: internal error: {Terminal.Safe(cause.Message)} ({cause.GetType().Name})");
        terminal.Error.WriteLine(
            "This is a fault in fwverify, not in your file. Set FWVERIFY_TRACE=1 to see where it arose."
        );
        if (Environment.GetEnvironmentVariable("FWVERIFY_TRACE") == "1")
        {
            terminal.Error.WriteLine(fault);
        }
    }

    private static void Write(
        Terminal terminal,
        string path,
        string text,
        IEnumerable<Diagnostic> diagnostics,
        string severity
    )
    {
        var lines = text.Split('\n');
        foreach (var diagnostic in diagnostics)
        {
            terminal.Error.WriteLine(Terminal.Safe(diagnostic.Format(path, severity)));
            if (lines.ElementAtOrDefault(diagnostic.Position.Line - 1) is { Length: > 0 } line)
            {
                var column = diagnostic.Position.Column - 1;
                var hidden = Math.Max(0, column - Reach);
                var shown = string.Concat(line.EnumerateRunes().Skip(hidden).Take(2 * Reach));
                terminal.Error.WriteLine(
                    $"  {(hidden > 0 ? '…' : ' ')} "
                        + $"{Terminal.Safe(shown)}{(line.EndsWith(shown, StringComparison.Ordinal) ? "" : " …")}"
                );
                terminal.Error.WriteLine($"    {new string(' ', column - hidden)}^");
            }
        }
    }
}
