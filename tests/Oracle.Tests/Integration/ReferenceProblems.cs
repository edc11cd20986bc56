using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Tests.Integration;

/// <summary>A stiff problem of the Test Set for IVP Solvers, with the published final state.</summary>
internal sealed record StiffProblem(
    string Name,
    OdeSystem System,
    double[] Parameters,
    double[] Start,
    double End,
    double[] Published
)
{
    public double RelativeError(IEnumerable<double> state) =>
        state.Zip(Published, (ours, theirs) => Math.Abs(ours / theirs - 1)).Max();
}

/// <summary>Problems with known answers, for the tests and the benchmarks.</summary>
internal static class ReferenceProblems
{
    public static readonly Expr X = Expr.Symbol("x");
    public static readonly Expr Y = Expr.Symbol("y");
    public static readonly Expr Z = Expr.Symbol("z");
    public static readonly Expr A = Expr.Symbol("a");
    public static readonly Expr B = Expr.Symbol("b");
    public static readonly Expr C = Expr.Symbol("c");

    public static OdeSystem LotkaVolterra { get; } = SystemOf(X * (A - Y), Y * (X - 1));

    public static StiffProblem Robertson { get; } =
        new(
            "Robertson",
            SystemOf(B * Y * Z - A * X, A * X - B * Y * Z - C * Y.Pow(2), C * Y.Pow(2)),
            [0.04, 1e4, 3e7],
            [1, 0, 0],
            1e11,
            [2.083340149701255e-8, 8.333360770334713e-14, 0.9999999791665050]
        );

    public static StiffProblem VanDerPol { get; } =
        new(
            "van der Pol",
            SystemOf(Y, A * (1 - X.Pow(2)) * Y - X),
            [1000],
            [2, 0],
            2000,
            [1.706167732170469, -8.928097010248125e-4]
        );

    public static StiffProblem Oregonator { get; } =
        new(
            "Oregonator",
            SystemOf(A * (Y + X * (1 - B * X - Y)), (Z - (1 + X) * Y) / A, C * (X - Z)),
            [77.27, 8.375e-6, 0.161],
            [1, 2, 3],
            360,
            [1.000814870318523, 1228.178521549917, 132.0554942846706]
        );

    public static StiffProblem[] Stiff => [Robertson, VanDerPol, Oregonator];

    /// <summary>
    /// The system with these rates for x, y and z. Its other symbols are the parameters, in alphabetical order.
    /// </summary>
    public static OdeSystem SystemOf(params Expr[] rates)
    {
        string[] variables = [.. new[] { X, Y, Z }.Take(rates.Length).Select(variable => variable.Name)];
        return new(variables, [.. ExprWalk.Symbols(rates).Except(variables).Order(StringComparer.Ordinal)], rates);
    }

    /// <summary>
    /// How far a periodic orbit of the Lorenz system is from its start after ten periods. The data, from Sage's
    /// documentation, allow 2e-93.
    /// </summary>
    public static double LorenzGap(int digits)
    {
        var options = IntegrationOptions.ForDigits(digits);
        BigFloat Number(string text) => BigFloat.From(Rational.Parse(text), options.Bits);
        BigFloat[] start =
        [
            Number(
                "-13.763610682134200525014401054361653864100864854092"
                    + "3684535378642921202827747268115852940239346395038284"
            ),
            Number(
                "-19.578751942451795538838041446009558866114240053427"
                    + "6438649791334295426354746147526415973165506704676171"
            ),
            Number("27"),
        ];
        var solver = new Solver<BigFloat>(
            Flow.Of(SystemOf(10 * (Y - X), X * (28 - Z) - Y, X * Y - (Expr)8 / 3 * Z)),
            options
        );
        solver.Start([], start);
        var outcome = solver.Advance(
            Number(
                "15.586522107161747275678702092126960705284805489972439358895215783190198756258880854355851082660142374"
            )
        );
        return outcome == RunStatus.Reached
            ? start.Zip(solver.State, (before, after) => Math.Abs((after - before).ToDouble())).Max()
            : double.NaN;
    }

    /// <summary>
    /// The largest change in x - ln x + y - ln y at the end of any turn of the Lotka-Volterra orbit through (2, 1), in
    /// double-double.
    /// </summary>
    public static double LotkaVolterraDrift(int periods)
    {
        static DoubleDouble Integral(DoubleDouble[] s) => s[0] - DoubleDouble.Ln(s[0]) + s[1] - DoubleDouble.Ln(s[1]);
        DoubleDouble[] start = [new(2), new(1)];
        var solver = new Solver<DoubleDouble>(Flow.Of(LotkaVolterra), IntegrationOptions.ForDigits(30));
        solver.Start([new(1)], start);
        var (drift, turns, wasAbove) = (0.0, 0, true);
        while (turns < periods && solver.Step(new(1e9)))
        {
            var isAbove = solver.State[1].High >= 1;
            if (isAbove && !wasAbove)
            {
                turns++;
                drift = Math.Max(drift, Math.Abs((Integral(solver.State) - Integral(start)).High));
            }

            wasAbove = isAbove;
        }

        return turns == periods ? drift : double.NaN;
    }
}
