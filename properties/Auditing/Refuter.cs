using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Certification;
using FoodWebVerify.Properties.Claims;
using FoodWebVerify.Properties.Search;

namespace FoodWebVerify.Properties.Auditing;

/// <summary>Carries what search finds for one goal to certification.</summary>
internal sealed class Refuter
{
    private const int SimpleCases = 200;
    private const int ExactEdgeChecks = 4;

    private static readonly Rational[] SimpleValues = [1, 1, 1, 2, new(1, 2), 3, -1, 0];

    private readonly Reduction reduction;
    private readonly ulong seed;
    private readonly bool needsGeneric;
    private int attemptsLeft = Budgets.Certifications;

    /// <summary>An example may be a coincidence; a counterexample must be generic.</summary>
    public Refuter(Reduction reduction, Goal searched, ulong seed, bool needsGeneric, CancellationToken cancellation)
    {
        this.reduction = reduction;
        this.seed = seed;
        this.needsGeneric = needsGeneric;
        Hunt = new Hunt(searched, seed, cancellation);
    }

    public Hunt Hunt { get; }

    /// <summary>A certified failure that its neighbours do not share.</summary>
    public Counterexample? Edge { get; private set; }

    /// <summary>Whether some case failed in floating point, and exact arithmetic could neither confirm nor dismiss it.</summary>
    public bool HasDoubt { get; private set; }

    /// <summary>Whether one of the first cases stands when its hypotheses are evaluated exactly. Rounding can hide a gap in an equality.</summary>
    public bool HasRealCase() => Hunt.Admitted.Take(ExactEdgeChecks).Any(drawn =>
        Proposal.Of(Hunt.Space, drawn).ToExact() is not { } point || new ExactCase(Hunt.Space.Goal, point).TruthOf(Hunt.Space.Goal.Hypotheses) != Truth.False);

    public Counterexample? AmongCrowdedFaces() => FirstCertified(CrowdedFaces.Cases(Hunt.Space, seed).Where(Hunt.Fails));

    public Counterexample? Sample(int quota, long patience) => FirstCertified(Hunt.Sample(quota, patience));

    public Counterexample? Climb(long work) => FirstCertified(Hunt.Climb(work));

    /// <summary>
    /// Evaluates exactly what floating point cannot see: a few ordinary cases, for a gap below rounding,
    /// and cases of very simple values that lie on an edge.
    /// </summary>
    public Counterexample? CheckExactly()
    {
        var ordinary = Hunt.Admitted.Take(Hunt.IsFinite ? int.MaxValue : 1).Select(drawn => Proposal.Of(Hunt.Space, drawn));
        return ordinary.Concat(OnEdges().Take(ExactEdgeChecks)).Select(Certify).FirstOrDefault(found => found is not null);
    }

    private Counterexample? FirstCertified(IEnumerable<Case> failures)
    {
        foreach (var failing in failures.TakeWhile(_ => attemptsLeft-- > 0))
        {
            // Shrinking a case is dearer than certifying it, and most false alarms end here.
            var raw = Proposal.Of(Hunt.Space, failing);
            var isDismissed = raw.ToExact() is { } point && new ExactCase(Hunt.Space.Goal, point).Passes;
            if (!isDismissed && Simplifier.Proposals(Hunt, failing, seed).Select(Certify).FirstOrDefault(found => found is not null) is { } certified)
            {
                return certified;
            }

            HasDoubt |= !isDismissed && Edge is null;
        }

        return null;
    }

    private Counterexample? Certify(Proposal proposal)
    {
        var found = Counterexample.Certify(reduction, proposal);
        if (found is { IsGeneric: false } && needsGeneric)
        {
            Edge ??= found;
            return null;
        }

        return found;
    }

    private IEnumerable<Proposal> OnEdges()
    {
        var space = Hunt.Space;
        if (Hunt.Admitted is not [var template, ..] || Hunt.IsFinite)
        {
            yield break;
        }

        var steps = Draws.StepsFor(seed, 6);
        var choices = Array.ConvertAll(template.Chart.Free, i => SimpleValuesIn(space.Goal.Unknowns[i].Domain, space.Rulers[i]));
        var deadline = space.Work + Budgets.Patience;
        for (var attempt = 0; attempt < SimpleCases && space.Work < deadline; attempt++)
        {
            var values = Array.ConvertAll(choices, options => options[steps.Next(options.Length)]);
            var simple = space.WithFree(template, template.Chart, Array.ConvertAll(values, value => value.ToDouble()));
            if (simple is not null && space.Measure(simple).Truth != Truth.False && Hunt.Failure.Read(simple.Estimates) != Truth.False)
            {
                yield return new Proposal(space, simple, values);
            }
        }
    }

    private static Rational[] SimpleValuesIn(Domain domain, Ruler ruler) =>
        [.. SimpleValues.Where(value => domain.Contains(value) && ruler.IsInside(value.ToDouble())), Simplicity.Near(ruler.ValueAt(0), ruler, 0.5)];
}
