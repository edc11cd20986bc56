using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>
/// An alleged account of the solution at one exact case: follow it up to a time, and it is then in each of the traps.
/// It means nothing until <see cref="CertifiedOrbit"/> has checked it.
/// </summary>
internal sealed record OrbitCertificate(Rational Time, IReadOnlyList<Trap> Traps)
{
    /// <summary>Times up to <see cref="Time"/> at which the state is worth a closer look.</summary>
    public IReadOnlyList<Rational> Moments { get; init; } = [];
}

/// <summary>A set that the solution is said to enter and never leave. It is plain data, trusted with nothing.</summary>
internal abstract record Trap;

/// <summary>The basin of one of the equilibria that <see cref="ExactCase.Equilibria"/> lists for the face.</summary>
internal sealed record EquilibriumTrap(Face? Face, int Index) : Trap;

/// <summary>The start itself, as an equilibrium.</summary>
internal sealed record RestTrap : Trap;

/// <summary>A box into which the field points on every side.</summary>
internal sealed record BoxTrap(IReadOnlyList<Interval> Sides) : Trap;

/// <summary>A proof by the rules about solutions, at the case's parameters.</summary>
/// <param name="Statement">Atoms of the goal or their opposites, joined by "and".</param>
/// <param name="From">A box of states from each of which it is proved; null for the case's start alone.</param>
/// <param name="Proof">The certificate for the goal that <see cref="ProvedRegion.GoalFor"/> makes of these.</param>
internal sealed record RegionTrap(Formula Statement, IReadOnlyList<Domain>? From, SolutionCertificate Proof) : Trap;
