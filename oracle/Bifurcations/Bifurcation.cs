using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Oracle.Bifurcations;

internal enum BifurcationKind
{
    Hopf,
    Fold,
    Transcritical,

    /// <summary>Eigenvalues cross the axis, and a condition of the other kinds fails.</summary>
    Degenerate,
}

/// <summary>Why a bifurcation is degenerate.</summary>
internal enum Degeneracy
{
    None,

    /// <summary>As transcritical, with no quadratic term but a cubic one.</summary>
    Pitchfork,

    /// <summary>No quadratic term, and no pitchfork either.</summary>
    Flat,
    ZeroSpeed,
    DoubleZero,
    ZeroAndPair,
    TwoPairs,
    NotSmooth,
}

/// <summary>A place on a branch at which eigenvalues cross the imaginary axis, located in floating point.</summary>
internal sealed record Bifurcation(BifurcationKind Kind, Face Face, double Value, double[] State)
{
    public Degeneracy Degeneracy { get; init; }

    public HopfPoint? Hopf { get; init; }
}

/// <summary>
/// An equilibrium at one value of the parameter, with the number of its eigenvalues that have positive real part.
/// </summary>
internal sealed record BranchPoint(double Value, double[] State, int UnstableCount, bool IsStable);

/// <summary>
/// A curve of equilibria within one face, in order along the curve. Its bifurcations are among its points.
/// </summary>
internal sealed record Branch(Face Face, IReadOnlyList<BranchPoint> Points);
