using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Explaining.Figures;

/// <summary>The solution from the witness's start, set against what the claim says of it.</summary>
internal sealed class SolutionPictures
{
    // Beyond this ratio of the largest value to the ones that matter, an axis is logarithmic; it then shows at most so
    // many decades below them.
    private const double WidestLinear = 30;
    private const double Depth = 1e-6;
    private const int LongestLabel = 24;

    // A variable that moves by less than this share of its size seems to rest.
    private const double Visible = 0.01;

    private readonly Scene scene;
    private readonly Trace trace;
    private readonly IReadOnlyList<string> variables;
    private readonly string moved = "";

    // What the false formulas say each function tends to, or is bounded by.
    private readonly List<(Expr Function, Expr Value)> claimed;

    public SolutionPictures(Scene scene, double[] start)
    {
        this.scene = scene;
        variables = scene.System.Variables;
        var own = new Trace(scene.System, scene.Parameters, start);
        trace = (scene.Start is null ? null : DistantStart.For(scene, own)) ?? own;
        if (trace != own)
        {
            moved = " The start lies further out than that of the counterexample, and leads to the same limit.";
        }

        claimed =
        [
            .. (scene.Failing.Count > 0 ? scene.Failing : scene.Part.Written)
                .Where(written => written.Part != CheckPart.Given)
                .SelectMany(Claims)
                .Distinct(),
        ];
    }

    // Not a number unless the claim gives every variable one value.
    private double[] Target =>
        variables.Select(name => claimed.FindAll(pair => pair.Function == Expr.Symbol(name))).ToList() is var values
        && values.TrueForAll(found => found.Count == 1)
            ? scene.Evaluate([.. values.Select(found => found[0].Value)])
            : [.. variables.Select(_ => double.NaN)];

    // Values at which single variables are said to end up are drawn among the variables. Anything else gets the picture
    // to itself.
    private bool IsAboutVariables =>
        claimed.TrueForAll(pair =>
            variables.Contains(pair.Function.Name)
            && !pair.Value.Symbols().Exists(name => name == Names.Time || variables.Contains(name))
        );

    public Figure? TimeSeries()
    {
        var moments = trace.Opening();

        // A start close to its limit gives flat lines, which say nothing unless there is a claim to set them against.
        if (
            moments.Count < 2
            || (
                claimed.Count == 0
                && variables.Count > 1
                && moments.All(moment =>
                    moment
                        .State.Zip(moments[0].State)
                        .All(pair => Math.Abs(pair.First - pair.Second) <= 0.05 * Math.Abs(pair.Second))
                )
            )
        )
        {
            return null;
        }

        List<(Expr Function, string Label, SeriesStyle Style, int Shade)> lines = IsAboutVariables
            ?
            [
                .. variables.Select((name, i) => (Expr.Symbol(name), $"`{name}`", SeriesStyle.Curve, i)),
                .. claimed.Select(
                    (pair, i) =>
                        (
                            pair.Value,
                            i == 0 ? "claimed" : "",
                            SeriesStyle.Claimed,
                            1 + variables.ToList().IndexOf(pair.Function.Name)
                        )
                ),
            ]
            : Sides(moments);
        var evaluate = scene.Function([Names.Time, .. variables], [.. lines.Select(line => line.Function)]);
        List<double[]> values = [.. moments.Select(moment => evaluate([moment.Time, .. moment.State]))];
        var peaks = lines.Select((_, i) => values.Max(row => row[i])).ToList();

        // Where the claim also names positive levels, a claimed 0 need not keep the axis linear.
        var mayDropZeros = IsAboutVariables && peaks.Skip(variables.Count).Any(peak => peak > 0);
        List<double> Shown(IEnumerable<double> among) => [.. among.Where(value => value != 0 || !mayDropZeros)];
        var dwarfed = Shown(peaks).Min() < peaks.Max() / WidestLinear;
        var frame = new PlotFrame(
            PlotFrame.Between("time", 0, moments[^1].Time, logarithmic: false),
            Fitting(
                IsAboutVariables ? "population" : "value",
                [.. values.SelectMany(row => row)],
                Shown(values.Skip(values.Count / 2).SelectMany(row => row)),
                dwarfed
            )
        );
        var marks = IsAboutVariables
            ? ClaimedAtTimes().FindAll(mark => mark.Time >= 0 && mark.Time <= moments[^1].Time)
            : [];
        var hidden = frame.Y.Logarithmic && peaks.Contains(0) ? " A claimed 0 lies below the logarithmic axis." : "";
        return frame.Figure(
            FigureKind.TimeSeries,
            $"{(moved.Length > 0 ? "A" : "The")} solution in this case.{moved}"
                + (
                    claimed.Count == 0 ? ""
                    : IsAboutVariables
                        ? " The dotted lines are the claimed limits or bounds, each in the colour of its variable."
                    : " The dotted line is what the claim says."
                )
                + hidden,
            [
                new(
                    "",
                    SeriesStyle.Guide,
                    values.Exists(row => row.Min() < 0) && frame.Y.High > 0 ? [frame.Horizontal(0)] : []
                ),
                .. lines.Select(
                    (line, i) =>
                        new Series(
                            line.Label,
                            line.Style,
                            [frame.Path(moments.Select((moment, k) => (moment.Time, values[k][i])))],
                            line.Shade
                        )
                ),
                .. marks.Take(1).Select(_ => new Series("claimed", SeriesStyle.ClaimedPoints, [frame.Points(marks)])),
            ]
        );
    }

