using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Finding.Solutions;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Auditing;

/// <summary>What the cases tried for one part of a claim came to.</summary>
/// <param name="Cases">Met the hypotheses and were decided.</param>
/// <param name="Missed">Missed the hypotheses.</param>
/// <param name="Unknown">Could not be decided.</param>
/// <param name="FailureRate">Among the independent draws.</param>
/// <param name="Shortcoming">Why the cases do not support the claim; null if they do.</param>
internal sealed record CaseCounts(int Cases, int Missed, int Unknown, FailureRate? FailureRate, string? Shortcoming)
{
    // Support needs this many decided cases for each undecided one.
    private const int DecidedPerUnknown = 4;

    private const string OpenListReason =
        " An upper bound on a count needs every other equilibrium excluded, and the list of them may be incomplete.";

    /// <summary>What a reader should know of the cases that support the claim.</summary>
    public string? Note { get; init; }

    public bool IsEmpty => Cases == 0 && Unknown == 0;

    public static CaseCounts Of(FailureSearch search, int quota) =>
        new(search.Cases, search.Missed, search.Unknown, search.FailureRate, ShortcomingOf(search, quota))
        {
            Note = NoteOn(search.OpenCases),
        };

    public static CaseCounts Of(SolutionFindings findings) =>
        new(
            findings.Cases,
            findings.Missed,
            findings.Unknown,
            findings.FailureRate,
            ShortcomingText.Of(findings.Shortcoming)
        );

    private static string? ShortcomingOf(FailureSearch search, int quota)
    {
        var (cases, unknown) = (search.Cases, search.Unknown);
        if (cases == 0 && unknown == 0)
        {
            return NoCase(search.Space);
        }

        // Open cases neither support a claim nor stand in its way, once a sample of them has been settled exactly.
        var open = search.OpenCases;
        var excused = open.HasSettledSample && !search.IsFinite ? open.Count - open.Settled : 0;
        if ((unknown - excused) * DecidedPerUnknown > cases || (search.IsFinite && unknown > 0))
        {
            var share = FormattableString.Invariant($"{unknown} of the {cases + unknown} cases");
            var why = open.Count - open.Settled > unknown / 2 ? OpenListReason : WhyUndecidable(search.Space.Goal);
            return $"{share} that met the hypotheses could not be decided.{why}";
        }

        if (cases + excused < quota && search.IsOutOfWork)
        {
            var share = FormattableString.Invariant($"{cases} of the {quota} that are needed");
            return $"Cases of this model are costly: the work budget ended after {share}. "
                + "Ask for fewer to get a verdict.";
        }

        return cases + excused < quota && !search.IsFinite
            ? FormattableString.Invariant(
                $"Only {cases} cases that meet the hypotheses were found; {quota} are needed."
            )
            : null;
    }

    private static string? NoteOn(OpenCases open) =>
        open.Count > open.Settled && open.HasSettledSample
            ? FormattableString.Invariant($"In {open.Count} cases floating point may have missed an equilibrium. ")
                + FormattableString.Invariant(
                    $"Exact arithmetic settled {open.Settled} of the {open.Tried} that it tried. "
                )
                + "Only those count as support, and the rest as undecided."
            : null;

    private static string NoCase(CaseSpace space)
    {
        var identities = new IdentityTest(space.Goal.Unknowns);
        var residuals = space
            .Goal.Presupposed.Conjuncts()
            .OfType<Comparison>()
            .Where(atom => atom.Relation == Relation.Equal);
        return residuals.Any(atom => !identities.Vanishes(atom.Difference.Substitute(space.FixedValues)))
            ? "No case was found: a point that the claim uses does not seem to be an equilibrium. "
                + "Check its formula with equilibrium()."
            : "No case that meets the hypotheses was found, and no proof that they contradict each other.";
    }

    public ClaimResult AddTo(ClaimResult result) =>
        result with
        {
            Cases = Cases,
            Missed = Missed,
            Unknown = Unknown,
            FailureRate = result.Verdict == Verdict.Refuted ? FailureRate : null,
        };

    // Which of several obstacles a case met is not recorded.
    private static string WhyUndecidable(Goal goal) =>
        goal.Then.Atoms().OfType<Undecidable>().Select(open => open.Reason).Distinct().ToList() switch
        {
            [] => "",
            [var only] => " " + only,
            var several => " Each met one of these obstacles. " + string.Join(' ', several),
        };
}
