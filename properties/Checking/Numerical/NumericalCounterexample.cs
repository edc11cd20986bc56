using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>
/// A case at which two independent integrations find the hypotheses of a goal true and its conclusion clearly false,
/// as a third does at an arbitrary case close by. Only <see cref="Confirm"/> makes one.
/// </summary>
internal sealed class NumericalCounterexample
{
    // The neighbour differs in about the fifth digit: close enough for a narrow failure, far enough to leave a stable
    // manifold.
    private const int NeighbourBits = 16;
    private const double ModerateDecades = 3;

    private NumericalCounterexample(Confirmation witness) => Witness = witness;

    public Confirmation Witness { get; }

    public static NumericalCounterexample? Confirm(Proposal proposal)
    {
        var goal = proposal.Goal;
        if (
            proposal.Chosen.Count > 0
            && (
                Confirmation.InDouble(proposal.Nudged(NeighbourBits)) is not (Grade.True, Grade.False, var nearby)
                || IsDelicate(nearby, proposal)
            )
        )
        {
            return null;
        }

        return
            Confirmation.Of(proposal) is { } witness
            && witness.GradeOf(goal.Hypotheses) == Grade.True
            && witness.GradeOf(goal.Then) == Grade.False
            && !IsDelicate(witness.Fate, proposal)
            ? new NumericalCounterexample(witness)
            : null;
    }

    // Extreme parameters can put a rate below the rounding of doubles, and an extrapolated limit cannot tell that from
    // 0.
    private static bool IsDelicate(Fate? fate, Proposal proposal) =>
        fate is Settles { IsTrapped: false }
        && proposal
            .Goal.Unknowns.Zip(proposal.Approximation)
            .Any(pair =>
                pair.First is { Kind: UnknownKind.Parameter, Fixed: null }
                && pair.Second != 0
                && Math.Abs(Math.Log10(Math.Abs(pair.Second))) > ModerateDecades
            );
}
