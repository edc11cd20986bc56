using System.Globalization;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>
/// Turns one conjunct of the goal's conclusion into an algebraic formula that implies it. Each statement about the
/// solution becomes one about an arbitrary point of the limit set or of the orbit, under names of its own; what the
/// facts do not cover becomes false.
/// </summary>
internal sealed class Conclusion
{
    private readonly Facts facts;
    private readonly SolutionGoal goal;
    private readonly List<Comparison> known = [];
    private readonly Dictionary<string, Expr> longRunValues = [];
    private int points;

    private Conclusion(Facts facts)
    {
        this.facts = facts;
        goal = facts.Goal;
    }

    public static bool Follows(Facts facts) =>
        facts
            .Goal.Then.Conjuncts()
            .All(conjunct =>
                LimitsOfState.Gives(facts, conjunct)
                || new Conclusion(facts).Proves(conjunct)
                || FollowsByResting(facts, conjunct)
            );

    // In a locally Lipschitz field, the only solution from an equilibrium is the one that stays there.
    private static bool FollowsByResting(Facts facts, Formula conjunct)
    {
        var goal = facts.Goal;
        Formula StartsAtRest(ConvergesTo target) =>
            Formulas.And([
                .. goal.Start.Zip(target.Point, (start, coordinate) =>
                    Formulas.Compare(start, Relation.Equal, coordinate)
                ),
                .. ExprWalk.Substitute(goal.System.Rates, goal.System.At(target.Point)).Select(Formulas.IsZero),
            ]);

        var mentioned = ExprWalk.Symbols(conjunct.Expressions().Concat(goal.Algebra.Given.Expressions()));
        var isStartTied = goal.Start.All(start => start.IsConstant || mentioned.Contains(start.Name));
        var alternatives = conjunct.Disjuncts();
        if (!facts.IsRegular || !isStartTied || !alternatives.OfType<ConvergesTo>().Any())
        {
            return false;
        }

        var resting = Formulas.Or(
            alternatives.Select(part => part is ConvergesTo target ? StartsAtRest(target) : part)
        );
        return new Conclusion(facts).Proves(resting);
    }

    private bool Proves(Formula conjunct)
    {
        var sufficient = Sufficient(conjunct);
        return sufficient != Formulas.False && sufficient.Conjuncts().All(part => Known().Implies(part));
    }

    private Scope Known() => new(facts, longRunValues, known, false);

    private Formula Sufficient(Formula formula) =>
        formula switch
        {
            AllOf all => Formulas.And([.. all.Operands.Select(Sufficient)]),
            AnyOf any => Formulas.Or([.. any.Operands.Select(Sufficient)]),
            Undecidable => Formulas.False,
            _ when goal.IsAlgebraic(formula) => formula,
            Negation { Operand: StaysPositive or Persists } when facts.TurnsNegative => Formulas.True,
            _ when facts.Unbounded is { } growth && OfUnbounded(formula, growth) is { } sufficient => sufficient,
            Negation { Operand: Always always } => OnLimitSet(Interior(always.Body.Not())),
            Negation { Operand: Eventually eventually } => OnLimitSet(Interior(eventually.Body.Not())),
            StaysPositive listed => new Literal(facts.InOrthant && listed.Species.Indices.All(facts.Positive.Contains)),
            StaysBounded listed => new Literal(
                facts.HasLimitSet || (facts.InOrthant && listed.Species.Indices.All(facts.Bounded.Contains))
            ),
            Always always => Throughout(always.Body),
            Eventually eventually => Formulas.Or(OnLimitSet(Interior(eventually.Body)), Throughout(eventually.Body)),
            Negation { Operand: ConvergesTo point } when facts.Avoided.Any(point.Point.SequenceEqual) => Formulas.True,
            Negation { Operand: ConvergesTo point } => OnLimitSet(IsAt(point).Not()),
            ConvergesTo point => OnLimitSet(IsAt(point)),
            Persists listed => OnLimitSet(AllAlive(listed)),
            Negation { Operand: Persists listed } => OnLimitSet(AllAlive(listed).Not()),
            HasLimit limit => IsConstant(limit.Function),
            Reaches reaches => IsReached(reaches.Time) ? Throughout(InClosure()) : Formulas.False,
            Negation { Operand: IsPeriodic } => new Literal(LowDimensions.ExcludesClosedOrbits(facts)),
            Comparison comparison => WithLongRunValues(comparison),
            _ => Formulas.False,
        };

