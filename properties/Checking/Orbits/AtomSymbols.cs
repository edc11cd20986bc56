using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>
/// The symbols on which a formula depends, inside its statements about the solution and its limits too.
/// </summary>
internal static class AtomSymbols
{
    // A statement about one time depends on where time is counted from.
    private static readonly Expr Clock = Expr.Symbol(Names.Time);

    public static List<string> Of(Goal goal, Formula formula) =>
        ExprWalk.Symbols(formula.Atoms().SelectMany(atom => ExpressionsOf(goal, atom)));

    private static IEnumerable<Expr> ExpressionsOf(Goal goal, Formula atom) =>
        atom switch
        {
            Always always => always.Body.Expressions(),
            Eventually eventually => eventually.Body.Expressions(),
            HasLimit limit => [limit.Function],
            Reaches reaches => [reaches.Time, Clock],
            ConvergesTo target => target.Point,
            Comparison comparison =>
            [
                .. atom.Expressions(),
                .. goal.ValuesIn(comparison)
                    .SelectMany(value => value is ValueAtTime ? [.. value.Parts, Clock] : value.Parts),
            ],
            _ => atom.Expressions(),
        };
}
