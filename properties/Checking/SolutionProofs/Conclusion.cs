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
    private readonly SolutionGoal setting;
    private readonly List<Comparison> known = [];
    private readonly Dictionary<string, Expr> longRunValues = [];
    private int points;

    private Conclusion(Facts facts)
    {
        this.facts = facts;
        setting = facts.Setting;
    }

    public static bool Follows(Facts facts) =>
        facts.Setting.Then.Conjuncts().All(conjunct => new Conclusion(facts).Proves(conjunct));

    private bool Proves(Formula conjunct)
    {
        var then = Sufficient(conjunct);
        return then != Formulas.False && then.Conjuncts().All(part => Known().Implies(part));
    }

    private Scope Known() => new(facts, longRunValues, known, false);

    private Formula Sufficient(Formula formula) =>
        formula switch
        {
            AllOf all => Formulas.And([.. all.Operands.Select(Sufficient)]),
            AnyOf any => Formulas.Or([.. any.Operands.Select(Sufficient)]),
            Undecidable => Formulas.False,
            _ when setting.IsAlgebraic(formula) => formula,
            StaysPositive => new Literal(facts.InOrthant && setting.Species.All(facts.Positive.Contains)),
            StaysBounded => new Literal(facts.HasLimitSet),
            Always always => Throughout(always.Body),
            Eventually eventually => Formulas.Or(OnLimitSet(Interior(eventually.Body)), Throughout(eventually.Body)),
            Negation { Operand: ConvergesTo point } when facts.Avoided.Any(point.Point.SequenceEqual) => Formulas.True,
            Negation { Operand: ConvergesTo point } => OnLimitSet(IsAt(point).Not()),
            ConvergesTo point => OnLimitSet(IsAt(point)),
            Persists => OnLimitSet(AllAlive()),
            Negation { Operand: Persists } => OnLimitSet(AllAlive().Not()),
            HasLimit limit => IsConstant(limit.Function),
            Negation { Operand: IsPeriodic } => new Literal(LowDimensions.ExcludesClosedOrbits(facts)),
            Comparison comparison => WithLongRunValues(comparison),
            _ => Formulas.False,
        };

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
        if (atom is not Comparison { Relation: not (Relation.Equal or Relation.NotEqual) } comparison)
        {
            return atom;
        }

        var (left, relation, right) = comparison;
        Formula Join(bool both, Formula first, Formula second) =>
            both ? Formulas.And(Unfolded(first), Unfolded(second)) : Formulas.Or(Unfolded(first), Unfolded(second));
        return (left.Op, right.Op) switch
        {
            (Op.Min or Op.Max, _) => Join(
                (left.Op == Op.Min) == relation.Admits(1),
                comparison with
                {
                    Left = left.Left!,
                },
                comparison with
                {
                    Left = left.Right!,
                }
            ),
            (_, Op.Min or Op.Max) => Join(
                (right.Op == Op.Max) == relation.Admits(1),
                comparison with
                {
                    Right = right.Left!,
                },
                comparison with
                {
                    Right = right.Right!,
                }
            ),
            _ => atom,
        };
    }

    private Formula IsAt(ConvergesTo point) =>
        Formulas.And(setting.State.Zip(point.Point, (x, p) => Formulas.Compare(x, Relation.Equal, p)));

    private Formula AllAlive() => Formulas.And(setting.Species.Select(setting.IsAlive));

    private Formula IsConstant(Expr function) =>
        OnLimitSet([function]) is not [var here] ? Formulas.False
        : facts.Converges ? Formulas.True
        : Formulas.Compare(here, Relation.Equal, OnLimitSet([function])![0]);

    // A continuous function takes its upper and lower limits at points of the limit set.
    private Formula WithLongRunValues(Comparison comparison)
    {
        var names = ExprWalk.Symbols(comparison.Expressions());
        foreach (
            var value in setting.LongRun.Where(value =>
                names.Contains(value.Name) && !longRunValues.ContainsKey(value.Name)
            )
        )
        {
            if (OnLimitSet([value.Function]) is not [var there])
            {
                return Formulas.False;
            }

            longRunValues[value.Name] = there;
        }

        return Known().IsRegular(comparison.Expressions())
            ? comparison.Substitute(longRunValues).ReplaceAtoms(Unfolded)
            : Formulas.False;
    }

    private Formula OnLimitSet(Formula formula) =>
        OnLimitSet([.. formula.Expressions()]) is { } values ? WithSides(formula, values) : Formulas.False;

    private Expr[]? OnLimitSet(IReadOnlyList<Expr> functions) =>
        facts.HasLimitSet && functions.All(setting.IsOfState) ? AtNewPoint(facts.LimitSet, functions) : null;

    private Formula Throughout(Formula body)
    {
        var open = Formulas.And(body.Conjuncts().Where(conjunct => !facts.Invariants.Contains(conjunct)));
        return
            Invariance.LastsForever(facts)
            && AtNewPoint(facts.Orbit.Where(facts.Invariants), [.. open.Expressions()]) is { } values
            ? WithSides(open, values)
            : Formulas.False;
    }

    private Expr[]? AtNewPoint(Scope scope, IReadOnlyList<Expr> functions)
    {
        if (!scope.IsRegular(functions))
        {
            return null;
        }

        points++;
        var names = setting
            .State.Append(SolutionGoal.Time)
            .ToDictionary(
                x => x.Name,
                x => Expr.Symbol(string.Create(CultureInfo.InvariantCulture, $"{x.Name}#{points}"))
            );
        Expr[] values = [.. functions.Select(scope.Value)];
        known.AddRange(
            scope
                .ConditionsOn(values)
                .Select(condition => new Comparison(
                    condition.Left.Substitute(names),
                    condition.Relation,
                    condition.Right.Substitute(names)
                ))
        );
        return ExprWalk.Substitute(values, names);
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
