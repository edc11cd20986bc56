using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Solutions.Judging;

/// <summary>
/// A case at which two independent integrations find the hypotheses of a goal true and its conclusion clearly false,
/// as a third does at an arbitrary case close by.
/// </summary>
/// <remarks>All three share the classifier and its blind spots, so this accuses nobody.</remarks>
internal sealed class Suspicion
{
    // The neighbour differs in about the fifth digit: close enough for a narrow failure, far enough to leave a stable
    // manifold.
    public const int NeighbourBits = 16;

    // A parameter more than this many powers of ten away from 1 is extreme.
    private const double ModerateDecades = 3;

    private Suspicion(Confirmation witness) => Witness = witness;

    public Confirmation Witness { get; }

    public static Suspicion? Confirm(Proposal proposal)
    {
        var hasNeighbours = proposal.Chosen.Count > 0;
        if (hasNeighbours && !NeighbourFails(proposal))
        {
            return null;
        }

        if (Confirmation.Of(proposal) is not { } witness)
        {
            return null;
        }

        var goal = proposal.Goal;
        var fails = witness.GradeOf(goal.Hypotheses) == Grade.True && witness.GradeOf(goal.Then) == Grade.False;
        return fails && !IsDelicate(witness.Fate, proposal) ? new Suspicion(witness) : null;
    }

    private static bool NeighbourFails(Proposal proposal)
    {
        var (hypotheses, conclusion, fate) = Confirmation.InDouble(proposal.Nudged(NeighbourBits));
        return hypotheses == Grade.True && conclusion == Grade.False && !IsDelicate(fate, proposal);
    }

    // Extreme parameters can put a rate below the rounding of doubles, and an extrapolated limit cannot tell that from
    // 0.
    private static bool IsDelicate(Fate? fate, Proposal proposal)
    {
        var isExtrapolated = fate is Settles { IsTrapped: false };
        return isExtrapolated
            && proposal.Goal.Unknowns.Zip(proposal.Approximation).Any(pair => IsExtreme(pair.First, pair.Second));
    }

    private static bool IsExtreme(Unknown unknown, double value)
    {
        var isFreeParameter = unknown.Kind == UnknownKind.Parameter && unknown.Fixed is null;
        return isFreeParameter && value != 0 && Math.Abs(Math.Log10(Math.Abs(value))) > ModerateDecades;
    }
}
