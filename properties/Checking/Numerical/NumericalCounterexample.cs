using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>
/// A case whose solution two integrators follow to an attracting cycle or to chaos, by which the goal fails there, as
/// it does at an arbitrary case close by. Only <see cref="Confirm"/> makes one.
/// </summary>
internal sealed class NumericalCounterexample
{
    // The neighbour differs in about the fifth digit: close enough for a narrow failure, far enough to leave a stable
    // manifold.
    private const int NeighbourBits = 16;

    private NumericalCounterexample(ExactCase exact, SeenAttractor attractor)
    {
        Case = exact;
        Attractor = attractor;
    }

    public ExactCase Case { get; }

    public SeenAttractor Attractor { get; }

    public static NumericalCounterexample? Confirm(Proposal proposal, AttractorGuess guess)
    {
        if (proposal.Chosen.Count > 0 && !NeighbourFails(proposal.Nudged(NeighbourBits), guess))
        {
            return null;
        }

        if (CaseFlow.Of(proposal) is not { } flow)
        {
            return null;
        }

        SeenAttractor? attractor = guess.IsChaotic ? ChaosCheck.Twice(flow, guess) : CycleCheck.Twice(flow, guess);
        return Fails(flow.Case, attractor) ? new NumericalCounterexample(flow.Case, attractor!) : null;
    }

    public Truth TruthOf(Formula formula) => Attractor.TruthOf(formula, Case);

    private static bool NeighbourFails(Proposal neighbour, AttractorGuess guess)
    {
        var flow = CaseFlow.Of(neighbour);
        if (flow is null || !Freedom.IsFull(neighbour.Goal, neighbour, flow.Case.Point))
        {
            return false;
        }

        return Fails(flow.Case, guess.IsChaotic ? ChaosCheck.Once(flow, guess) : CycleCheck.Once(flow, guess));
    }

    private static bool Fails(ExactCase exact, SeenAttractor? attractor) =>
        attractor is not null
        && attractor.TruthOf(exact.Goal.Hypotheses, exact) == Truth.True
        && attractor.TruthOf(exact.Goal.Then, exact) == Truth.False;
}
