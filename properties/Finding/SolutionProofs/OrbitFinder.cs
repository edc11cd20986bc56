using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>Proposes steps about the whole solution: its signs, barriers, and points that it avoids.</summary>
internal sealed class OrbitFinder(Terms terms)
{
    // The levels tried for a barrier: the start, and so many in all at this ratio from each other.
    private const int Rungs = 8;
    private const int RungRatio = 4;

    private readonly SolutionGoal goal = terms.Goal;

    public IEnumerable<SolutionStep> Signs(Facts facts)
    {
        if (facts.InOrthant)
        {
            yield break;
        }

        bool StartsPositive(int i) => facts.Holds(Formulas.IsPositive(goal.Start[i]));
        yield return new KeepsOrthant(Face.Of(goal.Species.Where(StartsPositive)));

        // Trials never start at the closed end of a domain.
        yield return new KeepsOrthant(
            Face.Of(goal.Species.Where(i => goal.States(Formulas.IsPositive(goal.Start[i]))))
        );

        var losses = new List<Loss>();
        while (
            goal
                .Species.Except(losses.Select(loss => loss.Species))
                .Select(i => LossOf(facts, i, losses))
                .FirstOrDefault(loss => loss is not null)
                is { } next
        )
        {
            losses.Add(next);
        }

        yield return new KeepsInterior(losses);
    }

    public IEnumerable<SolutionStep> Repulsions(Facts facts) =>
        from point in Denied(goal.Then).OfType<ConvergesTo>()
        where !facts.Avoided.Contains(point.Point)
        from i in goal.Species
        select new Repels(point.Point, i);

    /// <summary>
    /// The comparisons that the goal says always hold; and, where it restricts the start, that no species moves away
    /// from its target.
    /// </summary>
    public IEnumerable<SolutionStep> Barriers(Facts facts)
    {
        var stated = goal
            .Then.Atoms()
            .OfType<Always>()
            .SelectMany(always => always.Body.Conjuncts())
            .Concat(AtAllTimes())
            .OfType<Comparison>();
        var hypotheses = ExprWalk.Symbols(goal.Algebra.Hypotheses.Expressions());
        var restricted = goal.Species.Where(i => goal.Start[i].IsConstant || hypotheses.Contains(goal.Start[i].Name));
        var approaches =
            from point in goal.Then.Atoms().OfType<ConvergesTo>()
            from i in restricted
            from kept in new Comparison[]
            {
                new(goal.State[i], Relation.LessOrEqual, Expr.Max(goal.Start[i], point.Point[i])),
                new(goal.State[i], Relation.GreaterOrEqual, Expr.Min(goal.Start[i], point.Point[i])),
            }
            select kept;
        return from kept in stated.Concat(approaches)
            where !facts.Invariants.Contains(kept)
            from pivot in goal.Species.Where(i => terms.Involves(kept.Difference, i)).Select(i => (int?)i).Prepend(null)
            select new Uncrossed(kept, pivot);
    }

    /// <summary>
    /// Where the start is given or confined, that a species keeps to one side of it, or of a level further out.
    /// </summary>
    public IEnumerable<SolutionStep> BarriersNearStart(Facts facts) =>
        from i in goal.Species
        from relation in new[] { Relation.GreaterOrEqual, Relation.LessOrEqual }
        where !facts.Invariants.Exists(kept => kept.Left == goal.State[i] && kept.Relation == relation)
        let end = EndOfStart(i, upper: relation == Relation.LessOrEqual)
        where end is { Sign: > 0 }
        from rung in Enumerable.Range(0, Rungs)
        let level = end.Value * ((Rational)RungRatio).Pow(relation == Relation.LessOrEqual ? rung : -rung)
        select new Uncrossed(new Comparison(goal.State[i], relation, level), i);

    /// <summary>The atoms that stand under a negation.</summary>
    public static IEnumerable<Formula> Denied(Formula formula) =>
        formula switch
        {
            AllOf all => all.Operands.SelectMany(Denied),
            AnyOf any => any.Operands.SelectMany(Denied),
            Negation negation => [negation.Operand],
            _ => [],
        };

    // What the goal says of one time may be true of all.
    private IEnumerable<Formula> AtAllTimes()
    {
        var functions = goal.Values.OfType<ValueAtTime>().ToDictionary(value => value.Name, value => value.Function);
        return goal
            .Then.Atoms()
            .Where(atom => ExprWalk.Symbols(atom.Expressions()).Exists(functions.ContainsKey))
            .Select(atom => atom.Substitute(functions))
            .Where(goal.IsAlgebraic);
    }

    // The losses as they stand, or their largest values where they are singular on the boundary.
    private Loss? LossOf(Facts facts, int species, List<Loss> earlier)
    {
        var done = Face.Of(earlier.Select(loss => loss.Species));
        var ranges = SpeciesRanges.Unbounded(terms, i => !done.Contains(i));
        var parts = terms
            .Of(-goal.PerCapita(species))
            .Select(WithoutLogarithm)
            .Where(terms.IsGain)
            .Select(flow =>
                !facts.Orthant(done).IsRegular(flow.Value) ? ranges.Estimate(flow, upper: true) : flow.Value
            )
            .ToList();
        return parts.Contains(null) ? null : new Loss(species, Expr.Sum(parts!));
    }

    // A flow that is at least as large, because ln u < u and -ln u < 1/u.
    private RateTerm WithoutLogarithm(RateTerm flow) =>
        flow.Shape switch
        {
            { Op: Op.Ln, Left: { } u } when terms.IsGain(flow) => flow with { Shape = u },
            { Op: Op.Ln, Left: { } u } => new RateTerm(-flow.Coefficient, terms.Simplify(1 / u)),
            { Op: Op.Subtract, Left.IsOne: true, Right: { } power }
                when power.AsPower() is not null && !terms.IsGain(flow) => WithoutLogarithm(
                new RateTerm(-flow.Coefficient, power)
            ),
            _ when flow.Shape.AsPower() is var (u, exponent) => flow with { Shape = Expr.Exp(exponent * u) },
            _ => flow,
        };

    private Rational? EndOfStart(int species, bool upper)
    {
        var start = goal.Start[species];
        var range = goal.Algebra.Unknowns.FirstOrDefault(unknown => unknown.Name == start.Name)?.Domain;
        var end = upper ? range?.High : range?.Low;
        return start.IsConstant ? start.Value : end;
    }
}
