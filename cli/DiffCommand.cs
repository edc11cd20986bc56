using System.CommandLine;
using FoodWebVerify.Reports;

namespace FoodWebVerify.Cli;

internal static class DiffCommand
{
    public static Command Create(Terminal terminal)
    {
        var earlier = new Argument<string>("OLD") { Description = "The JSON result of the earlier audit." };
        var later = new Argument<string>("NEW") { Description = "The JSON result of the later one." };
        var command = new Subcommand(
            "diff",
            "Show what changed between two audits of a paper.",
            "diff out/draft.json out/revision.json"
        )
        {
            earlier,
            later,
        };
        command.SetAction(parsed =>
            terminal.Out.WriteLine(
                ResultDiff
                    .Describe(
                        StoredResult.Read(parsed.GetRequiredValue(earlier)),
                        StoredResult.Read(parsed.GetRequiredValue(later))
                    )
                    .TrimEnd()
            )
        );
        return command;
    }
}