    public Figure? PhasePortrait()
    {
        if (variables.Count < 2 || !IsAboutVariables || trace.Moments.Count < 2)
        {
            return null;
        }

        // The two variables in which the long run is furthest from the claimed limit, or else moves most.
        var (late, opening, target) = (trace.Late, trace.Opening(), Target);
        // Among those alike in that, the start should stand apart from the end.
        double Interest(int i) => Math.Max(LateSpread(i), Visible * Spread([opening[0].State[i], late[^1].State[i]]));
        double LateSpread(int i) =>
            Spread([
                .. late.Select(moment => moment.State[i]),
                .. double.IsFinite(target[i]) ? [target[i]] : Array.Empty<double>(),
            ]);
        var pair = Enumerable.Range(0, variables.Count).OrderByDescending(Interest).Take(2).Order().ToArray();

        // An orbit along an axis adds nothing to the time series.
        if (pair.Any(i => !double.IsFinite(target[i]) && trace.Moments.TrueForAll(moment => moment.State[i] == 0)))
        {
            return null;
        }

        PlotAxis AxisOf(int i) =>
            Fitting(
                $"`{variables[i]}`",
                [.. opening.Concat(late).Select(moment => moment.State[i]), target[i]],
                [.. late.Select(moment => moment.State[i]), target[i]]
            );
        (double, double) Project(double[] state) => (state[pair[0]], state[pair[1]]);

        var frame = new PlotFrame(AxisOf(pair[0]), AxisOf(pair[1]));
        var end = frame.Path(late.Select(moment => Project(moment.State)));
        bool Stays(PlotAxis axis, int i) =>
            Math.Abs(PlotFrame.ShareOf(axis, late[0].State[i]) - PlotFrame.ShareOf(axis, late[^1].State[i]))
                is not > Visible;
        var rests = end.Length <= 4 && Stays(frame.X, pair[0]) && Stays(frame.Y, pair[1]);
        var plane = variables.Count > 2 ? $", seen in the plane of {frame.X.Label} and {frame.Y.Label}" : "";
        return frame.Figure(
            FigureKind.PhasePortrait,
            $"{(moved.Length > 0 ? "An" : "The")} orbit in this case{plane}.{moved}",
            [
                new("", SeriesStyle.Guide, [frame.Path(opening.Select(moment => Project(moment.State)))]),
                new("start", SeriesStyle.Witness, [frame.Points([Project(trace.Moments[0].State)])]),
                rests
                    ? new("much later", SeriesStyle.Dots, [frame.Points([Project(late[^1].State)])])
                    : new("much later", SeriesStyle.Curve, [end]),
                new("claimed limit", SeriesStyle.ClaimedPoints, [frame.Points([Project(target)])]),
            ]
        );
    }

    // Under "not", an atom names what the solution is said to avoid.
    private static IEnumerable<Formula> Affirmed(Formula formula) =>
        formula switch
        {
            AllOf all => all.Operands.SelectMany(Affirmed),
            AnyOf any => any.Operands.SelectMany(Affirmed),
            _ => [formula],
        };

    private static double Spread(List<double> values) =>
        (values.Max() - values.Min()) / Math.Max(values.Max(Math.Abs), 1e-6);

