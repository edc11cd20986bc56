using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>Writes steps down. Identities are asserted here, and multiplied out only by the checker.</summary>
internal static class Steps
{
    public static SignStep Constant(Rational value) => new(value, Signs.Of(value.Sign), new Inspected([]));

    public static Relation SignsOf(IEnumerable<StepPower> product) =>
        product.Select(factor => factor.Step.Signs.Power(factor.Power)).Aggregate(Relation.Greater, Signs.Times);

    /// <summary>The step for p, where multiplier times p^power is the sum of the products.</summary>
    public static SignStep Combine(
        Polynomial p,
        IReadOnlyList<StepPower> multiplier,
        int power,
        params IReadOnlyList<IReadOnlyList<StepPower>> products
    )
    {
        var sum = products.Select(SignsOf).Aggregate(Relation.Equal, Signs.Plus);
        return new SignStep(p, Signs.Solve(SignsOf(multiplier), power, sum), new Combined(multiplier, power, products));
    }

    public static SignStep Sum(Polynomial p, params IReadOnlyList<IReadOnlyList<StepPower>> products) =>
        Combine(p, [], 1, products);

    public static SignStep Product(Polynomial p, IReadOnlyList<StepPower> factors) =>
        factors is [{ Power: 1 } only] ? only.Step : Sum(p, [factors]);

    /// <summary>The number as a factor of a product; none for 1.</summary>
    public static StepPower[] Unit(Rational value) => value.IsOne ? [] : [new(Constant(value))];

    public static SignStep Negated(this SignStep step) => Product(-step.Polynomial, [.. Unit(-1), new(step)]);

    /// <summary>The step or its negative, whichever cannot be negative.</summary>
    public static SignStep Oriented(this SignStep step) => step.Signs.Admits(-1) ? step.Negated() : step;

    public static bool IsInequality(this SignStep step) => step.Signs.Admits(1) != step.Signs.Admits(-1);

    /// <summary>What two steps about one polynomial say together.</summary>
    public static SignStep And(this SignStep first, SignStep second) =>
        first.Signs.IsWithin(second.Signs) ? first
        : second.Signs.IsWithin(first.Signs) ? second
        : new SignStep(first.Polynomial, first.Signs & second.Signs, new Both(first, second));

    /// <summary>Refutes each case in turn. A contradiction that does not use its case serves for all.</summary>
    public static SignStep? Split(Polynomial p, IReadOnlyList<Relation> cases, Func<SignStep, SignStep?> refute)
    {
        var refuted = new List<SignCase>();
        foreach (var supposition in cases.Select(signs => new SignStep(p, signs, new Supposed())))
        {
            var contradiction = refute(supposition);
            if (contradiction?.Derivation().Contains(supposition) != true)
            {
                return contradiction;
            }

            refuted.Add(new SignCase(supposition, contradiction));
        }

        return new SignStep(Polynomial.Zero, Signs.None, new BySign(refuted));
    }

    /// <summary>The step and all that it rests on, premises first.</summary>
    public static List<SignStep> Derivation(this SignStep root)
    {
        var order = new List<SignStep>();
        var seen = new HashSet<SignStep>();
        Visit(root);
        return order;

        void Visit(SignStep step)
        {
            if (seen.Add(step))
            {
                foreach (var premise in step.Rule.Premises)
                {
                    Visit(premise);
                }

                order.Add(step);
            }
        }
    }
}
