using System.Globalization;
using System.Text.Json;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Testing;

namespace FoodWebVerify.Properties.Tests.Auditing;

public class AuditorTests
{
    private static readonly string[] Mixed =
    [
        "then = 'stable(E1)'",
        "then = 'rate(V) <= 0'",
        "then = 'node(E2)'",
        "then = 'always(x <= 2*initial(x))'",
        "then = 'attracts(E1)'",
        "for = 'some'; then = 'count() = 3'",
    ];

    [Fact]
    public void ResultsDependOnNeitherThreadsNorLocaleNorSelection()
    {
        var paper = Examples.Paper(Mixed);
        static string Text(IEnumerable<ClaimResult> results) =>
            JsonSerializer.Serialize(results.Select(result => result with { Figures = [] }));
        var alone = Auditor.Audit(paper, Examples.Quick with { Jobs = 1 }).Claims;
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("")
        {
            NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" },
        };
        try
        {
            Assert.Equal(Text(alone), Text(Auditor.Audit(paper, Examples.Quick with { Jobs = 3 }).Claims));
            Assert.Equal(
                Text([alone[3]]),
                Text(Auditor.Audit(paper, Examples.Quick with { ClaimIds = ["c3"] }).Claims)
            );
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    [Fact]
    public void AnInterruptionKeepsTheFinishedVerdicts()
    {
        using var stop = new CancellationTokenSource();
        var audit = Auditor.Audit(
            Examples.Paper(Mixed),
            Examples.Quick with
            {
                Jobs = 1,
            },
            (_, _) => stop.Cancel(),
            stop.Token
        );
        Assert.True(audit.Interrupted);
        Assert.Equal(Verdict.Refuted, Assert.Single(audit.Claims).Verdict);
    }

    [Fact]
    public void AFaultInOneClaimLeavesTheOthers()
    {
        var paper = Examples.Paper(Mixed[0], Mixed[1]);
        var broken = paper.Claims[0] with
        {
            Statement = paper.Claims[0].Statement with { Then = [new NameNode("nowhere")] },
        };
        var audit = Auditor.Audit(paper with { Claims = [broken, paper.Claims[1]] }, Examples.Quick);
        Assert.Equal([Verdict.Undecided, Verdict.Proved], audit.Claims.Select(result => result.Verdict));
        Assert.Contains("says nothing about the claim", audit.Claims[0].Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("b*c < 2", "if")]
    [InlineData("b*c < 1/2", "only if")]
    public void AnIffSaysWhichDirectionFails(string condition, string direction) =>
        Assert.Equal(direction, Examples.Check($"iff = '{condition}'; then = 'exists(E2)'").Direction);

    [Fact]
    public void AJacobianNamesTheEntriesThatDiffer()
    {
        var result = Examples.Check("then = 'jacobian(F2) = [[-b*c, -c], [b*c - 1, 0]]'");
        Assert.Equal(["(2,1)"], result.Reason.Split(' ').Where(word => word.StartsWith('(')));
    }

    [Fact]
    public void AWitnessIsSimpleAndFailsByHand()
    {
        var result = Examples.Check("given = 'b*c < 1.01'; then = 'exists(E2)'");
        var product = Rational.Parse(result.Witness.Parameters["b"]) * Rational.Parse(result.Witness.Parameters["c"]);
        Assert.True(product > 1 && product < Rational.Parse("1.01"));
        Assert.All(result.Witness.Parameters.Values, value => Assert.InRange(value.Length, 1, 7));
        Assert.Equal([Truth.True, Truth.False], result.Checks.Select(check => check.Truth));
    }

    [Fact]
    public void AnIrrationalWitnessHasThirtyDigits()
    {
        var value = Examples.Check("at = { c = 1 }; given = 'b^2 = 2'; then = 'exists(E2)'").Witness.Parameters["b"];
        Assert.StartsWith("1.41421356237309504880168872420969", value, StringComparison.Ordinal);
    }

    [Fact]
    public void AFailureOnAnEdgeIsNotedAndNeverProved()
    {
        var result = Examples.Check("given = 'b*c >= 1'; then = 'stable(E1)'");
        Assert.Equal(Verdict.Supported, result.Verdict);
        Assert.Contains("edge of measure zero", Assert.Single(result.Notes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("then = 'always(bounded())'")]
    [InlineData("given = 'sin(b) > 2 - cos(c)^2'; then = 'b > c'")]
    public void WhatCannotBeSettledIsUndecidedWithAReason(string claim)
    {
        var result = Examples.Check(claim);
        Assert.DoesNotContain(result.Verdict, new[] { Verdict.Refuted, Verdict.Proved, Verdict.Supported });
        Assert.NotEmpty(result.Reason);
    }

    [Fact]
    public void AFailingTestGivesTheWitnessAndTheSeed()
    {
        var paper = Examples.Paper("then = 'stable(E1)'; expect = 'holds'");
        var error = Assert.Throws<ClaimTestException>(
            new ClaimTest(paper, paper.Claims[0], Examples.Quick with { Seed = 7 }).Run
        );
        Assert.Contains("Witness parameters: b = ", error.Message, StringComparison.Ordinal);
        Assert.Contains("--seed 7", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("given = 'b > c'; then = 'b > c'", "trivially true")]
    [InlineData("then = 'b > 0'", "trivially true")]
    [InlineData("given = 'stable(E2)'; then = 'exists(E2)'", "trivially true")]
    [InlineData("given = 'b < 1'; then = 'attracts(E2)'", "presupposes the point E2")]
    [InlineData("then = 'b/0 > 0'", "defined in no case")]
    [InlineData("given = '1 > 2'; then = 'b > c'", "hypotheses are false")]
    public void AWeakClaimGetsAWarning(string claim, string warning) =>
        Assert.Contains(ClaimWarnings.For(Examples.Statement(claim)), text =>
            text.Contains(warning, StringComparison.Ordinal)
        );

    [Theory]
    [InlineData("given = 'exists(E2)'; then = 'stable(E2)'")]
    [InlineData("given = 'b*c < 1'; then = 'stable(E2)'")]
    [InlineData("then = 'equilibrium(O)'")]
    [InlineData("then = 'saddle(O)'")]
    [InlineData("then = ['count(E2) = 1', 'stable(E2)']")]
    [InlineData("then = ['count(F2) <= 1', 'stable(F2)']")]
    [InlineData("then = ['count(F2) = 1', 'equilibrium(F2)']")]
    [InlineData("then = 'limit(x) = limit(x)'")]
    [InlineData("given = 'exists(F2)'; then = '1 - b*c > 0'")]
    public void ASoundClaimGetsNone(string claim) => Assert.Empty(ClaimWarnings.For(Examples.Statement(claim)));
}
