using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Checking.LocalStability;
using FoodWebVerify.Properties.Explaining.Proofs;
using FoodWebVerify.Properties.Finding.Lemmas;
using FoodWebVerify.Properties.Finding.LocalStability;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Auditing.ModelAtoms;

/// <summary>The stability of an equilibrium whose normal form does not decide it.</summary>
internal sealed class LocalStabilityKind : IAtomKind
{
    public bool Covers(ModelAtom atom) => atom is IsLocallyStable;

    public IEnumerable<Lemma> Lemmas(Goal scope, ModelAtom atom, bool value) =>
        LocalLemmaFinder.Find(scope, (IsLocallyStable)atom, value);

    public Lemma? LemmaAt(ExactCase exact, ModelAtom atom, bool value) =>
        Lemmas(Scopes.At(exact), atom, value).FirstOrDefault(lemma => lemma.AppliesAt(exact));

    // A drift of higher order than the cubic one is too slow for floating point to tell from rest.
    public AtomJudge Judge(Goal goal, ModelAtom atom, ulong seed) => _ => Sighting.Unknown;

    public IEnumerable<string> Tell(Lemma lemma, ExactCase? at) => LocalLemmaText.Of((LocalLemma)lemma);
}
