using System.Text.RegularExpressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports.Letters;

/// <summary>What was checked, how far the check went, and how it came out.</summary>
internal static class Opening
{
    public static IEnumerable<Block> Compose(Digest digest, int mostPlaces)
    {
        if (digest.Statements.Count == 0)
        {
            return
            [
                new Paragraph([
                    digest.Audit.Interrupted ? "The check was interrupted. " : "",
                    "No statement of the paper was checked, so this letter says nothing for or against it.",
                ]),
            ];
        }

        var statements = Wording.Count(digest.Statements.Count, "statement");
        return
        [
            new Paragraph([
                $"We transcribed the paper’s equations and checked {statements} about them by computer, ",
                "looking for a proof or a counterexample. ",
                .. Extent(digest),
            ]),
            new Paragraph([Inline.Bold(Conclusion(digest)), .. Tally(digest), .. Proved(digest, mostPlaces)]),
        ];
    }

    private static IEnumerable<Inline> Extent(Digest digest)
    {
        var paper = digest.Audit.Paper;
        var transcribed = paper.Claims.Count(claim => claim.Corrects is null);
        if (transcribed > digest.Statements.Count)
        {
            yield return Inline.Bold(digest.Audit.Interrupted ? "The check was interrupted" : "The check is partial");
            yield return $": it covers {DecimalDigits.Grouped(digest.Statements.Count)} of the "
                + $"{Wording.Count(transcribed, "statement")} transcribed, and says nothing of the rest. ";
        }
        else if (digest.Omitted > 0)
        {
            yield return "Some suggested repairs were not checked, and are left out. ";
        }

        yield return "Everything below concerns the statements as we transcribed them.";
        if (paper.NotChecked.Count > 0)
        {
            yield return " The report lists the parts of the paper that we did not check.";
        }
    }

    private static string Conclusion(Digest digest)
    {
        var main = digest.Statements.Where(entry => entry.IsMain).ToList();
        var failing = main.Count(entry => entry.IsSubstantiveFailure);
        if (failing > 0)
        {
            var share = $"Of the {DecimalDigits.Grouped(main.Count)} main statements checked, ";
            return main.Count == 1
                ? "The one main statement checked fails as printed."
                : $"{share}{Wording.Count(failing, "fails", "fail")} as printed.";
        }

        if (digest.Statements.All(entry => entry.Verdict == Verdict.Undecided))
        {
            return "The check reached no conclusion.";
        }

        var hasMinor = main.Exists(entry => entry.IsMinorFailure || entry.Result.Except is not null);
        if (digest.Findings.Count > 0)
        {
            var apart = hasMinor ? ", minor points apart" : "";
            return main.Count > 0
                ? $"We found no error in the main statements checked{apart}, but did find some elsewhere."
                : "Not everything that we checked holds as printed.";
        }

        var isClean = digest.MinorNotes.Count == 0 && digest.Exceptions.All(entry => entry.IsRepair);
        return isClean ? "We found no error." : "We found no error of substance.";
    }

    private static IEnumerable<Inline> Tally(Digest digest)
    {
        int Count(Func<Entry, bool> includes) => digest.Statements.Count(includes);
        var failing = Count(entry => entry.IsSubstantiveFailure);
        var excepted = Count(entry => entry.Result.Except is not null);
        var unrefuted = Count(entry => entry.Verdict == Verdict.Supported && entry.Result.Except is null);
        (int Count, string One, string Many)[] outcomes =
        [
            (Count(entry => entry.Verdict == Verdict.Proved), "was proved", "were proved"),
            (unrefuted, "passed every test but was not proved", "passed every test but were not proved"),
            (excepted, "fails in a borderline case", "fail in borderline cases"),
            (Count(entry => entry.IsMinorFailure), "fails in a minor way", "fail in a minor way"),
            (failing, "fails in substance", "fail in substance"),
            (Count(entry => entry.Verdict == Verdict.Undecided), "could not be decided", "could not be decided"),
        ];
        var parts = outcomes
            .Where(part => part.Count > 0)
            .Select(part => Wording.Count(part.Count, part.One, part.Many));
        if (digest.Statements.Count > 1 || failing == 0)
        {
            yield return $" Of all that we checked, {Wording.Series([.. parts])}.";
        }

        if (failing > digest.Findings.Count)
        {
            var points = digest.Findings.Count == 1 ? "a single point" : Wording.Count(digest.Findings.Count, "point");
            yield return $" Some failures share a cause, so those of substance come to {points}.";
        }

        if (Count(entry => entry.HasFault) is > 0 and var faults)
        {
            yield return $" Our program itself failed on {Wording.Count(faults, "undecided statement")}, "
                + "which says nothing about the paper.";
        }
    }

    // "Theorem 2 (a)" and "Theorem 2, proof" belong to Theorem 2. It is named only if all the main statements that
    // mention it are proved, and none that a partial audit left out mentions it.
    private static IEnumerable<Inline> Proved(Digest digest, int mostPlaces)
    {
        var open = digest
            .Audit.Paper.Claims.Where(claim => claim.Corrects is null)
            .Where(claim => digest.Find(claim.Id) is null or { IsMain: true, Verdict: not Verdict.Proved })
            .Select(claim => claim.Where ?? "")
            .ToList();
        var places = digest
            .Statements.Where(entry => entry.IsMain && !entry.Precedence.IsUnnumbered)
            .Select(entry => entry.Where()?.Split([", ", "; ", " ("], StringSplitOptions.None)[0])
            .OfType<string>()
            .Distinct()
            .Where(place => !open.Exists(where => Regex.IsMatch(where, Regex.Escape(place) + @"(?!\d)")))
            .ToList();
        if (places.Count > 0)
        {
            var more =
                places.Count > mostPlaces ? $"; and {Wording.Count(places.Count - mostPlaces, "more place")}" : "";
            yield return " We proved all the main statements that we took from "
                + $"{string.Join("; ", places.Take(mostPlaces))}{more}.";
        }
    }
}
