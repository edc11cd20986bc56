using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>Chooses the laws of ln and exp that are likely to matter, in sets of rising size.</summary>
internal static class FunctionHints
{
    private const int MaxTangents = 6;

    /// <summary>Refutes the formula with the help of such laws; null at once if no ln or exp occurs.</summary>
    public static Found? Refute(Tableau tableau, ProofBranch ancestor, ProofBranch branch, Formula failure) =>
        For(failure, branch.Assumed.Reverse())
            .Select(laws => tableau.Refute(ancestor, branch.Citing(laws), failure))
            .FirstOrDefault(found => found is not null);

    private static IEnumerable<List<Law>> For(Formula failure, IEnumerable<Formula> hypotheses)
    {
        List<Comparison> denied = [.. failure.Atoms().OfType<Comparison>()];
        List<Expr> differences =
        [
            .. denied
                .Concat(hypotheses.SelectMany(Formulas.Atoms).OfType<Comparison>())
                .Select(comparison => comparison.Difference)
                .Distinct(),
        ];
        List<Expr> calls = [.. ExprWalk.Nodes(differences).Where(IsTranscendental)];
        if (calls.Count == 0)
        {
            yield break;
        }

        var outermost = differences
            .Where(difference => ExprWalk.Nodes([difference]).Any(IsTranscendental))
            .SelectMany(Tangents);
        var inner = calls
            .Where(call => ExprWalk.Nodes([call.Left!]).Any(IsTranscendental))
            .SelectMany(call => Tangents(call.Left!));
        List<Law> tangents = [.. outermost.Concat(inner).Distinct().Take(MaxTangents)];
        yield return tangents;

        // Each exponential is a number whose logarithm is known, so it can be compared with the argument of any other
        // logarithm.
        List<Expr> exponentials = calls.FindAll(call => call.Op == Op.Exp);
        List<Expr> arguments = [.. calls.Where(call => call.Op == Op.Ln).Select(call => call.Left!)];
        if (exponentials.Count * arguments.Count is > 0 and <= MaxTangents)
        {
            List<Law> inverses =
            [
                .. exponentials.SelectMany(call =>
                    arguments.Select(argument => new Tangents(Op.Ln, call, argument)).Prepend<Law>(new Logarithm(call))
                ),
            ];
            yield return inverses;
            yield return [.. tangents.Where(law => law is Tangents { Function: Op.Ln }), .. inverses];
        }

        // Two calls of one function, for monotonicity.
        List<Law> pairs =
        [
            .. calls.SelectMany(
                (f, i) => calls.Take(i).Where(g => g.Op == f.Op).Select(g => new Tangents(f.Op, f.Left!, g.Left!))
            ),
        ];
        if (pairs.Count is > 0 and <= MaxTangents)
        {
            yield return pairs;
        }

        if (denied is [var only])
        {
            yield return Expansions(
                only is { Left.Op: Op.Subtract, Right.IsZero: true }
                    ? new(only.Left.Left!, only.Relation, only.Left.Right!)
                    : only
            );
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
    private static IEnumerable<Law> Tangents(Expr difference) =>
        Groups(difference)
            .SelectMany(calls =>
                calls is [var (f, first), var (g, second)] && first != second
                    ? [new Tangents(f.Op, f.Left!, g.Left!)]
                    : calls.Select(call => AtNeutral(call.Call))
            );

    // Takes logarithms of both sides if they hold exponentials, expands every logarithm, and gathers what is left by
    // coefficient.
    private static List<Law> Expansions(Comparison denied)
    {
        var laws = new List<Law>();
        var difference = denied.Difference;
        if (ExprWalk.Nodes([difference]).Any(node => node.Op == Op.Exp) && !denied.Left.IsZero && !denied.Right.IsZero)
        {
            laws.Add(new Tangents(Op.Ln, denied.Left, denied.Right));
            difference = Expr.Ln(denied.Left) - Expr.Ln(denied.Right);
        }

        while (
            ExprWalk.Nodes([difference]).FindLast(node => node.Op == Op.Ln && Logarithm.Expand(node.Left!) != node)
                is { } call
        )
        {
            Work.Spend(1000);
            laws.Add(new Logarithm(call.Left!));
            difference = difference.Fold<Expr>(
                (node, left, right) => node == call ? Logarithm.Expand(call.Left!) : node.With(left, right)
            );
        }

        foreach (var calls in Groups(difference).Where(calls => calls[0].Call.Op == Op.Ln).Take(MaxTangents))
        {
            var argument = calls.Aggregate(Expr.One, (product, call) =>
                call.Sign > 0 ? product * call.Call.Left! : product / call.Call.Left!
            );
            laws.AddRange(new Logarithm(argument), new Tangents(Op.Ln, argument, Expr.One));
        }

        return laws;
    }
}
