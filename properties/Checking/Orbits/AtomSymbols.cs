using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>
/// The symbols on which a formula depends, inside its statements about the solution and its limits too.
/// </summary>
internal static class AtomSymbols
{
    public static List<string> Of(Goal goal, Formula formula) =>
        ExprWalk.Symbols(formula.Atoms().SelectMany(atom => ExpressionsOf(goal, atom)));

    private static IEnumerable<Expr> ExpressionsOf(Goal goal, Formula atom) =>
        atom switch
        {
            Always always => always.Body.Expressions(),
            Eventually eventually => eventually.Body.Expressions(),
            HasLimit limit => [limit.Function],
            ConvergesTo target => target.Point,
            Comparison comparison =>
            [
                .. atom.Expressions(),
                .. goal.LimitsIn(comparison).Select(limit => limit.Function),
            ],
            _ => atom.Expressions(),
        };
}
