using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>
/// Which equations are solved, and for what. Solving can hide an evident sign as easily as reveal one, so a search
/// tries several policies.
/// </summary>
internal enum EliminationPolicy
{
    /// <summary>
    /// Only for a variable that equals a constant, and for abs, min, max and the like. The equations of points are left
    /// out.
    /// </summary>
    Least,

    /// <summary>As <see cref="Parameters"/>, with the equations of points left out.</summary>
    Stated,

    /// <summary>Only where the solution visibly has the sign that the variable must have.</summary>
    Lossless,

    Parameters,
    Coordinates,
}

internal static class Eliminations
{
    public static bool UsesPoints(this EliminationPolicy policy) => policy > EliminationPolicy.Stated;

    /// <summary>
    /// Each equation with each variable that it contains linearly, the preferred kinds of variable first.
    /// </summary>
    public static IEnumerable<(SignStep Equation, int Variable, Polynomial[] Coefficients, int Rank)> LinearChoices(
        FactSet facts
    ) =>
        from equation in facts.Equations
        from v in equation.Polynomial.Variables
        where equation.Polynomial.Degree(v) == 1
        let rank = Rank(facts, equation.Polynomial, v)
        where rank == 0 || facts.Policy != EliminationPolicy.Least
        let coefficients = equation.Polynomial.Coefficients(v)
        orderby rank, equation.Polynomial.Count, coefficients[1].Count
        select (equation, v, coefficients, rank);

    /// <summary>The next equation to solve, among those with a coefficient of known sign.</summary>
    public static SolvedEquation? Choose(FactSet facts)
    {
        SolvedEquation? lossy = null;
        var lossyRank = int.MaxValue;
        foreach (var (equation, v, coefficients, rank) in LinearChoices(facts))
        {
            if (rank > lossyRank && facts.Policy != EliminationPolicy.Lossless)
            {
                break;
            }

            if (facts.SignOf(coefficients[1]) is not { Signs: Relation.Less or Relation.Greater } lead)
            {
                continue;
            }

            if (
                rank == 0
                || facts.SignOf(coefficients[0]).Signs.Times(lead.Signs).Flipped().IsWithin(facts.SignsOfVariable(v))
            )
            {
                return new SolvedEquation(equation, v, lead);
            }

            lossy ??= new SolvedEquation(equation, v, lead);
            lossyRank = rank;
        }

        return facts.Policy == EliminationPolicy.Lossless ? null : lossy;
    }

    private static int Rank(FactSet facts, Polynomial equation, int v) =>
        equation.Support == 1UL << v || facts.Algebra.Ring.Atoms[v].Op is not (Op.Symbol or Op.Sqrt) ? 0
        : facts.Algebra.IsParameter(v) == (facts.Policy != EliminationPolicy.Coordinates) ? 1
        : 2;
}
