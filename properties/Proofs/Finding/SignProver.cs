using System.Collections.Immutable;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Proofs.Checking;
using FoodWebVerify.Properties.Syntax;

namespace FoodWebVerify.Properties.Proofs.Finding;

/// <summary>
/// Shows that a polynomial is not negative, as a sum of products of hypotheses and squares. Each move reduces it to smaller
/// polynomials of the same kind, and is tried only if those are non-negative at all the samples.
/// </summary>
internal sealed class SignProver(FactSet facts, Samples samples)
{
    private const int MovesPerPolynomial = 4;

    private readonly Dictionary<Polynomial, Step> proved = [];
    private readonly Dictionary<Polynomial, int> failedAtDepth = [];
    private readonly Dictionary<(Polynomial, int), Polynomial[]> coefficients = [];
    private readonly Dictionary<(Step, Step, int), Step> gaps = [];

    /// <summary>A step that gives p the sign it has at the samples, or that sign or zero. The hypotheses are not negative.</summary>
    public Step? Prove(Polynomial p, ImmutableList<Step> hypotheses, int depth) => samples.SignOf(p) switch
    {
        1 => NonNegative(p, hypotheses, depth),
        -1 => NonNegative(-p, hypotheses, depth)?.Negated(),
        _ => null,
    };

    private static int Negatives(Polynomial p) => p.Terms.Count(term => term.Coefficient.Sign < 0);

    private static bool IsNonNegative(Step? step) => step?.Signs.Admits(-1) == false;

    private Step? NonNegative(Polynomial p, ImmutableList<Step> hypotheses, int depth)
    {
        Work.Spend(10);
        if (proved.TryGetValue(p, out var step) || IsNonNegative(step = facts.SignOf(p)))
        {
            return step;
        }

        if (failedAtDepth.GetValueOrDefault(p, -1) >= depth || !samples.NeverNegative(p))
        {
            return null;
        }

        failedAtDepth[p] = depth;
        var (unit, factors) = facts.Algebra.Factor(p);
        step = factors is [{ Power: 1 }] && unit.Abs().IsOne ? Irreducible(p, hypotheses, depth) : ByFactors(p, hypotheses, depth);
        return IsNonNegative(step) ? proved[p] = step! : null;
    }

    private Step? ByFactors(Polynomial p, ImmutableList<Step> hypotheses, int depth)
    {
        var (unit, factors) = facts.Algebra.Factor(p);
        List<StepPower> product = [.. Steps.Unit(unit)];
        foreach (var (factor, power) in factors)
        {
            var known = facts.Lookup(factor);
            var shown = Prove(factor, hypotheses, depth);
            if (shown is null && power % 2 == 1)
            {
                return null;
            }

            product.Add(new StepPower(shown?.And(known) ?? known, power));
        }

        return Steps.Product(p, product);
    }

    private Step? Irreducible(Polynomial p, ImmutableList<Step> hypotheses, int depth)
    {
        if (hypotheses.Find(hypothesis => hypothesis.Polynomial.Equals(p)) is { } stated)
        {
            return stated;
        }

        // Sorting the terms by the powers of a positive variable loses nothing, so it costs no depth and one choice is enough.
        var plain = hypotheses.Where(h => h.Polynomial.Count == 1).SelectMany(h => OneSided(p, h)).FirstOrDefault();
        if (plain is not null && Make(plain, hypotheses, depth) is { } sorted)
        {
            return sorted;
        }

        if (depth == 0)
        {
            return null;
        }

        var relevant = hypotheses.Where(h => h.Polynomial.Count > 1 && (h.Polynomial.Support & p.Support) != 0).ToList();
        var moves = relevant.SelectMany(h => Subtractions(p, h).Concat(OneSided(p, h)).Concat(TwoSided(p, h, hypotheses))).Concat(Squares(p));
        var best = moves.Take(4 * MovesPerPolynomial).OrderBy(move => move.Difficulty).Take(MovesPerPolynomial);
        return best.Select(move => Make(move, hypotheses, depth - 1)).FirstOrDefault(IsNonNegative);
    }

