using System.Runtime.ExceptionServices;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;
using FsCheck;
using FsCheck.Fluent;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>
/// Shrinks a failing case to simple fractions, by FsCheck's shrinking loop over the moves proposed here.
/// </summary>
internal static class Shrinker
{
    // A cost must fall by more than rounding.
    private const double LeastSaving = 1e-9;
    private const int JointAttemptsPerValue = 100;

    private static readonly double[] Tolerances =
    [
        0.7,
        0.35,
        0.2,
        0.1,
        0.05,
        0.02,
        0.01,
        3e-3,
        1e-3,
        1e-4,
        1e-5,
        1e-7,
        1e-10,
    ];

    /// <summary>
    /// Ever simpler values of the chart's free unknowns at which <paramref name="stillFails"/> is true, simplest first.
    /// The last is the case itself. At most <paramref name="trials"/> cases are tried.
    /// </summary>
    public static List<Candidate> Shrink(
        CaseSpace space,
        Case failing,
        Func<Case, bool> stillFails,
        int trials,
        ulong seed
    )
    {
        var chart = failing.Chart;
        var axes = Array.ConvertAll(chart.Free, i => space.Axes[i]);
        var first = Candidate.Of(space, failing);
        List<Candidate> chain = [first];
        var steps = SeededRandom.For(seed, 3);

        bool Holds(Rational[] values)
        {
            if (ReferenceEquals(values, first.Free))
            {
                return false;
            }

            trials--;
            var moved = space.WithFree(chain[^1].Case, chart, Array.ConvertAll(values, value => value.ToDouble()));
            if (moved is null || !space.Admits(moved) || !stillFails(moved))
            {
                return true;
            }

            chain.Add(new Candidate(space, moved, values));
            return false;
        }

        var alternatives = new Dictionary<(int, Rational), List<Rational>>();
        List<Rational> AlternativesOf(int i, Rational value) =>
            alternatives.TryGetValue((i, value), out var known)
                ? known
                : alternatives[(i, value)] = Simplicity.Alternatives(value, axes[i]);

        var cases = Arb.From(Gen.Constant(first.Free), values =>
            Moves(values, axes, AlternativesOf, chain.Count == 1, steps).TakeWhile(_ => trials > 0)
        );
        Check.One(
            Config.Quick.WithMaxTest(1).WithReplay(1, 1).WithRunner(new SilentRunner()),
            Prop.ForAll(cases, Holds)
        );
        chain.Reverse();
        return chain;
    }

    // Every move is strictly simpler in total, so shrinking ends.
    private static IEnumerable<Rational[]> Moves(
        Rational[] values,
        Axis[] axes,
        Func<int, Rational, List<Rational>> alternatives,
        bool isFirst,
        Random steps
    )
    {
        var costs = Array.ConvertAll(values, Simplicity.CostOf);

        // Rounding all values alike comes first: one at a time, the early ones would use up the whole margin.
        foreach (var tolerance in isFirst ? Tolerances : [])
        {
            Rational[] rounded =
            [
                .. values.Select((value, i) => Simplicity.Near(value.ToDouble(), axes[i], tolerance)),
            ];
            if (Simplicity.CostOf(rounded) < costs.Sum())
            {
                yield return rounded;
            }
        }

        foreach (var i in Enumerable.Range(0, values.Length).OrderByDescending(i => costs[i]))
        {
            foreach (
                var other in alternatives(i, values[i])
                    .TakeWhile(other => Simplicity.CostOf(other) < costs[i] - LeastSaving)
            )
            {
                yield return [.. values[..i], other, .. values[(i + 1)..]];
            }
        }

        // One value may become simpler only if one or two others give way.
        for (var attempt = 0; attempt < JointAttemptsPerValue * values.Length && values.Length > 1; attempt++)
        {
            var changed = (Rational[])values.Clone();
            for (var moves = 2 + steps.Next(2); moves > 0; moves--)
            {
                var i = steps.Next(values.Length);
                var options = alternatives(i, values[i]);
                changed[i] = options.Count == 0 ? values[i] : options[steps.Next(options.Count)];
            }

            if (
                changed.Select((value, i) => value == values[i] ? 0 : Simplicity.CostOf(value) - costs[i]).Sum()
                < -LeastSaving
            )
            {
                yield return changed;
            }
        }
    }

    private sealed class SilentRunner : IRunner
    {
        public void OnStartFixture(Type t) { }

        public void OnArguments(
            int ntest,
            FSharpList<object> args,
            FSharpFunc<int, FSharpFunc<FSharpList<object>, string>> every
        ) { }

        public void OnShrink(FSharpList<object> args, FSharpFunc<FSharpList<object>, string> everyShrink) { }

        // FsCheck takes an exception for a failure of the property; it must not pass for a simpler case.
        public void OnFinished(string name, TestResult result)
        {
            if (
                result is TestResult.Failed { Item4: Outcome.Failed { Item: { } error } }
                && error.StackTrace is not null
            )
            {
                ExceptionDispatchInfo.Throw(error);
            }
        }
    }
}
