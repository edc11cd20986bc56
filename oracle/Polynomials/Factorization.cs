using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Polynomials;

/// <summary>
/// A polynomial as a number times powers of distinct normalised factors. A factor of degree 1 or 2 in some variable is
/// irreducible; one of higher degree in all its variables may not be.
/// </summary>
internal sealed record Factorization(Rational Unit, IReadOnlyList<Factor> Factors)
{
    public static Factorization Of(Polynomial p)
    {
        if (p.IsConstant)
        {
            return new Factorization(p.ConstantTerm, []);
        }

        var common = p.CommonMonomial();
        var factors = Monomial
            .VariablesOf(common.Support)
            .Select(v => new Factor(Polynomial.Variable(v), common[v]))
            .ToList();
        var rest = common.IsOne
            ? p
            : Polynomial.Sum(p.Terms.Select(term => term with { Monomial = term.Monomial / common }));
        Split(rest.Normalized(), factors);
        return new Factorization(p.Terms[0].Coefficient.Sign * p.Content(), factors);
    }

    // p is normalised and no variable divides it.
    private static void Split(Polynomial p, List<Factor> factors)
    {
        if (p.IsConstant)
        {
            return;
        }

        foreach (var v in p.Variables.OrderBy(p.Degree))
        {
            // A factor without v divides every coefficient by v, so it divides the shortest.
            var coefficients = p.Coefficients(v);
            var shortest = coefficients
                .Where(coefficient => !coefficient.IsZero)
                .MinBy(coefficient => coefficient.Count)!;
            var candidates =
                shortest.Count == 1
                    ? []
                    : Of(shortest).Factors.Select(factor => factor.Base).Where(factor => factor.Count > 1);
            if (TakeOut(p, candidates.Concat(FactorsWith(v, p, coefficients)), factors) is { } rest)
            {
                Split(rest, factors);
                return;
            }

            if (coefficients.Length <= 3)
            {
                break;
            }
        }

        factors.Add(new Factor(p, 1));
    }

    // Likely factors that contain v: by the quadratic formula, or as repeated roots that survive differentiation down
    // to degree 2.
    private static IEnumerable<Polynomial> FactorsWith(int v, Polynomial p, Polynomial[] c)
    {
        var multiple = c.Length switch
        {
            3 when MayBeSquare(c) && SquareRoot((c[1] * c[1]) - (4 * c[2] * c[0])) is { } root => (
                2 * c[2] * Polynomial.Variable(v)
            )
                + c[1]
                + root,
            > 3 and < 10 when p.Count <= 40 => p.Derivative(v),
            _ => Polynomial.One,
        };
        foreach (var factor in Of(multiple).Factors.Where(factor => factor.Base.Count > 1 && factor.Base.Contains(v)))
        {
            yield return factor.Base;
        }
    }

    // What is left when the candidates are divided out; null if none divides.
    private static Polynomial? TakeOut(Polynomial p, IEnumerable<Polynomial> candidates, List<Factor> factors)
    {
        var rest = p;
        foreach (var candidate in candidates)
        {
            var power = 0;
            for (; rest.DivideExactly(candidate) is { } quotient; power++)
            {
                rest = quotient;
            }

            if (power > 0)
            {
                factors.Add(new Factor(candidate, power));
            }

            if (rest.IsConstant)
            {
                break;
            }
        }

        return rest == p ? null : rest;
    }

    // Tests the discriminant at one integer point, which is far cheaper than expanding it.
    private static bool MayBeSquare(Polynomial[] c)
    {
        Work.Spend(4L * c.Sum(coefficient => coefficient.Count));
        Rational[] point = [.. Enumerable.Range(0, Monomial.MaxVariables).Select(v => (Rational)(2 + (v * 5 % 17)))];
        var value = c[1].Evaluate(point).Pow(2) - (4 * c[2].Evaluate(point) * c[0].Evaluate(point));
        return value.Sign >= 0 && IntegerRoot.Exact(value) is not null;
    }

    private static Polynomial? SquareRoot(Polynomial p)
    {
        if (p.IsConstant)
        {
            return p.ConstantTerm.Sign >= 0 && IntegerRoot.Exact(p.ConstantTerm) is { } exact
                ? (Polynomial)exact
                : null;
        }

        // The root of the leading coefficient starts a long division by twice that root.
        var v = p.Variables.First();
        var half = p.Degree(v) / 2;
        if (p.Degree(v) % 2 == 1 || SquareRoot(p.Coefficients(v)[^1]) is not { } lead)
        {
            return null;
        }

        var root = lead * Polynomial.Variable(v).Pow(half);
        for (var rest = p - (root * root); !rest.IsZero; rest = p - (root * root))
        {
            if (rest.Degree(v) < half || rest.Coefficients(v)[^1].DivideExactly(2 * lead) is not { } next)
            {
                return null;
            }

            root += next * Polynomial.Variable(v).Pow(rest.Degree(v) - half);
        }

        return root;
    }
}
