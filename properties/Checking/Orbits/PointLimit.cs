using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>The solution converges to one exact point. A subclass says why.</summary>
internal abstract class PointLimit : LimitSet
{
    private readonly Dictionary<string, Expr> there;

    protected PointLimit(Passage passage, ExactPoint point, Expr[] coordinates, Interval[] tail)
        : base(passage)
    {
        Point = point;
        Coordinates = coordinates;
        Tail = [tail];
        Dying = Face.Of(Enumerable.Range(0, tail.Length).Where(i => point.SignOf(coordinates[i]) == ExactSign.Zero));
        there = Goal.System.At(coordinates);
    }

    /// <summary>The case's point, with values for the <see cref="Coordinates"/>.</summary>
    public ExactPoint Point { get; }

    public IReadOnlyList<Expr> Coordinates { get; }

    public override Face Dying { get; }

    public override Truth IsCycle => Truth.False;

    public override IReadOnlyList<Interval[]> Tail { get; }

    public override Truth TruthOf(Formula atom)
    {
        var enclosed = base.TruthOf(atom);
        return enclosed != Truth.Unknown
            ? enclosed
            : atom switch
            {
                ConvergesTo target => Coordinates.Zip(target.Point, AreEqual).Aggregate(TruthLogic.And),
                HasLimit limit when LimitsOf(limit.Function) is not null => Truth.True,
                Comparison comparison => Compare(
                    Exactly(comparison.Left),
                    comparison.Relation,
                    Exactly(comparison.Right)
                ),
                _ => Truth.Unknown,
            };
    }

    /// <summary>
    /// The expression with its limits put in, to be read at <see cref="Point"/>; null if they are not known. The limit
    /// of a function that is continuous at the equilibrium is its value there.
    /// </summary>
    public Expr? Exactly(Expr expr)
    {
        if (ValueOf(expr) is not { IsDefined: true })
        {
            return null;
        }

        var limits = Goal.Quantities.OfType<LongRunValue>();
        return expr.Substitute(limits.ToDictionary(limit => limit.Name, limit => limit.Function.Substitute(there)));
    }

    protected override LimitBounds? ExtremesOf(Expr function)
    {
        Interval[] box = [.. Coordinates.Select(coordinate => Point.Enclose(coordinate, BoxValues.Bits))];
        var value = Passage.Values.RangeOf(function, box);
        return value.IsFinite && Passage.Values.IsRegular([function], box) ? new LimitBounds(value, value) : null;
    }

    private Truth AreEqual(Expr left, Expr right) => Compare(left, Relation.Equal, right);

    private Truth Compare(Expr? left, Relation relation, Expr? right) =>
        left is not null && right is not null && Point.SignOf(left - right).ToInt() is { } sign
            ? relation.Admits(sign).ToTruth()
            : Truth.Unknown;
}
