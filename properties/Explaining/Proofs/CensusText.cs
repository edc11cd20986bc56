using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>Counts all equilibria, by solving for the one candidate of each set of species.</summary>
internal static class CensusText
{
    /// <summary>
    /// Why the number of equilibria outside the face <paramref name="except"/> is one that
    /// <paramref name="isClaimed"/> accepts. Null if that is not seen.
    /// </summary>
    public static List<ProofLine>? Tell(Knowledge knowledge, Face? except, Func<int, bool> isClaimed)
    {
        var system = knowledge.Notebook.Goal.System;
        var isOriginAtRest = system.PerCapita.All(rate => rate is not null && !Guard.In([rate]).Any());
        if (!isOriginAtRest || except?.Count == 0 || !system.Domains.All(each => each is { Low.IsZero: true }))
        {
            return null;
        }

        List<ProofLine> lines = ["The origin is an equilibrium."];
        var showing = new Showing(knowledge);
        var (least, most) = (1, 1);
        foreach (var face in Face.All(system.Dimension).Where(face => face.Count > 0 && face != except))
        {
            if (EquilibriumText.Solve(knowledge, face) is not var (solving, exists))
            {
                return null;
            }

            var (inside, outside) = (showing.Directly(exists), showing.Directly(exists.Not()));
            lines.AddRange([.. solving, .. inside ?? outside ?? []]);
            least += inside is null ? 0 : 1;
            most += outside is null ? 1 : 0;
        }

        var (fewest, greatest) = (DecimalDigits.Whole(least), DecimalDigits.Whole(most));
        var number = least == most ? fewest : $"from {fewest} to {greatest}";
        return Enumerable.Range(least, most - least + 1).All(isClaimed)
            ? [.. lines, $"A solution counts if its coordinates are positive, so that makes {number} equilibria."]
            : null;
    }
}
