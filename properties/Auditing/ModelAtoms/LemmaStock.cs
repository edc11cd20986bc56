using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Auditing.ModelAtoms;

/// <summary>The lemmas found so far for one claim, and the proofs that rest on them.</summary>
internal sealed class LemmaStock(ulong seed, CancellationToken cancellation)
{
    private readonly List<Lemma> lemmas = [];
    private readonly List<(Formula Demands, ModelAtom Atom, bool Value)> asked = [];

    public IReadOnlyList<Lemma> All => lemmas;

    /// <summary>Looks for the lemmas that would prove the goal, and then for the proof.</summary>
    public CheckedProof? Prove(Goal goal)
    {
        // A lemma need only speak of the cases that algebra leaves as possible counterexamples.
        var failure = goal.Then.Not();
        var scope = Scopes.Of(goal.Assuming(failure));
        if (scope.Hypotheses != Scopes.Of(goal).Hypotheses && !HasCase(scope))
        {
            scope = Scopes.Of(goal);
        }

        Find(scope, Formulas.And(goal.Hypotheses, failure).Not());
        if (CheckedProof.Of(goal, lemmas, Provers.Prove) is not { } proof)
        {
            return null;
        }

        // The argument should cite no lemma that it can do without.
        foreach (var lemma in lemmas.AsEnumerable().Reverse())
        {
            proof = CheckedProof.Of(goal, [.. proof.Lemmas.Where(kept => kept != lemma)], Provers.Prove) ?? proof;
        }

        return proof;
    }

    /// <summary>Looks for lemmas that help to make the formula true in cases of the scope.</summary>
    public void Find(Goal scope, Formula wanted)
    {
        var demands = Scopes.Demands(scope);
        foreach (var (atom, value) in wanted.SignedAtoms())
        {
            bool IsSettled() => lemmas.Exists(lemma => lemma.Atom == atom && lemma.ConditionIn(scope) == Formulas.True);
            bool IsSame((Formula Demands, ModelAtom Atom, bool Value) other) =>
                (other.Atom, other.Value) == (atom, value)
                && other.Demands.Conjuncts().SequenceEqual(demands.Conjuncts());
            if (IsSettled() || asked.Exists(IsSame))
            {
                continue;
            }

            asked.Add((demands, atom, value));
            foreach (var lemma in AtomKinds.Of(atom).Lemmas(scope, atom, value))
            {
                cancellation.ThrowIfCancellationRequested();
                lemmas.Add(lemma);
                if (IsSettled())
                {
                    break;
                }
            }
        }
    }

    /// <summary>A known lemma that applies at the case, or else one that is found for it.</summary>
    public Lemma? At(ExactCase exact, ModelAtom atom, bool value)
    {
        cancellation.ThrowIfCancellationRequested();
        return lemmas.Find(lemma => lemma.Atom == atom && lemma.AppliesAt(exact))
            ?? AtomKinds.Of(atom).LemmaAt(exact, atom, value);
    }

    private bool HasCase(Goal scope) => new Sampler(new CaseSpace(scope), seed).Cases(Budgets.SidePatience).Any();
}
