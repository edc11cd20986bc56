using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Properties.Auditing.Results;

/// <summary>How verdicts count.</summary>
internal static class Expectations
{
    public static bool Holds(this Verdict verdict) => verdict is Verdict.Proved or Verdict.Supported;

    public static bool Fails(this Verdict verdict) => verdict is Verdict.Refuted or Verdict.Vacuous;

    /// <summary>For the exit code, `expect` and tests, though in no report, a suspicion counts as `refuted`.</summary>
    public static Verdict CountedVerdict(this ClaimResult result) =>
        result.Suspicion is null ? result.Verdict : Verdict.Refuted;

    /// <summary>A fault of the tool meets no expectation.</summary>
    public static bool Meets(this ClaimResult result, Expectation? expectation) =>
        result.Fault is null && result.CountedVerdict().Meets(expectation);

    /// <summary>
    /// Without an expectation, anything but a failure passes. A stronger verdict meets a weaker expectation.
    /// </summary>
    public static bool Meets(this Verdict verdict, Expectation? expectation) =>
        expectation switch
        {
            null => !verdict.Fails(),
            Expectation.Holds => verdict.Holds(),
            Expectation.Fails => verdict.Fails(),
            Expectation.Proved => verdict == Verdict.Proved,
            Expectation.Supported => verdict.Holds(),
            Expectation.Refuted => verdict == Verdict.Refuted,
            Expectation.Vacuous => verdict == Verdict.Vacuous,
            _ => !verdict.Fails(),
        };
}
