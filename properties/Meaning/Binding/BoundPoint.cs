using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>A named equilibrium of the model, seen from one claim.</summary>
internal sealed record BoundPoint
{
    public required string Name { get; init; }

    /// <summary>
    /// For each variable of the whole model: 0 where it is written 0 or not alive, else the symbol P.x.
    /// </summary>
    public required IReadOnlyList<Expr> Symbols { get; init; }

    /// <summary>The formula of each coordinate; null for a point given by its species.</summary>
    public IReadOnlyList<Expr>? Formulas { get; init; }

    /// <summary>What those formulas take for granted.</summary>
    public Needs Needs { get; init; } = new();

    /// <summary><see cref="Symbols"/> for the variables of the claim's face alone.</summary>
    public required IReadOnlyList<Expr> InFace { get; init; }

    /// <summary>Whether a species outside the claim's face is not written 0.</summary>
    public bool LeavesFace => Symbols.Count(symbol => !symbol.IsZero) > Support.Count;

    /// <summary>The species that are not written 0, numbered within the claim's face.</summary>
    public Face Support => Face.Of(Enumerable.Range(0, InFace.Count).Where(i => !InFace[i].IsZero));
}
