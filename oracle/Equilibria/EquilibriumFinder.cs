using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.Equilibria;

/// <summary>
/// Finds equilibria in floating point, quickly and with no guarantee. Use one per thread; the symbolic preparation is
/// shared. Parameters come in the order of the system's. Each call overwrites the list that the last one returned.
/// </summary>
internal sealed class EquilibriumFinder(OdeSystem system)
{
    private static readonly ConditionalWeakTable<OdeSystem, ConcurrentDictionary<Face, EquationSet>> Prepared = [];

    private readonly Part?[] alive = new Part?[1 << system.Dimension];
    private readonly EquilibriumList found = new(system.Dimension);
    private readonly double[] state = new double[system.Dimension];
    private Part[]? closure;

    /// <summary>The equilibria whose positive species are exactly the face, the others being 0.</summary>
    public EquilibriumList OnFace(Face face, ReadOnlySpan<double> parameters)
    {
        found.Clear();
        Collect(alive[face.Mask] ??= Prepare(Stratum.Alive(system, face)), parameters);
        return found;
    }

    /// <summary>The equilibria in the closure of the domain, face by face.</summary>
    public EquilibriumList All(ReadOnlySpan<double> parameters)
    {
        found.Clear();
        foreach (var part in closure ??= [.. Stratum.OfClosure(system).Select(Prepare)])
        {
            Collect(part, parameters);
        }

        return found;
    }

    /// <summary>Whether the equations of the equilibria on a face are linear in its species.</summary>
    public static bool IsLinear(OdeSystem system, Face face) => EquationsOf(system, face).IsLinear;

    /// <summary>
    /// Whether the equations that are solved hold every equilibrium on the face, or without one in the closure of the
    /// domain. They may not where a rate is undefined as written.
    /// </summary>
    public static bool SeesAll(OdeSystem system, Face? face)
    {
        var strata = face is { } only ? [Stratum.Alive(system, only)] : Stratum.OfClosure(system);
        return strata.All(stratum => system.OnFace(stratum.Face).IsComplete(stratum.Domains));
    }

    private static EquationSet EquationsOf(OdeSystem system, Face face) =>
        Prepared
            .GetOrCreateValue(system)
            .GetOrAdd(face, _ => new EquationSet(
                Stratum.Equations(system, face, system.Variables),
                [.. face.Indices.Select(i => system.Variables[i])],
                system.Parameters
            ));

    private Part Prepare(Stratum stratum) =>
        new(stratum.Face.Indices, new FloatingSolver(EquationsOf(system, stratum.Face), Axis.Of(stratum)));

    private void Collect(Part part, ReadOnlySpan<double> parameters)
    {
        var solutions = part.Solver.Solve(parameters);
        found.MayBeContinuum |= solutions.MayBeContinuum;
        found.MayBeIncomplete |= solutions.MayBeIncomplete;
        for (var k = 0; k < solutions.Count; k++)
        {
            Array.Clear(state);
            for (var i = 0; i < part.Indices.Length; i++)
            {
                state[part.Indices[i]] = solutions[k][i];
            }

            found.Add(state);
        }
    }

    private sealed record Part(int[] Indices, FloatingSolver Solver);
}
