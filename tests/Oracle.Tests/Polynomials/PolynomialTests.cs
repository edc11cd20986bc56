using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FsCheck.Xunit;

namespace FoodWebVerify.Oracle.Tests.Polynomials;

public sealed class PolynomialTests
{
    // These lie in different words of a monomial, and at both ends of one.
    private static readonly int[] Used = [0, 7, 8, 30, 63];

    private static readonly Polynomial X = Polynomial.Variable(0);
    private static readonly Polynomial Y = Polynomial.Variable(9);

    [Property(Replay = "1,3", MaxTest = 200)]
    public void ArithmeticCommutesWithEvaluation(int seed)
    {
        var random = new Random(seed);
        var (p, q, point) = (Draw(random), Draw(random), Point(random));
        Assert.Equal(p.Evaluate(point) + q.Evaluate(point), (p + q).Evaluate(point));
        Assert.Equal(p.Evaluate(point) - q.Evaluate(point), (p - q).Evaluate(point));
        Assert.Equal(p.Evaluate(point) * q.Evaluate(point), (p * q).Evaluate(point));
        Assert.Equal(p * q, q * p);
        Assert.Equal((p.Derivative(7) * q) + (p * q.Derivative(7)), (p * q).Derivative(7));

        var substituted = p.Substitute(8, q).Evaluate(point);
        point[8] = q.Evaluate(point);
        Assert.Equal(p.Evaluate(point), substituted);
    }

    [Property(Replay = "1,3", MaxTest = 200)]
    public void DivisionUndoesMultiplicationAndNoticesARemainder(int seed)
    {
        var random = new Random(seed);
        var (p, q) = (Draw(random), (Draw(random) * X) + Y);
        Assert.Equal(p, (p * q).DivideExactly(q));
        Assert.Null(((p * q) + 1).DivideExactly(q));
    }

    [Property(Replay = "1,3", MaxTest = 200)]
    public void APseudoRemainderDiffersByAMultipleOfTheDivisor(int seed)
    {
        var random = new Random(seed);
        var (p, q) = (Draw(random), Draw(random) + (X * Y));
        var (remainder, steps) = p.PseudoRemainder(q, 0);
        Assert.True(remainder.Degree(0) < q.Degree(0));
        Assert.NotNull(((q.Coefficients(0)[^1].Pow(steps) * p) - remainder).DivideExactly(q));
    }

    [Property(Replay = "1,3", MaxTest = 200)]
    public void FactorsMultiplyBack(int seed)
    {
        var random = new Random(seed);
        var separate = Y + Polynomial.Variable(10) - 2;
        var p = Draw(random) * Draw(random) * separate;
        var (unit, factors) = Factorization.Of(p);
        Assert.Equal(p, unit * Polynomial.Product(factors.Select(factor => factor.Base.Pow(factor.Power))));
        Assert.True(p.IsZero || factors.Contains(new Factor(separate, 1)));
    }

    [Fact]
    public void FactorsThatShareAllVariablesAreFound()
    {
        Assert.Equal([new Factor(X + Y, 1), new Factor(X - Y, 1)], Factorization.Of((X * X) - (Y * Y)).Factors);
        Assert.Equal([new Factor(X - Y + 1, 3)], Factorization.Of((X - Y + 1).Pow(3)).Factors);
        Assert.Single(Factorization.Of((X * X) + (Y * Y)).Factors);
    }

    [Property(Replay = "1,3", MaxTest = 300)]
    public void ConversionKeepsTheValueWhereverItIsDefined(int seed)
    {
        var random = new Random(seed);
        var expr = Draw(random, 4);
        var ring = new PolynomialRing("a", "b", "c");
        var converted = ring.Convert(expr);
        var point = Point(random);
        var at = ring
            .Atoms.Take(3)
            .Index()
            .ToDictionary(atom => atom.Item.Name, atom => Expr.Constant(point[atom.Index]));
        if (ExprWalk.Nodes([expr]).All(node => node.Substitute(at).IsConstant))
        {
            Assert.Equal(
                expr.Substitute(at).Value,
                converted.Numerator.Evaluate(point) / converted.Denominator.Evaluate(point)
            );
            Assert.Equal(expr.Substitute(at), ring.ToExpr(converted).Substitute(at));
        }
    }

    [Fact]
    public void CallsAreOneAtomOnlyIfTheirArgumentsAreEqual()
    {
        var (a, b, ring) = (Expr.Symbol("a"), Expr.Symbol("b"), new PolynomialRing());
        Assert.True(ring.Convert(Expr.Ln(a * (b + 1)) - Expr.Ln(a + (b * a))).IsZero);
        Assert.False(ring.Convert(Expr.Ln(a) - Expr.Ln(b)).IsZero);
        Assert.False(ring.Convert(Expr.Ln(a) - Expr.Exp(a)).IsZero);
        Assert.False(ring.Convert(Expr.Min(a, b) - Expr.Min(a, a + b)).IsZero);
    }

    [Fact]
    public void WorkStopsAtTheTightestBudgetAndAtTheLimits()
    {
        Assert.Null(Work.Try(100, () => Work.Try(1_000_000, () => (X + Y + 1).Pow(20))));
        Assert.Equal(231, Work.Try(1_000_000, () => (X + Y + 1).Pow(20)).Count);
        Assert.Null(Work.Try(1_000_000, () => X.Pow(Monomial.MaxDegree + 1)));
        Assert.Null(Work.Try(1_000_000, () => Polynomial.Variable(Monomial.MaxVariables)));
    }

    private static Polynomial Draw(Random random) =>
        Polynomial.Sum(
            Enumerable
                .Range(0, random.Next(1, 6))
                .Select(_ => new PolynomialTerm(
                    Used.Aggregate(default(Monomial), (monomial, v) => monomial.With(v, random.Next(3))),
                    new Rational(random.Next(-4, 5), random.Next(1, 4))
                ))
        );

    private static Rational[] Point(Random random) =>
        [
            .. Enumerable
                .Range(0, Monomial.MaxVariables)
                .Select(_ => new Rational(random.Next(-5, 6), random.Next(1, 4))),
        ];

    private static Expr Draw(Random random, int depth) =>
        random.Next(depth == 0 ? 0 : 2, depth == 0 ? 2 : 7) switch
        {
            0 => Expr.Symbol("abc"[random.Next(3)].ToString()),
            1 => random.Next(-2, 4),
            2 => Draw(random, depth - 1) + Draw(random, depth - 1),
            3 => Draw(random, depth - 1) - Draw(random, depth - 1),
            4 => Draw(random, depth - 1) * Draw(random, depth - 1),
            5 => Draw(random, depth - 1) / Draw(random, depth - 1),
            _ => Draw(random, depth - 1).Pow(2),
        };
}
