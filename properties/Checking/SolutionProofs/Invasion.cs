using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>Extinction and persistence, from the signs of per-capita rates.</summary>
internal static class Invasion
{
    /// <summary>Near the point the logarithm of the species rises, so the species cannot tend to 0 there.</summary>
    public static Facts? Apply(Facts facts, Repels step)
    {
        if (!IsPositive(facts, step.Species) || !facts.ArePerSpecies(step.Point) || !step.Point[step.Species].IsZero)
        {
            return null;
        }

        var (rate, point) = (facts.Setting.PerCapita(step.Species), facts.At(step.Point));
        return point.IsRegular(rate) && point.Implies(Formulas.IsPositive(rate))
            ? facts with
            {
                Avoided = facts.Avoided.Add(step.Point),
            }
            : null;
    }

    /// <summary>ln x + Σ k ln y tends to -∞, and the sum is bounded below.</summary>
    public static Facts? Apply(Facts facts, DiesOut step) =>
        IsPositive(facts, step.Species) && Drifts(facts, step.Species, step.Weights, Relation.Less)
            ? facts.WithLimit(step.Species, Expr.Zero)
            : null;

    /// <summary>The integral of the per-capita rate plus Σ k ln y tends to ∞, and the sum is bounded above.</summary>
    public static Facts? Apply(Facts facts, Invades step) =>
        facts.Setting.IsSpecies(step.Species) && Drifts(facts, step.Species, step.Weights, Relation.Greater)
            ? facts with
            {
                Invaders = Face.Of([.. facts.Invaders.Indices, step.Species]),
            }
            : null;

    public static Facts? Apply(Facts facts, Rebounds step)
    {
        if (!IsPositive(facts, step.Species))
        {
            return null;
        }

        var (growth, scope) = (facts.Setting.Growth(step.Species), facts.LimitSet);
        return
            scope.IsRegular(growth)
            && scope.Implies(Formulas.IsPositive(growth), Formulas.IsZero(facts.Setting.State[step.Species]))
            ? facts.WithPersistent(step.Species)
            : null;
    }

    /// <summary>
    /// The part of the limit set without the species is compact and invariant. If the species invades each solution in
    /// it, then it multiplies within a bounded time whenever it is rare enough.
    /// </summary>
    public static Facts? Apply(Facts facts, InvadesBoundary step)
    {
        var setting = facts.Setting;
        var valid =
            IsPositive(facts, step.Species)
            && !facts.Persists(step.Species)
            && setting.Species.All(i => setting.System.PerCapita[i] is not null || facts.Persists(i))
            && facts.LimitSet.IsRegular(setting.System.Rates)
            && step.Faces.Select(argument => argument.Face).SequenceEqual(FacesWithout(facts, step.Species))
            && step.Faces.All(argument =>
                Derivation.Reaches(OnFace(facts, argument.Face), argument.Steps, end =>
                    end.Invaders.Contains(step.Species)
                )
            );
        return valid ? facts.WithPersistent(step.Species) : null;
    }

    /// <summary>The faces without the species on which a point of the limit set can lie.</summary>
    public static IEnumerable<Face> FacesWithout(Facts facts, int species) =>
        Face.All(facts.Setting.State.Count)
            .Where(face =>
                !face.Contains(species)
                && facts.Setting.Species.All(i => face.Contains(i) ? facts.Limits[i] != Expr.Zero : !facts.Persists(i))
            );

    /// <summary>
    /// The facts about a solution that lies in the limit set, with exactly the face positive. Its own limit set lies
    /// there too.
    /// </summary>
    public static Facts OnFace(Facts facts, Face face) =>
        new(facts.Setting, facts.Settles)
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
        facts.Setting.IsSpecies(species) && facts.Positive.Contains(species);

    // ln y is bounded above, and bounded below too if y persists. Only then may its weight have either sign.
    private static bool Drifts(Facts facts, int species, IReadOnlyList<Expr> weights, Relation sign)
    {
        if (!facts.ArePerSpecies(weights) || !weights[species].IsZero)
        {
            return false;
        }

        var (setting, scope) = (facts.Setting, facts.LimitSet);
        var others = setting.Species.Where(i => !weights[i].IsZero).ToList();
        var rate = Expr.Sum(others.Select(i => weights[i] * setting.PerCapita(i)).Prepend(setting.PerCapita(species)));
        return others.All(i =>
                facts.Positive.Contains(i)
                && (facts.Persists(i) || facts.Holds(Formulas.Compare(weights[i], sign | Relation.Equal, Expr.Zero)))
            )
            && scope.IsRegular(others.Append(species).Select(setting.PerCapita))
            && scope.Implies(Formulas.Compare(rate, sign, Expr.Zero));
    }
}
