using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Oracle.Bifurcations;

internal enum BifurcationKind
{
    Hopf,
    Fold,
    Transcritical,

    /// <summary>A real eigenvalue crosses zero with no quadratic term, as at a pitchfork.</summary>
    Degenerate,
}

/// <summary>A place on a branch at which eigenvalues cross the imaginary axis, located in floating point.</summary>
internal sealed record Bifurcation(BifurcationKind Kind, Face Face, double Value, double[] State, HopfPoint? Hopf);

/// <summary>
/// An equilibrium at one value of the parameter, with the number of its eigenvalues that have positive real part.
/// </summary>
internal sealed record BranchPoint(double Value, double[] State, int UnstableCount, bool IsStable);

/// <summary>
/// A curve of equilibria within one face, in order along the curve. Its bifurcations are among its points.
/// </summary>
internal sealed record Branch(Face Face, IReadOnlyList<BranchPoint> Points);
