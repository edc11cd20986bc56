using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Properties.Explaining;

/// <summary>What a reader should know of how a claim was read: limits on the boundary, and cases left open.</summary>
internal static class MeaningNotes
{
    // A model that is singular on more faces than this gets notes for the first ones only.
    private const int MostFaces = 4;

    /// <summary>For the faces that the claim speaks of, the rates that are undefined there as written.</summary>
    public static IEnumerable<string> OnBoundary(Statement statement, BoundClaim claim)
    {
        var whole = BoundModel.Of(statement).System;
        var part = claim.Parts[0];
        var system = part.Goal.System;
        var ownFace = Face.Of(system.Variables.Select(name => whole.Variables.ToList().IndexOf(name)));
        var notes = FacesIn(part).Distinct().Select(face => Note(system, face, Enumerable.Range(0, system.Dimension)));
        return notes.Prepend(Note(whole, ownFace, ownFace.Indices)).OfType<string>().Take(MostFaces);
    }

    /// <summary>For a claim that is only supported, the kinds of case that our formulas cannot decide.</summary>
    public static IEnumerable<string> OnOpenCases(BoundClaim claim)
    {
        var atoms = claim.Parts.SelectMany(part => part.Goal.Hypotheses.Atoms().Concat(part.Goal.Then.Atoms()));
        return atoms.OfType<Undecidable>().Distinct().Select(open => $"{open.Reason} Such cases are left undecided.");
    }

    private static IEnumerable<Face> FacesIn(ClaimPart part)
    {
        var goal = part.Goal;
        var points = part.Points.Select(point =>
            Face.Of(Enumerable.Range(0, point.Coordinates.Count).Where(i => !point.Coordinates[i].IsZero))
        );
        var asked = part
            .Written.SelectMany(written => written.Formula.Atoms())
            .OfType<HasEquilibrium>()
            .Select(atom => atom.Face);
        var counted = goal
            .Quantities.OfType<EquilibriumCount>()
            .SelectMany(count =>
                count.Face is { } face ? [face] : Stratum.OfClosure(goal.System).Select(stratum => stratum.Face)
            );
        return points.Concat(asked).Concat(counted);
    }

    private static string? Note(OdeSystem system, Face face, IEnumerable<int> shown)
    {
        var rates = system.OnFace(face).Rates;
        string? Of(FaceValueKind kind)
        {
            var names = shown.Where(i => rates[i].Kind == kind).Select(i => $"`{system.Variables[i]}`").ToList();
            return names.Count == 0 ? null : string.Join(" and of ", names);
        }

        var zeros = system.Variables.Where((_, i) => !face.Contains(i)).Select(name => $"`{name} = 0`");
        var where = $"Where {string.Join(" and ", zeros)}, the rate of";
        if (Of(FaceValueKind.NoZeroLimit) is { } moving)
        {
            return $"{where} {moving} is undefined as written and does not tend to 0, so there is no equilibrium.";
        }

        if (Of(FaceValueKind.Unknown) is { } open)
        {
            return $"{where} {open} is undefined as written, and whether it has a limit is not known.";
        }

        return Of(FaceValueKind.Limit) is { } limited
            ? $"{where} {limited} is undefined as written, and is taken as its limit from inside the domain."
            : null;
    }
}
