using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Polynomials;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>Writes rational functions as a constant times powers of polynomials in the state, the bases.</summary>
internal sealed class PowerProducts(Terms terms)
{
    private readonly List<Expr> bases = [];
    private readonly Dictionary<Expr, RateTerm> split = [];
    private readonly Dictionary<Expr, List<(Expr Base, int Power)>> factors = [];

    /// <summary>The function as a flow. Equal products of powers get the same shape.</summary>
    public RateTerm Split(Expr function)
    {
        if (!split.TryGetValue(function, out var flow))
        {
            flow = split[function] = Factored(function);
        }

        return flow;
    }

    /// <summary>The bases of a shape that <see cref="Split"/> gave.</summary>
    public IEnumerable<Expr> BasesOf(Expr shape) => factors[shape].Select(factor => factor.Base);

    public int Exponent(Expr shape, Expr radix) => factors[shape].Find(factor => factor.Base == radix).Power;

    private RateTerm Factored(Expr function)
    {
        var value = terms.Ring.Convert(function);
        var (unit, above) = Factorization.Of(value.Numerator);
        var all = above
            .Concat(value.Factors.Select(factor => factor with { Power = -factor.Power }))
            .Select(factor => (Base: terms.Ring.ToExpr(factor.Base), factor.Power))
            .ToLookup(factor => terms.Goal.IsSteady(factor.Base));
        bases.AddRange([.. all[false].Select(factor => factor.Base).Except(bases)]);

        var moving = all[false].OrderBy(factor => bases.IndexOf(factor.Base)).ToList();
        var shape = Product(moving);
        factors[shape] = moving;
        return new RateTerm(unit * Product(all[true]), shape);
    }

    private static Expr Product(IEnumerable<(Expr Base, int Power)> parts) =>
        Expr.Product(parts.Select(factor => factor.Base.Pow(factor.Power)));
}
