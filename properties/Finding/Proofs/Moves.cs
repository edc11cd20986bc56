using System.Collections.Immutable;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>Multiplier^Power Target is the sum over the parts of the coefficient times the factors.</summary>
internal sealed record Move(
    Polynomial Target,
    Polynomial Multiplier,
    int Power,
    IReadOnlyList<(Polynomial Coefficient, StepPower[] Factors)> Parts
)
{
    /// <summary>The variable that the move removes by its <see cref="Spent"/> bounds.</summary>
    public int? Variable { get; init; }

    public IReadOnlyList<SignStep> Spent { get; init; } = [];

    /// <summary>The sign of the multiplier, where the bounds give it.</summary>
    public SignStep? Gap { get; init; }

    public int Difficulty =>
        Parts.Sum(part => (8 * Negatives(part.Coefficient)) + part.Coefficient.Count / 8) + Multiplier.Count;

    public static int Negatives(Polynomial p) => p.Terms.Count(term => term.Coefficient.Sign < 0);
}

/// <summary>
/// The ways to write a polynomial as a combination of hypotheses and squares whose coefficients are non-negative at the
/// samples.
/// </summary>
internal sealed class Moves(FactSet facts, Samples samples)
{
    private const int MaxTermsForMeans = 16;

    private readonly Dictionary<(Polynomial, int), Polynomial[]> coefficients = [];
    private readonly Dictionary<(SignStep, SignStep, int), SignStep> gaps = [];

    public IEnumerable<Move> For(Polynomial p, ImmutableList<SignStep> hypotheses) =>
        hypotheses
            .Where(h => h.Polynomial.Count > 1 && (h.Polynomial.Support & p.Support) != 0)
            .SelectMany(h => Subtractions(p, h).Concat(OneSided(p, h)).Concat(TwoSided(p, h, hypotheses)))
            .Concat(Squares(p))
            .Concat(Means(p));

    /// <summary>Expansions in the powers of a hypothesis that bounds a variable.</summary>
    public IEnumerable<Move> OneSided(Polynomial p, SignStep h) =>
        from v in Monomial.VariablesOf(p.Support & h.Polynomial.Support)
        let side = Side(h, v)
        where side != 0
        let expansion = Expansion.From(Coefficients(h.Polynomial, v), side)
        where expansion.LooksNonNegative(Coefficients(p, v), samples)
        let parts = expansion.Apply(Coefficients(p, v)).Select((c, j) => (c, new StepPower[] { new(h, j) }))
        select new Move(p, expansion.M0, p.Degree(v), [.. parts]) { Variable = v, Spent = [h] };

    /// <summary>
    /// A lower bound lies below an upper bound: the consequence of two hypotheses that does not contain the variable.
    /// </summary>
    public SignStep? Gap(SignStep first, SignStep second, int v)
    {
        if (Side(first, v) * Side(second, v) >= 0)
        {
            return null;
        }

        var (lower, upper) = Side(first, v) > 0 ? (first, second) : (second, first);
        if (!gaps.TryGetValue((lower, upper, v), out var gap))
        {
            var (rise, fall) = (Coefficients(lower.Polynomial, v)[1], -Coefficients(upper.Polynomial, v)[1]);
            var sum = (fall * lower.Polynomial) + (rise * upper.Polynomial);
            gaps[(lower, upper, v)] = gap = Steps.Sum(
                sum,
                [new(facts.SignOf(fall)), new(lower)],
                [new(facts.SignOf(rise)), new(upper)]
            );
        }

        return gap.Signs.Admits(-1) ? null : gap;
    }

    // The sets of so many terms, from an index on, whose monomials multiply to the product.
    private static IEnumerable<ImmutableList<PolynomialTerm>> Choose(
        List<PolynomialTerm> terms,
        int from,
        int size,
        Monomial product
    )
    {
        Work.Spend(1);
        return size == 0
            ? product.IsOne
                ?
                [
                    [],
                ]
                : []
            : Enumerable
                .Range(from, terms.Count - from)
                .Where(i => terms[i].Monomial.Divides(product))
                .SelectMany(i =>
                    Choose(terms, i + 1, size - 1, product / terms[i].Monomial).Select(rest => rest.Add(terms[i]))
                );
    }