    private Step? Make(Move move, ImmutableList<Step> hypotheses, int depth)
    {
        var remaining = hypotheses.RemoveAll(h => h.Polynomial.Count > 1 && move.Spent.Contains(h));
        var multiplier = move.Gap ?? NonNegative(move.Multiplier, remaining, depth);
        if (multiplier?.Signs != Relation.Greater && (multiplier = NonNegative(move.Multiplier, remaining, depth))?.Signs != Relation.Greater)
        {
            return null;
        }

        if (move.Variable is { } v && move.Parts.Any(part => !IsNonNegative(facts.SignOf(part.Coefficient))))
        {
            var derived = move.Spent.SelectMany(spent => hypotheses.Select(other => Gap(spent, other, v))).OfType<Step>().Select(Simplified).OfType<Step>();
            remaining = remaining.AddRange(derived.DistinctBy(gap => gap.Polynomial).Where(gap => !remaining.Exists(h => h.Polynomial.Equals(gap.Polynomial))));
        }

        var products = new List<IReadOnlyList<StepPower>>();
        foreach (var (coefficient, factors) in move.Parts.Where(part => !part.Coefficient.IsZero))
        {
            if (NonNegative(coefficient, remaining, depth) is not { } step)
            {
                return null;
            }

            products.Add([new(step), .. factors.Where(factor => factor.Power > 0)]);
        }

        return Steps.Combine(move.Target, move.Multiplier.Equals(Polynomial.One) ? [] : [new(multiplier!, move.Power)], 1, products);
    }

    // p = q h + rest, where q h accounts for the negative terms of p that one negative term of h divides.
    private IEnumerable<Move> Subtractions(Polynomial p, Step h)
    {
        foreach (var negative in h.Polynomial.Terms.Where(term => term.Coefficient.Sign < 0).Take(3))
        {
            Work.Spend(1 + (p.Count / 4));
            var matches = p.Terms.Where(term => term.Coefficient.Sign < 0 && negative.Monomial.Divides(term.Monomial));
            var quotients = matches.Select(term => new Term(term.Monomial / negative.Monomial, term.Coefficient / negative.Coefficient)).ToList();
            foreach (var q in quotients.Count < 2 ? quotients.Select(term => Polynomial.Sum([term])) : [Polynomial.Sum(quotients), Polynomial.Sum([quotients[0]])])
            {
                var (pAt, qAt, hAt) = (samples.Of(p), samples.Of(q), samples.Of(h.Polynomial));
                if (Enumerable.Range(0, samples.Count).All(i => !qAt[i].IsNegative && !(pAt[i] + (Rough.Of(-1) * qAt[i] * hAt[i])).IsNegative)
                    && p - (q * h.Polynomial) is var rest && Negatives(rest) <= Negatives(p))
                {
                    yield return new Move(p, Polynomial.One, 1, [(q, [new(h)]), (rest, [])]);
                    break;
                }
            }
        }
    }

    private IEnumerable<Move> OneSided(Polynomial p, Step h) =>
        from v in Monomial.VariablesOf(p.Support & h.Polynomial.Support)
        let side = Side(h, v)
        where side != 0
        let expansion = Expansion.From(Coefficients(h.Polynomial, v), side)
        where expansion.LooksNonNegative(Coefficients(p, v), samples)
        let parts = expansion.Apply(Coefficients(p, v)).Select((c, j) => (c, new StepPower[] { new(h, j) }))
        select new Move(p, expansion.M0, p.Degree(v), [.. parts]) { Variable = v, Spent = [h] };

