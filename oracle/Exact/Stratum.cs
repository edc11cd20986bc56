using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Exact;

/// <summary>
/// A part of the state space: the variables outside the face are 0, and each of the others has a domain, perhaps
/// without 0.
/// </summary>
internal sealed record Stratum(Face Face, Domain[] Domains, bool[] ExcludesZero)
{
    /// <summary>The states whose positive species are exactly the face, within their domains.</summary>
    public static Stratum Alive(OdeSystem system, Face face) =>
        new(face, [.. face.Indices.Select(i => PositivePart(system.Domains[i]))], [.. face.Indices.Select(_ => true)]);

    /// <summary>
    /// Disjoint strata that make up the closure of the domain. A variable splits at 0 if that is an end of its domain
    /// or a factor of its rate.
    /// </summary>
    public static IEnumerable<Stratum> OfClosure(OdeSystem system)
    {
        var closures = system.Domains.Select(domain => domain.Closure).ToArray();
        var splits = closures.Select((closure, i) => SplitsAtZero(closure, system.PerCapita[i])).ToArray();
        foreach (var face in Face.All(system.Dimension))
        {
            var absent = Enumerable.Range(0, system.Dimension).Where(i => !face.Contains(i));
            if (absent.All(i => splits[i]))
            {
                Domain[] domains = [.. face.Indices.Select(i => splits[i] ? WithoutZeroEnd(closures[i]) : closures[i])];
                yield return new Stratum(face, domains, [.. face.Indices.Select(i => splits[i])]);
            }
        }
    }

    /// <summary>The equilibrium equations of a face, with the variables called by the given names.</summary>
    public static Expr[] Equations(OdeSystem system, Face face, IReadOnlyList<string> names) =>
        system.EquilibriumEquations(
            face,
            [.. names.Select((name, i) => face.Contains(i) ? Expr.Symbol(name) : Expr.Zero)]
        );

    private static Domain PositivePart(Domain domain) =>
        domain is { Low.Sign: > 0 } ? domain : domain with { Low = Rational.Zero, LowClosed = false };

    private static bool SplitsAtZero(Domain closure, Expr? perCapitaRate)
    {
        var endsAtZero = closure.Low == 0 || closure.High == 0;
        return closure.Contains(0) && (perCapitaRate is not null || endsAtZero);
    }

    private static Domain WithoutZeroEnd(Domain domain) =>
        domain with
        {
            LowClosed = domain.LowClosed && domain.Low != 0,
            HighClosed = domain.HighClosed && domain.High != 0,
        };
}
