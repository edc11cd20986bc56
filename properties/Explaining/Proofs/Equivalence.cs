using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>
/// Tells an iff as a chain of equivalences, where both sides come down to the signs of the same factors.
/// </summary>
internal sealed class Equivalence(Knowledge knowledge, bool expandsCoordinates)
{
    // In characters. Past this, one side is given as a multiple of the other, and the shared factor is not printed.
    private const int LongestCore = 100;

    private readonly Notebook notebook = knowledge.Notebook;

    /// <summary>Null if the two sides do not come down to the same.</summary>
    public List<ProofLine>? Tell(Formula conclusion, Formula condition)
    {
        var isAlternative = conclusion is AnyOf || condition is AnyOf;
        var lines = new List<ProofLine>();
        var stated = Cores(isAlternative ? condition.Disjuncts() : condition.Conjuncts(), isAlternative, null, lines);
        var found = stated is null
            ? null
            : Cores(isAlternative ? conclusion.Disjuncts() : conclusion.Conjuncts(), isAlternative, stated, lines);
        return found is not null && found.Keys.ToHashSet().SetEquals(stated!.Keys)
            ? [.. lines, "So the conclusion and the condition are equivalent."]
            : null;
    }

    // The one factor of open sign in each comparison, with the comparison that it stands for.
    private Dictionary<(Polynomial, Relation), Comparison>? Cores(
        IReadOnlyList<Formula> parts,
        bool isAlternative,
        Dictionary<(Polynomial, Relation), Comparison>? stated,
        List<ProofLine> lines
    )
    {
        var cores = new Dictionary<(Polynomial, Relation), Comparison>();
        foreach (var part in parts)
        {
            if (new Showing(knowledge).Directly(isAlternative ? part.Not() : part) is { } always)
            {
                lines.AddRange(always);
                continue;
            }

            if (part is not Comparison comparison)
            {
                return null;
            }

            var difference = Difference(comparison);
            var factors = knowledge.SignsOf(difference).Factors;
            if (factors.FindAll(step => !step.Signs.IsStrict()) is not [{ Polynomial: var core }])
            {
                return null;
            }

            var (scale, others) = knowledge.SignsOf(difference / core);
            if (!scale.IsStrict())
            {
                return null;
            }

            var key = (core, comparison.Relation.Times(scale));
            cores.TryAdd(key, comparison);
            lines.AddRange(ProofLine.Of(Link(comparison, difference, key, others, stated?.GetValueOrDefault(key))));
        }

        return cores;
    }

    private RationalFunction Difference(Comparison comparison) =>
        notebook.Value((expandsCoordinates ? notebook.Expanded(comparison) : comparison).Difference);

    private List<string> Link(
        Comparison comparison,
        RationalFunction difference,
        (Polynomial Core, Relation Signs) key,
        List<SignStep> others,
        Comparison? stated
    )
    {
        var isTurned = key.Signs.Admits(-1) && !key.Signs.Admits(1);
        var core = notebook.Writer.Of(isTurned ? -key.Core : key.Core);
        var gap = notebook.Gap(comparison);
        var form = notebook.Writer.Factored(difference, p =>
            others.Find(step => step.Polynomial.Equals(p))?.Signs ?? Signs.Any
        );
        var isPlain =
            !gap.Contains('/', StringComparison.Ordinal)
            && key.Core.Variables.All(v => gap.Contains(notebook.Ring.Atoms[v].Name, StringComparison.Ordinal));
        var steps = notebook.NewSteps();
        var grounds = others.SelectMany(steps.Grounds).Distinct().ToList();
        var same = stated is null
            ? $"{core} {(isTurned ? key.Signs.Flipped() : key.Signs).Text()} 0"
            : notebook.Text(stated);
        if (stated is null && (isPlain || core.Length > LongestCore))
        {
            return [];
        }

        if (same == notebook.Text(comparison))
        {
            return [];
        }

        if (stated is not null && core.Length > LongestCore)
        {
            var multiple = difference / Difference(stated);
            form = FormulaWriter.Times(notebook.Writer.Factored(multiple), notebook.Gap(stated));
            grounds = [.. knowledge.SignsOf(multiple).Factors.SelectMany(steps.Grounds).Distinct()];
        }

        var chain = FormulaWriter.Chain(gap, form);
        List<string> reasons = chain.Contains('=', StringComparison.Ordinal) ? [$"`{chain}`", .. grounds] : grounds;
        return
        [
            .. steps.Sentences,
            $"Here `{notebook.Text(comparison)}` exactly when `{same}`{StepText.Since(reasons)}.",
        ];
    }
}
