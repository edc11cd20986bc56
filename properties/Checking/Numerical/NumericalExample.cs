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
        var goal = proposal.Goal;
        return
            Confirmation.Of(proposal) is { } witness
            && witness.GradeOf(goal.Hypotheses) >= Grade.LikelyTrue
            && witness.GradeOf(goal.Then) >= Grade.LikelyTrue
            ? new NumericalExample(witness)
            : null;
    }
}
