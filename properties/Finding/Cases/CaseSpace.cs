using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>
/// The cases of one goal in floating point: how to make them, and whether they meet its algebraic hypotheses. Not
/// thread-safe.
/// </summary>
internal sealed class CaseSpace
{
    private readonly Dictionary<Chart, ChartMap> maps = [];
    private readonly Lazy<EquilibriumFinder> finder;
    private readonly CompiledFormula hypotheses;

    public CaseSpace(Goal goal)
    {
        Goal = goal;
        FixedValues = goal.FixedValues();
        finder = new(() => new EquilibriumFinder(goal.System));
        var required = goal.AlgebraicHypotheses();
        var bounds = required.Substitute(FixedValues).Conjuncts().OfType<Comparison>().ToList();
        Axes =
        [
            .. goal.Unknowns.Select(unknown => new Axis(
                bounds.Aggregate(unknown.Domain, (domain, bound) => Narrow(domain, unknown.Name, bound))
            )),
        ];
        hypotheses = new CompiledFormula(this, required);
        Charts = new ChartBuilder(goal).Build();
        ProjectedChart = Charts.Select(chart => chart.Projected()).FirstOrDefault(chart => chart is not null);
    }

    public Goal Goal { get; }

    public Dictionary<string, Expr> FixedValues { get; }

    /// <summary>
    /// One for each unknown: its domain, cut down to the constant bounds that the hypotheses put on it.
    /// </summary>
    public Axis[] Axes { get; }

    public IReadOnlyList<Chart> Charts { get; }

    /// <summary>For points that the finder seldom meets at drawn parameters.</summary>
    public Chart? ProjectedChart { get; }

    public EquilibriumFinder Finder => finder.Value;

    /// <summary>Arithmetic done so far, in units of about one operation. Budgets count this, never time.</summary>
    public long Work { get; set; }

    /// <summary>How many hypotheses' differences could not be told from zero at the case last read.</summary>
    public int Ties => hypotheses.Ties;

    /// <summary>
    /// The case at a position, whether or not it meets the hypotheses; null if the equalities cannot be solved there.
    /// </summary>
    public Case? At(Chart chart, double[] position) => MapOf(chart).At(position, null, null);

    /// <summary>The case at a position, on the same branch of equilibria as its neighbour.</summary>
    public Case? Move(Case from, double[] position) => MapOf(from.Chart).At(position, null, from);

    /// <summary>
    /// The case with these values of the chart's free unknowns, on the same branch of equilibria as its neighbour.
    /// </summary>
    public Case? WithFree(Case? from, Chart chart, IReadOnlyList<double> free)
    {
        var position = new double[chart.Dimension];
        for (var i = 0; i < free.Count; i++)
        {
            position[i] = Axes[chart.Free[i]].PositionOf(free[i]);
        }

        return MapOf(chart).At(position, free, from);
    }

    public Case? InChart(Case from, Chart chart) =>
        WithFree(from, chart, Array.ConvertAll(chart.Free, i => from.Estimates[i].Value));

    public bool Admits(Case? candidate) =>
        candidate is not null
        && MapOf(candidate.Chart).IsInside(candidate)
        && hypotheses.Read(candidate.Estimates) == Truth.True;

    /// <summary>
    /// Whether a case is admitted only on the strength of a list of equilibria that may be incomplete.
    /// </summary>
    public bool RestsOnOpenList(Case admitted) => hypotheses.RestsOnOpenList(admitted.Estimates);

    /// <summary>The domains and algebraic hypotheses together.</summary>
    public Measurement Measure(Case candidate) =>
        MapOf(candidate.Chart).MeasureInside(candidate).And(hypotheses.Measure(candidate.Estimates));

    private static Domain Narrow(Domain domain, string name, Comparison bound)
    {
        var symbolOnLeft = bound.Left.Name == name && bound.Right.IsConstant;
        if (
            !(symbolOnLeft || (bound.Right.Name == name && bound.Left.IsConstant))
            || bound.Relation is Relation.Equal or Relation.NotEqual
        )
        {
            return domain;
        }

        var end = symbolOnLeft ? bound.Right.Value : bound.Left.Value;
        var isInside = (domain with { LowClosed = false, HighClosed = false }).Contains(end);
        return !isInside ? domain
            : bound.Relation.HasFlag(Relation.Greater) == symbolOnLeft ? domain with { Low = end, LowClosed = false }
            : domain with { High = end, HighClosed = false };
    }

    private ChartMap MapOf(Chart chart) =>
        maps.TryGetValue(chart, out var map) ? map : maps[chart] = new ChartMap(this, chart);
}
