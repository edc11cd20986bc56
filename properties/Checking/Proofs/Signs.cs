using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.Proofs;

/// <summary>Arithmetic on sets of signs: the result holds every sign that the operation can give.</summary>
internal static class Signs
{
    /// <summary>No sign is possible: a contradiction.</summary>
    public const Relation None = 0;

    public const Relation Any = Relation.Less | Relation.Equal | Relation.Greater;

    public static IReadOnlyList<Relation> Each { get; } = [Relation.Greater, Relation.Less, Relation.Equal];

    public static Relation Of(int sign) =>
        sign < 0 ? Relation.Less
        : sign == 0 ? Relation.Equal
        : Relation.Greater;

    public static bool IsWithin(this Relation signs, Relation others) => (signs & ~others) == 0;

    /// <summary>Positive or negative, and known which.</summary>
    public static bool IsStrict(this Relation signs) => signs is Relation.Less or Relation.Greater;

    public static Relation Flipped(this Relation signs) =>
        (signs & Relation.Equal)
        | (signs.Admits(-1) ? Relation.Greater : None)
        | (signs.Admits(1) ? Relation.Less : None);

    public static Relation Times(this Relation left, Relation right) =>
        (left.Admits(1) ? right : None)
        | (left.Admits(-1) ? right.Flipped() : None)
        | (left.Admits(0) && right != None ? Relation.Equal : None);

    public static Relation Plus(this Relation left, Relation right) =>
        (left & right.Flipped() & Relation.NotEqual) != None
            ? Any
            : (left.Admits(0) ? right : None) | (right.Admits(0) ? left : None) | (left & right);

    public static Relation Power(this Relation signs, int exponent) =>
        exponent switch
        {
            0 => Relation.Greater,
            _ when exponent % 2 == 0 => (signs & Relation.Equal)
                | ((signs & Relation.NotEqual) != None ? Relation.Greater : None),
            _ => signs,
        };

    /// <summary>
    /// The signs of p for which factor times p^exponent can have one of the signs of <paramref name="product"/>.
    /// </summary>
    public static Relation Solve(Relation factor, int exponent, Relation product) =>
        Each.Where(sign => (factor.Times(sign.Power(exponent)) & product) != None)
            .Aggregate(None, (all, sign) => all | sign);

    /// <summary>The signs of a polynomial, term by term, from those of its variables.</summary>
    public static Relation OfTerms(Polynomial p, Func<int, Relation> ofVariable)
    {
        Work.Spend(1 + (p.Count / 4));
        var notPositive = p
            .Variables.Where(v => ofVariable(v) != Relation.Greater)
            .Aggregate(0UL, (mask, v) => mask | (1UL << v));
        var sum = Relation.Equal;
        for (var i = 0; i < p.Count && sum != Any; i++)
        {
            var (monomial, coefficient) = p.Terms[i];
            var term = Of(coefficient.Sign);
            foreach (var v in notPositive == 0 ? [] : Monomial.VariablesOf(monomial.Support & notPositive))
            {
                term = term.Times(ofVariable(v).Power(monomial[v]));
            }

            sum = sum.Plus(term);
        }

        return sum;
    }
}
