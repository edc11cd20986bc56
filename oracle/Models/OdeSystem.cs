using System.Collections.Concurrent;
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
    private readonly ConcurrentDictionary<Face, FaceRates> faces = new();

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
        RateGuards = [.. rates.Select(rate => Guard.In([rate]).ToList())];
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

    /// <summary>Where each rate is defined as written. By default, the guards of what folding has left of it.</summary>
    public IReadOnlyList<IReadOnlyList<Guard>> RateGuards { get; init; }

    /// <summary>What is known of the parameters. Limits on the boundary are right only within it.</summary>
    public Ranges ParameterRanges { get; init; } = Ranges.None;

    public int Dimension => Variables.Count;

    public ExprMatrix Jacobian => jacobian.Value;

    /// <summary>The substitution that puts the variables at a point.</summary>
    public Dictionary<string, Expr> At(IReadOnlyList<Expr> point) =>
        Variables.Zip(point).ToDictionary(pair => pair.First, pair => pair.Second);

    /// <summary>The time derivative of a function of the state along solutions.</summary>
    public Expr RateOf(Expr function) => function.DiffAlong(At(Rates));

    public FaceRates OnFace(Face face) =>
        faces.GetOrAdd(face, static (key, system) => new FaceRates(system, key), this);

    /// <summary>The same system with values in the place of some parameters.</summary>
    public OdeSystem With(IReadOnlyDictionary<string, Expr> values, IReadOnlyList<string> parameters) =>
        new(Variables, parameters, ExprWalk.Substitute(Rates, values), Domains)
        {
            RateGuards = [.. RateGuards.Select(guards => guards.Select(guard => guard.Substitute(values)).ToList())],
            ParameterRanges = ParameterRanges,
        };

    /// <summary>
    /// The system of the species in the face, with the others at 0. A rate that has no value there becomes 0/0.
    /// </summary>
    public OdeSystem Restrict(Face face)
    {
        var kept = face.Indices;
        var rates = kept.Select(i => OnFace(face).Rates[i]).ToList();
        return new OdeSystem(
            [.. kept.Select(i => Variables[i])],
            Parameters,
            [.. rates.Select(rate => rate.Value ?? Expr.Zero / Expr.Zero)],
            [.. kept.Select(i => Domains[i])]
        )
        {
            RateGuards = [.. rates.Select(rate => rate.Guards)],
            ParameterRanges = ParameterRanges,
        };
    }

    /// <summary><see cref="FaceRates.Equations"/> at a point, which is 0 outside the face.</summary>
    public Expr[] EquilibriumEquations(Face face, IReadOnlyList<Expr> point) =>
        ExprWalk.Substitute(OnFace(face).Equations, At(point));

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