    // What gives the formula for a solution that is not bounded; null if that is of no help.
    private Formula? OfUnbounded(Formula formula, Unboundedness growth) =>
        formula switch
        {
            Negation { Operand: ConvergesTo or IsPeriodic } => Formulas.True,
            Negation { Operand: StaysBounded listed } => new Literal(
                growth.Suspects.Indices.All(listed.Species.Contains)
            ),
            Negation { Operand: Always always } => FarOut(always.Body.Not(), growth),
            Negation { Operand: Eventually eventually } => FarOut(eventually.Body.Not(), growth),
            Comparison comparison when HasInfiniteLeftSide(comparison, growth) => new Literal(
                comparison.Relation.Admits(1)
            ),
            _ => null,
        };

    // The formula holds wherever one of the suspects is above the level.
    private Literal FarOut(Formula formula, Unboundedness growth)
    {
        bool HoldsAbove(int species)
        {
            var above = new Comparison(goal.State[species], Relation.Greater, growth.Level);
            var scope = facts.Orbit.Where([.. facts.Invariants, above]);
            return scope.IsRegular(formula.Expressions()) && scope.Implies(formula);
        }

        return new Literal(growth.Suspects.Indices.All(HoldsAbove));
    }

    // The upper limit of a single suspect is ∞, and so is its limit if it has one.
    private bool HasInfiniteLeftSide(Comparison comparison, Unboundedness growth) =>
        growth.Suspects.Indices is [var species]
        && goal.LongRun.FirstOrDefault(value => value.Name == comparison.Left.Name)
            is { Kind: not LimitKind.Inferior } limit
        && limit.Function == goal.State[species]
        && facts.AreConstants(comparison.Right);

    // An open set that contains the limit set contains the solution from some time on.
    private static Formula Interior(Formula body) =>
        body.ReplaceAtoms(atom =>
            atom switch
            {
                Comparison { Relation: Relation.Equal } => Formulas.False,
                Comparison comparison => comparison with { Relation = comparison.Relation & ~Relation.Equal },
                _ => atom,
            }
        );

    // min(a, b) > c means that both are, and max(a, b) > c that one is.
    private static Formula Unfolded(Formula atom)
    {
        if (atom is not Comparison comparison || comparison.Relation is Relation.Equal or Relation.NotEqual)
        {
            return atom;
        }

        var (left, relation, right) = comparison;
        var leftIsLarger = relation.Admits(1);
        if (left.Op is Op.Min or Op.Max)
        {
            var first = Unfolded(comparison with { Left = left.Left! });
            var second = Unfolded(comparison with { Left = left.Right! });
            var needsBoth = (left.Op == Op.Min) == leftIsLarger;
            return needsBoth ? Formulas.And(first, second) : Formulas.Or(first, second);
        }

        if (right.Op is Op.Min or Op.Max)
        {
            var first = Unfolded(comparison with { Right = right.Left! });
            var second = Unfolded(comparison with { Right = right.Right! });
            var needsBoth = (right.Op == Op.Max) == leftIsLarger;
            return needsBoth ? Formulas.And(first, second) : Formulas.Or(first, second);
        }

        return atom;
    }

    private Formula IsAt(ConvergesTo point) =>
        Formulas.And(goal.State.Zip(point.Point, (x, p) => Formulas.Compare(x, Relation.Equal, p)));

    private Formula AllAlive(Persists listed) => Formulas.And(listed.Species.Indices.Select(goal.IsAlive));

    // A function has a limit if it takes the same value at any two points of the limit set.
    private Formula IsConstant(Expr function)
    {
        if (OnLimitSet([function]) is not [var atOnePoint])
        {
            return Formulas.False;
        }

        if (facts.Converges)
        {
            return Formulas.True;
        }

        var atAnother = OnLimitSet([function])![0];
        return Formulas.Compare(atOnePoint, Relation.Equal, atAnother);
    }

