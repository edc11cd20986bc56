using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.AllSolutions;

/// <summary>The system is dissipative.</summary>
/// <remarks>
/// The rules about solutions show that each solution from the closure of the domain is bounded, so it has a compact
/// invariant limit set Ω. The bound on Ω is the same for all starts if each step is one of these two, and mentions no
/// start. At the point of Ω where a species is largest its rate is 0, so a species whose growth is strictly negative
/// above a level is at most that level there. At the point where a weighted sum is largest its rate is 0, so what
/// drains from it is at most the supply there. Levels and supplies are continuous functions of species that earlier
/// steps have bounded.
/// </remarks>
internal sealed class AbsorbingSet : Lemma
{
    private AbsorbingSet(Goal scope, ModelAtom atom, ProvedPremise? bounds)
        : base(scope, atom, true, Formulas.True) => Bounds = bounds;

    /// <summary>The proof that each solution is bounded; null where the domain itself is.</summary>
    public ProvedPremise? Bounds { get; }

    public static AbsorbingSet? Check(Goal scope, IsDissipative atom, ProofSupply supply)
    {
        var system = scope.System;
        var premises = new Premises(scope, supply);
        if (
            system.Domains.All(domain => domain is { Low: not null, High: not null })
            && StateSpace.KeepsClosure(premises)
        )
        {
            return new AbsorbingSet(scope, atom, null);
        }

        if (!premises.HoldOfSolutions(system.Closure(), Formulas.True, new StaysBounded(Face.Full(system.Dimension))))
        {
            return null;
        }

        var bounds = premises.Proved[^1];
        var isUniform = bounds.AboutSolutions!.Steps.All(step => IsUniform(step, premises));
        return isUniform ? new AbsorbingSet(scope, atom, bounds) : null;
    }

    /// <summary>That the species falls strictly wherever it is positive and above the level.</summary>
    public static (Formula Given, Formula Then) FallsStrictly(OdeSystem system, SelfLimited step)
    {
        var species = system.State()[step.Species];
        var above = Formulas.And(Formulas.IsPositive(species), Formulas.Compare(species, Relation.Greater, step.Level));
        return (above, Formulas.IsNegative(system.PerCapita[step.Species] ?? system.Rates[step.Species]));
    }

    private static bool IsUniform(SolutionStep step, Premises premises)
    {
        static bool IgnoreStart(IEnumerable<Expr> parts) => !ExprWalk.Symbols(parts).Exists(Names.IsInitial);

        var system = premises.Scope.System;
        switch (step)
        {
            case KeepsOrthant:
                return true;
            case BoundedSum sum:
                return IgnoreStart([.. sum.Weights, .. sum.Drains, sum.Supply]);
            case SelfLimited limited when IgnoreStart([limited.Level]):
                var (given, then) = FallsStrictly(system, limited);
                return premises.HoldAtStates([.. system.Domains.Select(_ => Domain.Positive.Closure)], given, then);
            default:
                return false;
        }
    }
}
