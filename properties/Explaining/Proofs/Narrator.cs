using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Finding.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>
/// Tells an accepted certificate as the proof by contradiction that it is, with every case that takes more than a
/// glance. The verdict does not rest on it.
/// </summary>
internal sealed class Narrator
{
    private const long Budget = 3_000_000;
    private const string TooLarge = "Exact algebra contradicts this, with polynomials too large to write out.";

    // Further cases are run together, so that a list stays short.
    private const int MaxSteps = 20;

    private readonly Context context;
    private readonly Notebook notebook;
    private readonly List<string> sentences = [];
    private readonly Dictionary<IReadOnlyList<Expr>, Notebook> notebooks = [];
    private bool hasCounted;

    private Narrator(Goal goal, Notebook notebook)
    {
        context = new Context(goal);
        this.notebook = notebook;
    }

    /// <summary>A comparison that has a label in <paramref name="notebook"/> is quoted by it.</summary>
    public static IReadOnlyList<string> Tell(Goal goal, Certificate certificate, Notebook? notebook = null)
    {
        var narrator = new Narrator(goal, notebook ?? new Notebook(goal, new PolynomialRing()));
        if (narrator.context.Failure == Formulas.False || certificate is ByEvaluation)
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

        return Work.Try(Budget, () => narrator.Whole(certificate))
            ?? ["The checker accepted a proof by contradiction whose polynomials are too large to write out."];
    }

    // A denominator that is visibly positive is not 0, and the like.
    private static bool IsRoutine(Certificate certificate) =>
        certificate is ByAlgebra algebra
        && algebra.Contradiction.Derivation() is var steps
        && steps.TrueForAll(step => step.Rule is not (BySign or Reduced or Combined { Products.Count: > 1 }))
        && steps.Count(step => step.Rule is Stated { Source.Left.Op: not Op.Symbol }) <= 1;

    private static bool IsOfCounts(ByAlgebra algebra) =>
        algebra
            .Contradiction.Derivation()
            .SelectMany(step => step.Polynomial.Variables)
            .Select(v => algebra.Atoms[v].Name)
            .DefaultIfEmpty("")
            .All(name => name.StartsWith("count(", StringComparison.Ordinal));

    private static int Pieces(Cut? cut) => cut is null ? 1 : Pieces(cut.Below) + Pieces(cut.Above);

    private List<string> Whole(Certificate certificate)
    {
        var failure = context.Failure;
        var isSplit = certificate is ByCases cases && FormulaComparer.Instance.Equals(cases.Disjunction, failure);
        if (failure != Formulas.True)
        {
            sentences.Add(
                !isSplit && Quote(failure) is { } text
                    ? $"Suppose on the contrary that {text}."
                    : "Suppose on the contrary that the conclusion fails."
            );
        }

        Tell(certificate, []);
        Say(hasCounted ? "That leaves only the number of equilibria which the conclusion needs." : null);
        if (sentences.Count == 0)
        {
            return ["The hypotheses cannot hold at the given values."];
        }

        var perStep = (sentences.Count + MaxSteps - 1) / MaxSteps;
        return [.. sentences.Chunk(perStep).Select(step => string.Join(' ', step))];
    }

    // The suppositions are those that no sentence has mentioned yet.
    private void Tell(Certificate certificate, IReadOnlyList<Formula> supposed)
    {
        switch (certificate)
        {
            case ByLaw { Law: ExcludedMiddle lemma, Rest: ByCases { Branches: [var main, _, ..] } cases }:
                TellLemma(lemma.Comparison, cases);
                Tell(main, supposed);
                break;
            case ByLaw law:
                Say(Cite(law.Law));
                Tell(law.Rest, supposed);
                break;
            case ByCases cases:
                foreach (var (alternative, branch) in Told(cases))
                {
                    Tell(branch, [.. supposed, alternative]);
                }

                break;
            case ByAlgebra algebra when IsOfCounts(algebra):
                hasCounted = true;
                break;
            case ByAlgebra algebra:
                TellCase(supposed, Work.Try(Budget, () => Clash(algebra)) ?? [TooLarge]);
                break;
            case ByBoxes boxes:
                var pieces = boxes.Pieces is null
                    ? "over the ranges of the unknowns"
                    : $"in each of {DecimalDigits.Whole(Pieces(boxes.Pieces))} boxes that cover the ranges";
                TellCase(supposed, [$"Interval arithmetic contradicts this {pieces}."]);
                break;
            case ByNarrowing narrowing:
                var count = narrowing.Pieces is null
                    ? "one box"
                    : $"{DecimalDigits.Whole(Pieces(narrowing.Pieces))} boxes";
                TellCase(
                    supposed,
                    [$"Interval arithmetic encloses all the equilibria in {count}, and contradicts this in each."]
                );
                break;
        }
    }

    private List<string> Clash(ByAlgebra algebra)
    {
        var steps = NotebookOver(algebra.Atoms).NewSteps();
        steps.Contradiction(algebra.Contradiction);
        return steps.Sentences;
    }

    private void TellLemma(Comparison lemma, ByCases cases)
    {
        var before = sentences.Count;
        foreach (var (failure, branch) in cases.Disjunction.Disjuncts().Zip(cases.Branches).Skip(1))
        {
            if (!IsRoutine(branch))
            {
                Tell(branch, [failure]);
            }
        }

        if (Quote(lemma) is { } text && !lemma.Left.Name.StartsWith("count(", StringComparison.Ordinal))
        {
            Say(sentences.Count > before ? $"So {text}." : $"By the signs of its terms and the hypotheses, {text}.");
        }
    }

