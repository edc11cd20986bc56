using FoodWebVerify.Oracle.Bifurcations;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Explaining.Figures;

namespace FoodWebVerify.Properties.Exploring;

/// <summary>A bifurcation diagram in the free parameter of a scenario.</summary>
internal sealed class Scan
{
    private const int CsvDigits = 8;

    private readonly Scenario scenario;
    private readonly IReadOnlyList<ShownQuantity> columns;
    private readonly Tape tape;
    private readonly Rational from;
    private readonly Rational to;

    /// <summary>An end that is null is half or twice the parameter's value, as far as its domain allows.</summary>
    /// <exception cref="Syntax.InputException">The range is missing, empty or outside the domain.</exception>
    public Scan(Scenario scenario, string? from, string? to, IReadOnlyList<ShownQuantity> columns)
    {
        (this.scenario, this.columns) = (scenario, columns);
        var usual = scenario.UsualValue;
        var domain = scenario.Model.Domains.GetValueOrDefault(Parameter, Domain.Positive);
        if (usual.IsZero && (from is null || to is null))
        {
            throw Assignments.Error($"Give the range of {Parameter} with --from and --to.");
        }

        var (low, high) = (Rational.Min(usual / 2, usual * 2), Rational.Max(usual / 2, usual * 2));
        this.from = from is null ? Rational.Max(low, domain.Low ?? low) : End(from, "--from");
        this.to = to is null ? Rational.Min(high, domain.High ?? high) : End(to, "--to");
        if (!(this.from.ToDouble() < this.to.ToDouble()) || !double.IsFinite((this.to - this.from).ToDouble()))
        {
            throw Assignments.Error(
                $"The range {Range} is empty or too wide: --from must be below --to, "
                    + "and both within the range of doubles."
            );
        }

        tape = new Tape([.. scenario.System.Variables, Parameter], [.. columns.Select(column => column.Formula)]);
        Diagram = BifurcationDiagram.Follow(scenario.System, [0], Parameter, this.from.ToDouble(), this.to.ToDouble());

        Rational End(string text, string option) =>
            Assignments.InDomain(scenario.Model, Parameter, Assignments.Number(text, option));
    }

    public BifurcationDiagram Diagram { get; }

    public string Summary =>
        $"{Counted(Diagram.Bifurcations.Count, "bifurcation", "bifurcations")} on "
        + $"{Counted(Diagram.Branches.Count, "branch", "branches")} of equilibria for {Range}. "
        + "This is floating-point work and is not certified; cycles are not followed."
        + (Diagram.MayBeIncomplete ? " Some equilibria may be missing, or are not isolated." : "")
        + (
            ExprWalk.Symbols(scenario.System.Rates).Contains(Parameter)
                ? ""
                : $" At these values the equations do not depend on {Parameter}."
        );

    public TextTable Points =>
        new(
            [Parameter, "kind", .. columns.Select(column => column.Label), "remark"],
            Diagram.Bifurcations.Select(point =>
                (IReadOnlyList<string>)
                    [
                        DecimalDigits.Rounded(point.Value),
                        KindOf(point),
                        .. Shown(point.State, point.Value).Select(value => DecimalDigits.Rounded(value)),
                        Remark(point),
                    ]
            )
        );

    /// <summary>Every point of every branch.</summary>
    public TextTable Branches =>
        new(
            [
                "branch",
                Parameter,
                .. columns.Select(column => column.Label),
                "stable",
                "unstable eigenvalues",
                "bifurcation",
            ],
            Diagram.Branches.SelectMany(
                (branch, index) =>
                    branch.Points.Select(point =>
                        (IReadOnlyList<string>)
                            [
                                DecimalDigits.Rounded(index + 1),
                                DecimalDigits.Rounded(point.Value, CsvDigits),
                                .. Shown(point.State, point.Value)
                                    .Select(value => DecimalDigits.Rounded(value, CsvDigits)),
                                point.IsStable ? "yes" : "no",
                                DecimalDigits.Rounded(point.UnstableCount),
                                Diagram.Bifurcations.FirstOrDefault(found =>
                                    found.Value == point.Value && found.Face == branch.Face
                                )
                                    is { } at
                                    ? KindOf(at)
                                    : "",
                            ]
                    )
            )
        );

