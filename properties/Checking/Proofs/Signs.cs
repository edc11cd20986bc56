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

    // Reading the signs of so many terms counts as one unit of work.
    private const int TermsPerWorkUnit = 4;

    public static IReadOnlyList<Relation> Each { get; } = [Relation.Greater, Relation.Less, Relation.Equal];

    public static Relation Of(int sign) =>
        sign switch
        {
            < 0 => Relation.Less,
            0 => Relation.Equal,
            _ => Relation.Greater,
        };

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

    public static Relation Plus(this Relation left, Relation right)
    {
        var mayBeOpposite = (left & right.Flipped() & Relation.NotEqual) != None;
        if (mayBeOpposite)
        {
            return Any;
        }

        var withZeroLeft = left.Admits(0) ? right : None;
        var withZeroRight = right.Admits(0) ? left : None;
        return withZeroLeft | withZeroRight | (left & right);
    }

    public static Relation Power(this Relation signs, int exponent)
    {
        if (exponent == 0)
        {
            return Relation.Greater;
        }

        if (exponent % 2 != 0)
        {
            return signs;
        }

        var mayBeNonZero = (signs & Relation.NotEqual) != None;
        return (signs & Relation.Equal) | (mayBeNonZero ? Relation.Greater : None);
    }

    /// <summary>
    /// The signs of p for which factor times p^exponent can have one of the signs of <paramref name="product"/>.
    /// </summary>
    public static Relation Solve(Relation factor, int exponent, Relation product)
    {
        var possible = None;
        foreach (var sign in Each)
        {
            if ((factor.Times(sign.Power(exponent)) & product) != None)
            {
                possible |= sign;
            }
        }

        return possible;
    }

    /// <summary>The signs of a polynomial, term by term, from those of its variables.</summary>
    public static Relation OfTerms(Polynomial p, Func<int, Relation> ofVariable)
    {
        Work.Spend(1 + (p.Count / TermsPerWorkUnit));

        // Only these variables, one bit each, can change the sign of a term.
        var notPositive = 0UL;
        foreach (var v in p.Variables)
        {
            if (ofVariable(v) != Relation.Greater)
            {
                notPositive |= 1UL << v;
            }
        }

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
