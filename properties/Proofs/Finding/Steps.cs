using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Proofs.Checking;
using FoodWebVerify.Properties.Syntax;

namespace FoodWebVerify.Properties.Proofs.Finding;

/// <summary>Writes steps down. Identities are asserted here, and multiplied out only by the checker.</summary>
internal static class Steps
{
    public static Step Constant(Rational value) => new(value, Signs.Of(value.Sign), new Inspected([]));

    public static Relation SignsOf(IEnumerable<StepPower> product) =>
        product.Select(factor => factor.Step.Signs.Power(factor.Power)).Aggregate(Relation.Greater, Signs.Times);

    /// <summary>The step for p, where multiplier times p^power is the sum of the products.</summary>
    public static Step Combine(Polynomial p, IReadOnlyList<StepPower> multiplier, int power, params IReadOnlyList<IReadOnlyList<StepPower>> products)
    {
        var sum = products.Select(SignsOf).Aggregate(Relation.Equal, Signs.Plus);
        return new Step(p, Signs.Solve(SignsOf(multiplier), power, sum), new Combined(multiplier, power, products));
    }

    public static Step Sum(Polynomial p, params IReadOnlyList<IReadOnlyList<StepPower>> products) => Combine(p, [], 1, products);

    public static Step Product(Polynomial p, IReadOnlyList<StepPower> factors) => factors is [{ Power: 1 } only] ? only.Step : Sum(p, [factors]);

    /// <summary>The number as a factor of a product; none for 1.</summary>
    public static StepPower[] Unit(Rational value) => value.IsOne ? [] : [new(Constant(value))];

    public static Step Negated(this Step step) => Product(-step.Polynomial, [.. Unit(-1), new(step)]);

    /// <summary>The step or its negative, whichever cannot be negative.</summary>
    public static Step Oriented(this Step step) => step.Signs.Admits(-1) ? step.Negated() : step;

    public static bool IsInequality(this Step step) => step.Signs.Admits(1) != step.Signs.Admits(-1);

    /// <summary>What two steps about one polynomial say together.</summary>
    public static Step And(this Step first, Step second) =>
        first.Signs.IsWithin(second.Signs) ? first
        : second.Signs.IsWithin(first.Signs) ? second
        : new Step(first.Polynomial, first.Signs & second.Signs, new Both(first, second));

    /// <summary>Refutes each case in turn. A contradiction that does not use its case serves for all.</summary>
    public static Step? Split(Polynomial p, IReadOnlyList<Relation> cases, Func<Step, Step?> refute)
    {
        var refuted = new List<SignCase>();
        foreach (var supposition in cases.Select(signs => new Step(p, signs, new Supposed())))
        {
            var contradiction = refute(supposition);
            if (contradiction?.Derivation().Contains(supposition) != true)
            {
                return contradiction;
            }

            refuted.Add(new SignCase(supposition, contradiction));
        }

        return new Step(Polynomial.Zero, Signs.None, new BySign(refuted));
    }

    /// <summary>The step and all that it rests on, premises first.</summary>
    public static List<Step> Derivation(this Step root)
    {
        var order = new List<Step>();
        var seen = new HashSet<Step>();
        Visit(root);
        return order;

        void Visit(Step step)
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
