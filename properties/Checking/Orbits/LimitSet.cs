using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>
/// The solution exists for all time, is bounded, and approaches a compact set. A subclass says what is known of that
/// set; this class draws the conclusions.
/// </summary>
/// <remarks>
/// The set meant is the ω-limit set. It is connected, the solution comes back to each of its points at arbitrarily late
/// times, and the upper and lower limits of a continuous function are its extremes there.
/// </remarks>
internal abstract class LimitSet(Passage passage) : Destiny
{
    public Passage Passage => passage;

    /// <summary>The species that are exactly 0 on the set.</summary>
    public abstract Face Dying { get; }

    /// <summary>Whether the set is one closed orbit.</summary>
    public abstract Truth IsCycle { get; }

    /// <summary>
    /// The set is a hyperbolic attractor with the solution in its basin. So in each case close by the solution
    /// approaches one of the same kind close to it, and neither has a positive Lyapunov exponent.
    /// </summary>
    public abstract bool IsAttractor { get; }

    /// <summary>Bounded boxes that hold the solution from the end of the passage on; null if none are known.</summary>
    public abstract IReadOnlyList<Interval[]>? Tail { get; }

    /// <summary>Holds the least period, if the set is an enclosed closed orbit.</summary>
    public virtual Interval? Period => null;

    public override bool CatchesNearbyStarts => IsAttractor;

    protected Goal Goal => passage.Case.Goal;

    /// <summary>
    /// The lower and the upper limit of a function of the state; null unless it is continuous around the set.
    /// </summary>
    public LimitBounds? LimitsOf(Expr function) =>
        function.Symbols().Contains(Names.Time) ? null : ExtremesOf(function);

    /// <summary>An enclosure of an expression with limits or the period in it.</summary>
    public Interval? ValueOf(Expr expr) => passage.Values.RangeWith(expr, ValueOf);

    /// <summary>
    /// A comparison with `limit` stands beside a <see cref="HasLimit"/>, so any range that holds the limit, if there is
    /// one, serves.
    /// </summary>
    public Interval? ValueOf(SolutionValue value) =>
        value switch
        {
            LongRunValue { Kind: LimitKind.Inferior } limit => LimitsOf(limit.Function)?.Least,
            LongRunValue { Kind: LimitKind.Superior } limit => LimitsOf(limit.Function)?.Greatest,
            LongRunValue limit => LimitsOf(limit.Function)?.Range,
            OrbitPeriod => Period,
            _ => null,
        };

    public override Truth TruthOf(Formula atom) =>
        atom switch
        {
            StaysBounded => Truth.True,
            IsPeriodic => IsCycle,
            IsChaotic => IsAttractor ? Truth.False : Truth.Unknown,
            Persists listed => listed.Species.Indices.Select(Lasts).Aggregate(TruthLogic.And),
            ConvergesTo target => Misses(target.Point) ? Truth.False : Truth.Unknown,
            HasLimit limit => LimitExists(limit.Function),
            Eventually eventually => InTheEnd(eventually.Body),
            Always or StaysPositive => AtAllTimes(FiniteTime.BodyOf(Goal, atom)!),
            Comparison comparison => CompareLimits(comparison),
            _ => Truth.Unknown,
        };

    /// <summary>What rests on a strict inequality, on the kind of the attractor, or on an invariant face.</summary>
    public override Truth TruthAround(Formula atom)
    {
        var facesAreInvariant = Dying.Indices.All(i => Goal.System.PerCapita[i] is not null);
        if (!IsAttractor || !facesAreInvariant)
        {
            return Truth.Unknown;
        }

        return atom switch
        {
            StaysBounded or IsPeriodic or IsChaotic or Persists or ConvergesTo or Eventually => TruthOf(atom),
            HasLimit limit => LimitExists(limit.Function),
            Comparison comparison when WithoutDying(comparison) is Literal plain => plain.Value.ToTruth(),
            Comparison comparison when Gap(comparison)?.Sign is -1 or 1 => CompareLimits(comparison),
            _ => Truth.Unknown,
        };
    }

    /// <summary>
    /// The extremes on the set of a function without time; null unless the function is continuous around the set.
    /// </summary>
    protected abstract LimitBounds? ExtremesOf(Expr function);

    protected Interval? Gap(Comparison comparison) => ValueOf(comparison.Left) - ValueOf(comparison.Right);

    // The function on the face that holds the set.
    private Expr OnFace(Expr function) =>
        function.Substitute(Dying.Indices.ToDictionary(i => Goal.System.Variables[i], _ => Expr.Zero));

    private bool IsConstantOnFace(Expr function) =>
        LimitsOf(function) is not null && !OnFace(function).Symbols().Intersect(Goal.System.Variables).Any();

