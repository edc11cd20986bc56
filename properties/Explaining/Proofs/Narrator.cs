using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Finding.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>Summarises an accepted certificate for a reader. The verdict does not rest on it.</summary>
internal sealed class Narrator
{
    private const int MaxSentences = 10;
    private const int MaxLemmas = 8;

    private readonly Context context;
    private readonly List<string> sentences = [];
    private readonly List<Comparison> identities = [];
    private readonly List<string?> lemmas = [];
    private int untold;
    private bool hasCase;
    private bool hasCounted;

    private Narrator(Goal goal) => context = new Context(goal);

    public static IReadOnlyList<string> Tell(Goal goal, Certificate certificate)
    {
        var narrator = new Narrator(goal);
        var failure = narrator.context.Failure;
        var isSplit = certificate is ByCases cases && FormulaComparer.Instance.Equals(cases.Disjunction, failure);
        if (failure == Formulas.False || certificate is ByEvaluation)
        {
            var where =
                certificate is ByEvaluation && goal.Points.Count > 0
                    ? "All parameters are fixed, so the equilibria are found exactly, and at each of them exact"
                    : "Exact";
            var shown =
                goal.Then == Formulas.False
                    ? "the hypotheses cannot all hold"
                    : "the conclusion holds wherever the hypotheses do";
            return [$"{where} calculation shows that {shown}."];
        }

        narrator.Tell(certificate, failure == Formulas.True || isSplit ? [] : [failure]);
        return narrator.Finish();
    }

    private static bool IsRoutine(Certificate certificate) =>
        certificate is ByAlgebra algebra && AlgebraNarrator.IsRoutine(algebra.Contradiction);

    private static int Leaves(Certificate certificate) =>
        certificate switch
        {
            ByCases cases => cases.Branches.Sum(Leaves),
            ByLaw law => Leaves(law.Rest),
            _ => 1,
        };

    private static bool IsOfCounts(ByAlgebra algebra) =>
        algebra
            .Contradiction.Derivation()
            .SelectMany(step => step.Polynomial.Variables)
            .All(v => algebra.Atoms[v].Name.StartsWith("count(", StringComparison.Ordinal));

    private static IEnumerable<Law> Laws(Certificate certificate) =>
        certificate switch
        {
            ByCases cases => cases.Branches.SelectMany(Laws),
            ByLaw law => Laws(law.Rest).Prepend(law.Law),
            _ => [],
        };

    private static int Pieces(Cut? cut) => cut is null ? 1 : Pieces(cut.Below) + Pieces(cut.Above);

    private List<string> Finish()
    {
        if (lemmas.Count > 0)
        {
            List<string> shown = [.. lemmas.OfType<string>().Distinct().Take(MaxLemmas)];
            var rest =
                lemmas.Contains(null) || lemmas.Distinct().Count() > MaxLemmas
                    ? ["what is needed of some long subexpressions, which are then kept whole"]
                    : Array.Empty<string>();
            sentences.Insert(0, $"Shown first, each on its own: {ProofPhrases.List([.. shown, .. rest])}.");
        }

        if (identities.Count > 0)
        {
            var subject = identities is [var only]
                ? ProofPhrases.Short(only with { Relation = Relation.Equal }) ?? "the equality"
                : $"each of {DecimalDigits.Whole(identities.Count)} equalities";
            sentences.Insert(0, $"Over a common denominator, the two sides of {subject} cancel exactly.");
        }

        if (untold > 0)
        {
            sentences.Add(
                untold == 1
                    ? "One more case is refuted by the same means."
                    : $"{DecimalDigits.Whole(untold)} more cases are refuted by the same means."
            );
        }

        return sentences.Count > 0 ? sentences : ["The hypotheses cannot hold at the given values."];
    }

    // The suppositions are those that no sentence has mentioned yet.
    private void Tell(Certificate certificate, IReadOnlyList<Formula> supposed)
    {
        switch (certificate)
        {
            case ByAlgebra algebra when AlgebraNarrator.IdentityIn(algebra.Contradiction) is { } identity:
                identities.Add(identity);
                break;
            case var _ when sentences.Count >= MaxSentences:
                untold += Leaves(certificate);
                break;
            case ByLaw { Law: ExcludedMiddle lemma, Rest: ByCases { Branches: [var main, _, ..] } cases }:
                SayHowCounted(cases.Branches.Skip(1));
                lemmas.Add(lemma.Comparison.Right.IsConstant ? ProofPhrases.Shortest(lemma.Comparison) : null);
                Tell(main, supposed);
                break;
            case ByLaw law:
                hasCounted |= law.Law is EquilibriaAt;
                Say(Cite(law.Law));
                Tell(law.Rest, supposed);
                break;
            case ByCases cases:
                TellCases(cases, supposed);
                break;
            case ByAlgebra algebra when hasCounted && IsOfCounts(algebra):
                Say("This gives the number of equilibria that the conclusion needs.");
                hasCase = true;
                break;
            case ByAlgebra algebra:
                TellCase([Suppose(supposed), .. new AlgebraNarrator(algebra.Atoms).Tell(algebra.Contradiction)]);
                break;
            case ByBoxes boxes:
                var pieces = boxes.Pieces is null
                    ? ""
                    : $" in each of {DecimalDigits.Whole(Pieces(boxes.Pieces))} boxes that cover the ranges";
                TellCase([Suppose(supposed), $"Interval arithmetic contradicts this{pieces}."]);
                break;
            case ByNarrowing narrowing:
                var count = narrowing.Pieces is null
                    ? "one box"
                    : $"{DecimalDigits.Whole(Pieces(narrowing.Pieces))} boxes";
                TellCase([
                    Suppose(supposed),
                    $"Interval arithmetic encloses all the equilibria in {count}, and contradicts this in each.",
                ]);
                break;
        }
    }

