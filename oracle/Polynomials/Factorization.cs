using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Polynomials;

/// <summary>
/// A polynomial as a number times powers of distinct normalised factors. A factor of degree 1 or 2 in some variable is
/// irreducible; one of higher degree in all its variables may not be.
/// </summary>
/// <remarks>
/// The search for factors is heuristic, and each one is confirmed by exact division.
/// </remarks>
internal sealed record Factorization(Rational Unit, IReadOnlyList<Factor> Factors)
{
    // Repeated factors are sought through the derivative only up to these sizes, which bound the recursion.
    private const int MaxDegreeToDifferentiate = 8;
    private const int MaxTermsToDifferentiate = 40;

    // The work of evaluating one term at the test point.
    private const long WorkPerEvaluatedTerm = 4;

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
            var coefficients = p.Coefficients(v);
            var candidates = FactorsWithout(coefficients).Concat(FactorsWith(v, p, coefficients));
            if (TakeOut(p, candidates, factors) is { } rest)
            {
                Split(rest, factors);
                return;
            }

            // Up to degree 2 the candidates are complete, so p is irreducible.
            if (p.Degree(v) <= 2)
            {
                break;
            }
        }

        factors.Add(new Factor(p, 1));
    }

    // A factor without the variable divides each of its coefficients, so it divides the shortest.
    private static IEnumerable<Polynomial> FactorsWithout(Polynomial[] coefficients)
    {
        var shortest = coefficients.Where(coefficient => !coefficient.IsZero).MinBy(coefficient => coefficient.Count)!;
        if (shortest.Count == 1)
        {
            return [];
        }

        return Of(shortest).Factors.Select(factor => factor.Base).Where(factor => factor.Count > 1);
    }

    // Likely factors that contain v: by the quadratic formula, or as repeated roots that survive differentiation down
    // to degree 2.
    private static IEnumerable<Polynomial> FactorsWith(int v, Polynomial p, Polynomial[] coefficients)
    {
        var multiple = MultipleOfFactor(v, p, coefficients);
        foreach (var (candidate, _) in Of(multiple).Factors)
        {
            if (candidate.Count > 1 && candidate.Contains(v))
            {
                yield return candidate;
            }
        }
    }

    // A polynomial that may share a factor with p; 1 if none is known.
    private static Polynomial MultipleOfFactor(int v, Polynomial p, Polynomial[] c)
    {
        var degree = c.Length - 1;
        if (degree == 2 && MayBeSquare(c))
        {
            // 4 c2 p = (2 c2 v + c1 + root) (2 c2 v + c1 - root).
            var discriminant = (c[1] * c[1]) - (4 * c[2] * c[0]);
            var root = SquareRoot(discriminant);
            return root is null ? Polynomial.One : (2 * c[2] * Polynomial.Variable(v)) + c[1] + root;
        }

        var isSmall = degree <= MaxDegreeToDifferentiate && p.Count <= MaxTermsToDifferentiate;
        return degree > 2 && isSmall ? p.Derivative(v) : Polynomial.One;
    }

    // What is left when the candidates are divided out; null if none divides.
    private static Polynomial? TakeOut(Polynomial p, IEnumerable<Polynomial> candidates, List<Factor> factors)
    {
        var rest = p;
        foreach (var candidate in candidates)
        {
            var power = 0;
            while (rest.DivideExactly(candidate) is { } quotient)
            {
                rest = quotient;
                power++;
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
        Work.Spend(WorkPerEvaluatedTerm * c.Sum(coefficient => coefficient.Count));
        Rational[] point = [.. Enumerable.Range(0, Monomial.MaxVariables).Select(TestCoordinate)];
        var value = c[1].Evaluate(point).Pow(2) - (4 * c[2].Evaluate(point) * c[0].Evaluate(point));
        return value.Sign >= 0 && IntegerRoot.Exact(value) is not null;
    }

    // Small integers that differ between neighbouring variables. Any point would be sound.
    private static Rational TestCoordinate(int variable) => 2 + (variable * 5 % 17);

    private static Polynomial? SquareRoot(Polynomial p)
    {
        if (p.IsConstant)
        {
            var exact = p.ConstantTerm.Sign >= 0 ? IntegerRoot.Exact(p.ConstantTerm) : null;
            return exact is null ? null : (Polynomial)exact.Value;
        }

        var v = p.Variables.First();
        if (p.Degree(v) % 2 == 1)
        {
            return null;
        }

        var lead = SquareRoot(p.Coefficients(v)[^1]);
        if (lead is null)
        {
            return null;
        }

        // The root of the leading coefficient starts a long division by twice that root.
        var half = p.Degree(v) / 2;
        var root = lead * Polynomial.Variable(v).Pow(half);
        var rest = p - (root * root);
        while (!rest.IsZero)
        {
            if (rest.Degree(v) < half)
            {
                return null;
            }

            var next = rest.Coefficients(v)[^1].DivideExactly(2 * lead);
            if (next is null)
            {
                return null;
            }

            root += next * Polynomial.Variable(v).Pow(rest.Degree(v) - half);
            rest = p - (root * root);
        }

        return root;
    }
}
