using FoodWebVerify.Properties.Checking.Cases;

namespace FoodWebVerify.Properties.Finding.Solutions.Judging;

/// <summary>
/// A case at which two independent integrations find that a goal's hypotheses and conclusion hold. Only
/// <see cref="Confirm"/> makes one.
/// </summary>
internal sealed class NumericalExample
{
    private NumericalExample(Confirmation witness) => Witness = witness;

    public Confirmation Witness { get; }

    /// <summary>With <paramref name="needsGeneric"/> they must also hold at an arbitrary case close by.</summary>
    public static NumericalExample? Confirm(Proposal proposal, bool needsGeneric)
    {
        if (needsGeneric && proposal.Chosen.Count > 0)
        {
            var (hypotheses, conclusion, _) = Confirmation.InDouble(proposal.Nudged(Suspicion.NeighbourBits));
            if (hypotheses < Grade.LikelyTrue || conclusion < Grade.LikelyTrue)
            {
                return null;
            }
        }
        if (Confirmation.Of(proposal) is not { } witness)
        {
            return null;
        }

        var goal = proposal.Goal;
        var holds =
            witness.GradeOf(goal.Hypotheses) >= Grade.LikelyTrue && witness.GradeOf(goal.Then) >= Grade.LikelyTrue;
        return holds ? new NumericalExample(witness) : null;
    }
}
