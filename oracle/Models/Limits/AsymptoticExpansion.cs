using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Oracle.Models.Limits;

/// <summary>A coefficient, which is free of the small variables, times an order.</summary>
internal sealed record ExpansionTerm(Expr Coefficient, Order Order);

/// <summary>A function near the boundary: the sum of the terms, plus O(e) for each e among the errors.</summary>
internal sealed record AsymptoticExpansion(IReadOnlyList<ExpansionTerm> Terms, IReadOnlyList<Order> Errors)
{
    public IEnumerable<Order> Orders => Terms.Select(term => term.Order).Concat(Errors);

    public static AsymptoticExpansion Of(Expr coefficient, Order order) =>
        new([new ExpansionTerm(coefficient, order)], []);

    public static AsymptoticExpansion Constant(Expr value) => Of(value, Order.One);

    public static AsymptoticExpansion Bound(params IEnumerable<Order> errors) => new([], [.. errors]);

    public AsymptoticExpansion Plus(AsymptoticExpansion other) =>
        new([.. Terms, .. other.Terms], [.. Errors, .. other.Errors]);

    public AsymptoticExpansion Negated() =>
        this with
        {
            Terms = [.. Terms.Select(term => term with { Coefficient = -term.Coefficient })],
        };

    public AsymptoticExpansion Times(Expr factor) => Times(Constant(factor));

    public AsymptoticExpansion Times(AsymptoticExpansion other)
    {
        var terms =
            from left in Terms
            from right in other.Terms
            select new ExpansionTerm(left.Coefficient * right.Coefficient, left.Order.Times(right.Order));
        var ownErrors = from error in Errors from order in other.Orders select error.Times(order);
        var otherErrors = from term in Terms from error in other.Errors select error.Times(term.Order);
        return new([.. terms], [.. ownErrors, .. otherErrors]);
    }
}
