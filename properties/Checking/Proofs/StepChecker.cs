using System.Collections.Immutable;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.Proofs;

/// <summary>Checks steps in exact arithmetic. Variable i of their polynomials is the value of the i-th atom.</summary>
internal sealed class StepChecker(IReadOnlyList<Expr> atoms)
{
    private readonly PolynomialRing ring = PolynomialRing.Over(atoms);

    // For each step met, the stated and supposed steps on which it rests; null if it is wrong.
    private readonly Dictionary<SignStep, ImmutableHashSet<SignStep>?> grounds = [];

    /// <summary>Whether the step is a contradiction that follows from true comparisons alone.</summary>
    public bool Refutes(SignStep step, Func<Comparison, bool> isTrue) =>
        step.IsAbsurd
        && Grounds(step) is { } used
        && used.All(ground => ground.Rule is Stated stated && isTrue(stated.Source));

    private static Polynomial Expand(IEnumerable<StepPower> product) =>
        Polynomial.Product(product.Select(factor => factor.Step.Polynomial.Pow(factor.Power)));

    private static Relation SignsOf(IEnumerable<StepPower> product) =>
        product.Aggregate(Relation.Greater, (signs, factor) => signs.Times(factor.Step.Signs.Power(factor.Power)));

    private static Relation SignsOf(Polynomial p, IEnumerable<SignStep> facts) =>
        facts.FirstOrDefault(fact => fact.Polynomial.Equals(p))?.Signs ?? Signs.Any;

    private static Relation? Combine(Polynomial p, Combined rule)
    {
        if (
            rule.Power < 1
            || rule.Products.Append(rule.Multiplier).Any(product => product.Any(factor => factor.Power < 0))
        )
        {
            return null;
        }

        var sum = rule.Products.Aggregate(Polynomial.Zero, (total, product) => total + Expand(product));
        var signs = rule.Products.Aggregate(Relation.Equal, (total, product) => total.Plus(SignsOf(product)));
        return sum.Equals(Expand(rule.Multiplier) * p.Pow(rule.Power))
            ? Signs.Solve(SignsOf(rule.Multiplier), rule.Power, signs)
            : null;
    }

    // Where the equation holds, the remainder is lead^steps times the fact.
    private static Relation? Reduce(Polynomial p, Reduced rule)
    {
        var equation = rule.Equation.Polynomial;
        if (
            rule.Equation.Signs != Relation.Equal
            || !equation.Variables.Contains(rule.Variable)
            || !equation.Coefficients(rule.Variable)[^1].Equals(rule.Lead.Polynomial)
        )
        {
            return null;
        }

        var (remainder, steps) = rule.Fact.Polynomial.PseudoRemainder(equation, rule.Variable);
        return remainder.Equals(p) ? rule.Fact.Signs.Times(rule.Lead.Signs.Power(steps)) : null;
    }

    private static bool IsMean(Polynomial p, Means rule) =>
        rule.Terms.All(term => !term.Signs.Admits(-1))
        && Polynomial.Product(rule.Terms.Select(term => term.Polynomial)).Equals(rule.Root.Pow(rule.Terms.Count))
        && rule.Terms.Aggregate(-rule.Terms.Count * rule.Root, (sum, term) => sum + term.Polynomial).Equals(p);

    private static bool Covers(IReadOnlyList<SignCase> cases) =>
        cases.All(one =>
            one.Contradiction.IsAbsurd
            && one.Supposition.Rule is Supposed
            && one.Supposition.Polynomial.Equals(cases[0].Supposition.Polynomial)
        )
        && cases.Aggregate(Signs.None, (all, one) => all | one.Supposition.Signs) == Signs.Any;

    private ImmutableHashSet<SignStep>? Grounds(SignStep step)
    {
        if (grounds.TryGetValue(step, out var known))
        {
            return known;
        }

        if (step.Rule.Premises.Any(premise => Grounds(premise) is null) || Derive(step)?.IsWithin(step.Signs) != true)
        {
            return grounds[step] = null;
        }

        var inherited = step.Rule is BySign split
            ? split.Cases.Select(one => grounds[one.Contradiction]!.Remove(one.Supposition))
            : step.Rule.Premises.Select(premise => grounds[premise]!);
        ImmutableHashSet<SignStep> own = step.Rule is Stated or Supposed ? [step] : [];
        return grounds[step] = inherited.Aggregate(own, (all, more) => all.IsEmpty ? more : all.Union(more));
    }

    // The signs that the rule leaves the step's polynomial; null if the rule does not apply.
    private Relation? Derive(SignStep step) =>
        step.Rule switch
        {
            Stated stated => ClearDenominators(step.Polynomial, stated),
            Supposed => step.Signs,
            Inspected inspected => Signs.OfTerms(step.Polynomial, v =>
                SignsOf(Polynomial.Variable(v), inspected.Variables)
            ),
            Combined combined => Combine(step.Polynomial, combined),
            Reduced reduced => Reduce(step.Polynomial, reduced),
            Means means when IsMean(step.Polynomial, means) => Relation.GreaterOrEqual,
            Both both => SignsOf(step.Polynomial, [both.First]) & SignsOf(step.Polynomial, [both.Second]),
            BySign split when Covers(split.Cases) => Signs.None,
            _ => null,
        };

    // A true comparison is defined, so no factor of its denominator is zero.
    private Relation? ClearDenominators(Polynomial p, Stated rule)
    {
        var difference = ring.Convert(rule.Source.Left) - ring.Convert(rule.Source.Right);
        var (cleared, signs) = (difference.Numerator, rule.Source.Relation);
        foreach (var (factor, _) in difference.Factors.Where(factor => factor.Power % 2 == 1))
        {
            var sign = SignsOf(factor, rule.Denominators);
            (cleared, signs) =
                sign == Signs.Any ? (cleared * factor, signs) : (cleared, signs.Times(sign & Relation.NotEqual));
        }

        return cleared.Equals(p) ? signs : null;
    }
}
