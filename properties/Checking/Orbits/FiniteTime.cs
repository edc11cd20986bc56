using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>What the enclosure alone shows of statements about all times: they can fail on the way.</summary>
internal static class FiniteTime
{
    /// <summary>False where the passage breaks the atom; else unknown, since it may still fail later.</summary>
    public static Truth TruthOf(Passage passage, Formula atom) =>
        BodyOf(passage.Case.Goal, atom) is { } body && Breach(passage, body) is not null ? Truth.False : Truth.Unknown;

    /// <summary>What the atom says of every moment; null if it is of another kind.</summary>
    public static Formula? BodyOf(Goal goal, Formula atom) =>
        atom switch
        {
            Always always => always.Body,
            StaysPositive listed => Formulas.And(
                listed.Species.Indices.Select(i => Formulas.IsPositive(Expr.Symbol(goal.System.Variables[i])))
            ),
            _ => null,
        };

    /// <summary>Times among which is one at which the body is false; null if none is shown.</summary>
    public static Interval? Breach(Passage passage, Formula body)
    {
        if (FailsAtStart(passage.Case, body))
        {
            return default(Interval);
        }

        var failing = passage.Moments.FirstOrDefault(at =>
            passage.Values.TruthOf(body, at.Box, at.Times) == Truth.False
        );
        return failing?.Times
            ?? body.Conjuncts()
                .OfType<Comparison>()
                .Where(comparison => comparison.Relation == Relation.NotEqual)
                .Select(comparison => Crossing(passage, comparison))
                .FirstOrDefault(times => times is not null);
    }

    /// <summary>Whether the body is true at all times of the passage, and all over the further boxes.</summary>
    public static bool HoldsOn(Passage passage, Formula body, IReadOnlyList<Stretch> later)
    {
        bool Throughout(Predicate<Stretch> passes) => later.All(on => passes(on)) && passage.IsCoveredBy(passes);
        var remaining = body.ReplaceAtoms(atom => KeepsSign(passage, atom, Throughout) ? Formulas.True : atom);
        return Throughout(on => passage.Values.TruthOf(remaining, on.Box, on.Times) == Truth.True);
    }

    // x' = g x with g bounded gives x = x(0) exp(∫ g), so a species that starts positive stays so.
    private static bool KeepsSign(Passage passage, Formula atom, Func<Predicate<Stretch>, bool> throughout)
    {
        if (atom is not Comparison { Relation: Relation.Greater or Relation.GreaterOrEqual, Right.IsZero: true } sign)
        {
            return false;
        }

        var system = passage.Case.Goal.System;
        var species = system.Variables.ToList().IndexOf(sign.Left.Name);
        if (species < 0 || system.PerCapita[species] is not { } rate)
        {
            return false;
        }

        var startsPositive = passage.Moments[0].Box[species].IsPositive;
        return startsPositive && throughout(on => passage.Values.RangeOf(rate, on.Box).IsFinite);
    }

    private static bool FailsAtStart(ExactCase exact, Formula body)
    {
        var start = exact.Goal.System.At(Passage.StartOf(exact.Goal));
        start[Names.Time] = Expr.Zero;
        var guards = Guard.In(body.Expressions()).Select(guard => guard.Substitute(start).Condition());
        return exact.TruthOf(Formulas.And(guards)) == Truth.True
            && exact.TruthOf(body.Substitute(start)) == Truth.False;
    }

    // The intermediate value theorem: a difference that is defined throughout and takes both signs is 0 in between.
    private static Interval? Crossing(Passage passage, Comparison comparison)
    {
        Interval Gap(Stretch on) =>
            passage.Values.RangeOf(comparison.Left, on.Box, on.Times)
            - passage.Values.RangeOf(comparison.Right, on.Box, on.Times);

        var below = passage.Moments.FirstOrDefault(at => Gap(at).IsNegative);
        var above = passage.Moments.FirstOrDefault(at => Gap(at).IsPositive);
        if (below is null || above is null || !passage.IsCoveredBy(on => Gap(on).IsFinite))
        {
            return null;
        }

        return Interval.Hull(below.Times, above.Times);
    }
}
