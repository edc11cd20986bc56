using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Tests.Equilibria;

/// <summary>
/// Models in x, y, z with parameters w0, w1, …, chosen for the different ways in which their equilibria must be found.
/// </summary>
internal static class ExampleWebs
{
    public static readonly Expr X = Expr.Symbol("x");
    public static readonly Expr Y = Expr.Symbol("y");
    public static readonly Expr Z = Expr.Symbol("z");
    public static readonly Expr[] W = [.. Enumerable.Range(0, 13).Select(i => Expr.Symbol($"w{i}"))];

    public static OdeSystem Scavenger { get; } =
        Of(
            X * (1 / (1 + W[0] * (W[1] * Y + Z)) - X - Y / (W[2] + X) - Z / (W[3] + X)),
            Y * (W[4] * X / (W[2] + X) - W[5] - W[6] * Y),
            Z * (W[7] * X / (W[3] + X) + W[8] * Y - W[9] - W[10] * Z)
        );

    public static double[] ScavengerData => [0.25, 1, 0.25, 0.25, 0.15, 0.1, 0.1, 0.15, 0.1, 0.1, 0.1];

    public static OdeSystem Chain { get; } =
        Of(X * (W[0] - W[1] * Y), Y * (W[2] * X - W[3] - W[4] * Z), Z * (W[5] * Y - W[6]));

    public static OdeSystem Lorenz { get; } = OnLine(W[0] * (Y - X), X * (W[1] - Z) - Y, X * Y - W[2] * Z);

    public static Dictionary<string, OdeSystem> Algebraic { get; } =
        new()
        {
            ["scavenger"] = Scavenger,
            ["chain"] = Chain,
            ["lorenz"] = Lorenz,
            ["intraguild"] = Of(
                X * (1 - X - Y / (W[0] + X) - Z / (W[1] + X)),
                Y * (W[2] * X / (W[0] + X) - W[3] * Z / (W[4] + Y) - W[5] * Y + W[6] * Z - W[7]),
                Z * (W[8] * X / (W[1] + X) + W[9] * Y / (W[4] + Y) - W[10] * Z - W[11] * Y - W[12])
            ),
            ["allee"] = Of(X * ((X - W[0]) * (1 - X) - Y / (W[1] + X * X)), Y * (W[2] * X / (W[1] + X * X) - W[3])),
            ["epidemic"] = Of(
                W[0] - W[1] * X * Y / (1 + W[2] * Y) - X + W[3] * Z,
                W[1] * X * Y / (1 + W[2] * Y) - (1 + W[4]) * Y,
                W[4] * Y - (1 + W[3]) * Z
            ),
            ["factored"] = Of(X * (W[0] * X - 1) * (W[1] - Y), Y * (W[2] - X * Y - W[3] * Y)),
            ["herd"] = Of(X * (1 - X) - Y * Expr.Sqrt(X), Y * (W[0] * Expr.Sqrt(X) - W[1] - W[2] * Y)),
            ["beddington"] = Of(
                X * (1 - X - Y / (W[0] + X + W[1] * Y)),
                Y * (W[2] * X / (W[0] + X + W[1] * Y) - W[3] - Z / (W[4] + Y)),
                Z * (W[5] * Y / (W[4] + Y) - W[6] - W[7] * Z)
            ),
        };

    public static Dictionary<string, OdeSystem> Transcendental { get; } =
        new()
        {
            ["ivlev"] = Of(
                X * (1 - X) - Y * (1 - Expr.Exp(-W[0] * X)),
                Y * (W[1] * (1 - Expr.Exp(-W[0] * X)) - W[2] - W[3] * Y)
            ),
            ["fear"] = Of(
                X * (5 * W[0] * Expr.Exp(-W[1] * Y) - W[2] - X - Y / (1 + X)),
                Y * (5 * W[3] * X / (1 + X) - W[4])
            ),
            ["tangled"] = Of(X * (W[0] * Expr.Exp(-X * Y) - X), Y * (Expr.Tanh(W[1] * X + Y) - W[2] * Y * Y + W[3])),
        };

    public static OdeSystem Of(params Expr[] rates) => Build(rates, Domain.Positive);

    public static OdeSystem OnLine(params Expr[] rates) => Build(rates, Domain.Line);

    public static ExactPoint At(params Rational[] values) =>
        ExactPoint.Of(values.Index().ToDictionary(pair => $"w{pair.Index}", pair => pair.Item));

    public static ExactPoint AtDecimals(double[] values) =>
        At([
            .. values.Select(value =>
                Rational.Parse(value.ToString("R", System.Globalization.CultureInfo.InvariantCulture))
            ),
        ]);

    private static OdeSystem Build(Expr[] rates, Domain domain) =>
        new(
            [.. new[] { X, Y, Z }.Take(rates.Length).Select(variable => variable.Name)],
            [.. W.Select(parameter => parameter.Name).Intersect(ExprWalk.Symbols(rates))],
            rates,
            [.. rates.Select(_ => domain)]
        );
}
