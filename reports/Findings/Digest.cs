using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Reports.Findings;

/// <summary>
/// An audit sorted for a reader: the paper's own statements apart from repairs, and failures ranked, one finding to an
/// error.
/// </summary>
internal sealed class Digest
{
    private readonly Dictionary<string, Entry> byId;
    private readonly Dictionary<string, Finding> findingById;

    public Digest(AuditResult audit)
    {
        Audit = audit;
        Entries = Entry.Of(audit);
        byId = Entries.ToDictionary(entry => entry.Id);
        Statements = [.. Entries.Where(entry => !entry.IsRepair)];
        Faults = [.. Entries.Where(entry => entry.HasFault)];
        Suspicions = [.. Entries.Where(entry => entry.IsSuspected).OrderBy(entry => (entry.IsRepair, entry.Rank))];

        var order = Entries.Index().ToDictionary(pair => pair.Item.Id, pair => pair.Index);
        List<List<Entry>> errors =
        [
            .. Statements
                .Where(entry => entry.Verdict.Fails())
                .GroupBy(SourceOfError)
                .Select(error =>
                    error.OrderBy(entry => (entry.IsMinorFailure, entry.Precedence, entry.Id != error.Key)).ToList()
                )
                .OrderBy(error => (error[0].Precedence, order[error[0].Id])),
        ];
        Findings = [.. errors.Where(error => !error[0].IsMinorFailure).Select((error, i) => new Finding(i + 1, error))];
        MinorNotes =
        [
            .. errors.Where(error => error[0].IsMinorFailure).Select((error, i) => new Finding(i + 1, error)),
        ];
        findingById = Findings
            .Concat(MinorNotes)
            .SelectMany(finding => finding.Failures, (finding, entry) => (entry.Id, finding))
            .ToDictionary();
    }

    public AuditResult Audit { get; }

    public IReadOnlyList<Entry> Entries { get; }

    /// <summary>The entries that are the paper's own.</summary>
    public IReadOnlyList<Entry> Statements { get; }

    /// <summary>The entries on which the tool itself failed, repairs included.</summary>
    public IReadOnlyList<Entry> Faults { get; }

    /// <summary>The entries that are worth a look, repairs last. They are in no finding.</summary>
    public IReadOnlyList<Entry> Suspicions { get; }

    /// <summary>The supported entries that fail on a known edge, the main results first and repairs last.</summary>
    public IEnumerable<Entry> Exceptions =>
        Entries.Where(entry => entry.Result.Except is not null).OrderBy(entry => (entry.IsRepair, entry.Rank));

    public IReadOnlyList<Finding> Findings { get; }

    public IReadOnlyList<Finding> MinorNotes { get; }

    /// <summary>How many claims of the file this audit left out.</summary>
    public int Omitted => Audit.Paper.Claims.Count - Entries.Count;

    public Finding? FindingOf(Entry entry) => findingById.GetValueOrDefault(entry.Id);

    public IEnumerable<Entry> RepairsOf(Entry entry) => Entries.Where(repair => repair.Claim.Corrects == entry.Id);

    /// <summary>
    /// The theorem whose proof uses the step, if that theorem holds. Support does not count where the file itself
    /// expects a failure.
    /// </summary>
    public Entry? ResultThatStandsDespite(Entry step) =>
        Find(step.Claim.PartOf) is { IsRepair: false } result
        && (
            result.Verdict == Verdict.Proved
            || (
                result.Verdict == Verdict.Supported
                && result.Claim.Expect is not (Expectation.Fails or Expectation.Refuted)
            )
        )
            ? result
            : null;

    /// <summary>The audited claim with this id, if any.</summary>
    public Entry? Find(string? id) => id is null ? null : byId.GetValueOrDefault(id);

    // Follows the links through the whole file, so that two failures stay one error when their source was not audited.
    private string SourceOfError(Entry entry)
    {
        List<string> chain = [entry.Id];
        while (
            Audit.Paper.Claims.FirstOrDefault(claim => claim.Id == chain[^1])?.SameErrorAs is { } next
            && Find(next)?.Verdict.Holds() != true
        )
        {
            if (chain.Contains(next))
            {
                return chain.Skip(chain.IndexOf(next)).Min(StringComparer.Ordinal)!;
            }

            chain.Add(next);
        }

        return chain[^1];
    }
}
