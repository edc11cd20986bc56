using FoodWebVerify.Oracle.Bifurcations;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Explaining.Digits;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Witnesses;

/// <summary>
/// For a claim that uses hopf(): the first Lyapunov coefficient at its witness or, without one, at one of its cases.
/// </summary>
internal static class HopfNotes
{
    private const int CasesTried = 4;
    private const long Patience = 10_000_000;

    public static IEnumerable<string> For(Statement statement, BoundClaim claim, Witness? shown, bool holds, ulong seed)
    {
        var calls = statement
            .Given.Concat(statement.Iff)
            .Concat(statement.Then)
            .SelectMany(NodeWalk.Descendants)
            .OfType<CallNode>();
        var name = (calls.FirstOrDefault(call => call.Function == "hopf")?.Arguments[0] as NameNode)?.Name;
        if (claim.Parts[0].Points.FirstOrDefault(point => point.Name == name) is not { } point)
        {
            return [];
        }

        var goal = claim.Parts[0].Implications[0].Goal;
        var cases =
            shown is { } witness ? AtWitness(witness, goal, point)
            : holds ? Sampled(goal, point, seed)
            : [];
        return cases
            .Select(at => (at.Where, Point: HopfPoint.At(goal.System, at.Parameters, at.State)))
            .Where(found => found.Point is not null)
            .Take(1)
            .Select(found => $"The Hopf point {found.Where}: {Describe(found.Point!)}");
    }

    public static string Describe(HopfPoint point)
    {
        if (point.Coefficient == 0)
        {
            return "The first Lyapunov coefficient vanishes to rounding: the Hopf point is degenerate.";
        }

        var kind = point.Coefficient < 0 ? "supercritical" : "subcritical";
        var lead = $"The first Lyapunov coefficient is {DecimalDigits.General(point.Coefficient, 4)}";
        return point is { IsConfirmed: true, ByIntegration: { } measured }
            ? $"{lead} ({DecimalDigits.General(measured, 3)} by integration): the bifurcation is {kind}."
            : $"{lead}, which suggests a {kind} bifurcation; integration did not confirm it.";
    }

    private static IEnumerable<(string Where, double[] Parameters, double[] State)> AtWitness(
        Witness witness,
        Goal goal,
        NamedPoint point
    )
    {
        static double Read(string value) => Rational.Parse(value).ToDouble();
        if (witness.Points?.GetValueOrDefault(point.Name) is { } coordinates)
        {
            yield return (
                "of the witness",
                [.. goal.System.Parameters.Select(name => Read(witness.Parameters[name]))],
                [.. coordinates.Values.Select(Read)]
            );
        }
    }

    private static IEnumerable<(string Where, double[] Parameters, double[] State)> Sampled(
        Goal goal,
        NamedPoint point,
        ulong seed
    )
    {
        var tape = new Tape([.. goal.Unknowns.Select(unknown => unknown.Name)], point.Coordinates);
        foreach (var (drawn, _) in new Sampler(new CaseSpace(goal), seed, widest: 1.5).Cases(Patience).Take(CasesTried))
        {
            var parameters = drawn.Values[..goal.System.Parameters.Count];
            var values = goal.System.Parameters.Zip(parameters, (name, value) =>
                $"`{name}` ≈ {Numerals.Rounded(value)}"
            );
            yield return (
                $"of one case, at {string.Join(", ", values)}",
                parameters,
                Array.ConvertAll(tape.Evaluate<Estimate>(drawn.Estimates), coordinate => coordinate.Value)
            );
        }
    }
}
