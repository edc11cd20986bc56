using System.CommandLine;

namespace FoodWebVerify.Cli;

internal static class ReportCommand
{
    public static Command Create(Terminal terminal)
    {
        var files = new Argument<string[]>("RESULT")
        {
            Description = "JSON files that `audit` wrote.",
            Arity = ArgumentArity.OneOrMore,
        };
        var folder = ReportFiles.FolderOption();
        var formats = ReportFiles.FormatOption("pdf");
        var command = new Subcommand(
            "report",
            "Write reports from stored results, without auditing again.",
            "report out/my-paper.json --format md,py"
        )
        {
            files,
            folder,
            formats,
        };
        command.SetAction(parsed =>
        {
            var paths = parsed.GetRequiredValue(files).Distinct().ToList();
            var results = paths.ConvertAll(StoredResult.Read);
            var reports = new ReportFiles(
                terminal,
                parsed.GetRequiredValue(folder),
                parsed.GetRequiredValue(formats),
                paths
            );
            foreach (var (path, result) in paths.Zip(results))
            {
                Diagnostics.WriteStoredFaults(terminal, path, result);
                reports.Write(path, result);
            }

            reports.WriteOverview(results);
            return reports.HasFault ? ExitCode.InternalError : ExitCode.Success;
        });
        return command;
    }
}
