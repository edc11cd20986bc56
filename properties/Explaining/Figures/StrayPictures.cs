using System.Globalization;
using FoodWebVerify.Properties.Finding.AllSolutions;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Explaining.Figures;

/// <summary>Pictures of one solution that goes against a statement about all of them.</summary>
internal sealed class StrayPictures(Scene scene, double[] start)
{
    private readonly SolutionPictures solution = new(scene, start);

    public static StrayPictures? Of(Scene scene)
    {
        var starts = scene
            .Failing.SelectMany(written => written.Formula.SignedAtoms())
            .Where(signed => signed.Value)
            .Select(signed => signed.Atom)
            .OfType<GlobalAtom>()
            .Select(atom => GlobalLemmas.StrayStartAt(scene.Goal, atom, scene.Values));
        return starts.FirstOrDefault(found => found is not null) is { } first ? new StrayPictures(scene, first) : null;
    }

    public Figure? TimeSeries() => WithStart(solution.TimeSeries());

    public Figure? PhasePortrait() => WithStart(solution.PhasePortrait());

    private string Start =>
        string.Join(", ", start.Select(value => value.ToString("G4", CultureInfo.InvariantCulture)));

    private Figure? WithStart(Figure? figure) =>
        figure is null ? null : figure with { Caption = $"{figure.Caption} It starts at `[{Start}]`." };
}
