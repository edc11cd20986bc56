using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining;
using FoodWebVerify.Properties.Explaining.Digits;
using FoodWebVerify.Properties.Explaining.Proofs;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Finding.Lemmas;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Auditing.ModelAtoms;

/// <summary>Writes down an outcome that rests on lemmas or on judges. The verdict passes unchanged.</summary>
internal static class LemmaResults
{
    public static ClaimResult ByProofs(Outcome outcome) =>
        new()
        {
            Id = "",
            Verdict = outcome.Verdict,
            Evidence = outcome.Evidence,
            Reason =
                outcome.Verdict == Verdict.Vacuous
                    ? "The hypotheses cannot hold together."
                    : GroundsText.Reason(outcome),
            Proof = [.. ((ByProofs)outcome.Grounds).Proofs.SelectMany(Argument)],
        };

    public static ClaimResult AtCase(Outcome outcome, BoundClaim claim, ClaimPart part, LemmaCase found)
    {
        IEnumerable<string> Told(Lemma lemma) => AtomKinds.Of(lemma.Atom).Tell(lemma, found.Case);
        string? About(ModelAtom atom) => Joined(found.Lemmas.Where(lemma => lemma.Atom == atom).SelectMany(Told));

        var explanation = Explain(claim, part, found.Case, found.TruthOf, About, found.Conclusion);
        var result = OutcomeResults.WithWitness(outcome.ToResult(), explanation);
        if (!found.Conclusion)
        {
            return result;
        }

        const string Rest = "The rest of the claim was evaluated exactly at these values.";
        return result with { Reason = null, Proof = [.. Once(found.Lemmas.Select(Told)), Rest] };
    }

    /// <summary>A hit that only the judges vouch for: a suspicion, or support for a claim about some case.</summary>
    public static ClaimResult Seen(BoundClaim claim, ClaimPart part, ExactCase exact, JudgedSearch search, Case hit)
    {
        string? About(ModelAtom atom) => search.Sight(atom, hit).Seen;
        var explanation = Explain(
            claim,
            part,
            exact,
            formula => search.TruthOf(formula, hit),
            About,
            claim.IsExistential
        );
        if (claim.IsExistential)
        {
            return OutcomeResults.WithWitness(Outcome.Supported.ToResult(), explanation);
        }

        return OutcomeResults.WithWitness(Outcome.Undecided(SuspicionText.Reason).ToResult(), explanation) with
        {
            Suspicion =
                "In floating point this case seems to fail, which nothing certifies. As computed: "
                + explanation.Reason,
        };
    }

    private static IEnumerable<string> Argument(ProvedImplication proved)
    {
        var (direction, proof) = proved;
        IEnumerable<string> heading = direction switch
        {
            Direction.If => ["The condition is sufficient:"],
            Direction.OnlyIf => ["The condition is necessary:"],
            _ => [],
        };
        var lemmas = Once(
            proof.Lemmas.Select(lemma =>
                Supposition(lemma, proof.Goal).Concat(AtomKinds.Of(lemma.Atom).Tell(lemma, null))
            )
        );
        var rest = proof.Reduced!.Goal.Then == Formulas.True ? [] : proof.Reduced.DirectArgument();
        return [.. heading, .. lemmas, .. rest];
    }

    // What the scope of a lemma supposes beyond the hypotheses. A lemma with a condition of its own tells it.
    private static IEnumerable<string> Supposition(Lemma lemma, Goal goal)
    {
        var supposed = lemma.ConditionIn(goal);
        if (lemma.Condition != Formulas.True || supposed == Formulas.True)
        {
            return [];
        }

        return Work.Try(ForwardProof.Budget, () => ProofPhrases.Quote(Notebook.For(goal).Text(supposed))) is { } text
            ? [$"Consider the cases with {text}."]
            : ["The next argument is needed only in the cases that algebra alone does not settle."];
    }

    private static Explanation Explain(
        BoundClaim claim,
        ClaimPart part,
        ExactCase exact,
        Func<Formula, Truth> truthOf,
        Func<ModelAtom, string?> about,
        bool isExample
    )
    {
        // Only the atoms that push a formula towards its truth explain it.
        string? Told(WrittenFormula written)
        {
            var holds = truthOf(written.Formula) != Truth.False;
            var deciding = written
                .Formula.SignedAtoms()
                .Where(each => truthOf(each.Atom) == (each.Value == holds).ToTruth());
            return Joined(deciding.Select(each => about(each.Atom)));
        }

        var view = new WitnessView(exact, truthOf, expr => Numerals.Exact(exact, expr), Behaviour: null);
        var plain = new Explainer(claim, part, view).Explain(isExample);
        var told = part.Written.Select(Told).ToList();
        List<Check> checks =
        [
            .. plain.Checks.Zip(told, (check, text) => check with { Detail = Joined([check.Detail, text]) }),
        ];

        // The reason tells of the statements that make the conclusion fail, or of all where none is false.
        var ofFailing = Joined(told.Where((_, i) => checks[i].Truth == Truth.False));
        return plain with { Checks = checks, Reason = Joined([plain.Reason, ofFailing ?? Joined(told)]) };
    }

    // One theorem may decide several atoms.
    private static IEnumerable<string> Once(IEnumerable<IEnumerable<string>> arguments) =>
        arguments.DistinctBy(steps => string.Join(' ', steps)).SelectMany(steps => steps);

    private static string? Joined(IEnumerable<string?> sentences) =>
        string.Join(' ', sentences.OfType<string>().Distinct()) is { Length: > 0 } text ? text : null;
}
