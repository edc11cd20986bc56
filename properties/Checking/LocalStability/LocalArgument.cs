using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.LocalStability;

/// <summary>What a function V of the state shows of an equilibrium P.</summary>
internal enum LocalTheorem
{
    /// <summary>V has a strict minimum at P and never rises: P is stable.</summary>
    NeverRises,

    /// <summary>V has a strict minimum at P and falls everywhere else: P is asymptotically stable.</summary>
    Falls,

    /// <summary>V has a strict minimum at P and rises everywhere else: P is unstable.</summary>
    Rises,

    /// <summary>V is linear, and rises wherever it exceeds its value at P: P is unstable.</summary>
    Escapes,

    /// <summary>V is conserved and is not constant: P is not asymptotically stable.</summary>
    Conserved,

    /// <summary>V is conserved and has a gradient at P: P is stable where all eigenvalues but one are.</summary>
    StableOnLevels,
}

/// <summary>A proposed argument. It is trusted with nothing.</summary>
/// <param name="Theorem">What V is to show.</param>
/// <param name="Slopes">
/// V is a sum of functions of one variable each, and these are their derivatives. So nothing has to be integrated.
/// </param>
/// <param name="Near">Functions of the state. The argument concerns the states at which all are positive.</param>
internal sealed record LocalArgument(LocalTheorem Theorem, IReadOnlyList<Expr> Slopes, IReadOnlyList<Expr> Near)
{
    /// <summary>The cases that the argument is confined to.</summary>
    public Formula Where { get; init; } = Formulas.True;

    /// <summary>Species that are 0 at P. The function concerns only the face on which they are 0.</summary>
    public Face Absent { get; init; }
}
