using System.Collections.Immutable;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>
/// Shows that a polynomial is not negative, as a sum of products of hypotheses and squares. Each move reduces it to
/// smaller polynomials of the same kind, and is tried only if those are non-negative at all the samples.
/// </summary>
internal sealed class SignProver(FactSet facts, Samples samples)
{
    private const int MovesPerPolynomial = 4;

    // Short proofs are sought first, so that a wrong early move does not use up the budget.
    private static readonly int[] Depths = [1, 3, 5, 9];

    private readonly Dictionary<Polynomial, SignStep> proved = [];
    private readonly Dictionary<Polynomial, int> failedAtDepth = [];
    private readonly Moves moves = new(facts, samples);

    /// <summary>
    /// A step that gives p the sign it has at the samples, or that sign or zero. The hypotheses are not negative.
    /// </summary>
    public SignStep? Prove(Polynomial p, ImmutableList<SignStep> hypotheses) =>
        Depths.Select(depth => Prove(p, hypotheses, depth)).FirstOrDefault(step => step is not null);

    private static bool IsNonNegative(SignStep? step) => step?.Signs.Admits(-1) == false;

    private SignStep? Prove(Polynomial p, ImmutableList<SignStep> hypotheses, int depth) =>
        samples.SignOf(p) switch
        {
            1 => NonNegative(p, hypotheses, depth),
            -1 => NonNegative(-p, hypotheses, depth)?.Negated(),
            _ => null,
        };

    private SignStep? NonNegative(Polynomial p, ImmutableList<SignStep> hypotheses, int depth)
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
        step =
            factors is [{ Power: 1 }] && unit.Abs().IsOne
                ? Irreducible(p, hypotheses, depth)
                : ByFactors(p, hypotheses, depth);
        return IsNonNegative(step) ? proved[p] = step! : null;
    }

    private SignStep? ByFactors(Polynomial p, ImmutableList<SignStep> hypotheses, int depth)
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

    private SignStep? Irreducible(Polynomial p, ImmutableList<SignStep> hypotheses, int depth)
    {
        if (hypotheses.Find(hypothesis => hypothesis.Polynomial.Equals(p)) is { } stated)
        {
            return stated;
        }

        // Sorting the terms by the powers of a positive variable loses nothing, so it costs no depth and one choice is
        // enough.
        var plain = hypotheses
            .Where(h => h.Polynomial.Count == 1)
            .SelectMany(h => moves.OneSided(p, h))
            .FirstOrDefault();
        if (plain is not null && Make(plain, hypotheses, depth) is { } sorted)
        {
            return sorted;
        }

        if (depth == 0)
        {
            return null;
        }

        var best = moves
            .For(p, hypotheses)
            .Take(4 * MovesPerPolynomial)
            .OrderBy(move => move.Difficulty)
            .Take(MovesPerPolynomial);
        return best.Select(move => Make(move, hypotheses, depth - 1)).FirstOrDefault(IsNonNegative);
    }

    private SignStep? Make(Move move, ImmutableList<SignStep> hypotheses, int depth)
    {
        var remaining = hypotheses.RemoveAll(h => h.Polynomial.Count > 1 && move.Spent.Contains(h));
        var multiplier = move.Gap ?? NonNegative(move.Multiplier, remaining, depth);
        if (
            multiplier?.Signs != Relation.Greater
            && (multiplier = NonNegative(move.Multiplier, remaining, depth))?.Signs != Relation.Greater
        )
        {
            return null;
        }

        if (move.Variable is { } v && move.Parts.Any(part => !IsNonNegative(facts.SignOf(part.Coefficient))))
        {
            var derived = move
                .Spent.SelectMany(spent => hypotheses.Select(other => moves.Gap(spent, other, v)))
                .OfType<SignStep>()
                .Select(Simplified)
                .OfType<SignStep>();
            remaining = remaining.AddRange(
                derived
                    .DistinctBy(gap => gap.Polynomial)
                    .Where(gap => !remaining.Exists(h => h.Polynomial.Equals(gap.Polynomial)))
            );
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

        return Steps.Combine(
            move.Target,
            move.Multiplier.Equals(Polynomial.One) ? [] : [new(multiplier!, move.Power)],
            1,
            products
        );
    }

    // The hypothesis without its factors of known sign; null unless one factor is left.
    private SignStep? Simplified(SignStep h)
    {
        var (unit, factors) = facts.Algebra.Factor(h.Polynomial);
        var parts = factors
            .Select(factor => new StepPower(facts.Lookup(factor.Base), factor.Power))
            .ToLookup(part => part.Step.Signs.IsStrict());
        var rest = parts[false].ToList() is [var open]
            ? Steps.Combine(
                open.Step.Polynomial,
                [.. Steps.Unit(unit), .. parts[true]],
                open.Power,
                [
                    [new(h)],
                ]
            )
            : null;
        return rest is not null && rest.IsInequality() ? rest.Oriented() : null;
    }
}
