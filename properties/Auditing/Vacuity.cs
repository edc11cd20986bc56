using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining;
using FoodWebVerify.Properties.Finding.Proofs;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Auditing;

/// <summary>Settles a claim for which no case was found, if it can be proved that there is none.</summary>
internal static class Vacuity
{
    private const string NowhereDefined = "The claim's expressions are defined in no case.";
    private const string NotWhereAssumed = "The claim's expressions are defined in no case that meets its hypotheses.";

    // With more premises than this, all are named rather than tried one by one.
    private const int MostPremisesTried = 12;

    /// <summary>`vacuous`, or `undecided` where it is only being defined that leaves no case; else null.</summary>
    public static ClaimResult? Of(BoundClaim claim)
    {
        var part = claim.Parts[^1];
        var hasGuards = part.NowhereDefined.Presupposed != Formulas.True;
        if (hasGuards && Prover.Prove(part.NowhereDefined) is not null)
        {
            return Outcome.Undecided(NowhereDefined).ToResult();
        }

        if (Outcome.Vacuous(claim, Provers.Prove) is { } vacuous)
        {
            return vacuous.ToResult() with { Reason = ConflictText.Of(ConflictIn(part)) };
        }

        var needsGuards = hasGuards && !part.Goal.MayMissCases && Prover.Prove(part.Goal.Contradiction()) is not null;
        return needsGuards ? Outcome.Undecided(NotWhereAssumed).ToResult() : null;
    }

    // Drops each premise in turn, for good if the rest are still proved to conflict.
    private static Conflict ConflictIn(ClaimPart part)
    {
        var unknowns = part.NoCase.Unknowns;
        var conflict = new Conflict(
            [.. part.Written.Where(written => written.Part == CheckPart.Given)],
            part.Existence,
            UsesFixedValues: unknowns.Any(unknown => unknown.Fixed is not null),
            UsesDomains: true
        );
        if (conflict.Given.Count + conflict.Points.Count > MostPremisesTried)
        {
            return conflict;
        }

        Conflict Prefer(Conflict smaller) => Prover.Prove(GoalOf(smaller, part)) is null ? conflict : smaller;
        foreach (var given in conflict.Given)
        {
            conflict = Prefer(
                conflict with
                {
                    Given = [.. conflict.Given.Where(other => !ReferenceEquals(other, given))],
                }
            );
        }

        foreach (var point in conflict.Points)
        {
            conflict = Prefer(conflict with { Points = [.. conflict.Points.Where(other => other.Name != point.Name)] });
        }

        conflict = conflict.UsesFixedValues ? Prefer(conflict with { UsesFixedValues = false }) : conflict;
        return Prefer(conflict with { UsesDomains = false });
    }

    private static Goal GoalOf(Conflict conflict, ClaimPart part)
    {
        Unknown Relaxed(Unknown unknown) =>
            unknown with
            {
                Fixed = conflict.UsesFixedValues ? unknown.Fixed : null,
                Domain = conflict.UsesDomains || unknown.Kind == UnknownKind.Coordinate ? unknown.Domain : Domain.Line,
            };

        var goal = part.NoCase;
        return goal with
        {
            Unknowns = [.. goal.Unknowns.Select(Relaxed)],
            Points = [.. goal.Points.Where(point => conflict.Points.Any(kept => kept.Name == point.Name))],
            Presupposed = Formulas.And(conflict.Points.Select(point => point.Formula)),
            Given = Formulas.And(conflict.Given.SelectMany(given => new[] { given.Defined, given.Formula })),
        };
    }
}