    // A lemma is only named, except for the theorems that bound a number of roots.
    private void SayHowCounted(IEnumerable<Certificate> proofs)
    {
        foreach (var law in proofs.SelectMany(Laws).Where(law => law is Descartes or IntermediateValue or RootBeyond))
        {
            Say(Cite(law));
            hasCounted = true;
        }
    }

    // Cases that a glance refutes, such as a positive denominator being zero, are left out beside those that need an
    // argument.
    private void TellCases(ByCases cases, IReadOnlyList<Formula> supposed)
    {
        var isConclusion = FormulaComparer.Instance.Equals(cases.Disjunction, context.Failure);
        var all = cases.Disjunction.Disjuncts().Zip(cases.Branches).ToList();
        var told = all.FindAll(one =>
            !IsRoutine(one.Second) || (isConclusion && one.First is not Comparison { Relation: Relation.Equal })
        );
        foreach (var (alternative, branch) in told.Count > 0 ? told : all.Take(1))
        {
            Tell(branch, [.. supposed, alternative]);
        }
    }

    // A later case is worth its sentences only if it shows a formula that has not been shown.
    private void TellCase(List<string> told)
    {
        if (
            hasCase
            && told.TrueForAll(sentence =>
                !sentence.Contains('`', StringComparison.Ordinal) || sentences.Contains(sentence)
            )
        )
        {
            untold++;
            return;
        }

        hasCase = true;
        sentences.AddRange(told);
    }

    private string Suppose(IReadOnlyList<Formula> supposed)
    {
        var parts = supposed
            .SelectMany(Formulas.Conjuncts)
            .OfType<Comparison>()
            .Distinct()
            .Select(ProofPhrases.Shortest)
            .ToList();
        var shown = parts.OfType<string>().TakeLast(2).ToList();
        return supposed.Count == 0 ? "Suppose that the hypotheses hold."
            : shown.Count == 0 ? $"Suppose that the conclusion fails{(hasCase ? " in another way" : "")}."
            : shown.Count == parts.Count ? $"Suppose that {ProofPhrases.List(shown)}."
            : $"Suppose that the conclusion fails with {ProofPhrases.List(shown)}.";
    }

    private void Say(string? sentence)
    {
        if (sentence is not null && !sentences.Contains(sentence))
        {
            sentences.Add(sentence);
        }
    }

    private string? Cite(Law law) =>
        law switch
        {
            Definition { Node.Op: Op.Abs or Op.Min or Op.Max } definition =>
                $"Take each case of {ProofPhrases.Short(definition.Node) ?? "the piecewise function"}.",
            Definition { Node.Op: Op.Sqrt } => "A square root is not negative, and its square is the radicand.",
            Tangents { Function: Op.Ln } =>
                "For positive `u` and `v`, `ln(u) - ln(v) <= u/v - 1`, with equality only at `u = v`.",
            Tangents => "For all `u` and `v`, `exp(u) >= exp(v)*(1 + u - v)`, with equality only at `u = v`.",
            Logarithm => "Logarithms of products and powers are expanded.",
            CountedEquilibria named =>
                $"If there are equilibria with {Species(named.Face)}, call them, as far as they go, "
                    + $"{ProofPhrases.List([.. named.Names.Select(name => $"`{name}`")])}.",
            EquilibriaAt at
                when at.Points.SelectMany(point => point).Select(ProofPhrases.Short).ToList() is var texts =>
                at.Points.Count > 1 || texts.Count == 0 || texts.Contains(null)
                    ? $"Solving the equations gives the candidates for an equilibrium with {Species(at.Face)}."
                    : $"The candidate for an equilibrium with {Species(at.Face)} is at {ProofPhrases.List(texts!)}.",
            IntermediateValue root =>
                $"The last equation changes sign between {ProofPhrases.Short(root.Low) ?? "one end"} and "
                    + $"{ProofPhrases.Short(root.High) ?? "the other"}, so it has a root `{root.Root}` there.",
            RootBeyond root =>
                $"The last equation has opposite signs at {ProofPhrases.Short(root.Low) ?? "one end"} and at large "
                    + $"values, so by the intermediate value theorem it has a root `{root.Root}` between.",
            Descartes rule => CiteDescartes(rule),
            FacesAddUp => "The equilibria are counted by which species are present.",
            RouthHurwitz => "The Routh-Hurwitz criterion locates the eigenvalues.",
            _ => null,
        };

    private static string CiteDescartes(Descartes rule)
    {
        var equation = new Comparison(RootBeyond.ValueAt(rule.Coefficients, rule.Roots[0]), Relation.Equal, Expr.Zero);
        var shown = ProofPhrases.Shortest(equation) ?? "one polynomial equation";
        var (changes, roots) = Descartes.MostChanges(rule.Pattern) switch
        {
            0 => ("never change sign", "no positive root"),
            1 => ("change sign at most once", "at most one positive root"),
            var most => ($"change sign at most {DecimalDigits.Whole(most)} times", "no more positive roots than that"),
        };
        return $"Eliminating the other coordinates leaves {shown}. Its coefficients {changes}, so by Descartes' "
            + $"rule of signs it has {roots}.";
    }

    private string Species(Face face) =>
        face.Count == 0
            ? "no species present"
            : "just "
                + $"{ProofPhrases.List([.. face.Indices.Select(i => $"`{context.Goal.System.Variables[i]}`")])} "
                + "present";
}
