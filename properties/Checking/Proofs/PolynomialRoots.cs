using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.Proofs;

/// <summary>
/// The intermediate value theorem with one end at ∞: a polynomial whose sign at a number is opposite to that of its
/// last coefficient vanishes beyond it. The root gets a new name. Coefficients are listed from the constant term up.
/// </summary>
internal sealed record RootBeyond(IReadOnlyList<Expr> Coefficients, string Root, Expr Low) : Law
{
    public static Expr ValueAt(IReadOnlyList<Expr> coefficients, Expr x) =>
        Expr.Sum(coefficients.Select((coefficient, power) => coefficient * x.Pow(power)));

    public override Formula In(Context context)
    {
        Expr[] constants = [Low, .. Coefficients];
        if (Coefficients.Count == 0 || !context.IsNew(Root) || ExprWalk.Symbols(constants).Contains(Root))
        {
            return Formulas.True;
        }

        var root = Expr.Symbol(Root);
        var changes = Formulas.IsNegative(ValueAt(Coefficients, Low) * Coefficients[^1]);
        var vanishes = Formulas.And(Formulas.IsPositive(root - Low), Formulas.IsZero(ValueAt(Coefficients, root)));
        return Formulas.Or(context.Fails(changes), context.Undefined(constants), vanishes);
    }
}

/// <summary>
/// Descartes' rule of signs: a polynomial that is not 0 has no more positive roots than its coefficients have changes
/// of sign. So if there are more candidates than the pattern allows changes, then a coefficient is outside the pattern,
/// or the candidates are not different positive roots.
/// </summary>
internal sealed record Descartes(
    IReadOnlyList<Expr> Coefficients,
    IReadOnlyList<Relation> Pattern,
    IReadOnlyList<Expr> Roots
) : Law
{
    /// <summary>The most changes of sign in any sequence that fits the pattern.</summary>
    public static int MostChanges(IEnumerable<Relation> pattern)
    {
        // The lengths of the longest alternating subsequences that end in each sign.
        var (endingPositive, endingNegative) = (0, 0);
        foreach (var signs in pattern)
        {
            (endingPositive, endingNegative) = (
                signs.Admits(1) ? Math.Max(endingPositive, endingNegative + 1) : endingPositive,
                signs.Admits(-1) ? Math.Max(endingNegative, endingPositive + 1) : endingNegative
            );
        }

        return Math.Max(1, Math.Max(endingPositive, endingNegative)) - 1;
    }

    public override Formula In(Context context)
    {
        var isNotZero = Pattern.Any(signs => signs.IsStrict());
        if (Pattern.Count != Coefficients.Count || !isNotZero || Roots.Count <= MostChanges(Pattern))
        {
            return Formulas.True;
        }

        var fits = Coefficients
            .Zip(Pattern)
            .Where(pair => pair.Second != Signs.Any)
            .Select(pair => Formulas.Compare(pair.First, pair.Second, Expr.Zero));
        var areRoots = Roots.Select(root =>
            Formulas.And(Formulas.IsPositive(root), Formulas.IsZero(RootBeyond.ValueAt(Coefficients, root)))
        );
        var differ = Roots.SelectMany(
            (root, k) => Roots.Take(k).Select(other => Formulas.Compare(other, Relation.NotEqual, root))
        );
        var impossible = Formulas.And([.. fits, .. areRoots, .. differ]);
        return Formulas.Or(context.Fails(impossible), context.Undefined([.. Coefficients, .. Roots]));
    }
}
