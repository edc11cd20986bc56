using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Finding.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>
/// Tells one algebraic contradiction in a few sentences: what was solved for, and the clash of signs.
/// </summary>
internal sealed class AlgebraNarrator(IReadOnlyList<Expr> atoms)
{
    private const int MaxTerms = 14;
    private const int MaxNesting = 6;

    private readonly PolynomialRing ring = PolynomialRing.Over(atoms);

    /// <summary>The denied equality, if its sides cancel without any hypothesis.</summary>
    public static Comparison? IdentityIn(SignStep contradiction) =>
        contradiction
            is {
                Polynomial.IsZero: true,
                Rule: Both { First.Rule: Stated { Source.Relation: Relation.NotEqual } stated }
            }
            ? stated.Source
            : null;

    /// <summary>Whether one or two comparisons clash at sight.</summary>
    public static bool IsRoutine(SignStep contradiction) =>
        contradiction
            .Derivation()
            .All(step =>
                step.Rule is not (BySign or Combined { Products.Count: > 1 })
                && (step.Rule is not Reduced reduced || reduced.Equation.Polynomial.Count <= 2)
            );

    public IEnumerable<string> Tell(SignStep contradiction)
    {
        var splits = new List<Polynomial>();
        while (contradiction.Rule is BySign split)
        {
            splits.Add(split.Cases[0].Supposition.Polynomial);
            contradiction = split.Cases.MaxBy(one => one.Contradiction.Derivation().Count).Contradiction;
        }

        if (splits.Count > 0)
        {
            yield return $"Take each sign of {Name(splits[0])} in "
                + $"turn{(splits.Count > 1 ? ", and of others where needed" : "")}; the longest case follows.";
        }

        var steps = contradiction.Derivation();
        var solved = steps
            .Select(step => step.Rule)
            .OfType<Reduced>()
            .Where(rule => atoms[rule.Variable].Op is Op.Symbol or > Op.Power)
            .DistinctBy(rule => rule.Variable)
            .Select(Solution)
            .OfType<string>()
            .ToList();
        if (solved.Count > 0)
        {
            yield return $"The equations eliminate {ProofPhrases.List([.. solved.Take(5)])}.";
        }

        if (steps.Exists(step => step.Rule is Means))
        {
            yield return "The inequality of the arithmetic and geometric means gives the sign of some groups of terms.";
        }

        var sum = contradiction.Rule is Both { First: var first }
            ? steps.FindLast(step =>
                IsSum(step) && (step.Polynomial.Equals(first.Polynomial) || step.Polynomial.Equals(-first.Polynomial))
            )
            : null;
        if (sum is null)
        {
            yield return Clash(contradiction);
            yield break;
        }

        var denied = ((Both)contradiction.Rule).Second;
        var deniedSigns = sum.Polynomial.Equals(denied.Polynomial) ? denied.Signs : denied.Signs.Flipped();
        yield return $"Then {Name(sum.Polynomial)} would be {ProofPhrases.Of(deniedSigns)}.";
        var count = sum.Derivation().Where(IsSum).Sum(step => ((Combined)step.Rule).Products.Count - 1) + 1;
        yield return Spelt(sum, 0) is { } form && ProofPhrases.Quote(form) is { } text
            ? $"But it equals {text}, in which each bracket is squared or has a known sign, "
                + $"so it is {ProofPhrases.Of(sum.Signs)}."
            : $"But it is a combination of {DecimalDigits.Whole(count)} products of squares and factors of "
                + $"known sign, so it is {ProofPhrases.Of(sum.Signs)}.";
    }

    private static bool IsSum(SignStep step) => step.Rule is Combined { Products.Count: > 1 };

    // Adds brackets if one of the marks stands outside those that the text has.
    private static string Bracketed(string text, string marks)
    {
        var depth = 0;
        return text.Any(letter =>
            (
                depth +=
                    letter == '(' ? 1
                    : letter == ')' ? -1
                    : 0
            ) == 0
            && marks.Contains(letter, StringComparison.Ordinal)
        )
            ? $"({text})"
            : text;
    }

