using System.Diagnostics;
using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Benchmarks.Auditing;

/// <summary>
/// The five papers at default settings on five seeds: verdicts against what the files expect, time and memory.
/// </summary>
internal static class PapersBenchmark
{
    public static void Run()
    {
        var papers = Repository.Papers().Select(path => PaperLoader.Read(path)).ToList();
        var misses = new List<string>();
        Markdown.Heading("The five papers");
        Markdown.Table(
            "seed",
            "true: hold",
            "true: accused",
            "false: fail (certified)",
            "false: proved",
            "proved: formulas, equilibria",
            "proved: solutions",
            "seconds"
        );
        foreach (var seed in Enumerable.Range(1, 5))
        {
            List<(ClaimSpec Claim, ClaimResult Result)> rows = [];
            var seconds = Timing.Wall(() =>
                rows.AddRange(
                    papers.SelectMany(paper =>
                        paper.Claims.Zip(Auditor.Audit(paper, new AuditOptions { Seed = (ulong)seed }).Claims)
                    )
                )
            );
            var holding = rows.FindAll(row => row.Claim.Expect == Expectation.Holds);
            var others = rows.FindAll(row => row.Claim.Expect != Expectation.Holds);
            var failed = others.FindAll(row => row.Result.Verdict.Fails());
            var bySolutions = holding.ToLookup(
                row => ClaimBinder.Bind(row.Claim.Statement).Parts.Any(part => part.Goal.IsAboutSolutions),
                row => row.Result.Verdict
            );
            string Proved(bool solutions)
            {
                var verdicts = bySolutions[solutions];
                return $"{verdicts.Count(verdict => verdict == Verdict.Proved)} of {verdicts.Count()}";
            }

            Markdown.Row(
                $"{seed}",
                $"{holding.Count(row => row.Result.Verdict.Holds())} of {holding.Count}",
                $"{holding.Count(row => row.Result.Verdict.Fails())}",
                $"{failed.Count} ({failed.Count(row => row.Result.Evidence == Evidence.Certified)}) of {others.Count}",
                $"{others.Count(row => row.Result.Verdict == Verdict.Proved)}",
                Proved(false),
                Proved(true),
                $"{seconds:F0}"
            );
            misses.AddRange(
                rows.Where(row => !row.Result.Meets(row.Claim.Expect))
                    .Select(row => $"`{row.Claim.Id}` is {row.Result.Verdict} on seed {seed}")
            );
        }

        Markdown.Paragraph(
            $"Peak memory: {Process.GetCurrentProcess().PeakWorkingSet64 >> 20} MB. "
                + $"Not as expected: {(misses.Count == 0 ? "none" : string.Join("; ", misses))}."
        );
    }
}
