using System.Numerics;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Numerical;

namespace FoodWebVerify.Properties.Explaining.Witnesses;

/// <summary>
/// Says in one sentence what a solution does. Numbers and names stand between two copies of <paramref name="mark"/>.
/// </summary>
internal sealed class FateText(IReadOnlyList<string> variables, string mark = "")
{
    /// <summary>The fate of a run, and whether it leaves its domain on the way.</summary>
    public static string Of(SolutionRun run, string mark = "")
    {
        var text = new FateText(run.Field.Frame.System.Variables, mark);
        var clause = text.Clause(run.Fate);
        return run.Exit is null || run.Fate is LeavesDomain
            ? $"{clause}."
            : $"{clause}; on the way it leaves the domain, as {text.Describe(run.Exit)}.";
    }

    /// <summary>A clause that says why a fate is not known.</summary>
    public static string Of(UndeterminedReason reason) =>
        reason switch
        {
            UndeterminedReason.OutOfSteps => "the solution has not arrived anywhere within the steps allowed",
            UndeterminedReason.NoTrend => "the solution shows no clear trend even after a very long time",
            UndeterminedReason.Overflow => "the solution grows beyond the range of floating point",
            UndeterminedReason.Singularity => "the integration meets a singularity or a change too sudden to follow",
            UndeterminedReason.StrayedFromDomain => "integration error took the solution out of its domain",
            UndeterminedReason.NotConfirmed => "a second check did not bear out what the solution seems to do",
            _ => throw new ArgumentOutOfRangeException(nameof(reason)),
        };

    public string Describe(SeenAttractor attractor) =>
        attractor switch
        {
            SeenCycle cycle => $"The solution approaches a cycle of period {Number(cycle.Period)} "
                + $"with Floquet multipliers {Multipliers([1, .. cycle.Multipliers])}.",
            SeenChaos chaos => "No equilibrium is stable, and the solution is chaotic, with largest Lyapunov "
                + $"exponent {Number(chaos.Exponent, 2)}.",
            _ => throw new ArgumentOutOfRangeException(nameof(attractor)),
        };

    public string Describe(Exit exit) =>
        $"{Marked(variables[exit.Variable])} reaches {Number(exit.Bound)} at time {Number(exit.Time, 4)}";

    public string Number(double value, int digits = 6) => Marked(DecimalDigits.Rounded(value, digits));

    /// <summary>No more digits than the band's width allows.</summary>
    public string Number(Band value) =>
        value.ContainsZero
            ? Number(0)
            : Number(value.ToDouble(), (int)Math.Clamp(Math.Log10(value.Magnitude / value.Width) + 1, 1, 6));

    private static Face Unbounded(Escapes escape) =>
        Face.Of(
            Enumerable.Range(0, escape.Limits.Length).Where(i => escape.Limits[i] is { IsKnown: true, IsFinite: false })
        );

    private static string Ending(Face subject) => subject.Count == 1 ? "s" : "";

    private static string Listed(IEnumerable<string> items) =>
        items.ToArray() is [_, _, ..] many ? $"{string.Join(", ", many[..^1])} and {many[^1]}" : string.Concat(items);

    private string Clause(Fate fate) =>
        fate switch
        {
            Settles settles => $"The solution converges to ({string.Join(", ", settles.Point.Select(Number))})",
            Cycles { IsNeutral: true } cycle =>
                $"The solution {(cycle.Dying.Count == 0 ? "is" : "approaches")} a neutral cycle "
                    + $"of period {Number(cycle.Period)}{WhileDying(cycle.Dying)}",
            Cycles cycle => $"The solution approaches a cycle of period {Number(cycle.Period)} "
                + $"with Floquet multipliers {Multipliers(cycle.Multipliers)}{WhileDying(cycle.Dying)}",
            Loops loop => $"The solution approaches a heteroclinic loop: each round takes {Number(loop.Ratio, 3)} "
                + $"times as long as the last, and brings {Species(loop.Vanishing)} closer to {Number(0)}",
            Chaotic chaos => "The solution is chaotic, with largest Lyapunov exponent "
                + $"{Number(chaos.Exponent, 3)} ± {Number(chaos.Error, 1)}{WhileDying(chaos.Dying)}",
            Escapes { BlowUpTime: { } time } escape =>
                $"The solution blows up in {Species(Unbounded(escape))} at time {Number(time)}",
            Escapes escape when Unbounded(escape).Count > 0 =>
                $"The solution grows without bound in {Species(Unbounded(escape))}",
            Escapes => "The solution oscillates with an amplitude that grows without bound",
            LeavesDomain leaves => $"The solution leaves the domain: {Describe(leaves.Exit)}",
            Undetermined open => NotKnown(open),
            _ => throw new ArgumentOutOfRangeException(nameof(fate)),
        };

    private string NotKnown(Undetermined open)
    {
        var bounded = open.LooksBounded ? ", though the solution looks bounded" : "";
        var dying = open.Dying.Count > 0 ? $"; {Species(open.Dying)} seem{Ending(open.Dying)} to die out" : "";
        return $"The long-run behaviour is not known: {Of(open.Reason)}{bounded}{dying}";
    }

    // Differences leave an error of about 1e-5 in a multiplier.
    public string Multipliers(Complex[] values)
    {
        const double Least = 1e-4;
        var small = values.Count(value => value.Magnitude < Least);
        string[] rest =
            small == 0
                ? []
                : [FormattableString.Invariant($"{(small == 1 ? "one" : $"{small} more")} below {Number(Least)}")];
        return Listed([
            .. values.Where(value => value.Imaginary >= 0 && value.Magnitude >= Least).Select(Multiplier),
            .. rest,
        ]);
    }

    private string Multiplier(Complex value) =>
        value.Imaginary == 0
            ? Number(
                value.Real,
                value.Magnitude is > 0.99 and < 1 ? 5
                    : value.Magnitude < 0.01 ? 1
                    : 3
            )
            : $"{Number(value.Real, 3)} ± {Number(value.Imaginary, 3)}i";

    private string WhileDying(Face dying) => dying.Count == 0 ? "" : $", while {Species(dying)} die{Ending(dying)} out";

    private string Species(Face face) => Listed(face.Indices.Select(i => Marked(variables[i])));

    private string Marked(string text) => mark + text + mark;
}
