using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Oracle.Validated;
using FoodWebVerify.Properties.Checking.Cases;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>Bounds from above the time at which an enclosed solution of a rational field ceases to exist.</summary>
/// <remarks>
/// Let x be a variable, s its sign, and u = s/x. Write each other variable as v/u. Take the cone in which 0 &lt; u ≤ U
/// and each v lies in an interval, and suppose that in it the field is regular, u' ≤ -c &lt; 0, and v' points strictly
/// inward at both ends of its interval. Then a solution in the cone stays there while it exists, and u would reach 0
/// within the time U/c. So the solution does not exist that long.
/// </remarks>
internal sealed class BlowUp(ExactCase exact, OdeSystem system)
{
    // Units of work for the rates in one chart.
    private const long ChartBudget = 200_000;

    // A cone is tried whenever the largest variable has grown by this factor.
    private const double GrowthBetweenTries = 4;

    // The interval of each v reaches so far beyond the enclosure, as a share of its size and absolutely.
    private static readonly (double Share, double Least)[] Margins =
    [
        (1.0 / 64, 0),
        (1.0 / 4, 0),
        (1.0 / 64, 1.0 / 64),
    ];

    private static readonly Expr U = Expr.Symbol("#u");

    private readonly Dictionary<(int, int), Chart?> charts = [];
    private double? lastSize;

    /// <summary>A time at which the solution no longer exists; null if the end of this step shows none.</summary>
    public double? Deadline(EnclosedStep step)
    {
        var state = step.StatesAt(Interval64.Point(step.End));
        var lead = Enumerable.Range(0, state.Length).MaxBy(i => state[i].Size);
        var size = state[lead].Size;
        lastSize = Math.Min(lastSize ?? size, size);
        if (!state.IsFinite() || state[lead].Contains(0) || size < GrowthBetweenTries * lastSize)
        {
            return null;
        }

        lastSize = size;
        var sign = state[lead].IsPositive ? 1 : -1;
        if (!charts.TryGetValue((lead, sign), out var chart))
        {
            chart = charts[(lead, sign)] = Work.Try(ChartBudget, () => ChartOf(lead, sign));
        }

        var u = Interval64.One / Interval64.Abs(state[lead]);
        Interval64[] Cone((double Share, double Least) margin) =>
            Boxes.Of(state.Length, i =>
                i == lead
                    ? Interval64.Between(0, u.High)
                    : state[i] * u + Interval64.Within(margin.Share * (state[i] * u).Size + margin.Least)
            );

        var left = chart is null ? null : Margins.Min(margin => TimeLeft(chart, lead, Cone(margin)));
        return left is { } time ? (Interval64.Point(step.End) + Interval64.Point(time)).High : null;
    }

    private static double? TimeLeft(Chart chart, int lead, Interval64[] cone)
    {
        Interval64 SpeedAt(int i, double level) =>
            chart.Speeds.On(Boxes.Of(cone.Length, j => j == i ? Interval64.Point(level) : cone[j]))[i];
        bool PointsInward(int i) => SpeedAt(i, cone[i].Low).IsPositive && SpeedAt(i, cone[i].High).IsNegative;

        var speeds = chart.Speeds.On(cone);
        var isRegular = speeds.IsFinite() && chart.Divisors.On(cone).All(value => value.IsPositive || value.IsNegative);
        if (
            !isRegular
            || !speeds[lead].IsNegative
            || !Enumerable.Range(0, cone.Length).All(i => i == lead || PointsInward(i))
        )
        {
            return null;
        }

        // For u <= 1, a speed u^-k q with k >= 0 is at least as fast as q.
        var time = Interval64.Point(cone[lead].High) / -speeds[lead];
        return cone[lead].High <= 1 && time.IsFinite ? time.High : null;
    }

    // Null unless the field is rational and u' does not vanish with u.
    private Chart? ChartOf(int lead, int sign)
    {
        var guards = system.RateGuards.SelectMany(list => list).Concat(Guard.In(system.Rates)).Distinct().ToList();
        if (
            ExprWalk.Nodes([.. system.Rates, .. guards.Select(guard => guard.Operand)]).Any(node => node.Op > Op.Power)
            || guards.Exists(guard => guard.Op != Op.Divide)
        )
        {
            return null;
        }

        Expr[] names = [.. system.Variables.Select((name, i) => i == lead ? U : Expr.Symbol(name))];
        var state = system.At([.. names.Select((name, i) => (i == lead ? sign : name) / U)]);
        var rates = ExprWalk.Substitute(system.Rates, state);
        var ring = new PolynomialRing(U.Name);

        // u' = -s u² x', and v = u y gives v' = u y' + (v/u) u'.
        var ofU = -sign * U.Pow(2) * rates[lead];
        var speeds = names.Select((v, i) => WithoutPower(ring, i == lead ? ofU : U * rates[i] + v / U * ofU)).ToList();
        if (speeds[lead].Power > 0)
        {
            return null;
        }

        var inputs = names.Select(name => name.Name).Concat(system.Parameters).ToList();
        var parameters = CycleLimit.ValuesOf(exact, system.Parameters);
        var divisors = guards.Select(guard => WithoutPower(ring, guard.Operand.Substitute(state)).Core);
        return new Chart(
            new BoxFunction(new Tape(inputs, [.. speeds.Select(speed => speed.Core)]), parameters),
            new BoxFunction(new Tape(inputs, [.. divisors]), parameters)
        );
    }

    // The function as u^Power times a core, which has its sign. The first variable of the ring is u.
    private static (int Power, Expr Core) WithoutPower(PolynomialRing ring, Expr function)
    {
        (int Power, Expr Core) Split(Polynomial p)
        {
            var power = p.IsZero ? 0 : p.CommonMonomial()[0];
            return (power, ring.ToExpr(p.DivideExactly(Polynomial.Variable(0).Pow(power))!));
        }

        var fraction = ring.Convert(function);
        var (above, below) = (Split(fraction.Numerator), Split(fraction.Denominator));
        return (above.Power - below.Power, above.Core / below.Core);
    }

    /// <summary>The speeds of u and each v, and the divisors of the rates, each without its power of u.</summary>
    private sealed record Chart(BoxFunction Speeds, BoxFunction Divisors);
}
