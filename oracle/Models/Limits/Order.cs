using System.Collections.Immutable;
using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Oracle.Models.Limits;

/// <summary>A product of real powers of the positive quantities that an <see cref="OrderScale"/> numbers.</summary>
internal sealed record Order(ImmutableSortedDictionary<int, LinearForm> Exponents)
{
    public static Order One { get; } = new(ImmutableSortedDictionary<int, LinearForm>.Empty);

    public static Order Of(int quantity) => new(One.Exponents.Add(quantity, LinearForm.Of(1)));

    public LinearForm ExponentOf(int quantity) => Exponents.GetValueOrDefault(quantity, LinearForm.Zero);

    public Order Without(int quantity) => new(Exponents.Remove(quantity));

    public Order Times(Order other) =>
        From(Exponents.Keys.Union(other.Exponents.Keys), i => ExponentOf(i).Plus(other.ExponentOf(i)));

    public Order Over(Order other) => Times(other.Pow(-1));

    public Order Pow(Expr exponent) => From(Exponents.Keys, i => ExponentOf(i).Times(LinearForm.Of(exponent)));

    private static Order From(IEnumerable<int> quantities, Func<int, LinearForm> exponentOf)
    {
        var pairs = quantities.Select(i => KeyValuePair.Create(i, exponentOf(i)));
        return new(pairs.Where(pair => !pair.Value.Terms.IsEmpty).ToImmutableSortedDictionary());
    }
}
