using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Properties.Explaining.Figures;

/// <summary>Chooses and computes the pictures of a refuted claim.</summary>
internal static class Illustrator
{
    /// <summary>
    /// A <paramref name="minor"/> failure gets only a bifurcation diagram, which shows at a glance by how little a
    /// range is off. A picture that throws is left out, and <paramref name="onFault"/> hears of it.
    /// </summary>
    public static IReadOnlyList<Figure> For(
        Statement statement,
        Witness witness,
        IReadOnlyList<Check> checks,
        bool minor = false,
        Action<Exception>? onFault = null
    ) =>
        Extras.Attempt(() => new Scene(statement, witness, checks), onFault) is { } scene
            ?
            [
                .. (minor ? [() => BifurcationPicture.Of(scene)] : Pictures(scene))
                    .Select(picture => Extras.Attempt(picture, onFault))
                    .OfType<Figure>()
                    .Where(figure => figure.IsWellFormed()),
            ]
            : [];

    /// <summary>For a case at which a claim holds: its closed orbits, if the claim counts them.</summary>
    public static IReadOnlyList<Figure> OfExample(Statement statement, Witness witness, Action<Exception>? onFault)
    {
        Figure? Draw() =>
            ClaimBinder.Bind(statement).HasModelAtoms() ? CyclePicture.Of(new Scene(statement, witness, [])) : null;
        return Extras.Attempt(Draw, onFault) is { } figure && figure.IsWellFormed() ? [figure] : [];
    }

    /// <summary>The pictures that suit the claim, each yet to be computed.</summary>
    public static IEnumerable<Func<Figure?>> Pictures(Scene scene)
    {
        yield return () => CyclePicture.Of(scene);
        var stray = new Lazy<StrayPictures?>(() => StrayPictures.Of(scene));
        yield return () => stray.Value?.TimeSeries();
        yield return () => stray.Value?.PhasePortrait();
        if (scene.Start is { } start)
        {
            var solution = new Lazy<SolutionPictures>(() => new SolutionPictures(scene, start));
            yield return () => solution.Value.TimeSeries();
            yield return () => solution.Value.PhasePortrait();
        }
        else
        {
            var slices = new Lazy<SlicePicture>(() => new SlicePicture(scene, new Neighbourhood(scene)));
            yield return () => EigenvaluePicture.Of(scene);
            yield return () => slices.Value.InStates();
            yield return () => slices.Value.InParameters();
        }

        yield return () => BifurcationPicture.Of(scene);
    }
}
