using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>
/// Cases in which a face that a goal counts or asks about holds equilibria. A count has no slope to climb, so this
/// draws the equilibria and lets the parameters follow. One reaches a thin band of coexistence, and two the tip of a
/// cusp.
/// </summary>
internal static class DrawnEquilibria
{
    private const int CasesPerFace = 300;
    private const int MostFaces = 8;
    private const long Patience = 4_000_000;

    // What the goal itself may spend on the cases of one face: it has to find their equilibria again.
    private const long WorkPerFace = 100_000_000;

    // A case is moved by about this share, so that it keeps no equilibrium that exists only on an edge.
    private const double Nudge = 1e-9;

    /// <summary>Some cases for each face, drawn where the formula may hold. They may miss the hypotheses.</summary>
    public static IEnumerable<Case> Towards(Formula wanted, CaseSpace space, ulong seed)
    {
        var goal = space.Goal;
        var pairs = CountedFaces(goal)
            .Where(face => !EquilibriumFinder.IsLinear(goal.System, face))
            .OrderBy(face => face.Count)
            .Take(MostFaces)
            .Select(face => WithTwoPoints(goal, face, wanted));
        foreach (var larger in pairs.Concat(WithOnePoint(goal, wanted)))
        {
            var deadline = space.Work + WorkPerFace;
            var cases = CasesOf(larger, space, seed).Take(CasesPerFace).TakeWhile(_ => space.Work < deadline);
            foreach (var found in cases.OfType<Case>())
            {
                yield return found;
            }
        }
    }

    /// <summary>Cases that meet hypotheses which ask for an equilibrium, from the first face that gives any.</summary>
    public static IEnumerable<Case> Admitted(CaseSpace space, ulong seed, long patience)
    {
        if (!space.Goal.Hypotheses.Atoms().Any(atom => IsAboutEquilibria(atom, space.Goal)))
        {
            yield break;
        }

        foreach (var larger in WithOnePoint(space.Goal, Formulas.True))
        {
            var isFound = false;
            var deadline = space.Work + patience;
            var cases = CasesOf(larger, space, seed).TakeWhile(_ => space.Work < deadline);
            foreach (var found in cases.OfType<Case>().Where(space.Admits))
            {
                isFound = true;
                yield return found;
                deadline = space.Work + patience;
            }

            if (isFound)
            {
                yield break;
            }
        }
    }

    private static IEnumerable<Face> CountedFaces(Goal goal) =>
        goal
            .Quantities.OfType<EquilibriumCount>()
            .SelectMany(count => count.Face is { } face ? [face] : Face.All(goal.System.Dimension))
            .Distinct();

    // The more species an equilibrium has, the rarer it is.
    private static IEnumerable<Goal> WithOnePoint(Goal goal, Formula wanted) =>
        Formulas
            .And(goal.Hypotheses, wanted)
            .Atoms()
            .OfType<HasEquilibrium>()
            .Select(atom => atom.Face)
            .Union(CountedFaces(goal))
            .Where(face => face.Count > 0 && goal.Points.All(point => point.Face != face))
            .OrderByDescending(face => face.Count)
            .Take(MostFaces)
            .Select(face => WithPoint(goal, face, wanted));

    private static Goal WithTwoPoints(Goal goal, Face face, Formula wanted)
    {
        var larger = WithPoint(goal, face, wanted).WithPoint("@second", face);
        var apart = larger
            .Points[^1]
            .Coordinates.Zip(larger.Points[^2].Coordinates, (one, other) =>
                Formulas.Compare(one, Relation.Greater, other)
            );
        return larger with { Presupposed = Formulas.And(larger.Presupposed, Formulas.Or(apart)) };
    }

    // What is wanted does not go under Given, where its equalities would be solved for. Counting is left to the goal.
    private static Goal WithPoint(Goal goal, Face face, Formula wanted)
    {
        Formula WithoutCounts(Formula formula) =>
            formula
                .ReplaceAtoms(atom => atom is HasEquilibrium has && has.Face == face ? Formulas.True : atom)
                .ReplaceAtoms(atom => IsAboutEquilibria(atom, goal) ? new Undecidable("") : atom);

        return goal.WithPoint("@first", face) with
        {
            Presupposed = WithoutCounts(Formulas.And(goal.Presupposed, wanted)),
            Given = WithoutCounts(goal.Given),
        };
    }

    private static bool IsAboutEquilibria(Formula atom, Goal goal)
    {
        var counts = goal.Quantities.OfType<EquilibriumCount>().Select(count => count.Name);
        return atom is HasEquilibrium || ExprWalk.Symbols(atom.Expressions()).Intersect(counts).Any();
    }

    // Each case is made again in the goal's own chart, where its neighbours are judged; null where that fails.
    private static IEnumerable<Case?> CasesOf(Goal larger, CaseSpace space, ulong seed)
    {
        if (space.Charts is not [{ Free.Length: > 0 } chart, ..] || larger.AlgebraicHypotheses() == Formulas.False)
        {
            yield break;
        }

        var steps = SeededRandom.For(seed, 7);
        var indices = space.Goal.Unknowns.Select(unknown => larger.IndexOf(unknown.Name)).ToArray();
        foreach (var (drawn, _) in new Sampler(new CaseSpace(larger), seed).Cases(Patience))
        {
            var near = new Case(chart, [], Array.ConvertAll(indices, i => drawn.Estimates[i]));
            var free = Array.ConvertAll(chart.Free, i => near.Estimates[i].Value * (1 + Nudge * Climber.Noise(steps)));
            yield return space.WithFree(near, chart, free);
        }
    }
}
