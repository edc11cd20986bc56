using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>Proposes bounds on one species at a time, by comparison with a logistic equation.</summary>
internal sealed class BoundFinder(Terms terms)
{
    // Upper and lower bounds can sharpen each other without end.
    private const int MaxBoundsEachSide = 2;
    private const int LargestExpanded = 8;

    private readonly SolutionGoal goal = terms.Goal;

    /// <summary>Above the level, a loss in the highest power of the species outweighs all gains.</summary>
    public IEnumerable<SolutionStep> SelfLimitation(Facts facts)
    {
        foreach (var i in facts.Present.Indices.Where(i => !facts.Bounded.Contains(i)))
        {
            var flows = terms.Of(goal.Growth(i));
            var ranges = SpeciesRanges.Unbounded(terms, j => !facts.Bounded.Contains(j));
            if (
                ranges.Estimate(flows, upper: true) is { } most
                && goal.IsSteady(most)
                && !terms.Tests.SignsOf(most).HasFlag(Relation.Greater)
            )
            {
                yield return new SelfLimited(i, Expr.Zero);
            }

            for (var degree = 1; degree <= 3; degree++)
            {
                var gains = flows
                    .Where(terms.IsGain)
                    .Select(flow => ranges.Estimate(Lowered(flow, i, degree - 1), upper: true))
                    .ToList();
                if (
                    ranges.Estimate(Braking(flows, i, degree), upper: false) is { IsZero: false } brake
                    && !gains.Contains(null)
                )
                {
                    var gain = Expr.Sum(gains.Select(part => degree == 1 ? part! : Expr.Abs(part!)));
                    yield return new SelfLimited(i, terms.Tidy(gain / brake) + (degree == 1 ? 0 : 1));
                }
            }
        }
    }

    /// <summary>
    /// Where no loss rises with the species: the level at which a constant loss outweighs gains that thin out, and the
    /// levels that the goal names.
    /// </summary>
    public IEnumerable<SolutionStep> OtherLimitation(Facts facts)
    {
        var ranges = SpeciesRanges.Unbounded(terms, j => !facts.Bounded.Contains(j));
        var named = goal
            .Then.Expressions()
            .Concat(goal.Then.Atoms().OfType<ConvergesTo>().SelectMany(target => target.Point))
            .Where(level => goal.IsSteady(level) && !level.IsZero)
            .Distinct();
        foreach (var i in facts.Present.Indices.Where(i => !facts.Bounded.Contains(i)))
        {
            var flows = terms.Of(goal.Growth(i));
            var loss = -Terms.CoefficientOf(flows, Expr.One);
            var gains = flows
                .Where(terms.IsGain)
                .Select(flow => flow with { Shape = terms.Simplify(flow.Shape * goal.State[i]) });
            if (terms.Tests.SignsOf(loss) == Relation.Greater && ranges.Estimate(gains, upper: true) is { } gain)
            {
                yield return new SelfLimited(i, gain / loss);
            }

            foreach (var level in goal.State.Count == 1 ? named : [])
            {
                yield return new SelfLimited(i, level);
            }
        }
    }

    /// <summary>Species that fall at every level, or that an equation on the limit set leaves no value but 0.</summary>
    public IEnumerable<SolutionStep> Starvations(Facts facts) =>
        facts
            .Unsettled.Select(SolutionStep (i) => new Ceiling(goal.State[i], Expr.Zero))
            .Concat(
                from i in facts.Unsettled
                where
                    facts.Region.Exists(fact =>
                        fact.Relation == Relation.Equal && terms.Of(fact.Left).Any(flow => flow.Shape == goal.State[i])
                    )
                select new Consequence(new Comparison(goal.State[i], Relation.LessOrEqual, Expr.Zero))
            );

    /// <summary>
    /// The bounds that the goal itself mentions come first: they are the ones that its conclusion needs.
    /// Others are proposed for species that have none, or, when <paramref name="refining"/>, to sharpen those that they
    /// have.
    /// </summary>
    public IEnumerable<SolutionStep> UltimateBounds(Facts facts, bool refining) =>
        Stated(facts)
            .Where(step => !facts.Region.Contains(FactOf(step)))
            .Concat(Starvations(facts))
            .Concat(facts.Unsettled.SelectMany(i => Ceilings(facts, i, refining)))
            .Concat(facts.Unsettled.SelectMany(i => Floors(facts, i, refining)));

    private static Comparison FactOf(SolutionStep step) =>
        step is Ceiling ceiling
            ? new Comparison(ceiling.Function, Relation.LessOrEqual, ceiling.Level)
            : new Comparison(((Floor)step).Function, Relation.GreaterOrEqual, ((Floor)step).Level);

