using System.Globalization;
using System.Text;
using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Tests.Claims;

/// <summary>
/// A normal form after random changes of coordinates, linear and not, which may depend on the parameter p. Its
/// equilibrium O stays at the origin for p = q = 0, and its variables may have either sign.
/// </summary>
internal sealed class DisguisedField
{
    private const int Shears = 3;

    private readonly string model;

    public DisguisedField(Expr[] rates, int seed)
    {
        var random = new Random(seed);
        for (var k = 0; k < Shears && rates.Length > 1; k++)
        {
            rates = Sheared(rates, (seed + k) % rates.Length, random);
        }

        model = ModelText(rates);
    }

    public static Expr P => Expr.Symbol("p");

    public static Expr Q => Expr.Symbol("q");

    public static Expr X(int index) => Expr.Symbol($"x{index}");

    public Truth TruthOf(string formula)
    {
        var (part, exact) = Bound(formula);
        Assert.Equal(Truth.True, exact.TruthOf(part.Goal.Hypotheses));
        return exact.TruthOf(part.Goal.Then);
    }

    /// <summary>The claim with this conclusion, and its case p = q = 0.</summary>
    public (ClaimPart Part, ExactCase Case) Bound(string formula)
    {
        var paper = PaperLoader.Parse($"{model}[[claim]]\nid = 'c'\nthen = '{formula}'\n", "disguised.toml");
        var part = ClaimBinder.Bind(paper.Claims[0].Statement).Parts[0];
        var origin = ExactPoint.Of(new Dictionary<string, Rational> { ["p"] = 0, ["q"] = 0 });
        return (part, new ExactCase(part.Goal, origin, RootGuesser.Solver));
    }

    // The old variable is the new one plus a function of the others and of p.
    private static Expr[] Sheared(Expr[] rates, int index, Random random)
    {
        Expr[] others = [.. Enumerable.Range(0, rates.Length).Where(i => i != index).Select(X)];
        Expr Other() => others[random.Next(others.Length)];
        Expr Small() => random.Next(-2, 3);
        var shift =
            Expr.Sum(others.Select(other => Small() * other))
            + Small() * P
            + Other() * (Small() * Other() + Small() * P + Small() * Other() * Other());
        var moved = ExprWalk.Substitute(rates, new Dictionary<string, Expr> { [X(index).Name] = X(index) + shift });
        moved[index] -= shift.DiffAlong(moved.Index().ToDictionary(rate => X(rate.Index).Name, rate => rate.Item));
        return moved;
    }

    // Written out as trees the rates would be huge, so each operation is a definition.
    private static string ModelText(Expr[] rates)
    {
        var definitions = new StringBuilder();
        var count = 0;
        var named = ExprWalk.Fold<Expr>(rates, (node, left, right) =>
        {
            if (node.Left is null)
            {
                return node;
            }

            definitions.Append(CultureInfo.InvariantCulture, $"n{++count} = '{node.With(left, right)}'\n");
            return Expr.Symbol($"n{count}");
        });
        var variables = Enumerable.Range(0, rates.Length).Select(i => X(i).Name).ToList();
        var equations = variables.Zip(named, (variable, rate) => $"\"{variable}' = {rate}\"");
        var domains = variables.Concat(["p", "q"]).Select(name => $"{name} = '(-inf, inf)'");
        return $"format = 1\n[model]\nequations = [{string.Join(", ", equations)}]\nparameters = ['p', 'q']\n"
            + $"domain = {{ {string.Join(", ", domains)} }}\n"
            + $"points = {{ O = [{string.Join(", ", variables.Select(_ => "'0'"))}] }}\n[model.define]\n{definitions}";
    }
}
