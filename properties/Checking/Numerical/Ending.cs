using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>An attractor on which the conclusion of a goal fails, given by a case whose solution goes there.</summary>
internal sealed class Ending
{
    // The share of each value by which a solution may miss a landmark. Chaos comes back to a place only roughly.
    private const double Radius = 1e-4;
    private const double RadiusInChaos = 2e-2;

    private Ending(Goal goal, ExactCase exact, NumericalCounterexample? seen, OrbitCounterexample? certified)
    {
        Goal = goal;
        Seen = seen;
        Certified = certified;
        Flow = new CaseFlow(exact);
        Landmark = new Landmark(Flow, seen?.Attractor is SeenChaos ? RadiusInChaos : Radius);
    }

    public Goal Goal { get; }

    /// <summary>The evidence, if it is a cycle or chaos.</summary>
    public NumericalCounterexample? Seen { get; }

    /// <summary>The evidence, if it is a certified trap.</summary>
    public OrbitCounterexample? Certified { get; }

    public CaseFlow Flow { get; }

    public Landmark Landmark { get; }

    /// <summary>
    /// Null unless the certificate has an attractor that alone denies the conclusion. Its other traps may speak of its
    /// own start only.
    /// </summary>
    public static Ending? Of(OrbitCounterexample found)
    {
        var exact = found.Case;
        Truth On(LimitSet set, Formula atom) =>
            set.TruthOf(atom) is var truth and not Truth.Unknown ? truth : exact.TruthOfAtom(atom);
        bool Denies(LimitSet set) => set.IsAttractor && exact.Goal.Then.Evaluate(atom => On(set, atom)) == Truth.False;
        return found.Orbit.Destinies.OfType<LimitSet>().Any(Denies) ? new Ending(exact.Goal, exact, null, found) : null;
    }

    /// <summary>A cycle alone refutes no claim of chaos, but as the end of every start it does.</summary>
    public static Ending? Confirm(Proposal proposal, AttractorGuess guess)
    {
        var goal = proposal.Goal;
        var then = guess.IsChaotic ? goal.Then : WithoutChaos(goal.Then);
        var found = NumericalCounterexample.Confirm(proposal with { Goal = goal with { Then = then } }, guess);
        return found is null ? null : new Ending(goal, found.Case, found, null);
    }

    public Truth TruthOf(Formula formula) =>
        Certified?.TruthOf(formula) ?? Seen!.TruthOf(Seen.Attractor is SeenCycle ? WithoutChaos(formula) : formula);

    private static Formula WithoutChaos(Formula formula) =>
        formula.ReplaceAtoms(atom => atom is IsChaotic ? Formulas.False : atom);
}
