using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Finding.Proofs;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>Proposes the levels at which species with logarithms or real powers in their rates settle.</summary>
internal sealed class PhaseLineFinder(Terms terms)
{
    private readonly SolutionGoal goal = terms.Goal;

    private readonly int[] transcendental =
    [
        .. terms.Goal.Species.Where(i => Inversion.IsTranscendental(terms.Goal.Growth(i), terms.Goal.State[i].Name)),
    ];

    public IEnumerable<SolutionStep> Approaches(Facts facts) =>
        from i in transcendental
        where facts.Limits[i] is null && goal.DependsOnly(goal.Growth(i), Face.Of([i]))
        from level in Named().Concat(Capacities(i)).Distinct()
        let crowded = new Approaches(i, level, IsCrowded: true)
        from step in new[] { crowded, crowded with { IsCrowded = false } }
        select step;

    /// <summary>That such a species does not grow above the level at which it would settle alone.</summary>
    public IEnumerable<SolutionStep> SelfLimitation(Facts facts) =>
        from i in transcendental
        where !facts.Bounded.Contains(i)
        from level in Capacities(i)
        select new SelfLimited(i, level);

    private IEnumerable<Expr> Named() =>
        goal
            .Then.Expressions()
            .Concat(goal.Then.Atoms().OfType<ConvergesTo>().SelectMany(target => target.Point))
            .Where(level => goal.IsSteady(level) && !level.IsZero);

    private IEnumerable<Expr> Capacities(int species)
    {
        var alone = goal.System.At([.. goal.State.Select((x, i) => i == species ? x : Expr.Zero)]);
        return Inversion.Zeros(goal.Growth(species).Substitute(alone), goal.State[species].Name);
    }
}
