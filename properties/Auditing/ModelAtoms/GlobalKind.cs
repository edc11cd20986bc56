using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Explaining.AllSolutions;
using FoodWebVerify.Properties.Finding.AllSolutions;
using FoodWebVerify.Properties.Finding.Lemmas;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Auditing.ModelAtoms;

/// <summary>Dissipativity, permanence, invariance and global attraction.</summary>
internal sealed class GlobalKind : IAtomKind
{
    public bool Covers(ModelAtom atom) => atom is GlobalAtom;

    public IEnumerable<Lemma> Lemmas(Goal scope, ModelAtom atom, bool value) =>
        GlobalLemmas.In(scope, (GlobalAtom)atom, value);

    public Lemma? LemmaAt(ExactCase exact, ModelAtom atom, bool value) =>
        GlobalLemmas.At(exact, (GlobalAtom)atom, value);

    public IEnumerable<Goal> Leads(Goal frame, ModelAtom atom, bool value) =>
        value ? [] : FailureLeads.Of(frame, (GlobalAtom)atom);

    public AtomJudge Judge(Goal goal, ModelAtom atom, ulong seed) => GlobalLemmas.Judge(goal, (GlobalAtom)atom, seed);

    public IEnumerable<string> Tell(Lemma lemma, ExactCase? at) => GlobalLemmaText.Of(lemma, at);
}
