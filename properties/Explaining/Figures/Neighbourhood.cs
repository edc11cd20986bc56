using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Explaining.Figures;

/// <summary>
/// The claim at cases that differ from the witness in some free unknowns. Equilibria and the equalities among the
/// hypotheses are solved again at each.
/// </summary>
internal sealed class Neighbourhood
{
    private readonly CompiledFormula conclusion;
    private readonly Case? witness;

    public Neighbourhood(Scene scene)
    {
        Space = new CaseSpace(scene.Goal);
        conclusion = new CompiledFormula(Space, scene.Goal.Then);

        // A reader thinks of the parameters as given and the equilibria as following.
        var chart = Space.Charts.FirstOrDefault(chart =>
            chart.Free.All(i => scene.Goal.Unknowns[i].Kind != UnknownKind.Coordinate)
        );
        witness = chart is null
            ? null
            : new Case(chart, new double[chart.Dimension], Array.ConvertAll(scene.Values, Estimate.Of));
        SolvesForParameter =
            scene.Goal.Unknowns.Count(unknown => unknown.Fixed is null && unknown.Kind != UnknownKind.Coordinate)
            > Free.Length;
    }

    public CaseSpace Space { get; }

    /// <summary>The unknowns that can be moved, as indices into the goal's.</summary>
    public int[] Free => witness?.Chart.Free ?? [];

    /// <summary>Whether some parameter follows the others, to keep an equality among the hypotheses.</summary>
    public bool SolvesForParameter { get; }

    // The case with these unknowns changed, if it meets the algebraic hypotheses.
    private Case? Admitted(params (int Unknown, double Value)[] changes)
    {
        // The equilibria do not depend on the state, and finding them again is the dearest part.
        if (
            !SolvesForParameter
            && changes.All(change => Space.Goal.Unknowns[change.Unknown].Kind != UnknownKind.Parameter)
        )
        {
            var values = (Estimate[])witness!.Estimates.Clone();
            Array.ForEach(changes, change => values[change.Unknown] = Estimate.Of(change.Value));
            var near = witness with { Estimates = values };
            return changes.All(change => Space.Axes[change.Unknown].IsInside(change.Value)) && Space.Admits(near)
                ? near
                : null;
        }

        var free = Array.ConvertAll(Free, i =>
            Array.FindIndex(changes, change => change.Unknown == i) is >= 0 and var k
                ? changes[k].Value
                : witness!.Estimates[i].Value
        );
        return Space.WithFree(witness!, witness!.Chart, free) is var moved && Space.Admits(moved) ? moved : null;
    }

    /// <summary>The truth of the conclusion; unknown outside the hypotheses.</summary>
    public Truth TruthAt(params (int Unknown, double Value)[] changes) =>
        Admitted(changes) is { } moved ? conclusion.Read(moved.Estimates) : Truth.Unknown;
}
