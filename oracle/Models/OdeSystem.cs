using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Models;

/// <summary>
/// An autonomous system x' = f(x, p). Immutable; the claims on one model share one instance, so it can key a cache.
/// </summary>
/// <remarks>
/// Rates, domains and per-capita rates are listed in the order of the variables. The parameters stay symbols.
/// </remarks>
internal sealed class OdeSystem
{
    private readonly Lazy<ExprMatrix> jacobian;

    public OdeSystem(
        IReadOnlyList<string> variables,
        IReadOnlyList<string> parameters,
        IReadOnlyList<Expr> rates,
        IReadOnlyList<Domain>? domains = null
    )
    {
        Variables = variables;
        Parameters = parameters;
        Rates = rates;
        Domains = domains ?? [.. variables.Select(_ => Domain.Positive)];
        PerCapita = [.. rates.Select((rate, i) => DivideOut(rate, variables[i]))];
        jacobian = new(() => new ExprMatrix(Dimension, (row, column) => Rates[row].Diff(Variables[column])));
    }

    public IReadOnlyList<string> Variables { get; }

    public IReadOnlyList<string> Parameters { get; }

    public IReadOnlyList<Expr> Rates { get; }

    /// <summary>The domain of each variable.</summary>
    public IReadOnlyList<Domain> Domains { get; }

    /// <summary>
    /// g where the rate is visibly x g, with x a factor of every term; else null. g itself may be singular at x = 0, as
    /// in x ln x.
    /// </summary>
    public IReadOnlyList<Expr?> PerCapita { get; }

    public int Dimension => Variables.Count;

    public ExprMatrix Jacobian => jacobian.Value;

    /// <summary>The substitution that puts the variables at a point.</summary>
    public Dictionary<string, Expr> At(IReadOnlyList<Expr> point) =>
        Variables.Zip(point).ToDictionary(pair => pair.First, pair => pair.Second);

    /// <summary>The time derivative of a function of the state along solutions.</summary>
    public Expr RateOf(Expr function) => function.DiffAlong(At(Rates));

    /// <summary>The system of the species in the face, with the others at 0.</summary>
    public OdeSystem Restrict(Face face)
    {
        var kept = face.Indices;
        var state = At([.. Variables.Select((name, i) => face.Contains(i) ? Expr.Symbol(name) : Expr.Zero)]);
        return new OdeSystem(
            [.. kept.Select(i => Variables[i])],
            Parameters,
            ExprWalk.Substitute([.. kept.Select(i => Rates[i])], state),
            [.. kept.Select(i => Domains[i])]
        );
    }

    /// <summary>
    /// What vanishes exactly at the equilibria whose non-zero species are the face: for each variable, its per-capita
    /// rate if it is present and has one, else its rate. <paramref name="point"/> is 0 outside the face.
    /// </summary>
    public Expr[] EquilibriumEquations(Face face, IReadOnlyList<Expr> point)
    {
        var equations = new Expr[Rates.Count];
        for (var i = 0; i < equations.Length; i++)
        {
            var perCapita = face.Contains(i) ? PerCapita[i] : null;
            equations[i] = perCapita ?? Rates[i];
        }

        return ExprWalk.Substitute(equations, At(point));
    }

    private static Expr? DivideOut(Expr rate, string variable) =>
        rate.Fold<Expr?>((node, left, right) => Quotient(node, variable, left, right));

    // node / variable, given the same quotients of its operands; null where the variable is not visibly a factor.
    private static Expr? Quotient(Expr node, string variable, Expr? left, Expr? right) =>
        node.Op switch
        {
            Op.Constant when node.IsZero => Expr.Zero,
            Op.Symbol when node.Name == variable => Expr.One,
            Op.Add or Op.Subtract when left is not null && right is not null => node.With(left, right),
            Op.Multiply or Op.Divide or Op.Negate when left is not null => node.With(left, node.Right),
            Op.Multiply when right is not null => node.Left! * right,
            Op.Power when left is not null => left * node.Left!.Pow(node.Exponent - 1),
            _ => null,
        };
}
