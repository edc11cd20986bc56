using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.AllSolutions;

/// <summary>
/// A state near an edge of a region. Moving the pivot is to make the edge's expression vanish exactly.
/// </summary>
internal sealed record CrossingGuess(IReadOnlyList<Rational> State, Expr Edge, int Pivot);

/// <summary>A region is not invariant at a case, because a solution passes out of it at a certain state.</summary>
/// <remarks>
/// The field is regular at the state, so a solution passes through it. Each comparison keeps its sign for a moment
/// before and after; one that is 0 there takes the signs that its derivative along the field gives. The solution is in
/// the domain and the region at one of these three moments, and not in the region at a later one, without having been
/// outside the domain before it.
/// </remarks>
internal sealed class OutwardCrossing : Lemma
{
    private OutwardCrossing(ExactCase exact, ModelAtom atom, ExactPoint point, Expr edge)
        : base(exact, atom, false) => (Point, Edge) = (point, edge);

    /// <summary>Has the state under the case's <see cref="ExactCase.EquilibriumNames"/>.</summary>
    public ExactPoint Point { get; }

    public Expr Edge { get; }

    public static OutwardCrossing? Check(ExactCase exact, IsInvariant atom, CrossingGuess guess, ExactSolver solver)
    {
        var system = exact.Goal.System;
        var names = exact.EquilibriumNames;
        var at = system.At([.. names.Select(Expr.Symbol)]);
        if (guess.State.Count != system.Dimension || guess.Pivot < 0 || guess.Pivot >= system.Dimension)
        {
            return null;
        }

        var known = exact.Point;
        foreach (var i in Enumerable.Range(0, system.Dimension).Where(i => i != guess.Pivot))
        {
            known = known.With(names[i], guess.State[i]);
        }

        var sought = new SoughtValue(names[guess.Pivot], system.Domains[guess.Pivot].Closure);
        var point = solver.SolveNear(
            known,
            [guess.Edge.Substitute(at)],
            [sought],
            [guess.State[guess.Pivot].ToDouble()]
        );
        if (point is null)
        {
            return null;
        }

        var isSmooth = Formulas.And(system.IsRegular(system.Rates), system.IsSmooth([.. atom.Region.Expressions()]));
        if (new ExactCase(exact.Goal, point, solver).TruthOf(isSmooth.Substitute(at)) != Truth.True)
        {
            return null;
        }

        int? SignOf(Expr function) => point.SignOf(function.Substitute(at)).ToInt();
        var leaves = Leaves(
            atom.Region,
            StateSpace.IsIn(system.State(), system.Domains),
            comparison => SignOf(comparison.Difference),
            comparison => SignOf(system.RateOf(comparison.Difference))
        );
        return leaves ? new OutwardCrossing(exact, atom, point, guess.Edge) : null;
    }

    /// <summary>The test itself, given the sign of each comparison's difference and of that one's rate.</summary>
    public static bool Leaves(
        Formula region,
        Formula domain,
        Func<Comparison, int?> signOf,
        Func<Comparison, int?> slopeOf
    )
    {
        // The moments are -1, 0 and 1.
        Truth At(int moment, Formula formula) =>
            formula.Evaluate(atom =>
            {
                if (atom is not Comparison comparison || signOf(comparison) is not { } sign)
                {
                    return Truth.Unknown;
                }

                if (sign != 0 || moment == 0)
                {
                    return comparison.Relation.Admits(sign).ToTruth();
                }

                return slopeOf(comparison) is { } slope and not 0
                    ? comparison.Relation.Admits(slope * moment).ToTruth()
                    : Truth.Unknown;
            });
        bool StartsAt(int moment) => At(moment, domain) == Truth.True && At(moment, region) == Truth.True;

        var staysInDomain = At(0, domain) == Truth.True && At(1, domain) == Truth.True;
        return (StartsAt(-1) && At(0, region) == Truth.False)
            || ((StartsAt(-1) || StartsAt(0)) && staysInDomain && At(1, region) == Truth.False);
    }
}
