using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Search;

/// <summary>The equilibria at a case's parameters, with the work of finding them charged to the search.</summary>
internal static class FloatingEquilibria
{
    /// <summary>Those whose positive species are the face; without a face, all in the closure of the domain.</summary>
    public static (List<double[]> Points, bool IsContinuum) OnFace(CaseSpace space, Face? face, Estimate[] values)
    {
        var system = space.Goal.System;
        var parameters = new double[system.Parameters.Count];
        for (var i = 0; i < parameters.Length; i++)
        {
            parameters[i] = values[i].Value;
        }

        var species = face?.Count ?? system.Dimension;
        space.Work += 100 * species * species * species + (face is null ? 300 << species : 0);
        var found = face is { } only ? space.Finder.OnFace(only, parameters) : space.Finder.All(parameters);
        return ([.. Enumerable.Range(0, found.Count).Select(i => found[i].ToArray())], found.MayBeContinuum);
    }
}
