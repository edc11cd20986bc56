using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Orbits;

/// <summary>Moves a start that the claim leaves free into the trap that its solution seems to reach.</summary>
internal static class TrappedStarts
{
    public static IEnumerable<Proposal> Near(Proposal proposal, Fate? hint)
    {
        var starts = Passage.StartOf(proposal.Goal).Select(start => start.Name).ToList();
        var areFree = starts.TrueForAll(name => proposal.Chosen.Any(chosen => chosen.Name == name));
        if (!areFree || proposal.ToExact() is not { } point)
        {
            return [];
        }

        Proposal From(IReadOnlyList<Rational> start) =>
            proposal with
            {
                Chosen =
                [
                    .. proposal.Chosen.Select(chosen =>
                        starts.IndexOf(chosen.Name) is >= 0 and var i ? chosen with { Value = start[i] } : chosen
                    ),
                ],
            };

        return Inside(new ExactCase(proposal.Goal, point, proposal.Solver), hint).Select(From);
    }

    /// <summary>The points that the claim names, and the equilibria whose coordinates are fractions.</summary>
    public static IEnumerable<Proposal> AtEquilibria(Proposal proposal)
    {
        var starts = Passage.StartOf(proposal.Goal).Select(start => start.Name).ToList();
        var others = proposal.Chosen.Where(chosen => !starts.Contains(chosen.Name)).ToList();
        if (others.Count + starts.Count != proposal.Chosen.Count || proposal.ToExact() is not { } point)
        {
            return [];
        }

        var exact = new ExactCase(proposal.Goal, point, proposal.Solver);
        IReadOnlyList<Expr> Fractions(ExactPoint equilibrium) =>
            [
                .. exact
                    .EquilibriumNames.Select(Expr.Symbol)
                    .Select(equilibrium.RationalOf)
                    .OfType<Rational>()
                    .Select(Expr.Constant),
            ];
        Proposal From(IReadOnlyList<Expr> start) =>
            proposal with
            {
                Chosen = others,
                Derived = [.. proposal.Derived, .. starts.Zip(start, (name, value) => new DerivedValue(name, value))],
            };

        var named = proposal.Goal.Then.Atoms().OfType<ConvergesTo>().Select(target => target.Point);
        var listed = exact.Equilibria(null).Points.Select(Fractions).Where(start => start.Count == starts.Count);
        return named.Concat(listed).Select(From);
    }

    private static IEnumerable<Rational[]> Inside(ExactCase exact, Fate? hint)
    {
        var inBasins = BasinFinder.Basins(exact, hint).Select(found => found.Basin.SimpleStart());
        var atCycle = CycleFinder.Attracting(exact, hint) is { } cycle ? CycleFinder.SimpleStart(cycle) : null;
        return inBasins.Append(atCycle).OfType<Rational[]>();
    }
}
