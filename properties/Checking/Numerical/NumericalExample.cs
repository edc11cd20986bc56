using FoodWebVerify.Properties.Checking.Cases;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>
/// A case at which two independent integrations find that a goal's hypotheses and conclusion hold. Only
/// <see cref="Confirm"/> makes one.
/// </summary>
internal sealed class NumericalExample
{
    private NumericalExample(Confirmation witness) => Witness = witness;

    public Confirmation Witness { get; }

    public static NumericalExample? Confirm(Proposal proposal)
    {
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
