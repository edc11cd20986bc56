using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>Extinction and persistence, from the signs of per-capita rates.</summary>
/// <remarks>
/// Weighted sums of per-capita rates are the rates of average Lyapunov functions: Hutson (1984), "A theorem on average
/// Liapunov functions"; Hofbauer and Sigmund (1998), "Evolutionary Games and Population Dynamics".
/// </remarks>
internal static class Invasion
{
    /// <summary>
    /// If a positive species is absent from a point and has a positive per-capita rate there, then the solution does
    /// not tend to the point: near it the logarithm of the species rises.
    /// </summary>
    public static Facts? Apply(Facts facts, Repels step)
    {
        if (!IsPositive(facts, step.Species) || !facts.ArePerSpecies(step.Point))
        {
            return null;
        }

        var isAbsentThere = step.Point[step.Species].IsZero;
        if (!isAbsentThere)
        {
            return null;
        }

        var rate = facts.Goal.PerCapita(step.Species);
        var point = facts.At(step.Point);
        var growsThere = point.IsRegular(rate) && point.Implies(Formulas.IsPositive(rate));
        return growsThere ? facts with { Avoided = facts.Avoided.Add(step.Point) } : null;
    }

    /// <summary>
    /// If ln x + Σ k ln y falls on the limit set, then x tends to 0: the whole tends to -∞, and the sum is bounded
    /// below.
    /// </summary>
    public static Facts? Apply(Facts facts, DiesOut step)
    {
        if (!IsPositive(facts, step.Species))
        {
            return null;
        }

        var falls = CombinedRateHasSign(facts, step.Species, step.Weights, Relation.Less);
        return falls ? facts.WithLimit(step.Species, Expr.Zero) : null;
    }

    /// <summary>
    /// If the per-capita rate plus (Σ k ln y)' is positive on the limit set, then the integral of the per-capita rate
    /// tends to ∞: that of the whole does, and the sum is bounded above.
    /// </summary>
    public static Facts? Apply(Facts facts, Invades step)
    {
        if (!facts.Goal.IsSpecies(step.Species))
        {
            return null;
        }

        var rises = CombinedRateHasSign(facts, step.Species, step.Weights, Relation.Greater);
        return rises ? facts with { Invaders = Face.Of([.. facts.Invaders.Indices, step.Species]) } : null;
    }

    /// <summary>
    /// If a positive species has positive growth wherever it is 0 on the limit set, then it persists: by compactness it
    /// rises whenever it is rare enough, from some time on.
    /// </summary>
    public static Facts? Apply(Facts facts, Rebounds step)
    {
        // Where the growth is the rate itself, it also lifts a species that starts at 0.
        var hasInflow = facts.Goal.IsSpecies(step.Species) && facts.Goal.System.PerCapita[step.Species] is null;
        if (!hasInflow && !IsPositive(facts, step.Species))
        {
            return null;
        }

        var growth = facts.Goal.Growth(step.Species);
        var limitSet = facts.LimitSet;
        if (!limitSet.IsRegular(growth))
        {
            return null;
        }

        var grows = Formulas.IsPositive(growth);
        var absent = Formulas.IsZero(facts.Goal.State[step.Species]);
        return limitSet.Implies(grows, absent) ? facts.WithPersistent(step.Species) : null;
    }

    /// <summary>
    /// The part of the limit set without the species is compact and invariant. If the species invades each solution in
    /// it, then it multiplies within a bounded time whenever it is rare enough, and so it persists (Hutson 1984).
    /// </summary>
    public static Facts? Apply(Facts facts, InvadesBoundary step)
    {
        var goal = facts.Goal;
        if (!IsPositive(facts, step.Species) || facts.Persists(step.Species))
        {
            return null;
        }

        var facesAreInvariant = goal.Species.All(i => goal.System.PerCapita[i] is not null || facts.Persists(i));
        if (!facesAreInvariant || !facts.LimitSet.IsRegular(goal.System.Rates))
        {
            return null;
        }

        var argued = step.Faces.Select(argument => argument.Face);
        var coversEveryFace = argued.SequenceEqual(FacesWithout(facts, step.Species));
        if (!coversEveryFace)
        {
            return null;
        }

        bool ShowsInvasion(FaceArgument argument) =>
            Derivation.Reaches(OnFace(facts, argument.Face), argument.Steps, end =>
                end.Invaders.Contains(step.Species)
            );
        return step.Faces.All(ShowsInvasion) ? facts.WithPersistent(step.Species) : null;
    }

    /// <summary>The faces without the species on which a point of the limit set can lie.</summary>
    public static IEnumerable<Face> FacesWithout(Facts facts, int species)
    {
        bool AgreesWithFacts(Face face) =>
            facts.Goal.Species.All(i => face.Contains(i) ? facts.Limits[i] != Expr.Zero : !facts.Persists(i));
        return Face.All(facts.Goal.State.Count).Where(face => !face.Contains(species) && AgreesWithFacts(face));
    }

    /// <summary>
    /// The facts about a solution that lies in the limit set, with exactly the face positive. Its own limit set lies
    /// there too.
    /// </summary>
    public static Facts OnFace(Facts facts, Face face) =>
        new(facts.Goal, facts.Settles)
        {
            Cases = facts.Cases,
            Present = face,
            InOrthant = true,
            IsRegular = facts.IsRegular,
            Positive = face,
            Bounded = face,
            Region = facts.Region,
            Limits = [.. facts.Limits.Select((limit, i) => face.Contains(i) ? limit : Expr.Zero)],
        };

    private static bool IsPositive(Facts facts, int species) =>
        facts.Goal.IsSpecies(species) && facts.Positive.Contains(species);

    // Whether x'/x + Σ k y'/y has the sign all over the limit set, with weights k that keep Σ k ln y bounded on one
    // side.
    private static bool CombinedRateHasSign(Facts facts, int species, IReadOnlyList<Expr> weights, Relation sign)
    {
        if (!facts.ArePerSpecies(weights) || !weights[species].IsZero)
        {
            return false;
        }

        var goal = facts.Goal;
        var limitSet = facts.LimitSet;
        var others = goal.Species.Where(i => !weights[i].IsZero).ToList();
        var rate = Expr.Sum(others.Select(i => weights[i] * goal.PerCapita(i)).Prepend(goal.PerCapita(species)));

        // ln y is bounded above, and bounded below too if y persists. Only then may its weight have either sign.
        bool HasAdmissibleWeight(int i) =>
            facts.Persists(i) || facts.Holds(Formulas.Compare(weights[i], sign | Relation.Equal, Expr.Zero));
        var sumIsBoundedOnOneSide = others.All(i => facts.Positive.Contains(i) && HasAdmissibleWeight(i));
        if (!sumIsBoundedOnOneSide)
        {
            return false;
        }

        var ratesAreRegular = limitSet.IsRegular(others.Append(species).Select(goal.PerCapita));
        return ratesAreRegular && limitSet.Implies(Formulas.Compare(rate, sign, Expr.Zero));
    }
}
