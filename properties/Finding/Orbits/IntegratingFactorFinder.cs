using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Orbits;

namespace FoodWebVerify.Properties.Finding.Orbits;

/// <summary>Proposes that the solution of a planar system is closed because of a first integral.</summary>
/// <remarks>
/// Darboux's ansatz: the integrating factor is a product of powers of the factors that the rates show, and of the
/// exponentials of the variables. Its exponents e solve the linear equation div f + Σ e F'/F = 0.
/// </remarks>
internal static class IntegratingFactorFinder
{
    private const long Budget = 1_000_000;

    public static NeutralCycleTrap? For(ExactCase exact, Fate? hint)
    {
        if (exact.Goal.System.Dimension != 2 || Work.Try(Budget, () => Factors(exact)) is not { } factors)
        {
            return null;
        }

        var fate = hint as Cycles ?? CycleFinder.FateOf(exact, exact.Goal.System);
        return fate is Cycles cycle ? new NeutralCycleTrap(factors, cycle.Period) : null;
    }

    private static List<(Expr Base, Rational Exponent)>? Factors(ExactCase exact)
    {
        var whole = exact.Goal.System;
        var system = whole.With(NeutralCycle.RationalParameters(exact), whole.Parameters);
        var state = system.Variables.Select(Expr.Symbol).ToList();
        var ring = new PolynomialRing();
        var shown = system
            .Rates.Select(ring.Convert)
            .SelectMany(rate => Factorization.Of(rate.Numerator).Factors.Concat(rate.Factors));
        var bases = state
            .Concat(shown.Select(factor => ring.ToExpr(factor.Base)).ToList())
            .Concat(state.Select(Expr.Exp))
            .Distinct()
            .Where(factor => factor.Symbols().Intersect(system.Variables).Any())
            .ToList();

        List<RationalFunction> terms =
        [
            .. bases.Select(factor => ring.Convert(system.RateOf(factor) / factor)),
            ring.Convert(NeutralCycle.Divergence(system)),
        ];
        var common = Polynomial.Product(terms.Select(term => term.Denominator).Distinct());
        var weights = Cancelling([.. terms.Select(term => term.Numerator * common.DivideExactly(term.Denominator)!)]);
        return weights is null ? null : [.. bases.Zip(weights).Where(factor => !factor.Second.IsZero)];
    }

    // Weights, the last of them 1, with which the polynomials add up to 0: elimination by leading terms.
    private static Rational[]? Cancelling(List<Polynomial> polynomials)
    {
        List<(Polynomial Value, Rational[] Weights)> pivots = [];
        foreach (var (index, polynomial) in polynomials.Index())
        {
            var value = polynomial;
            Rational[] weights = [.. polynomials.Select((_, k) => k == index ? Rational.One : Rational.Zero)];
            while (
                !value.IsZero
                && pivots.Find(row => row.Value.Terms[0].Monomial.Equals(value.Terms[0].Monomial))
                    is { Value: not null } pivot
            )
            {
                var ratio = value.Terms[0].Coefficient / pivot.Value.Terms[0].Coefficient;
                value -= pivot.Value * ratio;
                weights = [.. weights.Zip(pivot.Weights, (own, other) => own - ratio * other)];
            }

            if (!value.IsZero)
            {
                pivots.Add((value, weights));
            }
            else if (index == polynomials.Count - 1)
            {
                return weights;
            }
        }

        return null;
    }
}