    private IEnumerable<SolutionStep> Stated(Facts facts)
    {
        var quotients = ExprWalk
            .Nodes([.. goal.Algebra.Given.Expressions(), .. goal.Then.Expressions()])
            .Where(node => node.Op == Op.Divide && goal.IsSteady(node));
        var brakes = facts
            .Unsettled.Select(i =>
                (Species: goal.State[i], Brake: -Terms.CoefficientOf(terms.Of(goal.Growth(i)), goal.State[i]))
            )
            .ToList();
        var logistic =
            from node in quotients
            from own in brakes
            where terms.Tests.AreEqual(node.Right!, own.Brake)
            select (Function: own.Species, Level: node);
        var compared =
            from comparison in goal.Then.Atoms().OfType<Comparison>()
            from value in goal.LongRun
            where comparison.Left.Name == value.Name || comparison.Right.Name == value.Name
            select (value.Function, Level: comparison.Left.Name == value.Name ? comparison.Right : comparison.Left);
        var targets =
            from point in goal.Then.Atoms().OfType<ConvergesTo>()
            from i in facts.Unsettled
            select (Function: goal.State[i], Level: point.Point[i]);
        foreach (var (function, level) in logistic.Concat(compared).Concat(targets).Distinct())
        {
            if (!goal.IsSteady(level) || goal.IsSteady(facts.LimitSet.Value(function)))
            {
                continue;
            }

            var isSpecies = goal.SpeciesOf(function) is not null;
            foreach (var decay in isSpecies ? [] : Decays(level))
            {
                yield return new Ceiling(function, level, decay);
            }

            var isSigned = isSpecies && !facts.Holds(Formulas.Compare(level, Relation.GreaterOrEqual, Expr.Zero));
            yield return new Ceiling(function, isSigned ? Expr.Max(Expr.Zero, level) : level);
            if (!level.IsZero)
            {
                yield return new Floor(function, level);
            }
        }
    }

    // A bound that comes from W' + μW ≤ C has μ in its denominator.
    private static IEnumerable<Expr> Decays(Expr level) =>
        level.Op == Op.Divide ? Factors(level.Right!).Where(factor => !factor.IsConstant).Reverse() : [];

    private static IEnumerable<Expr> Factors(Expr node) =>
        node.Op == Op.Multiply ? Factors(node.Left!).Concat(Factors(node.Right!)) : [node];

    private IEnumerable<SolutionStep> Ceilings(Facts facts, int i, bool refining)
    {
        if (
            Balance(facts, i, upper: true) is { } level
            && IsWorthAdding(facts, i, Relation.LessOrEqual, level, refining)
        )
        {
            yield return new Ceiling(goal.State[i], level);
        }
    }

    // A lower bound that may be 0 seldom helps.
    private IEnumerable<SolutionStep> Floors(Facts facts, int i, bool refining) =>
        Balance(facts, i, upper: false) is { } level
        && (refining || level.Op != Op.Max)
        && IsWorthAdding(facts, i, Relation.GreaterOrEqual, level, refining)
            ? [new Floor(goal.State[i], level)]
            : [];

    private static bool IsWorthAdding(Facts facts, int i, Relation relation, Expr level, bool refining) =>
        (
            SpeciesRanges.Bounds(facts, i, relation).Count() < (refining ? MaxBoundsEachSide : 1)
            || SpeciesRanges.Bounds(facts, i, relation ^ Relation.NotEqual).Contains(level)
        ) && !facts.LimitSet.Implies(new Comparison(facts.Goal.State[i], relation, level));

    // The level at which the self-limitation of the species balances the most, or the least, that it can gain.
    private Expr? Balance(Facts facts, int i, bool upper)
    {
        var flows = terms.Of(facts.LimitSet.Value(goal.Growth(i)));
        var ranges = SpeciesRanges.OfLimitSet(terms, facts, free: i);
        var others = flows.Where(flow => !Braking([flow], i, 1).Any());
        if (
            ranges.Estimate(Braking(flows, i, 1), !upper) is not { IsZero: false } brake
            || ranges.Estimate(others, upper) is not { } gain
        )
        {
            return null;
        }

        // Bounds that contain earlier ones are left unexpanded, so that free symbols can stand for those.
        var level = gain / brake;
        level = ExprWalk
            .Nodes([level])
            .Intersect(Obligation.BoundsIn(facts.Region, goal))
            .Any(bound => ExprWalk.Nodes([bound]).Count > LargestExpanded)
            ? level
            : terms.Tidy(level);
        level = facts.Holds(Formulas.Compare(level, Relation.GreaterOrEqual, Expr.Zero))
            ? level
            : Expr.Max(Expr.Zero, level);
        return SpeciesRanges
            .Bounds(facts, i, upper ? Relation.GreaterOrEqual : Relation.LessOrEqual)
            .FirstOrDefault(other => terms.Tests.AreEqual(other, level))
            ?? level;
    }

    // The losses that are proportional to a power of the species, with that power divided out.
    private IEnumerable<RateTerm> Braking(IEnumerable<RateTerm> flows, int i, int degree) =>
        flows
            .Where(flow => !terms.IsGain(flow) && terms.Involves(flow.Shape, i))
            .Select(flow => new RateTerm(-flow.Coefficient, terms.Simplify(flow.Shape / goal.State[i].Pow(degree))))
            .Where(flow => !terms.Involves(flow.Shape, i));

    // The flow with the highest power of the species that it has, up to the given one, divided out.
    private RateTerm Lowered(RateTerm flow, int i, int degree) =>
        flow with
        {
            Shape = terms.Simplify(
                flow.Shape / goal.State[i].Pow(Math.Min(degree, terms.Ring.Convert(flow.Shape).Numerator.Degree(i)))
            ),
        };
}
