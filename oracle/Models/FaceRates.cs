using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Models;

/// <summary>The rates of a system on one face, and what they say of its equilibria there. Immutable.</summary>
/// <remarks>
/// A state of the face at which <see cref="Guards"/> hold, as computed, and <see cref="Equations"/> vanish is an
/// equilibrium. There are no others if <see cref="IsComplete"/>.
/// </remarks>
internal sealed class FaceRates
{
    private readonly OdeSystem system;
    private readonly Face face;

    public FaceRates(OdeSystem system, Face face)
    {
        this.system = system;
        this.face = face;
        View = new FaceView(system, face);
        Rates = [.. system.Rates.Zip(system.RateGuards, View.Of)];
        Equations = [.. Enumerable.Range(0, system.Dimension).Select(EquationOf)];
        Guards = [.. Rates.SelectMany(rate => rate.Guards).Distinct()];
    }

    public FaceView View { get; }

    public IReadOnlyList<FaceValue> Rates { get; }

    /// <summary>
    /// For each variable, its per-capita rate if it is present and has one, else its rate; 1 for a rate without a
    /// value.
    /// </summary>
    public IReadOnlyList<Expr> Equations { get; }

    public IReadOnlyList<Guard> Guards { get; }

    /// <summary>
    /// Whether every equilibrium with the face's variables in these domains meets the equations and guards.
    /// </summary>
    /// <param name="domains">One for each variable of the face.</param>
    /// <param name="parameters">Narrower ranges than the system's, if the question is about those alone.</param>
    public bool IsComplete(IReadOnlyList<Domain> domains, Ranges? parameters = null) =>
        Rates.All(rate => IsCertain(rate, domains, parameters));

    /// <summary>Those of the equations that each such equilibrium certainly meets.</summary>
    public List<Expr> NecessaryEquations(IReadOnlyList<Domain> domains) =>
        [.. Equations.Where((_, i) => IsCertain(Rates[i], domains, null))];

    /// <summary>
    /// The guards of a rate that may fail at an end of the domain, where the rate may still have a limit. There is one
    /// domain for each variable of the face.
    /// </summary>
    public IEnumerable<Guard> DoubtfulGuards(FaceValue rate, IReadOnlyList<Domain> domains)
    {
        var ranges = RangesIn(domains);
        var reachesEnd = face.Indices.Where((i, k) => ReachesEnd(domains[k], system.Domains[i])).Any();
        bool IsAtEnd(Guard guard) =>
            rate.BoundaryGuards.Contains(guard) || (reachesEnd && guard.Mentions(system.Variables.Contains));
        return rate.Guards.Where(guard => guard.Op != Op.Sqrt && IsAtEnd(guard) && !ranges.Shows(guard));
    }

    private static bool ReachesEnd(Domain part, Domain whole) =>
        (whole.Low is { } low && part.Contains(low)) || (whole.High is { } high && part.Contains(high));

    private Ranges RangesIn(IReadOnlyList<Domain> domains, Ranges? parameters = null) =>
        (parameters ?? system.ParameterRanges).With(face.Indices.Select(i => system.Variables[i]).Zip(domains));

    // The equations know a real power only where its base is positive.
    private bool IsCertain(FaceValue rate, IReadOnlyList<Domain> domains, Ranges? parameters)
    {
        if (rate.Kind == FaceValueKind.Unknown)
        {
            return false;
        }

        var powers = rate.Guards.Where(guard => guard.Op == Op.Power);
        return rate.Guards.Count == 0
            || powers.Concat(DoubtfulGuards(rate, domains)).All(RangesIn(domains, parameters).Shows);
    }

    private Expr EquationOf(int i)
    {
        if (Rates[i].Value is not { } rate)
        {
            return Expr.One;
        }

        var perCapita = face.Contains(i) ? system.PerCapita[i] : null;
        return perCapita is null ? rate : View.Of(perCapita, system.RateGuards[i]).Value ?? rate;
    }
}
