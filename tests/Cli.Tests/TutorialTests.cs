using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace FoodWebVerify.Cli.Tests;

/// <summary>
/// Follows the tutorial with the real program: a toml block is added to the file, a diff edits it, and a console block
/// is run.
/// </summary>
public class TutorialTests
{
    private const string Draft = "draft.toml";

    [Fact]
    public async Task TheTutorialsCommandsPrintWhatItShows()
    {
        using var workspace = new Workspace();
        workspace.Write(Draft, "");
        List<int> codes = [];
        foreach (
            Match block in Regex.Matches(
                File.ReadAllText(Repository.PathOf("docs", "tutorial.md")).ReplaceLineEndings("\n"),
                @"```(\w+)\n(.*?)```",
                RegexOptions.Singleline
            )
        )
        {
            var (kind, text) = (block.Groups[1].Value, block.Groups[2].Value);
            if (kind != "console")
            {
                workspace.Write(
                    Draft,
                    kind == "toml"
                        ? workspace.Read(Draft) + text
                        : workspace.Read(Draft).Replace(Side(text, '-'), Side(text, '+'), StringComparison.Ordinal)
                );
                continue;
            }

            foreach (
                var step in text.Split("$ fwverify ", StringSplitOptions.RemoveEmptyEntries)
                    .Select(step => step.Split('\n', 2))
            )
            {
                var (code, printed) = await Run(workspace.Folder, step[0]);
                Assert.True(printed == step[1], $"fwverify {step[0]} printed:\n{printed}");
                codes.Add(code);
            }
        }

        Assert.Equal([2, 0, 1, 0, 0], codes);
    }

    private static string Side(string diff, char sign) =>
        string.Concat(diff.Split('\n').Where(line => line.StartsWith(sign)).Select(line => line[1..] + "\n"));

    // What a terminal is left showing: the lines of progress are not among it.
    private static async Task<(int Code, string Printed)> Run(string folder, string arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", [typeof(CommandLine).Assembly.Location, .. arguments.Split(' ')])
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardOutputEncoding = Encoding.UTF8,
                StandardErrorEncoding = Encoding.UTF8,
            }
        );
        var streams = await Task.WhenAll(
            process.StandardError.ReadToEndAsync(),
            process.StandardOutput.ReadToEndAsync()
        );
        await process.WaitForExitAsync();
        var printed = string.Concat(streams).ReplaceLineEndings("\n").Replace('\\', '/');
        return (process.ExitCode, Regex.Replace(printed, @"^\[\d+/\d+\].*\n", "", RegexOptions.Multiline));
    }
}
