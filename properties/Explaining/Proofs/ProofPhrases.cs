using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>Pieces of sentences. A formula is quoted only if it fits on a line.</summary>
internal static class ProofPhrases
{
    private const int MaxLength = 120;
    private const long TidyingEffort = 5_000;

    public static string? Short(Expr expr) => Quote(expr.ToString());

    public static string? Short(Comparison comparison) =>
        Quote($"{comparison.Left} {comparison.Relation.Text()} {comparison.Right}");

    /// <summary>The comparison as it stands or multiplied out, whichever is shorter.</summary>
    public static string? Shortest(Comparison comparison)
    {
        var tidy = Work.Try(TidyingEffort, () =>
        {
            var ring = new PolynomialRing();
            var (left, right) = (ring.Convert(comparison.Left), ring.Convert(comparison.Right));
            return left.Numerator.Count + right.Numerator.Count > MaxLength / 4
                ? null
                : Short(new Comparison(ring.ToExpr(left), comparison.Relation, ring.ToExpr(right)));
        });
        return new[] { Short(comparison), tidy }.OfType<string>().MinBy(text => text.Length);
    }

    public static string List(IReadOnlyList<string> items) =>
        items.Count == 1 ? items[0] : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";

    /// <summary>What a set of signs says of a number, to follow "is".</summary>
    public static string Of(Relation signs) =>
        signs switch
        {
            Relation.Greater => "positive",
            Relation.Less => "negative",
            Relation.Equal => "zero",
            Relation.GreaterOrEqual => "not negative",
            Relation.LessOrEqual => "not positive",
            _ => "not zero",
        };

    /// <summary>Null if the text is long, or has a symbol that binding made up and a paper file cannot spell.</summary>
    public static string? Quote(string text) =>
        text.Length <= MaxLength && !text.Contains('#', StringComparison.Ordinal) ? $"`{text}`" : null;
}
