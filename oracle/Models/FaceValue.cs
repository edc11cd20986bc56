using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Oracle.Models;

internal enum FaceValueKind
{
    AsWritten,

    /// <summary>Undefined as written, with a limit from inside the domain.</summary>
    Limit,

    /// <summary>Undefined as written, and it does not tend to 0.</summary>
    NoZeroLimit,

    /// <summary>Undefined as written, and nothing is known of its limit.</summary>
    Unknown,
}

/// <summary>A function of the state with the variables outside a face at 0.</summary>
/// <param name="Kind">How the value came about.</param>
/// <param name="Value">In the variables of the face; null if there is none.</param>
/// <param name="Guards">Where the value is right.</param>
/// <param name="BoundaryGuards">
/// On a face of the boundary, those of the guards that depend on the state. Where one fails, a limit may still exist.
/// </param>
internal sealed record FaceValue(
    FaceValueKind Kind,
    Expr? Value,
    IReadOnlyList<Guard> Guards,
    IReadOnlyList<Guard> BoundaryGuards
);
