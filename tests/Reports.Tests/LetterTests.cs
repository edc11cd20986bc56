using System.Text.RegularExpressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Meaning;
using UglyToad.PdfPig;

namespace FoodWebVerify.Reports.Tests;

public class LetterTests
{
    private static readonly Witness Case = new() { Parameters = new Dictionary<string, string> { ["r"] = "37" } };

    private static readonly AuditResult Repaired = Stored
        .Refuting(
            """
            [[claim]]
            id = 'own-id'
            where = 'Theorem 1'
            says = 'The rate is small.'
            then = 'r < 2'
            [[claim]]
            id = 'own-repair'
            corrects = 'own-id'
            says = 'It is so below one.'
            given = 'r < 1'
            then = 'r < 2'
            """
        )
        .With("own-id", claim => Failing(claim, "r < 2", "37", "2"))
        .With("own-repair", claim => claim with { Verdict = Verdict.Proved });

    [Fact]
    public Task TheLetterOnAStoredResult() => Verify(Stored.Result.AsText("tex")).UseDirectory("Snapshots");

    [Fact]
    public void AFindingHasItsCounterexampleAndItsRepair()
    {
        var text = TextOf(Repaired);
        Assert.Contains(@"take \(r =37\). Here \(r <2\) fails: its two sides are \(37\) and \(2\).", text);
        Assert.Contains(@"It is so below one.} It assumes \(r <1\). We have proved this version.", text);
    }

    [Fact]
    public void ARepairIsOfferedOnlyAsFarAsItHolds()
    {
        string With(Verdict verdict) => TextOf(Repaired.With("own-repair", claim => claim with { Verdict = verdict }));

        Assert.Contains("but we have not proved it", With(Verdict.Supported));
        Assert.DoesNotContain("below one", With(Verdict.Refuted));
        Assert.DoesNotContain("below one", With(Verdict.Undecided));
    }

    [Fact]
    public void NumericalEvidenceIsNotPassedOffAsProof()
    {
        var numerical = Repaired.With("own-id", claim => claim with { Evidence = Evidence.Numerical });
        Assert.Contains("is not a proof", TextOf(numerical));
        Assert.DoesNotContain("is not a proof", TextOf(Repaired));
    }

    [Fact]
    public void TheLetterHasNoJargon() =>
        Assert.DoesNotMatch(
            "(?i)witness|certif|supported|refuted|vacuous|enclosure|attracts|count\\(",
            TextOf(Stored.Result)
        );

    [Fact]
    public void AClaimWithoutWordsIsToldByItsFormulaAndNotByItsId()
    {
        var text = TextOf(Stored.Refuting("[[claim]]\nid = 'own-id'\nthen = 'r < 2'\n"));
        Assert.Contains(@"The claim: \(r <2\).", text);
        Assert.DoesNotContain("own-id", text);
    }

    [Fact]
    public void ADefinitionOfTheFilesOwnIsWrittenOut()
    {
        var audit = Stored.Refuting("[[claim]]\nid = 'a'\ndefine = { margin = '2 - r' }\nthen = 'margin > 0'\n");
        var text = TextOf(audit.With("a", claim => Failing(claim, "margin > 0", "-35", "0")));
        Assert.Contains(@"Here \(2 -r >0\) fails", text);
        Assert.DoesNotContain("{margin}", text);
    }

    [Fact]
    public void WhereNothingFailsNothingIsSaidToFail()
    {
        var text = TextOf(Repaired.With("own-id", claim => claim with { Verdict = Verdict.Proved }));
        Assert.Contains("We found no error.", text);
        Assert.DoesNotMatch("fail|repair|misread", text);
    }

    [Fact]
    public void ASuspicionIsNoFailure()
    {
        var text = TextOf(
            Repaired.With("own-id", claim =>
                claim with
                {
                    Verdict = Verdict.Undecided,
                    Suspicion = "It seems to grow.",
                }
            )
        );
        Assert.Contains(@"Take \(r =37\). It seems to grow.", text);
        Assert.Contains("The check reached no conclusion.", text);
        Assert.DoesNotContain("fail", text);
    }

    [Theory]
    [InlineData(false, "The check is partial}: it covers 1 of the 2 statements")]
    [InlineData(true, "The check was interrupted}: it covers 1 of the 2 statements")]
    public void APartialAuditSaysSoAndVouchesForNoPlaceThatItLeftUnfinished(bool interrupted, string expected)
    {
        var whole = Stored.Refuting(Theorems(2, place: _ => "Theorem 1"));
        var text = TextOf(
            whole with
            {
                Claims = [whole.Claims[0] with { Verdict = Verdict.Proved }],
                Interrupted = interrupted,
            }
        );
        Assert.Contains(expected, text);
        Assert.DoesNotContain("Theorem 1", text);
    }

    [Fact]
    public void AResultIsVouchedForOnlyIfAllItsPartsAreProved()
    {
        string[] places = ["Theorem 1 (a)", "Theorem 1 (b)", "Theorem 2", "Section 5; Theorem 2", "Theorem 10"];
        var audit = Stored.Refuting(Theorems(places.Length, place: i => places[i - 1]));
        foreach (var id in new[] { "c1", "c2", "c3" })
        {
            audit = audit.With(id, claim => claim with { Verdict = Verdict.Proved });
        }

        Assert.Contains("that we took from Theorem 1. ", TextOf(audit));
    }

    [Fact]
    public void AnEdgeIsNamedWithWhatIsKnownElsewhere()
    {
        var edge = new EdgeFailure([new FailingEdge("r = 2", Case)], Verdict.Undecided);
        var text = TextOf(Repaired.With("own-id", claim => claim with { Verdict = Verdict.Supported, Except = edge }));
        Assert.Contains(@"It can fail where \(r =2\); there may be other exceptions.", text);
        Assert.DoesNotContain("passed every test", text);
    }

    [Fact]
    public void AnAuditOfNothingSaysNothing() =>
        Assert.Contains("No statement of the paper was checked", TextOf(Repaired with { Claims = [] }));

    [Fact]
    public void ALongLetterKeepsToFourPagesAndCountsWhatItLeavesOut()
    {
        var audit = Stored.Refuting(Theorems(60, place: i => $"Theorem {i}"));
        using var pdf = PdfDocument.Open(audit.As("letter"));
        var text = TextOf(audit);
        var told = Regex.Count(text, "The claim:");
        Assert.InRange(pdf.NumberOfPages, 3, 4);
        Assert.InRange(told, 8, 19);
        Assert.Contains($"{60 - told} further findings are left to the report: Theorem {told + 1};", text);
    }

    private static string TextOf(AuditResult audit) => Regex.Replace(audit.AsText("tex"), @"\s+", " ");

    private static string Theorems(int count, Func<int, string> place) =>
        string.Concat(
            Enumerable
                .Range(1, count)
                .Select(i =>
                    $"[[claim]]\nid = 'c{i}'\nwhere = '{place(i)}'\nthen = 'r < 2'\n"
                    + $"says = '{string.Concat(Enumerable.Repeat("MANY WORDS ", 54))}'\n"
                )
        );

    private static ClaimResult Failing(ClaimResult claim, string formula, params string[] sides) =>
        claim with
        {
            Witness = Case,
            Checks = [new Check(CheckPart.Then, formula, Truth.False, sides, null)],
        };
}
