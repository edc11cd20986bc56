using System.CommandLine;
using System.Globalization;
using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Cli;

internal static class AuditCommand
{
    private const int MostCases = 100_000_000;
    private const int MostJobs = 1024;

    public static Command Create(Terminal terminal)
    {
        var files = Inputs.Argument();
        var folder = ReportFiles.FolderOption();
        var formats = ReportFiles.FormatOption("pdf,json");
        var seed = new Option<string>("--seed")
        {
            Description = "The seed of the search. The same file and seed give the same result.",
            HelpName = "N",
            DefaultValueFactory = _ => "1",
        };
        var cases = Subcommand.Count(
            "--cases",
            "How many cases each claim is tried on. [default: 10000, or 1000 with integration]",
            1,
            MostCases
        );
        var claims = new Option<string[]>("--claim")
        {
            Description = "Audit only this claim. May be repeated.",
            HelpName = "ID",
        };
        var jobs = Subcommand.Count(
            "--jobs",
            "How many claims to work on at once. [default: one for each processor]",
            1,
            MostJobs
        );
        var command = new Subcommand(
            "audit",
            "Check the claims of paper files and write their reports.",
            "audit my-paper.toml",
            "audit my-paper.toml --claim thm-2 --cases 100000 --seed 7",
            "audit papers --out reports --format pdf,md"
        )
        {
            files,
            folder,
            formats,
            seed,
            cases,
            claims,
            jobs,
        };
        command.SetAction(parsed =>
        {
            var options = new AuditOptions
            {
                Seed = Seed(parsed.GetRequiredValue(seed)),
                Cases = parsed.GetValue(cases),
                Jobs = parsed.GetValue(jobs),
            };
            var read = Inputs.Expand(parsed.GetRequiredValue(files)).ConvertAll(path => Inputs.Read(terminal, path));
            if (read.Contains(null))
            {
                return ExitCode.BadInput;
            }

            var selected = Select([.. read.OfType<PaperFile>()], parsed.GetValue(claims) ?? []);
            var reports = new ReportFiles(
                terminal,
                parsed.GetRequiredValue(folder),
                parsed.GetRequiredValue(formats),
                [.. selected.Select(selection => selection.Paper.Path)]
            );
            return Run(terminal, selected, options, reports);
        });
        return command;
    }

    /// <summary>Audits the chosen claims of papers that have been read, and gives the exit code.</summary>
    public static int Run(
        Terminal terminal,
        List<(PaperFile Paper, string[] Ids)> selected,
        AuditOptions options,
        ReportFiles reports
    )
    {
        var interrupt = terminal.CatchInterrupt();
        if (options.Jobs != 1)
        {
            reports.Rehearse(selected[0].Paper);
        }

        List<AuditResult> results = [];
        foreach (var (paper, ids) in selected.TakeWhile(_ => results.Count == 0 || !interrupt.IsCancellationRequested))
        {
            if (results.Count > 0)
            {
                terminal.Out.WriteLine();
            }

            List<CaughtFault> faults = [];
            using (var progress = new Progress(terminal, paper.Stem, ids.Length))
            {
                var ownOptions = options with { ClaimIds = ids, OnFault = faults.Add };
                results.Add(Auditor.Audit(paper, ownOptions, progress.Finished, interrupt));
            }

            foreach (var fault in faults.OrderBy(fault => Array.IndexOf(ids, fault.ClaimId)))
            {
                Diagnostics.WriteFault(terminal, paper, fault);
            }

            new AuditSummary(terminal, results[^1]).Write();
            reports.Write(paper.Path, results[^1]);
        }

        reports.WriteOverview(results);
        var entries = results.SelectMany(Entry.Of).ToList();
        return results.Count < selected.Count || results[^1].Interrupted ? ExitCode.Interrupted
            : reports.HasFault || entries.Exists(entry => entry.HasFault) ? ExitCode.InternalError
            : entries.Exists(AuditSummary.IsUnexpected) ? ExitCode.NotAsExpected
            : ExitCode.Success;
    }

    // With --claim, a paper that has none of the claims named is left out.
    private static List<(PaperFile Paper, string[] Ids)> Select(List<PaperFile> papers, string[] wanted)
    {
        var known = papers.SelectMany(paper => paper.Claims).Select(claim => claim.Id).ToList();
        if (wanted.Except(known).FirstOrDefault() is { } unknown)
        {
            throw new UsageException(
                $"No claim has the id {Suggestions.Quote(unknown)}.{Suggestions.Nearest(unknown, known)}"
            );
        }

        return
        [
            .. papers
                .Select(paper =>
                    (
                        paper,
                        Ids: paper
                            .Claims.Select(claim => claim.Id)
                            .Where(id => wanted.Length == 0 || wanted.Contains(id))
                            .ToArray()
                    )
                )
                .Where(selection => wanted.Length == 0 || selection.Ids.Length > 0),
        ];
    }

    private static ulong Seed(string text) =>
        ulong.TryParse(text, CultureInfo.InvariantCulture, out var seed)
            ? seed
            : throw new UsageException(
                $"--seed takes a whole number from 0 to {ulong.MaxValue}, not {Suggestions.Quote(text)}."
            );
}
