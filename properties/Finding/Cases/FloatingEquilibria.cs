using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>The equilibria at a case's parameters, with the work of finding them charged to the search.</summary>
internal static class FloatingEquilibria
{
    /// <summary>Those whose positive species are the face; without a face, all in the closure of the domain.</summary>
    public static (List<double[]> Points, bool IsContinuum, bool MayBeIncomplete) OnFace(
        CaseSpace space,
        Face? face,
        Estimate[] values
    )
    {
        var system = space.Goal.System;
        var parameters = new double[system.Parameters.Count];
        for (var i = 0; i < parameters.Length; i++)
        {
            parameters[i] = values[i].Value;
        }

        var found = face is { } only ? space.Finder.OnFace(only, parameters) : space.Finder.All(parameters);

        // A list that may be incomplete came from Newton's method with many starts, which is far dearer than
        // elimination.
        long n = face?.Count ?? system.Dimension;
        space.Work += found.MayBeIncomplete
            ? 3000 * n * n * (face is null ? 1L << (int)n : n)
            : 100 * n * n * n + (face is null ? 300L << (int)n : 0);
        return (
            [.. Enumerable.Range(0, found.Count).Select(i => found[i].ToArray())],
            found.MayBeContinuum,
            found.MayBeIncomplete
        );
    }
}
