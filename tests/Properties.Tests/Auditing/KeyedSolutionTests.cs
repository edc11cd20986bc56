using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Testing;

namespace FoodWebVerify.Properties.Tests.Auditing;

/// <summary>
/// The claims under tests/Keyed/solutions, whose `expect` is the truth and whose models are made to mislead a reading
/// of floating-point steps. Any of them may stay undecided.
/// </summary>
public class KeyedSolutionTests
{
    private const int MostFalseSuspicions = 3;

    private static readonly Dictionary<string, ClaimTest> Tests = Directory
        .GetFiles(Repository.PathOf("tests", "Keyed", "solutions"), "*.toml")
        .SelectMany(path => ClaimTests.Load(path))
        .ToDictionary(test => test.Name);

    public static TheoryData<string> Names => [.. Tests.Keys.Order(StringComparer.Ordinal)];

    [Theory]
    [MemberData(nameof(Names))]
    public void NoTrueClaimIsRefutedAndNoFalseOneHolds(string name)
    {
        var test = Tests[name];
        var verdict = test.Result.Verdict;
        Assert.Empty(test.Faults);
        Assert.False(IsTrue(test) ? verdict.Fails() : verdict.Holds(), $"{verdict}: {test.Result.Reason}");
    }

    [Fact]
    public void FewTrueClaimsDrawASuspicion()
    {
        var suspected = Tests.Values.Where(test => IsTrue(test) && test.Result.Suspicion is not null).ToList();
        Assert.True(suspected.Count <= MostFalseSuspicions, string.Join(", ", suspected));
    }

    [Fact]
    public void EveryFalseClaimIsRefutedOrSuspected() =>
        Assert.All(Tests.Values.Where(test => !IsTrue(test)), test => test.Run());

    [Fact]
    public void AtLeastHalfAreSettledWithACertificate()
    {
        var open = Tests.Values.Where(test => test.Result.Evidence != Evidence.Certified).ToList();
        Assert.True(2 * open.Count <= Tests.Count, $"{open.Count} of {Tests.Count} are not: {string.Join(", ", open)}");
    }

    private static bool IsTrue(ClaimTest test) => test.Claim.Expect == Expectation.Holds;
}
