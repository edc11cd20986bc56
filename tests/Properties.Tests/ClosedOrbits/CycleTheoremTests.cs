using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Checking.ClosedOrbits;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Finding.Lemmas;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Tests.ClosedOrbits;

/// <summary>Each theorem accepts a right argument, and rejects one that lacks a single hypothesis.</summary>
public class CycleTheoremTests
{
    private const string Circle = "x' = -y; y' = x";

    private static readonly Expr X = Expr.Symbol("x");
    private static readonly Expr Y = Expr.Symbol("y");
    private static readonly Expr Z = Expr.Symbol("z");
    private static readonly DulacFactor[] Usual = [new(X, -1), new(Y, -1)];

    [Fact]
    public void DulacNeedsAStrictSignOffACurve()
    {
        const string Damped = "x' = y; y' = -x - x^2*y";

        Assert.True(Excludes(Damped, CycleModels.Signed, new ByDulac(0, 1, [], -1, X)));
        Assert.False(Excludes(Damped, CycleModels.Signed, new ByDulac(0, 1, [], 1, X)));
        Assert.False(Excludes(CycleModels.Volterra, "", new ByDulac(0, 1, Usual, -1, null)));
        Assert.False(Excludes(CycleModels.Volterra, "", new ByDulac(0, 1, Usual, 0, null)));
        Assert.False(Excludes(CycleModels.Volterra, "", new ByDulac(0, 1, Usual, -1, Expr.Zero)));
        Assert.False(Excludes(CycleModels.Volterra, "", new ByDulac(0, 1, Usual, -1, X * Y - Y * X)));
    }

    // Divided by r^2 the field has the divergence -2 everywhere but at the origin, and the unit circle is a cycle.
    [Fact]
    public void AMultiplierMayHaveNoPole() =>
        Assert.False(
            Excludes(
                "x' = -y + x*(1 - x^2 - y^2); y' = x + y*(1 - x^2 - y^2)",
                CycleModels.Signed,
                new ByDulac(0, 1, [new(X * X + Y * Y, -1)], -1, null)
            )
        );

    // The divergence is -2 wherever the field is defined, and the unit circle is a cycle.
    [Fact]
    public void TheFieldMayHaveNoPole()
    {
        const string Holed = "x' = -y + x/(x^2 + y^2) - x; y' = x + y/(x^2 + y^2) - y";

        Assert.False(Excludes(Holed, CycleModels.Signed, new ByDulac(0, 1, [], -1, null)));
        Assert.False(Excludes(Holed, CycleModels.Signed, new ByIndex(0, 1)));
    }

    [Fact]
    public void APairMustObeyASystemOfItsOwn()
    {
        ExclusionStep[] steps = [new ByDulac(0, 1, Usual, -1, null)];

        Assert.True(Excludes("x' = x*(1 - x - y); y' = y*(x - 1); z' = y - z", "", steps));
        Assert.False(Excludes("x' = x*(1 - x - z); y' = y*(x - 1); z' = y - z", "", steps));
    }

    [Fact]
    public void TheOtherRulesFailOnACircle()
    {
        ExclusionStep[][] attempts =
        [
            [],
            [new Rests(0)],
            [new NoSuchState()],
            [new ByIndex(0, 1)],
            [new ByIndex(0, 0)],
            [new ByOrder(0, 1, 1)],
            [new ByOrder(0, 1, -1)],
            [new ByOrder(0, 1, 0)],
            [new Replaced(0, Y)],
            [new Replaced(0, X)],
            [new OffFace(0, [])],
            [new NeverIncreases(X), new Rests(0)],
            [new NeverIncreases(X * X + Y * Y), new NoSuchState()],
        ];

        Assert.All(attempts, steps => Assert.False(Excludes(Circle, CycleModels.Signed, steps)));
    }

    [Fact]
    public void AClosedFaceMustBeClearedToo()
    {
        var equations = CycleModels.Volterra + "; z' = -z";
        const string Closed = "domain = { z = \"[0, inf)\" }";
        ExclusionStep[] steps = [new NeverIncreases(Z), new NoSuchState()];

        Assert.True(Excludes(equations, "", steps));
        Assert.False(Excludes(equations, Closed, steps));
        Assert.False(Excludes(equations, Closed, [new OffFace(2, []), .. steps]));
    }

    [Fact]
    public void ATotalThatRelaxesLeavesAPlane()
    {
        const string Chemostat = "z' = 1 - z - 2*z*x - 3*z*y; x' = x*(2*z - 1); y' = y*(3*z - 1)";
        var relaxes = new NeverIncreases((1 - Z - X - Y).Pow(2));
        var dulac = new ByDulac(1, 2, Usual, -1, null);

        Assert.True(Excludes(Chemostat, "", relaxes, new Replaced(0, 1 - X - Y), dulac));
        Assert.False(Excludes(Chemostat, "", relaxes, new Replaced(0, 2 - X - Y), dulac));
    }

    [Fact]
    public void ACentreNeedsAnIntegralAndAnExtremumInsideTheDomain()
    {
        static bool HasCentre(string equations, string model, params Expr[] point) =>
            FirstIntegral.Check(CycleModels.Scope(equations, model), Formulas.True, Usual, point, ProofSupplies.Quick)
                is not null;

        Assert.True(HasCentre(CycleModels.Volterra, "", 1, 1));
        Assert.False(HasCentre(CycleModels.Volterra, "", 2, 1));
        Assert.False(HasCentre(CycleModels.Volterra, "domain = { x = \"(0, 1]\" }", 1, 1));
        Assert.False(HasCentre("x' = x*(1 - y); y' = y*(1 - x)", "", 1, 1));
        Assert.False(HasCentre("x' = x*(2 - x - y); y' = y*(x - 1)", "", 1, 1));
    }

    [Fact]
    public void TheCriterionOfKuangAndFreedmanNeedsEachHypothesis()
    {
        static GauseForm Form(int k) => new(0, 1 - X / k, 2 * X / (1 + X), (X - 1) / (1 + X), k);
        static bool IsUnique(string equations, GauseForm form, string model = "") =>
            GauseCycle.Check(CycleModels.Scope(equations, model), Formulas.True, form, ProofSupplies.Quick) is not null;

        Assert.True(IsUnique(CycleModels.Rosenzweig("4"), Form(4)));
        Assert.False(IsUnique(CycleModels.Rosenzweig("3"), Form(3)));
        Assert.False(IsUnique(CycleModels.Rosenzweig("2"), Form(4)));
        Assert.False(IsUnique(CycleModels.Rosenzweig("4"), Form(4) with { Capacity = 2 }));
        Assert.False(IsUnique(CycleModels.Rosenzweig("4"), Form(4) with { Prey = 1 }));
        Assert.False(IsUnique(CycleModels.Rosenzweig("4"), Form(4), "domain = { x = \"(0, 2)\" }"));

        // With an Allee effect the equilibrium repels here, and yet every solution dies out.
        var allee = new GauseForm(0, (1 - X) * (4 * X - 2), X, 20 * X - 11, 1);
        Assert.False(IsUnique("x' = x*(1 - x)*(4*x - 2) - x*y; y' = y*(20*x - 11)", allee));
    }

    private static bool Excludes(string equations, string model, params ExclusionStep[] steps) =>
        NoClosedOrbit.Check(CycleModels.Scope(equations, model), Formulas.True, steps, ProofSupplies.Quick) is not null;
}
