using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FsCheck;
using FsCheck.Xunit;

namespace FoodWebVerify.Oracle.Tests.Exact;

public class ExactPointTests
{
    private static readonly Expr A = Expr.Symbol("a");
    private static readonly Expr B = Expr.Symbol("b");
    private static readonly Expr Tiny = Rational.Parse("1e-400");

    [Property(Replay = "1,3", MaxTest = 40)]
    public void NestedRootsCancelExactlyAndATinyGapIsSeen(PositiveInt a, PositiveInt b)
    {
        var point = At(new Rational(a.Get, 3), b.Get);
        var zero = Expr.Sqrt(A) + Expr.Sqrt(B) - Expr.Sqrt(A + B + 2 * Expr.Sqrt(A * B));
        Assert.Equal(ExactSign.Zero, point.SignOf(zero));
        Assert.Equal(ExactSign.Negative, At(new Rational(a.Get, 3), b.Get).SignOf(zero - Tiny));
        Assert.Equal(ExactSign.Undefined, point.SignOf(1 / zero));
    }

    [Fact]
    public void AConjugateIsNotMistakenForTheNumber()
    {
        // Both factors have the same norm, and only the second is zero.
        var point = At(2, 8);
        Assert.Equal(ExactSign.Positive, point.SignOf(2 * Expr.Sqrt(A) + Expr.Sqrt(B)));
        Assert.Equal(ExactSign.Zero, point.SignOf(2 * Expr.Sqrt(A) - Expr.Sqrt(B)));
    }

    [Fact]
    public void WhatIsExactStaysExactBesideTranscendentals()
    {
        var point = At(2, 0).With("r", Expr.Sqrt(A));
        var root = Expr.Symbol("r");
        Assert.Equal(ExactSign.Zero, point.SignOf(B * Expr.Ln(A)));
        Assert.Equal(ExactSign.Zero, point.SignOf(Expr.Ln(root * root / A)));
        Assert.Equal(
            ExactSign.Zero,
            point.SignOf((A + root) * Expr.Exp(root) - Expr.Exp(Expr.Sqrt(A)) * root - 2 * Expr.Exp(root))
        );
        Assert.Equal(ExactSign.Zero, point.SignOf(A.Pow(new Rational(1, 3)).Pow(3) - A));
        Assert.Equal(ExactSign.Undefined, point.SignOf(B * Expr.Ln(B)));
    }

    [Fact]
    public void AnIdentityThatCannotBeShownIsUnknown()
    {
        var point = At(2, 0);
        var zero = Expr.Sin(A).Pow(2) + Expr.Cos(A).Pow(2) - 1;
        Assert.Equal(ExactSign.Unknown, point.SignOf(zero));
        Assert.Equal(ExactSign.Unknown, point.SignOf(1 + Expr.Sqrt(zero)));
        Assert.Equal(ExactSign.Positive, point.SignOf(zero + Rational.Parse("1e-200")));
    }

    [Fact]
    public void ANameEqualsItsFormulaOnlyUntilAnIngredientChanges()
    {
        var (name, formula) = (Expr.Symbol("c"), Expr.Sin(A) / Expr.Ln(B));
        var point = At(2, 3).With("c", formula);
        Assert.Equal(ExactSign.Zero, point.SignOf(name - formula));
        Assert.Equal(ExactSign.Positive, point.With("b", 4).SignOf(name - formula));
    }

    [Fact]
    public void ValuesAreDescribedAsFractionsOrCertainDigits()
    {
        var point = At(2, 18);
        Assert.Equal("1/3", point.Describe(Expr.Sqrt(A) / Expr.Sqrt(B), 10));
        Assert.Equal("1.41421356237309504880168872421", point.Describe(Expr.Sqrt(A), 30));
        Assert.Equal(Math.Log(2), point.Approximate(Expr.Ln(A)), 15);
        Assert.Equal(ExactSign.Positive, point.SignOf(A.Pow(1000).Pow(1000) - B));
    }

    private static ExactPoint At(Rational a, Rational b) =>
        ExactPoint.Of(new Dictionary<string, Rational> { ["a"] = a, ["b"] = b });
}
