using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Auditing.Results;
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

    public static void WriteFault(Terminal terminal, Exception fault) => WriteFault(terminal, "internal error", fault);

    public static void WriteFault(Terminal terminal, PaperFile paper, CaughtFault fault)
    {
        var claim = $"{paper.Stem}/{fault.ClaimId}";
        var what = fault.CostsVerdict
            ? $"internal error in the check of {claim}"
            : $"warning: {claim} keeps its verdict, but lost a picture or a note to an internal error";
        WriteFault(terminal, what, fault.Cause);
    }

    /// <summary>A stored result has no trace, and its faults are not those of the command that reads it.</summary>
    public static void WriteStoredFaults(Terminal terminal, string path, AuditResult result)
    {
        foreach (var claim in result.Claims.Where(claim => claim.Fault is not null))
        {
            terminal.Error.WriteLine(
                Terminal.Safe(
                    $"fwverify: warning: {path}: the audit met an internal error in {claim.Id} ({claim.Fault})"
                )
            );
        }
    }

    private static void WriteFault(Terminal terminal, string what, Exception fault)
    {
        var cause = fault.GetBaseException();
        terminal.Error.WriteLine(Terminal.Safe($"fwverify: {what}: {cause.Message} ({cause.GetType().Name})"));
        terminal.Error.WriteLine(
            "This is a fault in fwverify, not in your file."
                + (terminal.ShowsTraces ? "" : " Set FWVERIFY_TRACE=1 to see where it arose.")
        );
        if (terminal.ShowsTraces)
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
