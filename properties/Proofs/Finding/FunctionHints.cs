using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Claims;
using FoodWebVerify.Properties.Proofs.Checking;

namespace FoodWebVerify.Properties.Proofs.Finding;

/// <summary>Chooses the laws of ln and exp that are likely to matter, in sets of rising size.</summary>
internal static class FunctionHints
{
    private const int MaxTangents = 6;

    public static IEnumerable<List<Law>> For(Formula failure, Formula hypotheses)
    {
        List<Comparison> denied = [.. failure.Atoms().OfType<Comparison>()];
        List<Expr> differences = [.. denied.Concat(hypotheses.Atoms().OfType<Comparison>()).Select(comparison => comparison.Difference)];
        List<Expr> calls = [.. ExprWalk.Nodes(differences).Where(IsTranscendental)];
        if (calls.Count == 0)
        {
            yield break;
        }

        yield return [.. differences.Where(difference => ExprWalk.Nodes([difference]).Any(IsTranscendental)).SelectMany(Tangents).Distinct().Take(MaxTangents)];

        // Two calls of one function, for monotonicity.
        if (calls.Count is > 1 and <= 3)
        {
            yield return [.. calls.SelectMany((f, i) => calls.Take(i).Where(g => g.Op == f.Op).Select(g => new Tangents(f.Op, f.Left!, g.Left!)).Append(AtNeutral(f)))];
        }

        if (denied is [var only])
        {
            yield return Expansions(only);
        }
    }

    private static bool IsTranscendental(Expr node) => node.Op is Op.Ln or Op.Exp;

    private static Tangents AtNeutral(Expr call) => new(call.Op, call.Left!, call.Op == Op.Ln ? Expr.One : Expr.Zero);

    // The calls in an expression, grouped by their coefficient up to sign.
    private static IEnumerable<List<(Expr Call, int Sign)>> Groups(Expr expr)
    {
        var ring = new PolynomialRing();
        var numerator = ring.Convert(expr).Numerator;
        return from v in numerator.Variables
               where IsTranscendental(ring.Atoms[v])
               let coefficient = numerator.Derivative(v)
               let sign = coefficient.Terms[0].Coefficient.Sign
               group (ring.Atoms[v], sign) by (ring.Atoms[v].Op, sign * coefficient) into calls
               select calls.ToList();
    }

    // c (f(u) - f(v)) asks for the tangents at u and v; any other call for the tangent at the neutral argument.
    private static IEnumerable<Law> Tangents(Expr difference) => Groups(difference).SelectMany(calls =>
        calls is [var (f, first), var (g, second)] && first != second ? [new Tangents(f.Op, f.Left!, g.Left!)] : calls.Select(call => AtNeutral(call.Call)));

    // Takes logarithms of both sides if they hold exponentials, expands every logarithm, and gathers what is left by coefficient.
    private static List<Law> Expansions(Comparison denied)
    {
        var laws = new List<Law>();
        var difference = denied.Difference;
        if (ExprWalk.Nodes([difference]).Any(node => node.Op == Op.Exp) && !denied.Left.IsZero && !denied.Right.IsZero)
        {
            laws.Add(new Tangents(Op.Ln, denied.Left, denied.Right));
            difference = Expr.Ln(denied.Left) - Expr.Ln(denied.Right);
        }

        while (ExprWalk.Nodes([difference]).FindLast(node => node.Op == Op.Ln && Logarithm.Expand(node.Left!) != node) is { } call)
        {
            Work.Spend(1000);
            laws.Add(new Logarithm(call.Left!));
            difference = difference.Fold<Expr>((node, left, right) => node == call ? Logarithm.Expand(call.Left!) : node.With(left, right));
        }

        foreach (var calls in Groups(difference).Where(calls => calls[0].Call.Op == Op.Ln).Take(MaxTangents))
        {
            var argument = calls.Aggregate(Expr.One, (product, call) => call.Sign > 0 ? product * call.Call.Left! : product / call.Call.Left!);
            laws.AddRange(new Logarithm(argument), new Tangents(Op.Ln, argument, Expr.One));
        }

        return laws;
    }
}
