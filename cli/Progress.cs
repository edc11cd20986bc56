using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Cli;

/// <summary>
/// Shows how far the audit of one paper is: one redrawn line on a terminal, a line for each claim in a pipe.
/// </summary>
internal sealed class Progress : IDisposable
{
    private const int BarLength = 20;

    private readonly Lock gate = new();
    private readonly Terminal terminal;
    private readonly string stem;
    private readonly int total;
    private int done;
    private int failing;

    public Progress(Terminal terminal, string stem, int total)
    {
        this.terminal = terminal;
        this.stem = stem;
        this.total = total;
        Redraw(Bar());
    }

    /// <summary>May be called from any thread.</summary>
    public void Finished(ClaimSpec claim, ClaimResult result)
    {
        lock (gate)
        {
            done++;
            failing += result.Verdict.Fails() ? 1 : 0;
            Redraw(Bar());
            if (terminal.Width == 0)
            {
                var word = (result.Fault ?? result.Suspicion) is null ? result.Verdict.Word() : result.Outcome();
                terminal.Error.WriteLine(Terminal.Safe($"[{done}/{total}] {stem}/{claim.Id}: {word}"));
            }
        }
    }

    public void Dispose() => Redraw("");

    private string Bar() =>
        $"[{new string('#', BarLength * done / Math.Max(1, total)), -BarLength}] {done}/{total} claims, "
        + $"{failing} failing: {Terminal.Safe(stem)}";

    // The last column stays empty: filling it would wrap the line.
    private void Redraw(string line)
    {
        if (terminal.Width > 0)
        {
            terminal.Error.Write($"\r{line.PadRight(terminal.Width)[..(terminal.Width - 1)]}\r");
        }
    }
}
