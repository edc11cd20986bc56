using System.Collections.Immutable;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.Proofs;

/// <summary>Checks steps in exact arithmetic. Variable i of their polynomials is the value of the i-th atom.</summary>
/// <remarks>
/// A step is right if its rule derives its signs, or fewer, from premises that are right. Its grounds are the stated
/// and supposed steps on which it rests; a split by sign discharges its own suppositions.
/// </remarks>
internal sealed class StepChecker(IReadOnlyList<Expr> atoms)
{
    private readonly PolynomialRing ring = PolynomialRing.Over(atoms);

    // For each step met, the stated and supposed steps on which it rests; null if it is wrong.
    private readonly Dictionary<SignStep, ImmutableHashSet<SignStep>?> grounds = [];

    /// <summary>Whether the step is a contradiction that follows from true comparisons alone.</summary>
    public bool Refutes(SignStep step, Func<Comparison, bool> isTrue)
    {
        if (!step.IsAbsurd)
        {
            return false;
        }

        var used = Grounds(step);
        return used is not null && used.All(ground => ground.Rule is Stated stated && isTrue(stated.Source));
    }

    private static Polynomial Expand(IEnumerable<StepPower> product) =>
        Polynomial.Product(product.Select(factor => factor.Step.Polynomial.Pow(factor.Power)));

    private static Relation SignsOf(IEnumerable<StepPower> product)
    {
        var signs = Relation.Greater;
        foreach (var factor in product)
        {
            signs = signs.Times(factor.Step.Signs.Power(factor.Power));
        }

        return signs;
    }

    private static Relation SignsOf(Polynomial p, IEnumerable<SignStep> facts) =>
        facts.FirstOrDefault(fact => fact.Polynomial.Equals(p))?.Signs ?? Signs.Any;

    private static Relation? Combine(Polynomial p, Combined rule)
    {
        var factors = rule.Products.Append(rule.Multiplier).SelectMany(product => product);
        if (rule.Power < 1 || factors.Any(factor => factor.Power < 0))
        {
            return null;
        }

        var sum = Polynomial.Zero;
        var signsOfSum = Relation.Equal;
        foreach (var product in rule.Products)
        {
            sum += Expand(product);
            signsOfSum = signsOfSum.Plus(SignsOf(product));
        }

        var isIdentity = sum.Equals(Expand(rule.Multiplier) * p.Pow(rule.Power));
        return isIdentity ? Signs.Solve(SignsOf(rule.Multiplier), rule.Power, signsOfSum) : null;
    }

    // Where the equation holds, the remainder is lead^steps times the fact.
    private static Relation? Reduce(Polynomial p, Reduced rule)
    {
        var equation = rule.Equation.Polynomial;
        if (rule.Equation.Signs != Relation.Equal || !equation.Variables.Contains(rule.Variable))
        {
            return null;
        }

        var lead = equation.Coefficients(rule.Variable)[^1];
        if (!lead.Equals(rule.Lead.Polynomial))
        {
            return null;
        }

        var (remainder, steps) = rule.Fact.Polynomial.PseudoRemainder(equation, rule.Variable);
        return remainder.Equals(p) ? rule.Fact.Signs.Times(rule.Lead.Signs.Power(steps)) : null;
    }

    // The inequality of the means: if no t_i is negative and t_1 … t_n = r^n, then t_1 + … + t_n - n r ≥ 0.
    private static bool IsMean(Polynomial p, Means rule)
    {
        if (rule.Terms.Any(term => term.Signs.Admits(-1)))
        {
            return false;
        }

        var product = Polynomial.Product(rule.Terms.Select(term => term.Polynomial));
        if (!product.Equals(rule.Root.Pow(rule.Terms.Count)))
        {
            return false;
        }

        var excess = -rule.Terms.Count * rule.Root;
        foreach (var term in rule.Terms)
        {
            excess += term.Polynomial;
        }

        return excess.Equals(p);
    }

    private static bool RefutesEverySign(IReadOnlyList<SignCase> cases)
    {
        var covered = Signs.None;
        foreach (var (supposition, contradiction) in cases)
        {
            var isRefutedSupposition = contradiction.IsAbsurd && supposition.Rule is Supposed;
            if (!isRefutedSupposition || !supposition.Polynomial.Equals(cases[0].Supposition.Polynomial))
            {
                return false;
            }

            covered |= supposition.Signs;
        }

        return covered == Signs.Any;
    }

    private ImmutableHashSet<SignStep>? Grounds(SignStep step)
    {
        if (!grounds.TryGetValue(step, out var found))
        {
            found = IsRight(step) ? CollectGrounds(step) : null;
            grounds[step] = found;
        }

        return found;
    }

    private bool IsRight(SignStep step)
    {
        if (step.Rule.Premises.Any(premise => Grounds(premise) is null))
        {
            return false;
        }

        return Derive(step) is { } derived && derived.IsWithin(step.Signs);
    }

    // The premises must have been found right.
    private ImmutableHashSet<SignStep> CollectGrounds(SignStep step)
    {
        var inherited = step.Rule is BySign split
            ? split.Cases.Select(one => grounds[one.Contradiction]!.Remove(one.Supposition))
            : step.Rule.Premises.Select(premise => grounds[premise]!);
        ImmutableHashSet<SignStep> all = step.Rule is Stated or Supposed ? [step] : [];
        foreach (var more in inherited)
        {
            all = all.IsEmpty ? more : all.Union(more);
        }

        return all;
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
            BySign split when RefutesEverySign(split.Cases) => Signs.None,
            _ => null,
        };

    // A true comparison is defined, so no factor of its denominator is zero.
    private Relation? ClearDenominators(Polynomial p, Stated rule)
    {
        var difference = ring.Convert(rule.Source.Left) - ring.Convert(rule.Source.Right);
        var cleared = difference.Numerator;
        var signs = rule.Source.Relation;
        foreach (var (factor, _) in difference.Factors.Where(factor => factor.Power % 2 == 1))
        {
            var sign = SignsOf(factor, rule.Denominators);
            if (sign == Signs.Any)
            {
                // n/d has the sign of n d.
                cleared *= factor;
            }
            else
            {
                signs = signs.Times(sign & Relation.NotEqual);
            }
        }

        return cleared.Equals(p) ? signs : null;
    }
}