    private IEnumerable<Move> TwoSided(Polynomial p, Step upper, ImmutableList<Step> hypotheses) =>
        from v in Monomial.VariablesOf(p.Support & upper.Polynomial.Support)
        where Side(upper, v) < 0
        from lower in hypotheses
        where Side(lower, v) > 0
        let expansion = Expansion.Between(Coefficients(lower.Polynomial, v), Coefficients(upper.Polynomial, v))
        where expansion.LooksNonNegative(Coefficients(p, v), samples)
        let gap = Gap(lower, upper, v)
        where gap is not null
        let parts = expansion.Apply(Coefficients(p, v)).Select((c, j) => (c, new StepPower[] { new(lower, j), new(upper, p.Degree(v) - j) }))
        select new Move(p, gap.Polynomial, p.Degree(v), [.. parts]) { Variable = v, Spent = [lower, upper], Gap = gap };

    // 4a (a v^2 + b v + c) = (2av + b)^2 + 4ac - b^2.
    private IEnumerable<Move> Squares(Polynomial p)
    {
        foreach (var v in p.Variables.Where(v => p.Degree(v) == 2))
        {
            var c = Coefficients(p, v);
            var at = Array.ConvertAll(c, samples.Of);
            if (!c[1].IsZero && Enumerable.Range(0, samples.Count).All(i => !at[2][i].IsNegative && !((Rough.Of(4) * at[2][i] * at[0][i]) + (Rough.Of(-1) * at[1][i] * at[1][i])).IsNegative))
            {
                var root = facts.SignOf((2 * c[2] * Polynomial.Variable(v)) + c[1]);
                yield return new Move(p, 4 * c[2], 1, [(Polynomial.One, [new(root, 2)]), ((4 * c[2] * c[0]) - (c[1] * c[1]), [])]);
            }
        }
    }

    // 1 if the hypothesis looks like a lower bound on the variable, -1 like an upper bound, else 0.
    private int Side(Step h, int v) => h.Polynomial.Degree(v) == 1 ? samples.SignOf(Coefficients(h.Polynomial, v)[1]) : 0;

    // A lower bound lies below an upper bound: the consequence of two hypotheses that does not contain the variable.
    private Step? Gap(Step first, Step second, int v)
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
            gaps[(lower, upper, v)] = gap = Steps.Sum(sum, [new(facts.SignOf(fall)), new(lower)], [new(facts.SignOf(rise)), new(upper)]);
        }

        return IsNonNegative(gap) ? gap : null;
    }

    // The hypothesis without its factors of known sign; null unless one factor is left.
    private Step? Simplified(Step h)
    {
        var (unit, factors) = facts.Algebra.Factor(h.Polynomial);
        var parts = factors.Select(factor => new StepPower(facts.Lookup(factor.Base), factor.Power)).ToLookup(part => part.Step.Signs.IsStrict());
        var rest = parts[false].ToList() is [var open] ? Steps.Combine(open.Step.Polynomial, [.. Steps.Unit(unit), .. parts[true]], open.Power, [[new(h)]]) : null;
        return rest is not null && rest.IsInequality() ? rest.Oriented() : null;
    }

    private Polynomial[] Coefficients(Polynomial p, int v) => coefficients.TryGetValue((p, v), out var known) ? known : coefficients[(p, v)] = p.Coefficients(v);

    /// <summary>Multiplier^Power Target is the sum over the parts of the coefficient times the factors.</summary>
    private sealed record Move(Polynomial Target, Polynomial Multiplier, int Power, IReadOnlyList<(Polynomial Coefficient, StepPower[] Factors)> Parts)
    {
        /// <summary>The variable that the move removes by its <see cref="Spent"/> bounds.</summary>
        public int? Variable { get; init; }

        public IReadOnlyList<Step> Spent { get; init; } = [];

        /// <summary>The sign of the multiplier, where the bounds give it.</summary>
        public Step? Gap { get; init; }

        public int Difficulty => Parts.Sum(part => (8 * Negatives(part.Coefficient)) + part.Coefficient.Count / 8) + Multiplier.Count;
    }
}
