using FoodWebVerify.Oracle.Fitting.Search;
using FoodWebVerify.Oracle.Validated;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Explaining.Figures;

/// <summary>The closed orbits at the witness of a claim that counts them.</summary>
internal static class CyclePicture
{
    // An axis is logarithmic if the cycles span more than this ratio on it.
    private const double WidestLinear = 1e3;

    public static bool Suits(Scene scene) =>
        Formulas.And(scene.Goal.Hypotheses, scene.Goal.Then).Atoms().OfType<HasCycles>().Any();

    public static Figure? Of(Scene scene)
    {
        var seen = Suits(scene) ? new CycleSearch(scene.System).Run(scene.Parameters) : null;
        if (seen is not { Cycles.Count: > 0 })
        {
            return null;
        }

        // The two variables that swing most, for their size.
        var variables = scene.System.Variables;
        List<double> ValuesOf(int i) => [.. seen.Cycles.SelectMany(cycle => cycle.States).Select(state => state[i])];
        double Swing(int i) => (ValuesOf(i).Max() - ValuesOf(i).Min()) / (ValuesOf(i).Max(Math.Abs) + double.Epsilon);
        var pair = Enumerable.Range(0, variables.Count).OrderByDescending(Swing).Take(2).Order().ToArray();
        PlotAxis AxisOf(int i) =>
            PlotFrame.Spanning(
                $"`{variables[i]}`",
                ValuesOf(i),
                logarithmic: ValuesOf(i).Min() > 0 && ValuesOf(i).Max() > WidestLinear * ValuesOf(i).Min()
            );

        var frame = new PlotFrame(AxisOf(pair[0]), AxisOf(pair[1]));
        (double X, double Y) Project(double[] state) => (state[pair[0]], state[pair[1]]);
        bool IsInFrame((double X, double Y) point) =>
            PlotFrame.ShareOf(frame.X, point.X) is >= 0 and <= 1
            && PlotFrame.ShareOf(frame.Y, point.Y) is >= 0 and <= 1;
        List<double[]> Paths(CycleStability stability) =>
            [
                .. seen
                    .Cycles.Where(cycle => cycle.Stability == stability)
                    .Select(cycle => frame.Path(cycle.States.Select(Project))),
            ];

        var plane = variables.Count > 2 ? $", seen in the plane of {frame.X.Label} and {frame.Y.Label}" : "";
        var family = seen.Cycles.Any(cycle => cycle.IsInFamily) ? " Of a continuum, one is drawn." : "";
        return frame.Figure(
            FigureKind.PhasePortrait,
            $"The closed orbits found in this case{plane}.{family}",
            [
                new("stable cycle", SeriesStyle.StableBranch, Paths(CycleStability.Stable)),
                new("unstable cycle", SeriesStyle.UnstableBranch, Paths(CycleStability.Unstable)),
                new("neutral cycle", SeriesStyle.Curve, Paths(CycleStability.Unknown)),
                new("equilibrium", SeriesStyle.Dots, [frame.Points(seen.Equilibria.Select(Project).Where(IsInFrame))]),
            ]
        );
    }
}
