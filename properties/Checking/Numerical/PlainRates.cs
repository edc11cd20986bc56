using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Cases;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>
/// The models on which numerical evidence counts: those with no feature so narrow or so faint that an integrator could
/// step over it. Any other model is refuted only by a certificate.
/// </summary>
/// <remarks>
/// A polynomial of low degree has no narrow bump (Markov's inequality), and a denominator whose terms are all positive
/// has no pole near the domain. A switch, a barrier or a hidden slow process needs another function, a high degree or
/// coefficients of very different sizes.
/// </remarks>
internal static class PlainRates
{
    private const int HighestDegree = 12;

    // The largest coefficient over the smallest. An integration in double holds twelve digits.
    private const double WidestSpread = 1e12;

    private const int Bits = 128;
    private const long Budget = 10_000_000;

    /// <summary>Whether the rates are of that kind at the parameters of the case.</summary>
    public static bool At(ExactCase exact)
    {
        var system = exact.Goal.System;
        return Work.Try(Budget, () => ArePlain(system, expr => WithValues(expr, exact)));
    }

    // Each part that is free of the state becomes a fraction, so that sqrt(a) is a coefficient like any other.
    private static Expr WithValues(Expr expr, ExactCase exact)
    {
        Expr Valued(Expr constant) =>
            exact.Point.RationalOf(constant) ?? exact.Point.Enclose(constant, Bits).Middle.ToRational();
        Expr Rebuilt(Expr node, Expr? left, Expr? right) => left is null ? node : node.With(left, right);
        return expr.Fold<Expr>(
            (node, left, right) =>
                node.Symbols().Intersect(exact.Goal.System.Variables).Any() ? Rebuilt(node, left, right) : Valued(node)
        );
    }

    private static bool ArePlain(OdeSystem system, Func<Expr, Expr> withValues)
    {
        var ring = new PolynomialRing(system.Variables);
        bool IsOfState(Guard guard) => guard.Mentions(system.Variables.Contains);
        bool IsHarmless(Guard guard) =>
            guard.Op == Op.Divide && IsClearOfZero(ring.Convert(withValues(guard.Operand)).Numerator, system);

        var rates = system.Rates.Select(rate => ring.Convert(withValues(rate))).ToList();
        var guards = system.RateGuards.SelectMany(guards => guards).Concat(Guard.In(system.Rates));
        var hasNoPole = guards.Where(IsOfState).All(IsHarmless);
        var isRational = ring.Atoms.Count == system.Dimension;
        var parts = rates.SelectMany(rate => new[] { rate.Numerator, rate.Denominator }).ToList();
        var hasLowDegree = parts.TrueForAll(part => part.TotalDegree <= HighestDegree);
        return hasNoPole && isRational && hasLowDegree && Spread(rates) <= WidestSpread;
    }

    // Each term has the sign of the constant term, wherever the variables lie in their domains.
    private static bool IsClearOfZero(Polynomial divisor, OdeSystem system)
    {
        bool IsNeverNegative(int variable) => variable < system.Dimension && system.Domains[variable].Low?.Sign >= 0;
        bool KeepsSign(PolynomialTerm term) =>
            term.Coefficient.Sign == divisor.ConstantTerm.Sign
            && Monomial.VariablesOf(term.Monomial.OddSupport).All(IsNeverNegative);
        return !divisor.ConstantTerm.IsZero && divisor.Terms.All(KeepsSign);
    }

    // With each denominator scaled to 1 at the origin, over all numerators together and within each denominator.
    private static double Spread(List<RationalFunction> rates)
    {
        var numerators = rates.SelectMany(rate => Sizes(rate.Numerator, rate.Denominator.ConstantTerm));
        var denominators = rates.Select(rate => Ratio(Sizes(rate.Denominator, rate.Denominator.ConstantTerm)));
        return denominators.Append(Ratio(numerators)).Max();
    }

    private static IEnumerable<Rational> Sizes(Polynomial part, Rational unit) =>
        part.Terms.Select(term => (term.Coefficient / unit).Abs());

    private static double Ratio(IEnumerable<Rational> sizes)
    {
        var sorted = sizes.Order().ToList();
        return sorted.Count == 0 ? 1 : (sorted[^1] / sorted[0]).ToDouble();
    }
}