    // A claimed 0 or a negative bound has no place on a logarithmic axis.
    private static PlotAxis Fitting(string label, List<double> all, List<double> important, bool dwarfed = false)
    {
        all.RemoveAll(value => !double.IsFinite(value));
        important.RemoveAll(value => !double.IsFinite(value));
        var level = important.DefaultIfEmpty().Max();
        var swamped = level > 1e-9 * all.DefaultIfEmpty().Max() && all.DefaultIfEmpty().Max() > WidestLinear * level;
        var soaring = all.Count > 0 && level > 1e4 * Math.Max(1, all[0]);
        return (swamped || soaring || dwarfed) && important.TrueForAll(value => value > 0)
            ? PlotFrame.Spanning(label, all.Where(value => value > Depth * Math.Min(level, all[0])), logarithmic: true)
            : PlotFrame.Spanning(label, all);
    }

    // The numbers with which the false formulas compare a variable at one time.
    private List<(double Time, double Value)> ClaimedAtTimes() =>
        [
            .. from written in scene.Failing
            where written.Part != CheckPart.Given
            from timed in scene.Goal.Quantities.OfType<ValueAtTime>()
            where variables.Contains(timed.Function.Name) && written.Sides.Contains(Expr.Symbol(timed.Name))
            from side in written.Sides
            where !side.Symbols().Exists(Names.IsTimeOrQuantity)
            let place = scene.Evaluate([timed.Time, side])
            select (place[0], place[1]),
        ];

    private IEnumerable<(Expr, Expr)> Claims(WrittenFormula written)
    {
        var limits = scene
            .Goal.Quantities.OfType<LongRunValue>()
            .ToDictionary(limit => limit.Name, limit => limit.Function);
        var compared = written
            .Entries.Select(entry => (entry.Left, entry.Right))
            .Concat(written.Sides.Zip(written.Sides.Skip(1)));
        foreach (
            var (one, other) in compared.SelectMany(pair =>
                new[] { (pair.Item1, pair.Item2), (pair.Item2, pair.Item1) }
            )
        )
        {
            if (
                one.Op == Op.Symbol
                && limits.TryGetValue(one.Name, out var function)
                && !scene.Goal.ValuesIn(other).Any()
            )
            {
                yield return (function, other);
            }
        }

        var temporal = Affirmed(written.Formula)
            .SelectMany(atom =>
                atom switch
                {
                    ConvergesTo target => variables.Select(Expr.Symbol).Zip(target.Point),
                    AttractsAll all => variables.Select(Expr.Symbol).Zip(all.Target.Point),
                    IsInvariant invariant => Comparisons(invariant.Region),
                    Always always => Comparisons(always.Body),
                    Eventually eventually => Comparisons(eventually.Body),
                    _ => [],
                }
            );
        foreach (var pair in temporal)
        {
            yield return pair;
        }
    }

    private IEnumerable<(Expr, Expr)> Comparisons(Formula body) =>
        body.Atoms()
            .OfType<Comparison>()
            .Select(comparison =>
                comparison.Left.Symbols().Exists(variables.Contains)
                    ? (comparison.Left, comparison.Right)
                    : (comparison.Right, comparison.Left)
            );

    // Of several comparisons, the first whose sides cross is the likeliest to be the false one.
    private List<(Expr, string, SeriesStyle, int)> Sides(List<Moment> moments)
    {
        bool Crosses((Expr Function, Expr Value) pair)
        {
            var difference = scene.Function([Names.Time, .. variables], [pair.Function - pair.Value]);
            return moments
                    .Skip(1)
                    .Select(moment => difference([moment.Time, .. moment.State])[0] > 0)
                    .Distinct()
                    .Count() > 1;
        }

        var (function, value) = claimed.Count == 1 ? claimed[0] : claimed.FirstOrDefault(Crosses, claimed[0]);
        string Label(Expr side, string otherwise) =>
            side.ToString() is { Length: <= LongestLabel } text && !text.Contains('#', StringComparison.Ordinal)
                ? $"`{text}`"
                : otherwise;
        return
        [
            (function, Label(function, "the quantity in the claim"), SeriesStyle.Curve, 0),
            (value, Label(value, "its claimed bound or value"), SeriesStyle.Claimed, 0),
        ];
    }
}
