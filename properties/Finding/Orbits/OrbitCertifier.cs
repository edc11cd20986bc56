using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Orbits;

/// <summary>Looks for certificates about the solution at a proposed case. A failure costs only its budget.</summary>
internal static class OrbitCertifier
{
    /// <summary>The goal's hypotheses hold and its conclusion fails, at or near the proposal.</summary>
    public static OrbitCounterexample? Refute(Proposal proposal, Fate? hint) =>
        First(proposal, proposal.Goal.Then.Not(), hint, OrbitCounterexample.Certify);

    /// <summary>
    /// Hypotheses and conclusion hold at or near the proposal: an example, or the one case of a claim with nothing
    /// free.
    /// </summary>
    public static OrbitExample? Establish(Proposal proposal, Fate? hint) =>
        First(proposal, proposal.Goal.Then, hint, OrbitExample.Certify);

    /// <summary>An example that starts on the unstable cycle from which the proposal's solution comes.</summary>
    public static OrbitExample? EstablishOnCycle(Proposal proposal)
    {
        var isStartFree = Passage.StartOf(proposal.Goal).All(x => proposal.Chosen.Any(chosen => chosen.Name == x.Name));
        var point = isStartFree ? proposal.ToExact() : null;
        var exact = point is null ? null : new ExactCase(proposal.Goal, point, proposal.Solver);
        return exact is not null && CycleFinder.Repelling(exact) is { } guess
            ? OrbitExample.OnCycle(proposal, guess)
            : null;
    }

    /// <summary>An example that starts at an equilibrium, with the proposal's parameters.</summary>
    public static OrbitExample? EstablishAtRest(Proposal proposal)
    {
        OrbitCertificate AtRest(ExactCase _) => new(Rational.Zero, [new RestTrap()]);
        return TrappedStarts
            .AtEquilibria(proposal)
            .Select(place => OrbitExample.Certify(place, AtRest))
            .FirstOrDefault(found => found is not null);
    }

    // A free start is first moved into the trap, so that nothing has to be integrated on the way.
    private static T? First<T>(
        Proposal proposal,
        Formula shown,
        Fate? hint,
        Func<Proposal, Func<ExactCase, OrbitCertificate?>, T?> certify
    )
        where T : OrbitEvidence
    {
        var wanted = Formulas.And(proposal.Goal.Hypotheses, shown);
        T? best = null;
        foreach (var place in TrappedStarts.Near(proposal, hint).Append(proposal))
        {
            var found = certify(place, exact => TrapSearch.Find(exact, wanted, hint));
            if (found is { IsGeneric: true })
            {
                return found;
            }

            best ??= found;
        }

        return best;
    }
}
