using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Explaining.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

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
        return string.Join(' ', breaches.OfType<string>().Concat(traps).Distinct());
    }

    /// <summary>The certain digits of an expression with limits in it; null if it has none or is not known.</summary>
    public static string? Value(CertifiedOrbit orbit, Expr expr)
    {
        var limits = orbit.Case.Goal.LimitsIn(new Comparison(expr, Relation.Equal, 0)).ToList();
        if (limits.Count == 0)
        {
            return Numerals.Exact(orbit.Case, expr);
        }

        var sets = orbit.Destinies.OfType<LimitSet>().Where(set => set.IsAttractor);
        var exist = limits.TrueForAll(limit =>
            limit.Kind != LimitKind.Limit || orbit.TruthOf(new HasLimit(limit.Function)) == Truth.True
        );
        return sets.FirstOrDefault() switch
        {
            _ when !exist => null,
            StableEquilibrium rest when rest.Exactly(expr) is { } value => rest.Point.Describe(value, ValueDigits),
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

    private static string? Breach(Passage passage, Formula atom)
    {
        if (
            FiniteTime.BodyOf(passage.Case.Goal, atom) is not { } body
            || FiniteTime.Breach(passage, body) is not { } times
        )
        {
            return null;
        }

        var what = atom is Always ? "the condition is false" : "a species is not positive";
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
            CycleLimit cycle => Cycle(cycle, subject),
            InvariantBox box => $"{subject} in the box {Sides(passage.Case.Goal, box.Box)}, "
                + "which no solution leaves: the field points inward on every side.",
            ProvedRegion region => Argument(region, subject),
            _ => throw new ArgumentOutOfRangeException(nameof(destiny)),
        };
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
