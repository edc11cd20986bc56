using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Explaining.Digits;
using FoodWebVerify.Properties.Explaining.Proofs;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Explaining.Witnesses;

/// <summary>What a certificate shows of a solution, in words, with numbers between backticks.</summary>
internal static class OrbitText
{
    private const int TimeDigits = 4;
    private const int ValueDigits = 12;

    public static string Behaviour(CertifiedOrbit orbit)
    {
        var goal = orbit.Case.Goal;
        var breaches = goal.Hypotheses.Atoms().Concat(goal.Then.Atoms()).Select(atom => Breach(orbit.Passage, atom));
        var traps = orbit.Destinies.Select(destiny => Describe(orbit.Passage, destiny));
        var times = goal
            .Hypotheses.Atoms()
            .Concat(goal.Then.Atoms())
            .OfType<Reaches>()
            .Select(atom => Way(orbit, atom.Time));
        return string.Join(' ', breaches.Concat(times).OfType<string>().Concat(traps).Distinct());
    }

    /// <summary>The certain digits of an expression with limits in it; null if it has none or is not known.</summary>
    public static string? Value(CertifiedOrbit orbit, Expr expr)
    {
        var values = orbit.Case.Goal.ValuesIn(expr).ToList();
        if (values.Count == 0)
        {
            return Numerals.Exact(orbit.Case, expr);
        }

        var sets = orbit.Destinies.OfType<LimitSet>().Where(set => set.IsAttractor || set is ClosedOrbit);
        var exist = values.TrueForAll(value => orbit.TruthOf(value.Exists) == Truth.True);
        return sets.FirstOrDefault() switch
        {
            _ when !exist => null,
            _ when values.OfType<ValueAtTime>().Any() => orbit.Timed.ValueOf(expr) is { IsFinite: true } range
                ? CertainDigits(range)
                : null,
            PointLimit rest when rest.Exactly(expr) is { } value => rest.Point.Describe(value, ValueDigits),
            { } set when set.ValueOf(expr) is { IsFinite: true } range => CertainDigits(range),
            _ => null,
        };
    }

    private static string? CertainDigits(Interval range) =>
        Enumerable
            .Range(1, ValueDigits)
            .Reverse()
            .Select(digits => range.ToString(digits))
            .FirstOrDefault(text => !text.Contains(',', StringComparison.Ordinal));

    private static string Time(BigFloat time) => time.ToString(TimeDigits);

    private static string? Way(CertifiedOrbit orbit, Expr time)
    {
        static string At(double moment) => $"`t = {Time(BigFloat.FromDouble(moment))}`";
        string End() => At(orbit.Case.Point.Approximate(time));
        return orbit.Timed.At(time) switch
        {
            { Outside: { } outside } => $"An enclosure shows that the solution is outside the domain at {At(outside)}, "
                + $"so it has no value at {End()}.",
            { BlownUp: { } deadline } => "An enclosure and an invariant cone show that the solution blows up "
                + $"by about {At(deadline)}, so it has no value at {End()}.",
            { Reaches: Truth.True } => $"The solution is enclosed from the start to {End()}.",
            _ => null,
        };
    }

    private static string? Breach(Passage passage, Formula atom)
    {
        if (
            FiniteTime.BodyOf(passage.Case.Goal, atom) is not { } body
            || FiniteTime.Breach(passage, body) is not { } times
        )
        {
            return null;
        }

        var what = atom switch
        {
            StaysPositive { Species.Indices: [var only] } =>
                $"`{passage.Case.Goal.System.Variables[only]}` is not positive",
            StaysPositive => "a species is not positive",
            _ => "the condition is false",
        };
        if (times.High.IsZero)
        {
            return $"Already at the start, `t = 0`, {what}.";
        }

        var (first, last) = (Time(times.Low), Time(times.High));
        var when = first == last ? $"at `t = {last}`" : $"at some time between `{first}` and `{last}`";
        return $"An enclosure of the solution shows that {what} {when}.";
    }

    private static string Describe(Passage passage, Destiny destiny)
    {
        var time = Time(BigFloat.From(passage.Time, BoxValues.Bits));
        var subject = passage.Time.IsZero
            ? "The start lies"
            : $"An enclosure shows that at `t = {time}` the solution is";
        return destiny switch
        {
            StableEquilibrium rest => $"{subject} in a certified basin of the stable equilibrium "
                + $"{Numerals.Tuple(rest.Point, rest.Coordinates)}, so the solution converges to it.",
            RestingStart => "The start is exactly an equilibrium, so the solution stays there.",
            CycleLimit cycle => Cycle(cycle, subject),
            NeutralCycle cycle => Neutral(cycle),
            Extinction extinction =>
                $"{subject} in a box in which `{passage.Case.Goal.System.Variables[extinction.Species]}` "
                    + "falls at least like a power below 1 of itself, "
                    + $"so it reaches `0` by about `t = {Time(extinction.Arrival.Times.High)}`.",
            InvariantBox box => $"{subject} in the box {Sides(passage.Case.Goal, box.Box)}, "
                + "which no solution leaves: the field points inward on every side.",
            ProvedRegion region => Argument(region, subject),
            _ => throw new ArgumentOutOfRangeException(nameof(destiny)),
        };
    }

    private static string Neutral(NeutralCycle cycle)
    {
        Expr Powers(int sign) =>
            Expr.Product(
                cycle
                    .Trap.Factors.Where(part => part.Exponent.Sign == sign)
                    .Select(part => part.Base.Pow(part.Exponent.Abs()))
            );

        var factor = Powers(1) / Powers(-1);
        var field = factor.IsOne ? "The field" : $"Multiplied by `{ExprPrinter.Print(factor)}`, the field";
        var period = cycle.Period!.Value;
        return $"{field} has no divergence, so the system has a first integral. "
            + "An enclosure shows that the solution returns to a section along which that is strictly monotone. "
            + $"So it is a closed orbit, of period `{CertainDigits(period) ?? period.ToString(TimeDigits)}`.";
    }

    private static string Cycle(CycleLimit limit, string subject)
    {
        var period = limit.Cycle.Period.ToInterval();
        var orbit = $"closed orbit of period `{CertainDigits(period) ?? period.ToString(TimeDigits)}`";
        if (!limit.IsAttractor)
        {
            return $"The start lies on a {orbit}, which is enclosed by interval Newton on its return map.";
        }

        var dying = limit.Dying.Indices.Select(i => $"`{limit.Passage.Case.Goal.System.Variables[i]} = 0`").ToList();
        var face = dying.Count == 0 ? "" : $", on which {string.Join(" and ", dying)}";
        return $"{subject} in a certified basin of an attracting {orbit}{face}, so the solution tends to it.";
    }

    private static string Sides(Goal goal, Interval[] box) =>
        string.Join(
            ", ",
            box.Zip(goal.System.Variables, (side, x) =>
                $"`{side.Low.ToString(TimeDigits)} <= {x} <= {side.High.ToString(TimeDigits)}`"
            )
        );

    private static string Argument(ProvedRegion region, string subject)
    {
        var isWholeOrthant = region.Trap.From?.All(side => side == Domain.Positive) == true;
        var lead =
            isWholeOrthant ? "The theorems about solutions settle this for every positive start."
            : region.Trap.From is null ? "The theorems about solutions settle this case."
            : $"{subject} in a region in which the theorems about solutions settle its fate.";
        var steps = new Narration(SolutionGoal.Of(region.Goal)!).Of(region.Trap.Proof.Steps).SkipLast(1);
        return string.Join(' ', steps.Prepend(lead));
    }
}
