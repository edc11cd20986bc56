using FoodWebVerify.Oracle.Bifurcations;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Witnesses;

/// <summary>
/// For a refuted claim that a bifurcation lies at a printed value: where the nearest one does lie. No verdict rests on
/// it.
/// </summary>
internal static class BifurcationNotes
{
    private const int Digits = 6;

    // The parameter is followed from the printed value divided by this to the printed value times this.
    private const double Reach = 4;

    // The branches of every face are followed, and their number doubles with each species.
    private const int MostSpecies = 6;

    private static readonly Dictionary<string, (BifurcationKind Kind, string Name)> Kinds = new()
    {
        ["hopf"] = (BifurcationKind.Hopf, "Hopf point"),
        ["supercritical"] = (BifurcationKind.Hopf, "Hopf point"),
        ["subcritical"] = (BifurcationKind.Hopf, "Hopf point"),
        ["fold"] = (BifurcationKind.Fold, "fold"),
        ["transcritical"] = (BifurcationKind.Transcritical, "transcritical point"),
        ["forward"] = (BifurcationKind.Transcritical, "transcritical point"),
        ["backward"] = (BifurcationKind.Transcritical, "transcritical point"),
    };

    public static IEnumerable<string> For(Statement statement, BoundClaim claim, Verdict verdict)
    {
        if (verdict != Verdict.Refuted || !claim.IsExistential)
        {
            return [];
        }

        var calls = statement.Then.SelectMany(NodeWalk.Descendants).OfType<CallNode>();
        return calls.Select(call => Nearest(call, claim.Parts[0])).OfType<string>().Distinct();
    }

    private static string? Nearest(CallNode call, ClaimPart part)
    {
        if (!Kinds.TryGetValue(call.Function, out var sought) || call.Arguments is not [NameNode named, NameNode moved])
        {
            return null;
        }

        var goal = part.Goal;
        var parameters = goal.Unknowns.Take(goal.System.Parameters.Count).ToList();
        var point = part.Points.FirstOrDefault(candidate => candidate.Name == named.Name);
        if (
            point is null
            || goal.System.Dimension > MostSpecies
            || parameters.Find(unknown => unknown.Name == moved.Name) is not { } parameter
            || parameters.Exists(other => other != parameter && other.Fixed is null)
            || PrintedValue(goal, parameter) is not { } printed
        )
        {
            return null;
        }

        var (from, to) = Around(printed, parameter.Domain);
        if (!(from < to))
        {
            return null;
        }

        double[] values = [.. parameters.Select(unknown => unknown.Fixed?.ToDouble() ?? printed)];
        var nearest = BifurcationDiagram
            .Follow(goal.System, values, parameter.Name, from, to)
            .Bifurcations.Where(found => found.Kind == sought.Kind && IsOnFaceOf(point, found))
            .MinBy(found => Math.Abs(found.Value - printed));
        if (nearest is null)
        {
            return null;
        }

        var value = DecimalDigits.General(nearest.Value, Digits).ToLowerInvariant();
        return $"The nearest {sought.Name} found with the species of `{point.Name}` is at "
            + $"`{parameter.Name}` ≈ `{value}` (floating point, not certified).";
    }

    // The fixed value, or the middle of the range to which the claim confines the parameter.
    private static double? PrintedValue(Goal goal, Unknown parameter)
    {
        var stated = Formulas.And(goal.Given, goal.Then).Substitute(goal.FixedValues()).Conjuncts();
        var range = BoxChecker.RangeOf(Expr.Symbol(parameter.Name), stated);
        return (parameter.Fixed ?? (range.Low + range.High) / 2)?.ToDouble();
    }

    // A value of 0 has no scale of its own, and a parameter that may have either sign is followed across 0.
    private static (double From, double To) Around(double printed, Domain domain)
    {
        var size = printed == 0 ? 1 : Math.Abs(printed);
        var low = domain.IsNonNegative() ? printed / Reach : printed - Reach * size;
        var high = Math.Min(printed + (Reach - 1) * size, domain.High?.ToDouble() ?? double.PositiveInfinity);
        return (Math.Max(low, domain.Low?.ToDouble() ?? double.NegativeInfinity), high);
    }

    // Where two branches cross, one species may be present on only one of them.
    private static bool IsOnFaceOf(NamedPoint point, Bifurcation found)
    {
        var differing = point.Coordinates.Where((coordinate, i) => coordinate.IsZero == found.Face.Contains(i)).Count();
        return differing <= (found.Kind == BifurcationKind.Transcritical ? 1 : 0);
    }
}
