using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Oracle.Exact;

/// <summary>Suggests where equations have their solutions.</summary>
/// <remarks>
/// It is trusted with nothing. Each suggestion is enclosed or dropped, and a list of solutions is called complete only
/// once intervals have excluded the rest of the domain. So a bad guess can cost an answer, and never changes one.
/// </remarks>
internal interface IRootGuesser
{
    /// <summary>Approximate solutions, each in the order of the unknowns.</summary>
    /// <param name="equations">The expressions that must vanish.</param>
    /// <param name="unknowns">What is solved for.</param>
    /// <param name="constants">The value of every other symbol.</param>
    /// <param name="near">If given, only the solution near it is wanted.</param>
    IReadOnlyList<double[]> Guess(
        IReadOnlyList<Expr> equations,
        IReadOnlyList<SoughtValue> unknowns,
        IReadOnlyList<(string Name, double Value)> constants,
        double[]? near
    );

    /// <summary>The typical size of each unknown. It decides where boxes are cut, and any cut is sound.</summary>
    double[] Sizes(
        IReadOnlyList<Expr> equations,
        IReadOnlyList<SoughtValue> unknowns,
        IReadOnlyList<(string Name, double Value)> constants
    );
}
