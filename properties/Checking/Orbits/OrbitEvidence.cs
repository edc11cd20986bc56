using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Validated;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>A case at which a goal's hypotheses, and a further formula, are certified to be true.</summary>
internal abstract class OrbitEvidence
{
    // How close the arbitrary neighbour lies: the nearer one serves a set of cases that is narrow but open.
    private static readonly int[] NeighbourBits = [20, 45];

    private protected OrbitEvidence(Found found)
    {
        Orbit = found.Orbit;
        IsGeneric = found.IsGeneric;
        HoldsOnOpenSet = found.HoldsOnOpenSet;
    }

    public CertifiedOrbit Orbit { get; }

    public ExactCase Case => Orbit.Case;

    /// <summary>The same is certified at an arbitrary case close by, or nothing is free.</summary>
    public bool IsGeneric { get; }

    /// <summary>The same is certified for all cases close by. False says nothing.</summary>
    public bool HoldsOnOpenSet { get; }

    public Truth TruthOf(Formula formula) => Orbit.TruthOf(formula);

    // The supplier is not trusted: what it gives for a case is checked at that case.
    private protected static Found? Check(Proposal proposal, Formula shown, Func<ExactCase, OrbitCertificate?> supply)
    {
        var wanted = Formulas.And(proposal.Goal.Hypotheses, shown);
        CertifiedOrbit? At(Proposal place)
        {
            var exact = place.ToExact() is { } point ? new ExactCase(place.Goal, point, place.Solver) : null;
            if (exact is null || exact.IsInDomain != Truth.True || supply(exact) is not { } certificate)
            {
                return null;
            }

            var checkedOrbit = CertifiedOrbit.Check(exact, certificate);
            return checkedOrbit?.TruthOf(wanted) == Truth.True ? checkedOrbit : null;
        }

        if (At(proposal) is not { } orbit)
        {
            return null;
        }

        var isOpen = new Openness(orbit).Keeps(wanted);
        bool HoldsCloseBy(int bits) =>
            At(proposal.Nudged(bits)) is { } near && Freedom.IsFull(proposal.Goal, proposal, near.Case.Point);
        var isGeneric =
            isOpen
            || (
                proposal.Chosen.Count == 0
                    ? Freedom.IsFull(proposal.Goal, proposal, orbit.Case.Point)
                    : NeighbourBits.Any(HoldsCloseBy)
            );
        return new Found(orbit, isGeneric, isOpen);
    }

    private protected sealed record Found(CertifiedOrbit Orbit, bool IsGeneric, bool HoldsOnOpenSet);
}

/// <summary>The hypotheses hold and the conclusion fails. Only <see cref="Certify"/> makes one.</summary>
internal sealed class OrbitCounterexample : OrbitEvidence
{
    private OrbitCounterexample(Found found)
        : base(found) { }

    public static OrbitCounterexample? Certify(Proposal proposal, Func<ExactCase, OrbitCertificate?> supply) =>
        Check(proposal, proposal.Goal.Then.Not(), supply) is { } found ? new OrbitCounterexample(found) : null;
}

/// <summary>The hypotheses and the conclusion hold. Only <see cref="Certify"/> makes one.</summary>
internal sealed class OrbitExample : OrbitEvidence
{
    private OrbitExample(Found found)
        : base(found) { }

    public static OrbitExample? Certify(Proposal proposal, Func<ExactCase, OrbitCertificate?> supply) =>
        Check(proposal, proposal.Goal.Then, supply) is { } found ? new OrbitExample(found) : null;

    /// <summary>With the start moved onto a cycle. Nothing is shown of the cases close by.</summary>
    public static OrbitExample? OnCycle(Proposal proposal, CycleGuess guess)
    {
        var goal = proposal.Goal;
        var near = proposal.ToExact() is { } point ? new ExactCase(goal, point, proposal.Solver) : null;
        var orbit = near is null ? null : CertifiedOrbit.OnCycle(near, proposal.Solver, guess);
        var isExample = orbit?.TruthOf(Formulas.And(goal.Hypotheses, goal.Then)) == Truth.True;
        return isExample ? new OrbitExample(new Found(orbit!, IsGeneric: false, HoldsOnOpenSet: false)) : null;
    }
}
