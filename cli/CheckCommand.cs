using System.CommandLine;
using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Cli;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var files = Inputs.Argument();
        var command = new Subcommand(
            "check",
            "Find the errors and doubtful claims in paper files, without auditing.",
            "check my-paper.toml"
        )
        {
            files,
        };
        command.SetAction(parsed =>
            Inputs.Expand(parsed.GetRequiredValue(files)).ConvertAll(path => Check(terminal, path)).Contains(false)
                ? ExitCode.BadInput
                : ExitCode.Success
        );
        return command;
    }

    private static bool Check(Terminal terminal, string path)
    {
        if (Inputs.Read(terminal, path) is not { } paper)
        {
            return false;
        }

        var warnings = paper
            .Claims.SelectMany(claim =>
                ClaimWarnings
                    .For(claim.Statement)
                    .Select(warning => new Diagnostic(claim.Statement.Then[0].Position, $"{claim.Id}: {warning}"))
            )
            .ToList();
        Diagnostics.WriteWarnings(terminal, paper, warnings);
        var counts = $"{Wording.Count(paper.Models.Count, "model")}, {Wording.Count(paper.Claims.Count, "claim")}";
        terminal.Out.WriteLine(
            $"{Terminal.Safe(path)}: {counts}, no errors, "
                + $"{Wording.Count(warnings.Count + paper.Warnings.Count, "warning")}."
        );
        return true;
    }
}
