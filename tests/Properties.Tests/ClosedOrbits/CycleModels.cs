using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Tests.Orbits;

namespace FoodWebVerify.Properties.Tests.ClosedOrbits;

/// <summary>Small models whose closed orbits are known.</summary>
internal static class CycleModels
{
    public const string Signed = "domain = { x = \"(-inf, inf)\", y = \"(-inf, inf)\" }";

    /// <summary>The unit circle repels, and the circle of radius 2 attracts.</summary>
    public const string Rings =
        "x' = -y + x*(x^2 + y^2 - 1)*(4 - x^2 - y^2)/20; y' = x + y*(x^2 + y^2 - 1)*(4 - x^2 - y^2)/20";

    public const string Volterra = "x' = x*(1 - y); y' = y*(x - 1)";

    /// <summary>One stable cycle if k > 3, and else none.</summary>
    public static string Rosenzweig(string k) => $"x' = x*(1 - x/{k}) - 2*x*y/(1 + x); y' = 2*x*y/(1 + x) - y";

    public static ExactCase Case(string equations, string model = "") =>
        OneCase.Of(equations, "then = \"cycles() = 0\"", model).Exact();

    public static Goal Scope(string equations, string model = "") => Scopes.Of(Case(equations, model).Goal);
}
