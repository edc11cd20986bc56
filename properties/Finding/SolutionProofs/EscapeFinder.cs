using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>
/// Proposes steps by which a solution fails to do something: to stay bounded, positive or at a limit.
/// </summary>
internal sealed class EscapeFinder(SolutionGoal goal)
{
    private readonly List<Formula> denied = [.. OrbitFinder.Denied(goal.Then)];

    /// <summary>Whether the goal denies a bound of some kind, or asks for a large upper limit.</summary>
    public bool ConcernsGrowth =>
        denied.Exists(atom => atom is StaysBounded or Always or Eventually)
        || goal.Then.Atoms().OfType<Comparison>().Any(AsksForLargeLimit);

    /// <summary>A level beyond every constant with which the goal's conditions compare the solution.</summary>
    public Expr Level => Expr.Sum(Sides.Where(goal.IsSteady).Select(constant => 2 * Expr.Abs(constant))) + 1;

    private IEnumerable<Expr> Sides =>
        denied.SelectMany(atom => ((atom as Always)?.Body ?? (atom as Eventually)?.Body ?? atom).Expressions());

    /// <summary>
    /// Sets of species of which one may be unbounded: each that the goal names alone or lists, and then all.
    /// </summary>
    public IEnumerable<Face> Suspects(Facts facts)
    {
        if (!ConcernsGrowth || facts.Unbounded is not null || facts.HasLimitSet)
        {
            return [];
        }

        var open = goal.Species.Except(facts.Bounded.Indices).ToList();
        var named = Sides.Concat(goal.LongRun.Select(value => value.Function)).Select(goal.SpeciesOf).OfType<int>();
        var listed = denied.OfType<StaysBounded>().Select(atom => Face.Of(atom.Species.Indices.Intersect(open)));
        var alone = named.Intersect(open).Select(species => Face.Of([species]));
        return alone.Concat(listed.Where(face => face.Count > 0)).Append(Face.Of(open)).Distinct();
    }

    /// <summary>The steps that need no earlier ones.</summary>
    public IEnumerable<SolutionStep> Outright(Facts facts)
    {
        if (!facts.TurnsNegative && denied.Exists(atom => atom is StaysPositive or Persists))
        {
            yield return new Collapses();
        }

        foreach (var conjunct in goal.Then.Conjuncts().Where(conjunct => !LimitsOfState.Gives(facts, conjunct)))
        {
            if (LimitsOfState.IfFalse(goal, conjunct) is { } sides)
            {
                yield return new NoRestIn(sides);
            }
        }
    }

    private bool AsksForLargeLimit(Comparison comparison) =>
        comparison.Relation is Relation.Greater or Relation.NotEqual
        && goal.LongRun.Any(value => value.Name == comparison.Left.Name && value.Kind != LimitKind.Inferior);
}
