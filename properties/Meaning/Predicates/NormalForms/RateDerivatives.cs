using System.Globalization;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Properties.Meaning.Predicates.NormalForms;

/// <summary>
/// The Taylor expansion of the rates at an equilibrium: f(P + x) = J x + B(x, x)/2 + C(x, x, x)/6 + ….
/// </summary>
/// <remarks>The derivatives are taken as written. Whoever uses them must know that the rates are smooth at P.</remarks>
internal sealed record RateDerivatives(OdeSystem System, IReadOnlyList<Expr> Point, ExprMatrix Jacobian)
{
    public int Size => Jacobian.Size;

    /// <summary>B(u, v) for two directions in the space of states, and C(u, v, w) for three.</summary>
    public Expr[] Along(params IReadOnlyList<Expr>[] directions) => Of(System.Rates, [.. directions.Select(System.At)]);

    /// <summary>The derivative of functions of the state, once in each direction. A parameter may move too.</summary>
    public Expr[] Of(IReadOnlyList<Expr> functions, params Dictionary<string, Expr>[] directions)
    {
        // A direction may itself depend on a parameter that moves, so its entries wait as symbols.
        var values = System.At(Point);
        foreach (var direction in directions)
        {
            var waiting = new Dictionary<string, Expr>();
            foreach (var (name, speed) in direction.Where(pair => !pair.Value.IsZero))
            {
                waiting[name] = Expr.Symbol(string.Create(CultureInfo.InvariantCulture, $"#speed{values.Count}"));
                values[waiting[name].Name] = speed;
            }

            functions = [.. functions.Select(function => function.DiffAlong(waiting))];
        }

        return ExprWalk.Substitute(functions, values);
    }

    /// <summary>The same with only these variables moving. The others must stay at rest whatever these do.</summary>
    public RateDerivatives Within(IReadOnlyList<int> kept)
    {
        var resting = Enumerable.Range(0, Size).Except(kept).ToDictionary(i => System.Variables[i], i => Point[i]);
        var system = new OdeSystem(
            [.. kept.Select(i => System.Variables[i])],
            System.Parameters,
            ExprWalk.Substitute([.. kept.Select(i => System.Rates[i])], resting)
        );
        return new RateDerivatives(system, [.. kept.Select(i => Point[i])], Jacobian.Principal(kept));
    }
}
