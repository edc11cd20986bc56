using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.AllSolutions;

/// <summary>The system is not permanent where it has no equilibrium with all species positive.</summary>
/// <remarks>
/// The domain is the orthant, and the field is regular on its closure and keeps it, so it keeps the open orthant too.
/// Under permanence of all species the flow on the open orthant, which is homeomorphic to the whole space, has a
/// compact absorbing set, and then it has an equilibrium: Hofbauer and Sigmund (1998), "Evolutionary Games and
/// Population Dynamics", chapter 13.
/// </remarks>
internal sealed class NoCoexistence : Lemma
{
    private NoCoexistence(Goal scope, IsPermanent atom)
        : base(scope, atom, false, new HasEquilibrium(atom.Species).Not()) { }

    public static NoCoexistence? Check(Goal scope, IsPermanent atom, ProofSupply supply)
    {
        var system = scope.System;
        var applies =
            atom.Species == Face.Full(system.Dimension)
            && system.Closure().All(domain => domain == Domain.Positive.Closure)
            && StateSpace.KeepsClosure(new Premises(scope, supply));
        return applies ? new NoCoexistence(scope, atom) : null;
    }
}
