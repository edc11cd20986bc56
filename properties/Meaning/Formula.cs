using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning;

/// <summary>
/// A formula with every name resolved. Predicates about formulas and equilibria (stable, hopf, eigenvalues, …)
/// arrive as comparisons of expressions; only counts and the behaviour of solutions stay opaque.
/// Build with <see cref="Formulas"/>, which folds constants and pushes negation down to the atoms.
/// </summary>
/// <remarks>
/// At a case a formula is true, false or unknown. A <see cref="Node"/> is the text before binding, and an
/// <see cref="Expr"/> is a number.
/// </remarks>
internal abstract record Formula;

internal sealed record Literal(bool Value) : Formula;

/// <summary>A case that the binding cannot express. It is never true and never false.</summary>
internal sealed record Undecidable(string Reason) : Formula;

internal sealed record Comparison(Expr Left, Relation Relation, Expr Right) : Formula
{
    public Expr Difference => Left - Right;
}

/// <summary>The value is an integer, as the exponent of a negative base must be. It is true only on an edge.</summary>
internal sealed record IsWhole(Expr Value) : Formula;

internal sealed record AllOf(IReadOnlyList<Formula> Operands) : Formula;

internal sealed record AnyOf(IReadOnlyList<Formula> Operands) : Formula;

/// <summary>
/// Stands only directly above a <see cref="HasEquilibrium"/>, an <see cref="IsWhole"/>, a <see cref="SolutionAtom"/>
/// or a <see cref="ModelAtom"/>.
/// </summary>
internal sealed record Negation(Formula Operand) : Formula;

/// <summary>
/// Some equilibrium of the goal's system has exactly the species of the face positive and the others 0.
/// </summary>
internal sealed record HasEquilibrium(Face Face) : Formula;
