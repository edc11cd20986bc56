using FoodWebVerify.Testing;

namespace FoodWebVerify.Properties.Tests.Auditing;

public class TextbookTests
{
    private static readonly Dictionary<string, ClaimTest> Tests = Directory
        .GetFiles(Repository.PathOf("tests", "Textbook"), "*.toml")
        .SelectMany(path => ClaimTests.Load(path, cases: 200))
        .ToDictionary(test => test.Name);

    public static TheoryData<string> Names => [.. Tests.Keys.Order(StringComparer.Ordinal)];

    [Theory]
    [MemberData(nameof(Names))]
    public void AClaimGetsItsVerdict(string name)
    {
        Tests[name].Run();
        Assert.Empty(Tests[name].Faults);
    }
}