    private string Parameter => scenario.Free!;

    private string Range => $"{Parameter} from {DecimalDigits.Exact(from)} to {DecimalDigits.Exact(to)}";

    /// <summary>One figure for each quantity.</summary>
    public List<Figure> Figures(bool logarithmic) => [.. columns.Select((_, column) => FigureOf(column, logarithmic))];

    private static string Counted(int count, string one, string many) => count == 1 ? $"1 {one}" : $"{count} {many}";

    private static string KindOf(Bifurcation point) =>
        point.Kind switch
        {
            BifurcationKind.Hopf => "Hopf",
            BifurcationKind.Fold => "fold",
            BifurcationKind.Transcritical => "transcritical",
            _ => "degenerate",
        };

    private static string Remark(Bifurcation point) =>
        point switch
        {
            { Hopf: { } hopf } => $"period {DecimalDigits.Rounded(2 * Math.PI / hopf.Frequency, 4)}, "
                + $"l1 = {DecimalDigits.Rounded(hopf.Coefficient, 3)}"
                + (
                    !hopf.IsConfirmed ? " (sign not confirmed)"
                    : hopf.Coefficient < 0 ? " (supercritical)"
                    : " (subcritical)"
                ),
            { Kind: BifurcationKind.Degenerate } => "no quadratic term, as at a pitchfork",
            _ => "",
        };

    private double[] Shown(double[] state, double value) =>
        Array.ConvertAll(tape.Evaluate<Real64>([.. state.Append(value).Select(number => new Real64(number))]), result =>
            result.ToDouble()
        );

    private Figure FigureOf(int column, bool logarithmic)
    {
        (double X, double Y) Place(double[] state, double value) => (value, Shown(state, value)[column]);

        List<List<(double X, double Y)>> Paths(bool stable) =>
            [
                .. Diagram
                    .Branches.SelectMany(branch => BifurcationPicture.Stretches(branch, stable))
                    .Select(points => points.ConvertAll(point => Place(point.State, point.Value))),
            ];

        var label = $"`{columns[column].Label}`";
        var across = new PlotAxis($"`{Parameter}`", from.ToDouble(), to.ToDouble(), logarithmic && from.Sign > 0);
        var frame = new PlotFrame(
            across,
            PlotFrame.Spanning(label, WorthShowing(across, [.. Paths(true), .. Paths(false)]))
        );
        Series Lines(string name, SeriesStyle style, bool stable) =>
            new(name, style, [.. Paths(stable).Select(path => frame.Path(path))]);
        var marks = Diagram
            .Bifurcations.GroupBy(point => point.Kind)
            .OrderBy(group => group.Key)
            .Select(group => new Series(
                KindOf(group.First()),
                SeriesStyle.Dots,
                [frame.Points(group.Select(point => Place(point.State, point.Value)))],
                1 + (int)group.Key
            ));
        return frame.Figure(
            FigureKind.Bifurcation,
            $"{label} at the equilibria as `{Parameter}` moves. {scenario.Description}".TrimEnd(),
            [
                Lines("unstable", SeriesStyle.UnstableBranch, false),
                Lines("stable", SeriesStyle.StableBranch, true),
                .. marks,
            ]
        );
    }

    // A branch that runs off to infinity must not flatten the others: heights far above those met at evenly spaced
    // values are left out.
    private static IEnumerable<double> WorthShowing(PlotAxis across, List<List<(double X, double Y)>> paths)
    {
        const int Marks = 20;
        const double Headroom = 3;
        int Cell((double X, double Y) place) => (int)Math.Floor(PlotFrame.ShareOf(across, place.X) * Marks + 0.5);

        var usual = paths
            .SelectMany(path => path.Zip(path.Skip(1)))
            .Where(step => Cell(step.First) != Cell(step.Second))
            .Select(step => Math.Min(Math.Abs(step.First.Y), Math.Abs(step.Second.Y)))
            .DefaultIfEmpty()
            .Max();
        return paths
            .SelectMany(path => path)
            .Select(place => place.Y)
            .Where(height => usual == 0 || Math.Abs(height) <= Headroom * usual);
    }
}
