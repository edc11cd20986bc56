using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>
/// The search for cases that meet the hypotheses of a goal about formulas and equilibria, and miss its conclusion.
/// </summary>
internal sealed class FailureSearch
{
    // Margins cost more than truth values, so only this many cases are ranked as starts for a climb.
    private const int RankedCases = 600;
    private const int KeptFailures = 64;
    private const int FewestForRate = 30;

    // A few milliseconds a case, for at least this many. Where cases are dearer, fewer are tried, and the claim can end
    // undecided.
    private const long WorkPerCase = 1_200_000;
    private const int BudgetedCases = 10_000;

    private const long RateBudget = 1_000_000_000;
    private const long LongestClimb = 200_000_000;

    // A climb may cut a corner outside the hypotheses, at this price.
    private const double Penalty = 3;

    // A conclusion this far from failing is an identity or a sum of positive terms: there is no slope to climb.
    private const double Flat = 17;

    // However few cases are asked for, sampling goes on through this many undecided ones.
    private const int UnknownAllowance = 100;
    private const double NegligibleOpenShare = 0.1;
    private const int FewestRanked = 40;
    private const int EvaluationsPerDimension = 80;

    private readonly ulong seed;
    private readonly CancellationToken cancellation;
    private readonly Random steps;
    private readonly Lazy<CompiledFormula[]> targets;
    private readonly List<Case> ranked = [];
    private List<Case>[]? closest;
    private int decided;
    private int undecided;
    private int independent;
    private int independentFailures;
    private int climbs;

    public FailureSearch(Goal goal, ulong seed, CancellationToken cancellation)
    {
        this.seed = seed;
        this.cancellation = cancellation;
        Space = new CaseSpace(goal);
        Failure = new CompiledFormula(Space, goal.Then.Not());
        steps = SeededRandom.For(seed, 4);

        // Each way of failing is climbed alone: one that only comes close would hide one that succeeds.
        targets = new(() =>
            goal.Then.Not().Disjuncts() is { Count: > 1 } ways
                ? [.. ways.Select(way => new CompiledFormula(Space, way))]
                : [Failure]
        );
    }

    public CaseSpace Space { get; }

    /// <summary>True where the conclusion fails.</summary>
    public CompiledFormula Failure { get; }

    /// <summary>Cases that met the hypotheses and were decided.</summary>
    public int Cases => decided + OpenCases.Settled;

    public int Missed { get; private set; }

    public int Unknown => undecided + OpenCases.Count - OpenCases.Settled;

    /// <summary>The cases that rest on a list of equilibria that may be incomplete.</summary>
    public OpenCases OpenCases { get; private set; } = new();

    public bool IsOutOfWork { get; private set; }

    public FailureRate? FailureRate =>
        independent >= FewestForRate ? new FailureRate(independentFailures, independent) : null;

    /// <summary>Whether nothing is free, so that there are only a few cases and sampling has met them all.</summary>
    public bool IsFinite => Space.Charts.Count > 0 && Space.Charts.All(chart => chart.Free.Length == 0);

    /// <summary>The first cases that met the hypotheses.</summary>
    public IReadOnlyList<Case> Admitted => ranked;

    /// <summary>Charts that reach only an edge. Sampling does not use them.</summary>
    public HashSet<Chart> EdgeCharts { get; } = [];

