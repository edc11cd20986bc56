using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Numerical;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Finding.Solutions.Judging;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Solutions;

/// <summary>
/// Tries cases of one goal in floating point. They must meet its algebraic hypotheses. Not thread-safe.
/// </summary>
internal sealed class TrialRunner(Goal goal, CancellationToken cancellation)
{
    // What preparing and judging a case costs, in steps.
    private const int Overhead = 40;

    // The error of an estimate is only of first order, so its band is this much wider.
    private const double ErrorSafety = 8;

    private readonly Classifier classifier = new();
    private readonly Dictionary<Formula, CompiledFormula> compiledFormulas = new(ReferenceEqualityComparer.Instance);
    private long cases;

    public CompiledGoal Goal { get; } = new(goal);

    public CaseSpace Space { get; } = new(goal);

    /// <summary>In steps of the integrator.</summary>
    public long Work => classifier.Steps + Overhead * cases;

    public Trial Try(Case candidate, Effort effort) => Try([candidate], effort)[0];

    public Trial[] Try(IReadOnlyList<Case> candidates, Effort effort)
    {
        cancellation.ThrowIfCancellationRequested();
        cases += candidates.Count;
        var observations = Observation.Of(Goal, candidates.Select(ValuesOf), classifier, effort);
        return
        [
            .. candidates.Zip(observations, (candidate, seen) =>
                new Trial(
                    candidate,
                    seen.Judge(Goal.SolutionHypotheses),
                    seen.Judge(goal.Then),
                    seen.Run.Fate,
                    seen.Run.Steps,
                    seen.Run.Field.Frame.Flow.ToValues(seen.Run.Final)
                )
                {
                    Guess = GuessFrom(seen.Run),
                }
            ),
        ];
    }

    private static AttractorGuess? GuessFrom(SolutionRun run)
    {
        AttractorGuess At(PoincareSection section) =>
            new(section.Variable, run.Field.Frame.ValueOf(section.Variable, section.Level), run.Fate is Chaotic);

        return run.Fate switch
        {
            Cycles { IsNeutral: false, Dying.Count: 0 } cycle => At(cycle.Section),
            Chaotic { Dying.Count: 0 } chaos => At(chaos.Section),
            _ => null,
        };
    }

    private CaseValues ValuesOf(Case candidate) =>
        new(
            candidate.Values,
            Array.ConvertAll(candidate.Estimates, estimate =>
                Band.Around(estimate.Value, ErrorSafety * estimate.Error)
            ),
            formula => Read(formula, candidate)
        );

    private Truth Read(Formula formula, Case candidate) =>
        (
            compiledFormulas.TryGetValue(formula, out var compiled)
                ? compiled
                : compiledFormulas[formula] = new CompiledFormula(Space, formula)
        ).ReadFirmly(candidate.Estimates);
}
