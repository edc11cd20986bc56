using System.Runtime.InteropServices;
using System.Text;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Cli;

internal enum Style
{
    Bold = 1,
    Red = 31,
    Green = 32,
    Yellow = 33,
}

/// <summary>
/// All that a command knows of its surroundings. Results go to <paramref name="Out"/>; progress, warnings and errors to
/// <paramref name="Error"/>.
/// </summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error)
{
    // A registration lasts only while it is referenced.
    private static readonly List<PosixSignalRegistration> Registrations = [];

    /// <summary>The columns of the line on which progress is redrawn; 0 in a pipe.</summary>
    public int Width { get; init; }

    public bool HasColour { get; init; }

    /// <summary>Whether a fault of the tool is shown with its stack trace.</summary>
    public bool ShowsTraces { get; init; }

    /// <summary>After this call, Ctrl-C cancels the token instead of ending the process.</summary>
    public Func<CancellationToken> CatchInterrupt { get; init; } = () => CancellationToken.None;

    public static Terminal OfProcess()
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var term = Environment.GetEnvironmentVariable("TERM");

        // The old Windows console prints escape sequences as text.
        var takesEscapes =
            !OperatingSystem.IsWindows()
            || term is not null
            || Environment.GetEnvironmentVariable("WT_SESSION") is not null;
        return new Terminal(Console.Out, Console.Error)
        {
            Width = Console.IsErrorRedirected || term == "dumb" ? 0 : WindowWidth(),
            HasColour =
                !Console.IsOutputRedirected
                && takesEscapes
                && term != "dumb"
                && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
            ShowsTraces = Environment.GetEnvironmentVariable("FWVERIFY_TRACE") == "1",
            CatchInterrupt = CatchSignals,
        };
    }

    /// <summary>Makes a user's text safe to print: it cannot move the cursor or start a new line.</summary>
    public static string Safe(string text) => Wording.OnOneLine(text);

    /// <summary>For <see cref="Out"/>.</summary>
    public string Paint(string text, Style style) => HasColour ? $"\e[{(int)style}m{text}\e[0m" : text;

    private static int WindowWidth()
    {
        const int Usual = 80;
        try
        {
            return Console.WindowWidth is > 0 and var width ? width : Usual;
        }
        catch (IOException)
        {
            return Usual;
        }
    }

    private static CancellationToken CatchSignals()
    {
        var source = new CancellationTokenSource();
        var first = 0L;
        foreach (var signal in (PosixSignal[])[PosixSignal.SIGINT, PosixSignal.SIGTERM])
        {
            Registrations.Add(PosixSignalRegistration.Create(signal, context =>
                {
                    // A second Ctrl-C ends the process; a wrapper that forwards the first one at once does not count.
                    Interlocked.CompareExchange(ref first, Environment.TickCount64, 0);
                    context.Cancel = Environment.TickCount64 - first < 500;
                    source.Cancel();
                }));
        }

        return source.Token;
    }
}
