using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Fitting;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Validated;
using static FoodWebVerify.Oracle.Tests.Integration.ReferenceProblems;

namespace FoodWebVerify.Oracle.Tests.Validated;

/// <summary>An attracting cycle, a rough point of it, and the period that the CAPD library encloses, rounded.</summary>
internal sealed record ReferenceCycle(string Name, OdeSystem System, double[] Near, double Period, int Decimals)
{
    /// <summary>From the point and a period that are right to about three digits.</summary>
    public FittedCycle Find() => CycleFitter.Find(System, [], Near, Math.Round(Period, 2));
}

/// <summary>For the tests and the benchmarks.</summary>
internal static class ReferenceCycles
{
    public static ReferenceCycle[] All { get; } =
    [
        new(
            "omnivore-carcass, Figure 1",
            SystemOf(
                X * (1 - Y - Z - N("0.2") * X),
                Y * (X - N("0.4")),
                Z * (N("0.3") * X + N("0.5") * Y - N("0.1") - N("0.4") * Z)
            ),
            [1.535, 0.336, 0.383],
            15.86736128,
            8
        ),
        new(
            "logistic-omnivory, gridpoint",
            SystemOf(
                10 * X * (1 - X - Y - Z),
                5 * Y * (1 + 10 * X - N("1.5") * Y - 2 * Z),
                Z * (1 + X / 10 + 10 * Y - N("1.5") * Z) / 2
            ),
            [0.207, 0.0397, 0.755],
            4.08654128,
            8
        ),
        new(
            "fear-scavenger, data (35) with w2 = 0.1",
            SystemOf(
                X * (1 / (1 + (Y + Z) / 4) - X - Y / (N("0.1") + X) - Z / (N("0.25") + X)),
                Y * (N("0.15") * X / (N("0.1") + X) - N("0.1") - Y / 10),
                Z * (N("0.15") * X / (N("0.25") + X) + Y / 10 - N("0.1") - Z / 10)
            ),
            [0.542, 0.182, 0.0886],
            54.67208952,
            8
        ),
        new(
            "Hastings-Powell, b1 = 2.2",
            SystemOf(
                X * (1 - X) - 5 * X * Y / (1 + N("2.2") * X),
                5 * X * Y / (1 + N("2.2") * X) - N("0.1") * Y * Z / (1 + 2 * Y) - N("0.4") * Y,
                N("0.1") * Y * Z / (1 + 2 * Y) - N("0.01") * Z
            ),
            [0.822, 0.0999, 12.7],
            57.79230,
            5
        ),
    ];

    public static Expr N(string number) => Rational.Parse(number);
}
