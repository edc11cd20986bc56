using System.Globalization;
using System.Text;
using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Testing;

/// <summary>One claim of a paper file as a test that any runner can call.</summary>
public sealed class ClaimTest
{
    private readonly Lazy<ClaimResult> result;
    private readonly AuditOptions options;
    private readonly string path;
    private readonly List<CaughtFault> faults = [];

    internal ClaimTest(PaperFile paper, ClaimSpec claim, AuditOptions options)
    {
        this.options = options;
        path = paper.Path;
        Claim = claim;
        Paper = paper.Stem;
        result = new(() =>
            Auditor.Audit(paper, options with { ClaimIds = [claim.Id], OnFault = faults.Add }).Claims[0]
        );
    }

    /// <summary>The paper file's name without its extension.</summary>
    public string Paper { get; }

    /// <summary>The claim's id.</summary>
    public string Id => Claim.Id;

    /// <summary>"paper/id".</summary>
    public string Name => $"{Paper}/{Id}";

    internal ClaimSpec Claim { get; }

    /// <summary>The claim is checked once, when this is first read.</summary>
    internal ClaimResult Result => result.Value;

    /// <summary>The exceptions that the check met, those in pictures and notes included.</summary>
    internal IReadOnlyList<CaughtFault> Faults
    {
        get
        {
            _ = Result;
            return faults;
        }
    }

    /// <summary>
    /// Checks the claim. It passes if its verdict meets its `expect` or, without one, if it does not fail.
    /// A suspicion counts as `refuted`. It never passes if the tool itself fails on it.
    /// </summary>
    /// <exception cref="ClaimTestException">It does not pass; the message has the witness and the seed.</exception>
    public void Run()
    {
        if (!Result.Meets(Claim.Expect))
        {
            throw new ClaimTestException(Describe());
        }
    }

    /// <summary>The same as <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    private string Describe()
    {
        var culture = CultureInfo.InvariantCulture;
        var expected = Claim.Expect is { } expect
            ? $"expect = \"{expect.ToString().ToLowerInvariant()}\""
            : "no failure is expected";
        var text = new StringBuilder();
        var verdict = Result.Verdict.ToString().ToLowerInvariant();
        text.AppendLine(
            Result.Fault is { } fault
                ? $"{Name} could not be checked ({fault}). With FWVERIFY_TRACE=1 the command below shows where."
                : string.Create(culture, $"{Name} is {verdict} after {Result.Cases} cases, but {expected}.")
        );
        if ((Result.Suspicion ?? Result.Reason) is { } reason)
        {
            text.AppendLine(reason);
        }

        foreach (
            var (label, values) in new[]
            {
                ("parameters", Result.Witness?.Parameters),
                ("state", Result.Witness?.State),
                ("start", Result.Witness?.Start),
            }
        )
        {
            if (values is { Count: > 0 })
            {
                text.AppendLine(
                    culture,
                    $"Witness {label}: {string.Join(", ", values.Select(pair => $"{pair.Key} = {pair.Value}"))}"
                );
            }
        }

        var cases = options.Cases is { } count ? string.Create(culture, $" --cases {count}") : "";
        return text.Append(
                culture,
                $"Seed {options.Seed}. "
                    + $"To reproduce: fwverify audit \"{path}\" --claim \"{Id}\" --seed {options.Seed}{cases}"
            )
            .ToString();
    }
}