    // The comparison with the limits that the dying species settle put in. Nothing undefined may fold away.
    private Formula WithoutDying(Comparison comparison)
    {
        var settled = Goal.LimitsIn(comparison).Where(limit => IsConstantOnFace(limit.Function));
        var values = settled.ToDictionary(limit => limit.Name, limit => OnFace(limit.Function));
        return Gap(comparison) is { IsDefined: true } ? comparison.Substitute(values) : comparison;
    }

    private Truth CompareLimits(Comparison comparison)
    {
        var enclosed = Gap(comparison) is { } gap ? BoxValues.Compare(gap, comparison.Relation) : Truth.Unknown;
        return enclosed != Truth.Unknown ? enclosed : passage.Case.TruthOf(WithoutDying(comparison));
    }

    private Truth Lasts(int species)
    {
        if (Dying.Contains(species))
        {
            return Truth.False;
        }

        var limits = LimitsOf(Expr.Symbol(Goal.System.Variables[species]));
        return limits is { Least: var least } ? BoxValues.Compare(least, Relation.Greater) : Truth.Unknown;
    }

    private bool Misses(IReadOnlyList<Expr> point)
    {
        bool Differs(string variable, Expr coordinate)
        {
            var value = passage.Case.Point.Enclose(coordinate, BoxValues.Bits);
            return LimitsOf(Expr.Symbol(variable)) is { } limits
                && ((limits.Least - value).IsNegative || (limits.Greatest - value).IsPositive);
        }

        return IsCycle == Truth.True || Goal.System.Variables.Zip(point, Differs).Contains(true);
    }

    private Truth LimitExists(Expr function)
    {
        if (IsConstantOnFace(function))
        {
            return Truth.True;
        }

        var swings = LimitsOf(function) is { } limits && (limits.Greatest - limits.Least).IsPositive;
        return swings ? Truth.False : Truth.Unknown;
    }

    private Truth InTheEnd(Formula body)
    {
        if (HoldsAroundSet(body))
        {
            return Truth.True;
        }

        return Recurs(body.Not()) ? Truth.False : Truth.Unknown;
    }

    private Truth AtAllTimes(Formula body)
    {
        if (Recurs(body.Not()))
        {
            return Truth.False;
        }

        var later = Interval.From(passage.Time, BoxValues.Bits) + BoxValues.AnyTime;
        var holds =
            Tail is { } tail && FiniteTime.HoldsOn(passage, body, [.. tail.Select(box => new Stretch(later, box))]);
        return holds ? Truth.True : Truth.Unknown;
    }

    // The limits of the difference of the sides, both of which must be continuous around the set.
    private LimitBounds? LimitsOf(Comparison comparison) =>
        LimitsOf(comparison.Left) is null || LimitsOf(comparison.Right) is null
            ? null
            : LimitsOf(comparison.Difference);

    // True on a neighbourhood of the set, and so from some time on.
    private bool HoldsAroundSet(Formula body) =>
        body switch
        {
            Literal literal => literal.Value,
            AllOf all => all.Operands.All(HoldsAroundSet),
            AnyOf any => any.Operands.Any(HoldsAroundSet),
            Comparison comparison when LimitsOf(comparison) is { } limits => (
                limits.Least.IsPositive && comparison.Relation.Admits(1)
            ) || (limits.Greatest.IsNegative && comparison.Relation.Admits(-1)),
            _ => false,
        };

    // True at arbitrarily late times.
    private bool Recurs(Formula body) =>
        body switch
        {
            Literal literal => literal.Value,
            AnyOf any => any.Operands.Any(Recurs),
            AllOf all => all.Operands.Where(part => !HoldsAroundSet(part)).ToList() switch
            {
                [] => true,
                [var only] => Recurs(only),
                _ => false,
            },
            Comparison comparison => RecursBySign(comparison) || RecursAtCorner(comparison),
            _ => false,
        };

    private bool RecursBySign(Comparison comparison) =>
        LimitsOf(comparison) is { } limits
        && (
            (limits.Greatest.IsPositive && comparison.Relation.Admits(1))
            || (limits.Least.IsNegative && comparison.Relation.Admits(-1))
            || (limits.ChangesSign && comparison.Relation.Admits(0))
        );

    // If u changes sign on the set, then abs(u) is 0 at arbitrarily late times.
    private bool RecursAtCorner(Comparison comparison)
    {
        bool HoldsWhereZero(Expr corner)
        {
            Expr Flattened(Expr side) =>
                side.Fold<Expr>((node, left, right) => node == corner ? Expr.Zero : node.With(left, right));

            var there = Formulas.Compare(Flattened(comparison.Left), comparison.Relation, Flattened(comparison.Right));
            return LimitsOf(corner.Left!) is { ChangesSign: true } && HoldsAroundSet(there);
        }

        var corners = ExprWalk.Nodes(comparison.Expressions()).Where(node => node.Op == Op.Abs);
        return corners.Any(HoldsWhereZero) && LimitsOf(comparison) is not null;
    }
}