    // p = q h + rest, where q h accounts for the negative terms of p that one negative term of h divides.
    private IEnumerable<Move> Subtractions(Polynomial p, SignStep h)
    {
        foreach (var negative in h.Polynomial.Terms.Where(term => term.Coefficient.Sign < 0).Take(3))
        {
            Work.Spend(1 + (p.Count / 4));
            var matches = p.Terms.Where(term => term.Coefficient.Sign < 0 && negative.Monomial.Divides(term.Monomial));
            var quotients = matches
                .Select(term => new PolynomialTerm(
                    term.Monomial / negative.Monomial,
                    term.Coefficient / negative.Coefficient
                ))
                .ToList();
            foreach (
                var q in quotients.Count < 2
                    ? quotients.Select(term => Polynomial.Sum([term]))
                    : [Polynomial.Sum(quotients), Polynomial.Sum([quotients[0]])]
            )
            {
                var (pAt, qAt, hAt) = (samples.Of(p), samples.Of(q), samples.Of(h.Polynomial));
                if (
                    Enumerable
                        .Range(0, samples.Count)
                        .All(i => !qAt[i].IsNegative && !(pAt[i] + (Rough.Of(-1) * qAt[i] * hAt[i])).IsNegative)
                    && p - (q * h.Polynomial) is var rest
                    && Move.Negatives(rest) <= Move.Negatives(p)
                )
                {
                    yield return new Move(p, Polynomial.One, 1, [(q, [new(h)]), (rest, [])]);
                    break;
                }
            }
        }
    }

    private IEnumerable<Move> TwoSided(Polynomial p, SignStep upper, ImmutableList<SignStep> hypotheses) =>
        from v in Monomial.VariablesOf(p.Support & upper.Polynomial.Support)
        where Side(upper, v) < 0
        from lower in hypotheses
        where Side(lower, v) > 0
        let expansion = Expansion.Between(Coefficients(lower.Polynomial, v), Coefficients(upper.Polynomial, v))
        where expansion.LooksNonNegative(Coefficients(p, v), samples)
        let gap = Gap(lower, upper, v)
        where gap is not null
        let parts = expansion
            .Apply(Coefficients(p, v))
            .Select((c, j) => (c, new StepPower[] { new(lower, j), new(upper, p.Degree(v) - j) }))
        select new Move(p, gap.Polynomial, p.Degree(v), [.. parts])
        {
            Variable = v,
            Spent = [lower, upper],
            Gap = gap,
        };

    // 4a (a v^2 + b v + c) = (2av + b)^2 + 4ac - b^2.
    private IEnumerable<Move> Squares(Polynomial p)
    {
        foreach (var v in p.Variables.Where(v => p.Degree(v) == 2))
        {
            var c = Coefficients(p, v);
            var at = Array.ConvertAll(c, samples.Of);
            if (
                !c[1].IsZero
                && Enumerable
                    .Range(0, samples.Count)
                    .All(i =>
                        !at[2][i].IsNegative
                        && !((Rough.Of(4) * at[2][i] * at[0][i]) + (Rough.Of(-1) * at[1][i] * at[1][i])).IsNegative
                    )
            )
            {
                var root = facts.SignOf((2 * c[2] * Polynomial.Variable(v)) + c[1]);
                yield return new Move(
                    p,
                    4 * c[2],
                    1,
                    [(Polynomial.One, [new(root, 2)]), ((4 * c[2] * c[0]) - (c[1] * c[1]), [])]
                );
            }
        }
    }

    // A negative term that is the geometric mean of two to four positive ones is outweighed by them.
    private IEnumerable<Move> Means(Polynomial p)
    {
        List<PolynomialTerm> positive = [.. p.Terms.Where(term => term.Coefficient.Sign > 0)];
        var groups =
            from negative in p
                .Terms.Where(term => term.Coefficient.Sign < 0 && positive.Count <= MaxTermsForMeans)
                .Take(1)
            from size in Enumerable.Range(2, 3)
            from terms in Choose(
                positive,
                0,
                size,
                Enumerable.Repeat(negative.Monomial, size).Aggregate((product, factor) => product * factor)
            )
            select (
                negative.Monomial,
                terms,
                weight: terms.Select(term => term.Coefficient).Append(-negative.Coefficient / size).Min()
            );
        foreach (var (monomial, terms, weight) in groups)
        {
            var root = Polynomial.Of(monomial, weight);
            List<SignStep> steps = [.. terms.Select(term => facts.Inspect(Polynomial.Of(term.Monomial, weight)))];
            var excess = new SignStep(
                steps.Aggregate(-steps.Count * root, (sum, step) => sum + step.Polynomial),
                Relation.GreaterOrEqual,
                new Means(steps, root)
            );
            if (
                steps.TrueForAll(step => !step.Signs.Admits(-1))
                && p - excess.Polynomial is var rest
                && samples.NeverNegative(rest)
            )
            {
                yield return new Move(p, Polynomial.One, 1, [(Polynomial.One, [new(excess)]), (rest, [])]);
            }
        }
    }

    // 1 if the hypothesis looks like a lower bound on the variable, -1 like an upper bound, else 0.
    private int Side(SignStep h, int v) =>
        h.Polynomial.Degree(v) == 1 ? samples.SignOf(Coefficients(h.Polynomial, v)[1]) : 0;

    private Polynomial[] Coefficients(Polynomial p, int v) =>
        coefficients.TryGetValue((p, v), out var known) ? known : coefficients[(p, v)] = p.Coefficients(v);
}
