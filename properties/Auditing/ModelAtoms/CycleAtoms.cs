using System.Runtime.CompilerServices;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.ClosedOrbits;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Explaining;
using FoodWebVerify.Properties.Finding.ClosedOrbits;
using FoodWebVerify.Properties.Finding.Lemmas;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Auditing.ModelAtoms;

/// <summary>The counts of closed orbits.</summary>
internal sealed class CycleAtoms : IAtomKind
{
    // The atoms of a claim ask about one case in turn, and should find the theorems of its scope known.
    private static readonly ConditionalWeakTable<ExactCase, Goal> ScopesAt = [];

    public bool Covers(ModelAtom atom) => atom is HasCycles;

    public IEnumerable<Lemma> Lemmas(Goal scope, ModelAtom atom, bool value) =>
        CycleTheorems
            .In(scope)
            .For((HasCycles)atom, value)
            .Select(theorem => CountedCycles.Of(theorem, (HasCycles)atom))
            .OfType<Lemma>();

    public Lemma? LemmaAt(ExactCase exact, ModelAtom atom, bool value) =>
        (value ? CycleEncloser.Find(exact, (HasCycles)atom) : null)
        ?? Lemmas(ScopesAt.GetValue(exact, Scopes.At), atom, value).FirstOrDefault(lemma => lemma.AppliesAt(exact));

    public AtomJudge Judge(Goal goal, ModelAtom atom, ulong seed) =>
        values => CycleJudge.For(goal).Sight((HasCycles)atom, values);

    public IEnumerable<string> Tell(Lemma lemma, ExactCase? at) => CycleText.Of(lemma, isAtCase: at is not null);
}
