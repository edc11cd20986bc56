using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Models.Limits;

/// <summary>Compares orders as some variables tend to 0 from above, along any path.</summary>
/// <remarks>
/// The quantities are each variable z, then each 1/|ln z|, then sums such as x + y that no single term dominates.
/// Every answer "true" is certain for all values in the ranges; "false" says nothing.
/// </remarks>
internal sealed class OrderScale(int variables, Ranges ranges)
{
    // The terms of each sum. Up to constant factors, the sum is at least each of them and at most the largest.
    private readonly List<IReadOnlyList<Order>> sums = [];

    private int FirstSum => 2 * variables;

    public bool IsVariable(int quantity) => quantity < variables;

    public bool IsSum(int quantity) => quantity >= FirstSum;

    /// <summary>1/|ln z| for the variable z.</summary>
    public Order InverseLogarithm(int variable) => Order.Of(variables + variable);

    /// <summary>A new quantity that is as large as the sum of the terms, up to constant factors.</summary>
    public Order NewSum(IReadOnlyList<Order> terms)
    {
        sums.Add(terms);
        return Order.Of(FirstSum + sums.Count - 1);
    }

    public bool IsOne(Order order) => order.Exponents.Values.All(exponent => RangeOf(exponent).IsZero());

    public bool Vanishes(Order order) => IsSmall(order, mustVanish: true);

    public bool IsBounded(Order order) => IsSmall(order, mustVanish: false);

    private Domain RangeOf(LinearForm exponent) => ranges.Of(exponent.ToExpr());

    // The latest sum is replaced by its terms, which mention only earlier quantities.
    private bool IsSmall(Order order, bool mustVanish)
    {
        var last = order.Exponents.Keys.LastOrDefault();
        if (!IsSum(last))
        {
            return IsSmallInVariables(order, mustVanish);
        }

        var exponent = order.ExponentOf(last);
        var terms = sums[last - FirstSum];
        bool IsSmallWith(Order stand) => IsSmall(order.Without(last).Times(stand.Pow(exponent.ToExpr())), mustVanish);
        if (RangeOf(exponent).IsNonNegative())
        {
            return terms.All(IsSmallWith);
        }

        // A sum is also at least the geometric mean of any two of its terms.
        var lowerBounds = terms.SelectMany(
            (first, i) => terms.Skip(i).Select(second => first.Times(second).Pow(new Rational(1, 2)))
        );
        return RangeOf(exponent).Negated().IsNonNegative() && lowerBounds.Any(IsSmallWith);
    }

    // The variables move independently, so the factor of each must be bounded. A power outweighs any logarithm.
    private bool IsSmallInVariables(Order order, bool mustVanish)
    {
        var someFactorVanishes = false;
        for (var i = 0; i < variables; i++)
        {
            var power = RangeOf(order.ExponentOf(i));
            var logarithm = RangeOf(order.ExponentOf(variables + i));
            var isBounded = power.IsPositive() || (power.IsNonNegative() && logarithm.IsNonNegative());
            if (!isBounded)
            {
                return false;
            }

            someFactorVanishes |= power.IsPositive() || logarithm.IsPositive();
        }

        return someFactorVanishes || !mustVanish;
    }
}
