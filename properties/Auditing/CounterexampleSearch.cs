using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Auditing;

/// <summary>Carries what search finds for one goal to certification.</summary>
internal sealed class CounterexampleSearch
{
    private const int SimpleCases = 200;
    private const int ExactEdgeChecks = 4;

    private static readonly Rational[] SimpleValues = [1, 1, 1, 2, new(1, 2), 3, -1, 0];

    private readonly Reduction reduction;
    private readonly ulong seed;
    private readonly bool needsGeneric;
    private int attemptsLeft = Budgets.Certifications;
    private bool hasMetCoincidence;

    /// <summary>An example may be a coincidence; a counterexample must be generic.</summary>
    public CounterexampleSearch(
        Reduction reduction,
        Goal searched,
        ulong seed,
        bool needsGeneric,
        CancellationToken cancellation
    )
    {
        this.reduction = reduction;
        this.seed = seed;
        this.needsGeneric = needsGeneric;
        Search = new FailureSearch(searched, seed, cancellation);
    }

    public FailureSearch Search { get; }

    /// <summary>The points without which a case is outside the claim.</summary>
    public IReadOnlyList<AlivePoint> Assumed { get; init; } = [];

    /// <summary>A certified failure that its neighbours do not share.</summary>
    public Counterexample? Edge { get; private set; }

    /// <summary>
    /// Whether some case failed in floating point, and exact arithmetic could neither confirm nor dismiss it.
    /// </summary>
    public bool HasDoubt { get; private set; }

    /// <summary>
    /// Whether one of the first cases stands when its hypotheses are evaluated exactly. Rounding can hide a gap in an
    /// equality.
    /// </summary>
    public bool HasRealCase() =>
        Search
            .Admitted.Take(ExactEdgeChecks)
            .Any(drawn =>
                Candidate.Of(Search.Space, drawn).ToExact() is not { } exact
                || exact.TruthOf(Search.Space.Goal.Hypotheses) != Truth.False
            );

    public Counterexample? AmongDrawnEquilibria() =>
        FirstCertified(DrawnEquilibria.Towards(Search.Space.Goal.Then.Not(), Search.Space, seed).Where(Search.Fails));

    /// <summary>Starts again when a chart proves to reach only an edge: its cases neither refute nor support.</summary>
    public Counterexample? Sample(int quota, long patience)
    {
        while (true)
        {
            var known = Search.EdgeCharts.Count;
            var found = FirstCertified(Search.Sample(quota, patience));
            if (found is not null || Search.EdgeCharts.Count == known)
            {
                return found;
            }

            attemptsLeft = Budgets.Certifications;
        }
    }

    public Counterexample? Climb(long work) => FirstCertified(Search.Climb(work));

    /// <summary>
    /// Evaluates exactly what floating point cannot see: a few ordinary cases, for a gap below rounding,
    /// and cases of very simple values that lie on an edge.
    /// </summary>
    public Counterexample? CheckExactly()
    {
        var ordinary = Search
            .Admitted.Take(Search.IsFinite ? int.MaxValue : 1)
            .Select(drawn => Candidate.Of(Search.Space, drawn));
        return ordinary
            .Concat(OnEdges().Take(ExactEdgeChecks))
            .Select(Certify)
            .FirstOrDefault(found => found is not null);
    }

    private Counterexample? FirstCertified(IEnumerable<Case> failures)
    {
        var offEdges = failures.Where(failing => !Search.EdgeCharts.Contains(failing.Chart));
        foreach (var failing in offEdges.TakeWhile(_ => attemptsLeft-- > 0))
        {
            // Shrinking a case is dearer than certifying it, and most false alarms end here.
            var raw = Candidate.Of(Search.Space, failing);
            var isDismissed = raw.ToExact() is { Passes: true };
            if (
                !isDismissed
                && Simplifier
                    .Proposals(Search, failing, seed)
                    .Select(Certify)
                    .FirstOrDefault(found => found is not null)
                    is { } certified
            )
            {
                return certified;
            }

            var isOnEdge = hasMetCoincidence || Search.EdgeCharts.Contains(failing.Chart);
            HasDoubt |= !isDismissed && !isOnEdge;
        }

        return null;
    }

    private Counterexample? Certify(Candidate proposal)
    {
        var found = Counterexample.Certify(reduction, proposal.ToProposal(), Assumed);
        if (found is { IsGeneric: false } && needsGeneric)
        {
            Edge ??= found;
            hasMetCoincidence |= found.Extent == Extent.Coincidence;
            if (found.Extent == Extent.AlongEdge)
            {
                Search.EdgeCharts.Add(proposal.Case.Chart);
            }

            return null;
        }

        return found;
    }

    private IEnumerable<Candidate> OnEdges()
    {
        var space = Search.Space;
        if (Search.Admitted is not [var template, ..] || Search.IsFinite)
        {
            yield break;
        }

        var steps = SeededRandom.For(seed, 6);
        var choices = Array.ConvertAll(template.Chart.Free, i =>
            SimpleValuesIn(space.Goal.Unknowns[i].Domain, space.Axes[i])
        );
        var deadline = space.Work + Budgets.Patience;
        for (var attempt = 0; attempt < SimpleCases && space.Work < deadline; attempt++)
        {
            var values = Array.ConvertAll(choices, options => options[steps.Next(options.Length)]);
            var simple = space.WithFree(template, template.Chart, Array.ConvertAll(values, value => value.ToDouble()));
            if (
                simple is not null
                && space.Measure(simple).Truth != Truth.False
                && Search.Failure.Read(simple.Estimates) != Truth.False
            )
            {
                yield return new Candidate(space, simple, values);
            }
        }
    }

    private static Rational[] SimpleValuesIn(Domain domain, Axis axis) =>
        [
            .. SimpleValues.Where(value => domain.Contains(value) && axis.IsInside(value.ToDouble())),
            Simplicity.Near(axis.ValueAt(0), axis, 0.5),
        ];
}