    /// <summary>
    /// Samples afresh until <paramref name="quota"/> cases are decided, and gives the failing ones, the mildest values
    /// first.
    /// </summary>
    public List<Case> Sample(int quota, long patience)
    {
        (decided, undecided, independent, independentFailures) = (0, 0, 0, 0);
        OpenCases = new OpenCases();
        ranked.Clear();
        var sampler = new Sampler(Space, seed) { Skipped = EdgeCharts };

        // Hypotheses such as count(P) = 1 give the sampler nothing to climb, so it may run dry.
        var drawnEquilibria = DrawnEquilibria.Admitted(Space, seed, patience).Select(drawn => new Sample(drawn, false));
        var failures = new List<Case>();
        foreach (var (drawn, isIndependent) in sampler.Cases(patience).Concat(drawnEquilibria))
        {
            cancellation.ThrowIfCancellationRequested();
            var fails = Failure.Read(drawn.Estimates);
            Tally(drawn, fails);
            independent += isIndependent && fails != Truth.Unknown ? 1 : 0;
            independentFailures += isIndependent && fails == Truth.True ? 1 : 0;
            if (fails == Truth.True && failures.Count < KeptFailures)
            {
                failures.Add(drawn);
            }

            // Counting how common failure is does not justify a long wait.
            if (failures.Count > 0 && Space.Work > RateBudget)
            {
                break;
            }

            if (ranked.Count < RankedCases)
            {
                ranked.Add(drawn);
            }

            IsOutOfWork = Space.Work > Math.Max(quota, BudgetedCases) * WorkPerCase;
            if (Cases >= quota || Unknown >= Math.Max(quota, UnknownAllowance) || IsOutOfWork)
            {
                break;
            }
        }

        // Exact arithmetic is dear, so it is spent only where the verdict may hang on it.
        if (failures.Count < KeptFailures && (IsFinite || OpenCases.Count > NegligibleOpenShare * decided))
        {
            failures.AddRange(OpenCases.Settle(Space, cancellation));
        }

        Missed = sampler.Missed;
        return [.. failures.OrderBy(failure => failure.Position.Sum(position => position * position))];
    }

    /// <summary>
    /// Climbs out of the conclusion, alternately from the closest cases and from arbitrary ones, until the work is
    /// spent.
    /// </summary>
    public IEnumerable<Case> Climb(long work)
    {
        if (IsFinite || ranked.Count == 0)
        {
            yield break;
        }

        closest ??= Array.ConvertAll(targets.Value, Rank);
        var open = Enumerable.Range(0, closest.Length).Where(i => closest[i].Count > 0).ToList();
        for (var deadline = Space.Work + work; open.Count > 0 && Space.Work < deadline; climbs++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (round, turn) = Math.DivRem(climbs, open.Count);
            var starts = closest[open[turn]];
            var start = round % 2 == 0 ? starts[round / 2 % starts.Count] : starts[steps.Next(starts.Count)];
            if (ClimbFrom(start, targets.Value[open[turn]]) is { } failing)
            {
                climbs++;
                yield return failing;
            }
        }
    }

    public bool Fails(Case? candidate) => Space.Admits(candidate) && Failure.Read(candidate!.Estimates) == Truth.True;

    private void Tally(Case drawn, Truth fails)
    {
        if (fails == Truth.Unknown)
        {
            undecided++;
        }
        else if (Failure.RestsOnOpenList(drawn.Estimates) || Space.RestsOnOpenList(drawn))
        {
            OpenCases.Add(drawn);
        }
        else
        {
            decided++;
        }
    }

    private List<Case> Rank(CompiledFormula target) =>
        [
            .. ranked
                .Take(Math.Max(FewestRanked, RankedCases / targets.Value.Length))
                .Select(start => (Start: start, target.Measure(start.Estimates).Shortfall))
                .Where(pair => pair.Shortfall < Flat)
                .OrderBy(pair => pair.Shortfall)
                .Select(pair => pair.Start),
        ];

    private Case? ClimbFrom(Case start, CompiledFormula target)
    {
        var deadline = Space.Work + LongestClimb;
        double Height(double[] position)
        {
            Space.Work += position.Length * position.Length / 2;
            return Space.Work < deadline && Space.Move(start, position) is { } moved
                ? target.Measure(moved.Estimates).Shortfall + Penalty * Space.Measure(moved).Shortfall
                : double.PositiveInfinity;
        }

        var (position, height) = Climber.Descend(
            Height,
            start.Position,
            EvaluationsPerDimension * (start.Position.Length + 2),
            steps
        );
        return height == 0 && Space.Move(start, position) is { } reached && Fails(reached) ? reached : null;
    }
}
