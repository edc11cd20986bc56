using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>Turns a failing case into the proposals that a person could most easily check.</summary>
internal static class Simplifier
{
    private const long Budget = 1_000_000_000;
    private const double ComfortableMargin = 0.15;

    // Shrinking would otherwise trade the whole margin for a digit, and leave a witness that barely fails.
    private const double KeptShareOfMargin = 0.25;

    // What a witness value that is no fraction costs: a coordinate can be looked up, but a parameter cannot be checked
    // exactly.
    private const double IrrationalCoordinate = 5;
    private const double IrrationalParameter = 200;

    private const int MostCharts = 4;

    // A chart that is solved numerically gets fewer trials, as each is dear.
    private const int ExplicitTrials = 4000;
    private const int SolvedTrials = 600;
    private const int ExplicitEvaluationsPerDimension = 150;
    private const int SolvedEvaluationsPerDimension = 30;

    // Centring weighs the squared logarithms of the values against the margin, and stops at this height.
    private const double SpreadWeight = 0.03;
    private const double CentredHeightPerDimension = 0.02;

    /// <summary>The simplest first, and last the case itself.</summary>
    public static IEnumerable<Candidate> Proposals(FailureSearch search, Case failing, ulong seed)
    {
        var space = search.Space;
        var deadline = space.Work + Budget;
        var centred = Centre(search, failing, seed, deadline - Budget / 2);
        int TiesAt(Case candidate) => search.Fails(candidate) ? space.Ties + search.Failure.Ties : int.MaxValue;

        // A new tie means that rounding has landed on an edge, where the failure would be a coincidence.
        var ties = TiesAt(centred);
        var least = KeptShareOfMargin * Math.Min(ComfortableMargin, search.Failure.Measure(centred.Estimates).Margin);
        var counts = new SteadyCounts(space);
        var isSteady = counts.AreAt(centred);
        bool FailsClearly(Case candidate) =>
            space.Work < deadline
            && TiesAt(candidate) <= ties
            && search.Failure.Measure(candidate.Estimates).Margin >= least
            && (!isSteady || counts.AreAt(candidate));
        var chains = space
            .Charts.Prepend(centred.Chart)
            .Distinct()
            .Take(MostCharts)
            .Select(chart => chart == centred.Chart ? centred : space.InChart(centred, chart))
            .Where(search.Fails)
            .Select(start =>
                Shrinker.Shrink(
                    space,
                    start!,
                    FailsClearly,
                    start!.Chart.IsExplicit ? ExplicitTrials : SolvedTrials,
                    seed
                )
            )
            .OrderBy(chain => CostOf(chain[0]))
            .ToList();
        return
        [
            .. chains.Select(chain => chain[0]),
            .. chains.Take(1).Select(chain => chain[chain.Count / 2]),
            Candidate.Of(space, failing),
        ];
    }

    // Moves to moderate values that fail by a clear margin, which leaves room for rounding.
    private static Case Centre(FailureSearch search, Case failing, ulong seed, long deadline)
    {
        double Height(double[] position)
        {
            if (
                search.Space.Work > deadline
                || search.Space.Move(failing, position) is not { } moved
                || !search.Fails(moved)
            )
            {
                return double.PositiveInfinity;
            }

            var margin = Math.Min(search.Failure.Measure(moved.Estimates).Margin, search.Space.Measure(moved).Margin);
            var spread = moved.Estimates.Sum(value =>
                value.Value == 0 ? 0 : Math.Pow(Math.Log(Math.Abs(value.Value)), 2)
            );
            return SpreadWeight * spread - Math.Log(Math.Clamp(margin, 1e-300, ComfortableMargin) / ComfortableMargin);
        }

        var evaluations =
            (failing.Chart.IsExplicit ? ExplicitEvaluationsPerDimension : SolvedEvaluationsPerDimension)
            * (failing.Position.Length + 2);
        var position = Climber
            .Descend(
                Height,
                failing.Position,
                evaluations,
                SeededRandom.For(seed, 5),
                CentredHeightPerDimension * failing.Position.Length,
                step: 0.2
            )
            .Position;
        return search.Space.Move(failing, position) is { } centred && search.Fails(centred) ? centred : failing;
    }

    private static double CostOf(Candidate proposal)
    {
        var chart = proposal.Case.Chart;
        var unknowns = proposal.Space.Goal.Unknowns;
        double Irrational(int i) =>
            unknowns[i].Kind == UnknownKind.Coordinate ? IrrationalCoordinate : IrrationalParameter;
        var point = chart.IsExplicit ? proposal.ToExact()?.Point : null;
        double CostAt(int i) =>
            point?.RationalOf(Expr.Symbol(unknowns[i].Name)) is Rational value
                ? Simplicity.CostOf(value)
                : Irrational(i);
        return Simplicity.CostOf(proposal.Free)
            + chart.Solved.Concat(chart.Pivots.Select(pivot => pivot.Index)).Sum(CostAt);
    }
}
