using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace FoodWebVerify.Oracle.Tests.Models;

public class RangesTests
{
    private static readonly Rational[] Values = [-2, -1, new(-1, 2), 0, new(1, 3), 1, 2];
    private static readonly Expr U = Expr.Symbol("u");
    private static readonly Expr V = Expr.Symbol("v");

    // A value with an interval around it, which is often closed at the value itself.
    private static readonly Gen<(Rational Value, Domain Domain)> ValueInDomain =
        from value in Gen.Elements(Values)
        from low in Gen.Elements([null, .. Values.Where(end => end <= value).Select(end => (Rational?)end)])
        from high in Gen.Elements([null, .. Values.Where(end => end >= value).Select(end => (Rational?)end)])
        select (value, new Domain(low, low == value, high, high == value));

    [Property(Replay = "3,5", MaxTest = 1500)]
    public Property TheRangeHoldsEveryValue() =>
        Prop.ForAll(
            RandomExpressions.Over([U, V, 1], depth: 3).ToArbitrary(),
            ValueInDomain.ToArbitrary(),
            ValueInDomain.ToArbitrary(),
            (function, u, v) =>
            {
                var point = ExactPoint.Of(new Dictionary<string, Rational> { ["u"] = u.Value, ["v"] = v.Value });
                var range = Ranges.None.With([("u", u.Domain), ("v", v.Domain)]).Of(function);
                return point.DefinednessOf(function) != Definedness.Defined
                    || point.IsIn(function, range) != Truth.False;
            }
        );

    [Fact]
    public void KeepsOpenEnds()
    {
        var ranges = Ranges.None.With([("u", Domain.Positive), ("v", new Domain(0, false, 1, false))]);
        Assert.Equal(Domain.Positive, ranges.Of((1 - V) * U));
        Assert.Equal(new Domain(0, false, 1, false), ranges.Of(1 / (1 + U)));
    }
}
