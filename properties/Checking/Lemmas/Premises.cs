using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Lemmas;

/// <summary>Looks for certificates. It is trusted with nothing.</summary>
internal sealed record ProofSupply(Func<Goal, Certificate?> Algebra, Func<Goal, SolutionCertificate?> AboutSolutions);

/// <summary>
/// A goal with the certificate that a checker has accepted for it, which is of one kind or the other.
/// </summary>
internal sealed record ProvedPremise(Goal Goal, Certificate? Algebra, SolutionCertificate? AboutSolutions);

/// <summary>Settles the hypotheses of a theorem in every case of a scope, and keeps the proofs.</summary>
/// <remarks>Each answer is true only if a checker has accepted a certificate. False says nothing.</remarks>
internal sealed class Premises(Goal scope, ProofSupply supply)
{
    private readonly List<ProvedPremise> proved = [];

    public Goal Scope => scope;

    public ProofSupply Supply => supply;

    public IReadOnlyList<ProvedPremise> Proved => proved;

    /// <summary>Whether the formula in the unknowns of the scope is true, and so defined.</summary>
    public bool Hold(Formula then) => HoldFor([], Formulas.True, then);

    /// <summary>The same at each state with one coordinate in each of the domains that meets the assumption.</summary>
    public bool HoldAtStates(IReadOnlyList<Domain> domains, Formula given, Formula then) =>
        HoldFor([.. scope.System.Variables.Zip(domains)], given, then);

    /// <summary>The same for all values of further symbols, which the scope must not have.</summary>
    public bool HoldFor(IReadOnlyList<(string Name, Domain Domain)> further, Formula given, Formula then)
    {
        if (further.Any(symbol => scope.Unknowns.Any(unknown => unknown.Name == symbol.Name)))
        {
            return false;
        }

        var used = ExprWalk.Symbols([.. given.Expressions(), .. then.Expressions()]);
        var symbols = further
            .Where(symbol => used.Contains(symbol.Name))
            .Select(symbol => new Unknown(symbol.Name, UnknownKind.Symbol, symbol.Domain));
        return then == Formulas.True || given == Formulas.False || Accepts(Extended(symbols, given, then));
    }

    /// <summary>
    /// Whether the statement about a solution holds from each start in the domains that meets the assumption.
    /// </summary>
    public bool HoldOfSolutions(
        IReadOnlyList<Domain> starts,
        Formula given,
        Formula then,
        params IReadOnlyList<LongRunValue> limits
    )
    {
        var unknowns = scope.System.Variables.Zip(starts, (name, domain) =>
            new Unknown(Names.Initial(name), UnknownKind.Start, domain)
        );
        return Accepts(Extended(unknowns, given, then) with { Quantities = [.. scope.Quantities, .. limits] });
    }

    /// <summary>Whether any goal holds. It is for the caller to see that it covers the scope.</summary>
    public bool Accepts(Goal goal)
    {
        if (goal.IsAboutSolutions)
        {
            return supply.AboutSolutions(goal) is { } steps
                && SolutionChecker.Accepts(goal, steps)
                && Keep(new ProvedPremise(goal, null, steps));
        }

        return supply.Algebra(goal) is { } algebra
            && ProofChecker.Accepts(goal, algebra)
            && Keep(new ProvedPremise(goal, algebra, null));
    }

    private bool Keep(ProvedPremise premise)
    {
        proved.Add(premise);
        return true;
    }

    private Goal Extended(IEnumerable<Unknown> further, Formula given, Formula then) =>
        scope.Assuming(given) with
        {
            Unknowns = [.. scope.Unknowns.Concat(further).OrderBy(unknown => unknown.Kind)],
            Then = then,
        };
}
