using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Explaining.Witnesses;

/// <summary>Names the species through which positive(), bounded() or persistent() fails.</summary>
internal static class SpeciesText
{
    /// <summary>The sentence on the solution, followed by one for each such predicate of the conclusion.</summary>
    public static string After(string behaviour, Goal goal, Func<Formula, Truth> truthOf)
    {
        var failed = goal
            .Then.Atoms()
            .OfType<SpeciesAtom>()
            .Where(atom => atom.Species.Count > 1 && truthOf(atom) == Truth.False);
        var sentences = failed.Select(atom => Sentence(atom, goal, truthOf)).OfType<string>().Distinct();
        return string.Join(' ', sentences.Prepend(behaviour));
    }

    private static string? Sentence(SpeciesAtom atom, Goal goal, Func<Formula, Truth> truthOf)
    {
        var names = atom
            .Species.Indices.Where(i => truthOf(atom with { Species = Face.Of([i]) }) == Truth.False)
            .Select(i => $"`{goal.System.Variables[i]}`")
            .ToList();
        var isOne = names.Count == 1;
        var failure = atom switch
        {
            StaysPositive => isOne ? "does not stay positive" : "do not stay positive",
            StaysBounded => isOne ? "is not bounded" : "are not bounded",
            _ => isOne ? "does not persist" : "do not persist",
        };
        return names.Count == 0 ? null : $"Here {string.Join(" and ", names)} {failure}.";
    }
}
