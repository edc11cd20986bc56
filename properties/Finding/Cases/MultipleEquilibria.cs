using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>
/// Cases in which a face holds several equilibria. A count has no slope to climb, so this draws two
/// equilibria on the face and solves for the parameters, which reaches even the tip of a cusp.
/// </summary>
internal static class MultipleEquilibria
{
    private const int CasesPerFace = 300;
    private const int MostFaces = 8;
    private const long Patience = 4_000_000;

    public static IEnumerable<Case> Cases(CaseSpace space, ulong seed)
    {
        var goal = space.Goal;
        var faces = goal
            .Quantities.OfType<EquilibriumCount>()
            .SelectMany(count => count.Face is { } face ? [face] : Face.All(goal.System.Dimension));
        var chart = space.Charts.Count > 0 && space.Charts[0].Free.Length > 0 ? space.Charts[0] : null;
        foreach (
            var face in faces
                .Distinct()
                .Where(face => chart is not null && !EquilibriumFinder.IsLinear(goal.System, face))
                .OrderBy(face => face.Count)
                .Take(MostFaces)
        )
        {
            var withTwoPoints = new CaseSpace(WithTwoPoints(goal, face));
            var indices = Array.ConvertAll(chart!.Free, i => withTwoPoints.Goal.IndexOf(goal.Unknowns[i].Name));
            foreach (var (drawn, _) in new Sampler(withTwoPoints, seed).Cases(Patience).Take(CasesPerFace))
            {
                // The case is made again in the claim's own chart, where its neighbours are judged.
                if (
                    space.WithFree(null, chart, Array.ConvertAll(indices, i => drawn.Estimates[i].Value)) is
                    { } converted
                )
                {
                    yield return converted;
                }
            }
        }
    }

    private static Goal WithTwoPoints(Goal goal, Face face)
    {
        var larger = goal.WithPoint("@first", face).WithPoint("@second", face);
        var apart = larger
            .Points[^1]
            .Coordinates.Zip(larger.Points[^2].Coordinates, (one, other) =>
                Formulas.Compare(one, Relation.Greater, other)
            );
        return larger with { Presupposed = Formulas.And(goal.Presupposed, Formulas.Or(apart)) };
    }
}
