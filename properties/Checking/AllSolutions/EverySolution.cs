using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.AllSolutions;

/// <summary>An atom follows, or fails, because the rules about solutions prove something from every start.</summary>
/// <remarks>
/// Attraction and invariance say no more than that of each solution. To contradict an atom one solution is enough, so
/// there the starts are the interior of the domain, which must not be empty.
/// </remarks>
internal sealed class EverySolution : Lemma
{
    private EverySolution(Goal scope, ModelAtom atom, bool value, ProvedPremise proof)
        : base(scope, atom, value, Formulas.True) => Proof = proof;

    public ProvedPremise Proof { get; }

    public static EverySolution? Check(Goal scope, GlobalAtom atom, bool value, ProofSupply supply)
    {
        var system = scope.System;
        var premises = new Premises(scope, supply);
        var atStart = system.At(Passage.StartOf(scope));
        bool From(Formula region, Formula then) =>
            premises.HoldOfSolutions(system.Domains, region.Substitute(atStart), then);
        bool FromInterior(Formula then) =>
            system.HasInterior() && premises.HoldOfSolutions(system.Interior(), Formulas.True, then);

        var holds = (atom, value) switch
        {
            (AttractsAll attracts, true) => From(attracts.Region, attracts.Target),
            (IsInvariant invariant, true) => From(invariant.Region, new Always(invariant.Region)),
            (AttractsAll attracts, false) => attracts.Region == Formulas.True && FromInterior(attracts.Target.Not()),
            (IsPermanent permanent, false) => FromInterior(new Persists(permanent.Species).Not()),
            (IsDissipative, false) => FromInterior(new StaysBounded(Face.Full(system.Dimension)).Not()),
            _ => false,
        };
        return holds && premises.Proved is [var proof] ? new EverySolution(scope, atom, value, proof) : null;
    }

    /// <summary>Permanence fails if every solution from the interior tends to a point that lacks a species.</summary>
    public static EverySolution? Check(Goal scope, IsPermanent atom, ConvergesTo limit, ProofSupply supply)
    {
        var system = scope.System;
        var premises = new Premises(scope, supply);
        var holds =
            limit.Point.Count == system.Dimension
            && atom.Species.Indices.Any(i => limit.Point[i].IsZero)
            && system.HasInterior()
            && premises.HoldOfSolutions(system.Interior(), Formulas.True, limit);
        return holds ? new EverySolution(scope, atom, false, premises.Proved[0]) : null;
    }
}