    private string? Product(IEnumerable<StepPower> factors, int depth)
    {
        var texts = factors
            .Where(factor => !factor.Step.Polynomial.Equals(Polynomial.One))
            .OrderBy(factor => factor.Step.Polynomial.Count)
            .ThenBy(factor => !factor.Step.Polynomial.IsConstant)
            .Select(factor =>
                Spelt(factor.Step, depth) is not { } text ? null
                : factor.Power > 1 ? $"{Bracketed(text, " */^-")}^{DecimalDigits.Whole(factor.Power)}"
                : Bracketed(text, " -")
            )
            .ToList();
        return texts.Contains(null) ? null
            : texts.Count == 0 ? "1"
            : string.Join('*', texts);
    }

    // The polynomial as the combination that shows its sign, with each hypothesis in brackets; null if that is too
    // long.
    private string? Spelt(SignStep step, int depth)
    {
        if (
            depth == MaxNesting
            || step.Rule is not Combined { Power: 1 } rule
            || !(
                IsSum(step)
                || (
                    rule is { Multiplier: [], Products: [var only] }
                    && only.Any(factor => factor.Power > 1 || IsSum(factor.Step))
                )
            )
        )
        {
            return step.Polynomial.Count <= MaxTerms ? ring.ToExpr(step.Polynomial).ToString() : null;
        }

        var products = rule
            .Products.Select(product =>
                product is [{ Power: 1, Step: var alone }] && (IsSum(alone) || alone.Rule is Inspected)
                    ? Spelt(alone, depth + 1)
                    : Product(product, depth + 1)
            )
            .ToList();
        var sum = string.Join(" + ", products);
        return products.Contains(null) || Product(rule.Multiplier, MaxNesting) is not { } divisor ? null
            : divisor == "1" ? sum
            : $"{Bracketed(sum, " ")}/{Bracketed(divisor, " */")}";
    }

    private string? Solution(Reduced rule)
    {
        var unknown = atoms[rule.Variable];
        var formula =
            rule.Equation.Polynomial.Count <= MaxTerms / 2
            && rule.Equation.Polynomial.Coefficients(rule.Variable) is [var constant, var lead]
                ? ProofPhrases.Short(
                    new Comparison(
                        unknown,
                        Relation.Equal,
                        lead.Terms[0].Coefficient.Sign > 0
                            ? ring.ToExpr(-constant) / ring.ToExpr(lead)
                            : ring.ToExpr(constant) / ring.ToExpr(-lead)
                    )
                )
                : null;
        return formula ?? ProofPhrases.Short(unknown);
    }

    private string Clash(SignStep step)
    {
        if (step.Rule is Combined { Products: [[var whole]] } factors)
        {
            var product = Product([.. factors.Multiplier, new StepPower(step, factors.Power)], MaxNesting) is { } text
                ? ProofPhrases.Quote(text)
                : null;
            return $"Then {product ?? Name(whole.Step.Polynomial)} would be "
                + $"{ProofPhrases.Of(whole.Step.Signs)}, which the signs of its factors rule out.";
        }

        var (first, second) = step.Rule is Both both ? (both.First, both.Second) : (step, step);
        return first.Polynomial.IsZero ? "All terms then cancel, which is a contradiction."
            : first.Polynomial.IsConstant ? "Only a number of the wrong sign is then left."
            : second.Rule is Inspected
                ? $"Then {Name(first.Polynomial)} would be {ProofPhrases.Of(first.Signs)}, "
                    + $"but term by term it is {ProofPhrases.Of(second.Signs)}."
            : first.IsAbsurd ? $"Then {Name(first.Polynomial)} can have no sign."
            : $"Then {Name(first.Polynomial)} would be {ProofPhrases.Of(first.Signs)}, "
                + $"but it is also {ProofPhrases.Of(second.Signs)}.";
    }

    private string Name(Polynomial p) =>
        (p.Count <= MaxTerms ? ProofPhrases.Short(ring.ToExpr(p)) : null)
        ?? (p.Count == 1 ? "a product" : $"a polynomial of {DecimalDigits.Whole(p.Count)} terms");
}