    // A case in which a denominator is 0 against the signs of its terms is left out beside those that need an argument.
    private static IEnumerable<(Formula Alternative, Certificate Branch)> Told(ByCases cases)
    {
        var all = cases.Disjunction.Disjuncts().Zip(cases.Branches).ToList();
        var told = all.FindAll(one =>
            !(
                IsRoutine(one.Second)
                && one.First
                    is Comparison { Relation: Relation.Equal }
                        or Comparison { Left.Op: Op.Symbol, Right.IsZero: true }
            )
        );
        return told.Count > 0 ? told : all.Take(1);
    }

    private void TellCase(IReadOnlyList<Formula> supposed, List<string> told)
    {
        if (supposed.SelectMany(Formulas.Conjuncts).OfType<Comparison>().FirstOrDefault(DeniesIdentity) is { } denial)
        {
            var identity = ProofPhrases.Short(denial with { Relation = Relation.Equal });
            Say(
                denial.Left == denial.Right ? null
                : identity is null ? "The sides of the stated equation multiply out to the same, so it does not fail."
                : $"Multiplied out, {identity} holds identically."
            );
            return;
        }

        // Of the suppositions, only those that the case uses are named.
        var all = supposed
            .SelectMany(Formulas.Conjuncts)
            .OfType<Comparison>()
            .Select(Quote)
            .OfType<string>()
            .Distinct()
            .ToList();
        var used = all.FindAll(text => told.Exists(sentence => sentence.Contains(text, StringComparison.Ordinal)));
        var named = used.Count > 0 ? used : all;
        Say(string.Join(' ', named.Count == 0 ? told : told.Prepend($"Take the case {ProofPhrases.List(named)}.")));
    }

    private bool DeniesIdentity(Comparison comparison) => Quote(comparison) == "`0 != 0`";

    private Notebook NotebookOver(IReadOnlyList<Expr> atoms)
    {
        if (!notebooks.TryGetValue(atoms, out var found))
        {
            found = notebook.Over(PolynomialRing.Over(atoms));
            notebooks[atoms] = found;
        }

        return found;
    }

    private string Tuple(IEnumerable<Expr> point) => $"({string.Join(", ", point.Select(Quote))})";

    private string Quote(Expr expr) => $"`{notebook.Writer.Shortest(expr)}`";

    // Null for a formula with a symbol that binding made up, which a paper file cannot spell.
    private string? Quote(Formula formula) =>
        notebook.Text(formula) is var text && !text.Contains('#', StringComparison.Ordinal) ? $"`{text}`" : null;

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
                $"Take each case of {Quote(definition.Node)}.",
            Definition { Node.Op: Op.Sqrt } => "A square root is not negative, and its square is the radicand.",
            Tangents { Function: Op.Ln } =>
                "For positive `u` and `v`, `ln(u) - ln(v) <= u/v - 1`, with equality only at `u = v`.",
            Tangents => "For all `u` and `v`, `exp(u) >= exp(v)*(1 + u - v)`, with equality only at `u = v`.",
            Logarithm => "Logarithms of products and powers are expanded.",
            CountedEquilibria named =>
                $"If there are equilibria with {Species(named.Face)}, call them, as far as they go, "
                    + $"{ProofPhrases.List([.. named.Names.Select(name => $"`{name}`")])}.",
            EquilibriaAt at when at.Points.SelectMany(point => point).Select(Quote).ToList() is var texts => texts.Count
            == 0
                ? $"Solving the equations gives the candidates for an equilibrium with {Species(at.Face)}."
                : $"For an equilibrium with {Species(at.Face)}, try "
                    + $"{ProofPhrases.List([.. at.Points.Select(Tuple)])}.",
            IntermediateValue root => CiteSignChange(root),
            RootBeyond root => CiteRootBeyond(root),
            Descartes rule => CiteDescartes(rule),
            FacesAddUp => "The equilibria are counted by which species are present.",
            RouthHurwitz => "The Routh-Hurwitz criterion locates the eigenvalues.",
            _ => null,
        };

    private string CiteSignChange(IntermediateValue root)
    {
        string At(Expr end) => $"{Quote(root.Function.Substitute(root.Root, end))} at {Quote(end)}";
        return $"Eliminating the other coordinates leaves {Quote(root.Function)}, which must vanish. "
            + $"It is {At(root.Low)} and {At(root.High)}. "
            + $"If these have opposite signs, the intermediate value theorem gives a root `{root.Root}` between.";
    }

    private string CiteRootBeyond(RootBeyond root) =>
        "Eliminating the other coordinates leaves "
        + $"{Quote(RootBeyond.ValueAt(root.Coefficients, Expr.Symbol(root.Root)))}, which must vanish. "
        + $"It is {Quote(RootBeyond.ValueAt(root.Coefficients, root.Low))} at {Quote(root.Low)}, "
        + $"and its leading coefficient is {Quote(root.Coefficients[^1])}. "
        + $"If these have opposite signs, the intermediate value theorem gives a root `{root.Root}` "
        + $"above {Quote(root.Low)}.";

    private string CiteDescartes(Descartes rule)
    {
        var equation = new Comparison(RootBeyond.ValueAt(rule.Coefficients, rule.Roots[0]), Relation.Equal, Expr.Zero);
        var shown = $"`{notebook.Text(equation)}`";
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
