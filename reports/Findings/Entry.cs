using System.Text.RegularExpressions;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Reports.Findings;

/// <summary>A claim together with how it came out.</summary>
internal sealed partial record Entry(ClaimSpec Claim, ClaimResult Result)
{
    public string Id => Claim.Id;

    public Verdict Verdict => Result.Verdict;

    public string Place => string.IsNullOrWhiteSpace(Claim.Where) ? Claim.Id : Claim.Where;

    /// <summary>A repair is the file author's statement and never counts as the paper's.</summary>
    public bool IsRepair => Claim.Corrects is not null;

    /// <summary>The tool itself failed on the claim.</summary>
    public bool HasFault => Result.Fault is not null;

    /// <summary>Undecided, with a case that seems to fail. It is never an error of the paper.</summary>
    public bool IsSuspected => Result.Suspicion is not null;

    public bool IsMain => !IsRepair && Rank == 0;

    public bool IsMinorFailure => Verdict.Fails() && (Claim.Caveat is not null || Result.Minor is not null);

    public bool IsSubstantiveFailure => Verdict.Fails() && !IsMinorFailure;

    /// <summary>Lower ranks matter more to a reader.</summary>
    public int Rank =>
        Claim.Role switch
        {
            Role.Theorem or Role.Conjecture => 0,
            Role.Figure => 1,
            Role.Formula => 2,
            Role.Step => 3,
            _ => 4,
        };

    /// <summary>The rank, and within the main results first the conjectures and those that the paper numbers.</summary>
    public (int Rank, bool IsUnnumbered) Precedence =>
        (Rank, Rank == 0 && Claim.Role != Role.Conjecture && !NumberedResult().IsMatch(Place));

    /// <summary>The audited claims, in the order of the file.</summary>
    public static IReadOnlyList<Entry> Of(AuditResult result)
    {
        var results = result.Claims.ToDictionary(claim => claim.Id);
        return
        [
            .. result
                .Paper.Claims.Where(claim => results.ContainsKey(claim.Id))
                .Select(claim => new Entry(claim, results[claim.Id])),
        ];
    }

    [GeneratedRegex(
        @"\b(theorem|thm|proposition|prop|lemma|corollary|conjecture)\.? *\(?[A-Z]?\.?\d",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NumberedResult();
}
