using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Equilibria;

/// <summary>
/// The states with the same conserved totals as a start. The solution from that start stays among them.
/// </summary>
internal sealed record LevelSet(IReadOnlyList<ConservationLaw> Laws, IReadOnlyList<Rational> Start)
{
    public Rational ValueOf(ConservationLaw law) => law.Total(Start.Select(Expr.Constant)).Value;

    /// <summary>
    /// A system whose equilibria are those in the set. The rate of a pivot vanishes when all the others do, so its law
    /// takes its place. Only the equilibria of the result have a meaning.
    /// </summary>
    public OdeSystem Confine(OdeSystem system)
    {
        var rates = system.Rates.ToArray();
        foreach (var law in Laws)
        {
            rates[law.Pivot] = (Expr)ValueOf(law) - law.Total(system.Variables.Select(Expr.Symbol));
        }

        return new OdeSystem(system.Variables, system.Parameters, rates, system.Domains)
        {
            RateGuards = system.RateGuards,
            ParameterRanges = system.ParameterRanges,
        };
    }

    /// <summary>
    /// The Jacobian in the variables that are no pivots, each pivot moving so that its total is kept.
    /// </summary>
    public ExprMatrix Within(ExprMatrix jacobian)
    {
        int[] free = [.. Enumerable.Range(0, jacobian.Size).Except(Laws.Select(law => law.Pivot))];
        return new ExprMatrix(free.Length, (row, column) =>
            jacobian[free[row], free[column]]
            - Expr.Sum(Laws.Select(law => (Expr)law.Weights[free[column]] * jacobian[free[row], law.Pivot]))
        );
    }
}
