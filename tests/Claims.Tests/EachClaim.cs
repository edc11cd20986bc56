using Xunit.Abstractions;
using Xunit.Sdk;

namespace FoodWebVerify.Claims.Tests;

/// <summary>Runs a method once for each claim, as a test named "paper/id" with the trait Paper.</summary>
[AttributeUsage(AttributeTargets.Method)]
[XunitTestCaseDiscoverer("FoodWebVerify.Claims.Tests.EachClaimDiscoverer", "Claims.Tests")]
public sealed class EachClaimAttribute : FactAttribute;

public sealed class EachClaimDiscoverer(IMessageSink diagnostics) : IXunitTestCaseDiscoverer
{
    public IEnumerable<IXunitTestCase> Discover(
        ITestFrameworkDiscoveryOptions discoveryOptions,
        ITestMethod testMethod,
        IAttributeInfo factAttribute
    ) => PaperClaims.All.Select(test => new ClaimTestCase(diagnostics, testMethod, test.Name));
}

public sealed class ClaimTestCase : XunitTestCase
{
    [Obsolete("For deserialisation only.")]
    public ClaimTestCase() { }

    public ClaimTestCase(IMessageSink diagnostics, ITestMethod method, string name)
        : base(diagnostics, TestMethodDisplay.Method, TestMethodDisplayOptions.None, method, [name]) { }

    private string Name => (string)TestMethodArguments[0];

    protected override string GetDisplayName(IAttributeInfo factAttribute, string displayName) => Name;

    protected override string GetSkipReason(IAttributeInfo factAttribute) =>
        PaperClaims.ExcuseOf(PaperClaims.Named(Name), PaperClaims.Open);

    protected override void Initialize()
    {
        base.Initialize();
        Traits["Paper"] = [Name[..Name.IndexOf('/', StringComparison.Ordinal)]];
    }
}
