using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Claims.Tests;

public class VerdictTables
{
    public static TheoryData<string> Papers => [.. PaperClaims.All.Select(test => test.Paper).Distinct()];

    // Counts and witnesses are left out: their digits may differ between processors.
    [Theory]
    [MemberData(nameof(Papers))]
    public Task MatchTheirSnapshots(string paper)
    {
        var rows = PaperClaims
            .All.Where(test => test.Paper == paper)
            .AsParallel()
            .AsOrdered()
            .Select(test =>
            {
                var verdict = test.Result.Verdict;
                var evidence = verdict.Holds() || verdict.Fails() ? $"{test.Result.Evidence}" : "";
                evidence = test.Result.Suspicion is null ? evidence : "suspicion";
                return $"{test.Id, -36} {verdict, -10} {evidence}".TrimEnd();
            });
        return Verify(string.Join('\n', rows).ToLowerInvariant()).UseDirectory("Snapshots").UseFileName(paper);
    }

    [Theory]
    [MemberData(nameof(Papers))]
    public void RefutationsOfFormulasAreCertifiedAndSupportHasItsCases(string paper)
    {
        foreach (var test in PaperClaims.All.Where(test => test.Paper == paper))
        {
            var claim = ClaimBinder.Bind(test.Claim.Statement);
            var integrates = claim.Parts.Any(part => part.Goal.IsAboutSolutions);
            var judgesAllSolutions = claim.Parts.Any(part => part.Goal.Then.Atoms().OfType<GlobalAtom>().Any());
            var needed = judgesAllSolutions ? 200 : 1_000;
            var isFixed = claim
                .Parts[0]
                .Goal.Unknowns.All(unknown => unknown.Fixed is not null || unknown.Kind == UnknownKind.Coordinate);
            Assert.False(
                test.Result.Verdict.Fails() && !integrates && test.Result.Evidence != Evidence.Certified,
                test.Name
            );
            Assert.False(
                test.Result.Verdict == Verdict.Supported
                    && !claim.IsExistential
                    && !isFixed
                    && test.Result.Cases < (integrates || judgesAllSolutions ? needed : 10_000),
                test.Name
            );
        }
    }

    [Theory]
    [MemberData(nameof(Papers))]
    public void NoCheckPictureOrNoteThrows(string paper) =>
        Assert.Empty(PaperClaims.All.Where(test => test.Paper == paper).SelectMany(test => test.Faults));

    [Fact]
    public void OpenClaimsAreStillOpen() =>
        Assert.DoesNotContain(PaperClaims.Open.Keys.Select(PaperClaims.Named), test =>
            test.Result.Meets(test.Claim.Expect)
        );
}