    // A continuous function takes its upper and lower limits at points of the limit set.
    private Formula WithLongRunValues(Comparison comparison)
    {
        var names = ExprWalk.Symbols(comparison.Expressions());
        foreach (var value in goal.Values)
        {
            if (!names.Contains(value.Name) || longRunValues.ContainsKey(value.Name))
            {
                continue;
            }

            if (AtSomePoint(value) is not [var there])
            {
                return Formulas.False;
            }

            longRunValues[value.Name] = there;
        }

        if (!Known().IsRegular(comparison.Expressions()))
        {
            return Formulas.False;
        }

        return comparison.Substitute(longRunValues).ReplaceAtoms(Unfolded);
    }

    private Expr[]? AtSomePoint(SolutionValue value) =>
        value switch
        {
            LongRunValue limit => OnLimitSet([limit.Function]),
            ValueAtTime timed when IsReached(timed.Time) => AtNewPoint(
                facts.Orbit.Where([.. facts.Invariants, new Comparison(SolutionGoal.Time, Relation.Equal, timed.Time)]),
                [timed.Function]
            ),
            _ => null,
        };

    // The invariants hold only at times from 0 on at which the solution exists.
    private bool IsReached(Expr time) =>
        facts.AreConstants(time)
        && Invariance.LastsForever(facts)
        && facts.Holds(Formulas.Compare(time, Relation.GreaterOrEqual, 0));

    private Formula InClosure() =>
        Formulas.And(goal.State.Zip(goal.System.Domains, (x, domain) => Formulas.InDomain(x, domain.Closure)));

    private Formula OnLimitSet(Formula formula) =>
        OnLimitSet([.. formula.Expressions()]) is { } values ? WithSides(formula, values) : Formulas.False;

    private Expr[]? OnLimitSet(IReadOnlyList<Expr> functions) =>
        facts.HasLimitSet && functions.All(goal.IsOfState) ? AtNewPoint(facts.LimitSet, functions) : null;

    // The solution exists for all time, and what is not itself an invariant follows from the invariants.
    private Formula Throughout(Formula body)
    {
        var remaining = Formulas.And(body.Conjuncts().Where(conjunct => !facts.Invariants.Contains(conjunct)));
        if (!Invariance.LastsForever(facts))
        {
            return Formulas.False;
        }

        var values = AtNewPoint(facts.Orbit.Where(facts.Invariants), [.. remaining.Expressions()]);
        return values is null ? Formulas.False : WithSides(remaining, values);
    }

    // The values at an arbitrary point of the scope, whose conditions become known. Null unless they are regular there.
    private Expr[]? AtNewPoint(Scope scope, IReadOnlyList<Expr> functions)
    {
        if (!scope.IsRegular(functions))
        {
            return null;
        }

        var names = NameNewPoint();
        Expr[] values = [.. functions.Select(scope.Value)];
        foreach (var (left, relation, right) in scope.ConditionsOn(values))
        {
            known.Add(new Comparison(left.Substitute(names), relation, right.Substitute(names)));
        }

        return ExprWalk.Substitute(values, names);
    }

    private Dictionary<string, Expr> NameNewPoint()
    {
        points++;
        var coordinates = goal.State.Append(SolutionGoal.Time);
        return coordinates.ToDictionary(
            x => x.Name,
            x => Expr.Symbol(string.Create(CultureInfo.InvariantCulture, $"{x.Name}#{points}"))
        );
    }

    // The formula with the values in the place of its Expressions().
    private static Formula WithSides(Formula formula, Expr[] values)
    {
        var sides = formula.Expressions().Zip(values).Distinct().ToDictionary(pair => pair.First, pair => pair.Second);
        return formula.ReplaceAtoms(atom =>
            atom is Comparison comparison
                ? Formulas.Compare(sides[comparison.Left], comparison.Relation, sides[comparison.Right])
                : atom
        );
    }
}
