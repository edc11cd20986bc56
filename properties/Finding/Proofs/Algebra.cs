using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>The ring of one search, and the results that its branches share.</summary>
internal sealed class Algebra(Goal goal, PolynomialRing ring)
{
    private readonly HashSet<string> parameters =
    [
        .. goal
            .Unknowns.Where(unknown => unknown.Kind is UnknownKind.Parameter or UnknownKind.Symbol)
            .Select(unknown => unknown.Name),
    ];
    private readonly Dictionary<(Expr, Expr), RationalFunction> differences = [];
    private readonly Dictionary<(Expr, Expr), long> tooLargeFor = [];
    private readonly Dictionary<Polynomial, Factorization> factorizations = [];
    private readonly List<Polynomial> seen = [];
    private readonly Dictionary<(Polynomial, Polynomial, int), (Polynomial, int)> remainders = [];
    private readonly List<(List<Polynomial> Constraints, int Variables, Samples Samples)> sampled = [];

    public PolynomialRing Ring => ring;

    public bool IsParameter(int variable) => parameters.Contains(ring.Atoms[variable].Name);

    public bool CanExpand(Comparison comparison, long effort)
    {
        var sides = (comparison.Left, comparison.Right);
        if (
            !differences.ContainsKey(sides)
            && tooLargeFor.GetValueOrDefault(sides) < effort
            && Work.Try(effort, () => Difference(comparison)) is null
        )
        {
            tooLargeFor[sides] = effort;
        }

        return differences.ContainsKey(sides);
    }

    public RationalFunction Difference(Comparison comparison)
    {
        if (!differences.TryGetValue((comparison.Left, comparison.Right), out var difference))
        {
            differences[(comparison.Left, comparison.Right)] = difference =
                ring.Convert(comparison.Left) - ring.Convert(comparison.Right);
        }

        return difference;
    }

    public Factorization Factor(Polynomial p)
    {
        if (!factorizations.TryGetValue(p, out var factorization))
        {
            factorizations[p] = factorization = Refined(Factorization.Of(p));
            foreach (var factor in factorization.Factors)
            {
                if (
                    factorizations.TryAdd(factor.Base, new Factorization(1, [factor with { Power = 1 }]))
                    || factor.Base.Equals(p)
                )
                {
                    seen.Add(factor.Base);
                }
            }
        }

        return factorization;
    }

    public SignStep Reduce(SignStep fact, SolvedEquation pivot)
    {
        var key = (fact.Polynomial, pivot.Equation.Polynomial, pivot.Variable);
        if (!remainders.TryGetValue(key, out var result))
        {
            remainders[key] = result = fact.Polynomial.PseudoRemainder(pivot.Equation.Polynomial, pivot.Variable);
        }

        var (remainder, steps) = result;
        return new SignStep(
            remainder,
            fact.Signs.Times(pivot.Lead.Signs.Power(steps)),
            new Reduced(fact, pivot.Equation, pivot.Variable, pivot.Lead)
        );
    }

    /// <summary>Points at which all the polynomials are positive; none if the search finds none.</summary>
    public Samples Sample(List<Polynomial> constraints)
    {
        var index = sampled.FindLastIndex(entry =>
            entry.Variables == ring.Atoms.Count && entry.Constraints.SequenceEqual(constraints)
        );
        if (index < 0)
        {
            index = sampled.Count;
            sampled.Add((constraints, ring.Atoms.Count, new PositivePointFinder(constraints, ring.Atoms.Count).Run()));
        }

        return sampled[index].Samples;
    }

    // A factor of degree 3 or more in all its variables may still split, most likely by a polynomial met before.
    private Factorization Refined(Factorization found)
    {
        foreach (
            var (whole, power) in found.Factors.Where(factor =>
                factor.Base.Variables.All(v => factor.Base.Degree(v) > 2) && !factorizations.ContainsKey(factor.Base)
            )
        )
        {
            if (
                seen.Where(part => part.Count > 1)
                    .Select(part => (part, rest: whole.DivideExactly(part)))
                    .FirstOrDefault(pair => pair.rest?.IsConstant == false) is
                ({ } part, { } rest)
            )
            {
                var parts = Factor(rest)
                    .Factors.Append(new Factor(part, 1))
                    .Select(factor => factor with { Power = factor.Power * power });
                var all = found
                    .Factors.Where(factor => factor.Base != whole)
                    .Concat(parts)
                    .GroupBy(
                        factor => factor.Base,
                        (same, powers) => new Factor(same, powers.Sum(factor => factor.Power))
                    );
                return found with { Factors = [.. all] };
            }
        }

        return found;
    }
}

/// <summary>
/// An equation used to lower the degree of a variable, with the sign of its leading coefficient in it.
/// </summary>
internal sealed record SolvedEquation(SignStep Equation, int Variable, SignStep Lead);
