using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Solutions;

/// <summary>
/// Counts trials, and says whether too many are undecided for the rest to support a claim. Where rates differ by many
/// powers of ten, solutions are slow whatever the truth, so the strict limit applies to the cases with moderate values.
/// </summary>
internal sealed class TrialCounts(Goal goal)
{
    /// <summary>The largest share of cases that may lean towards failing.</summary>
    public const double SuspectShare = 0.02;

    // The largest share of undecided cases among the moderate ones, and among all.
    private const double ModerateShare = 0.2;
    private const double OverallShare = 0.5;

    private const double Moderate = 30;
    private const int FewestModerate = 12;

    // A share is close to its limit from this fraction of it on.
    private const double NearLimit = 0.7;

    private int moderate;
    private int moderateUnknown;
    private int suspects;
    private int independent;
    private int independentFailures;

    /// <summary>Met the hypotheses and were decided.</summary>
    public int Cases { get; private set; }

    public int Unknown { get; private set; }

    /// <summary>Missed a hypothesis about the solution.</summary>
    public int Missed { get; private set; }

    public FailureRate? FailureRate => independent > 0 ? new FailureRate(independentFailures, independent) : null;

    /// <summary>
    /// Extreme values explain a few cases that lean towards failing; more suggest a failure that cannot be shown.
    /// </summary>
    public bool HasManySuspects => suspects > SuspectShare * Cases;

    public bool HasManyUnknown => Excess(1).Moderate || Excess(1).Overall;

    public void Add(Trial trial) => Count(trial, 1);

    public void Remove(Trial trial) => Count(trial, -1);

    /// <summary>Whether deciding this trial would help to bring down a share that is close to its limit.</summary>
    public bool Needs(Trial trial) =>
        Excess(NearLimit) is var excess && (excess.Overall || (excess.Moderate && IsModerate(trial)));

    private void Count(Trial trial, int change)
    {
        var isDecided = trial.Passes || trial.Fails;
        var isModerate = IsModerate(trial);
        Cases += isDecided ? change : 0;
        Unknown += trial.IsUnknown ? change : 0;
        Missed += trial.IsMissed ? change : 0;
        suspects += trial.IsSuspect ? change : 0;
        moderate += isModerate && !trial.IsMissed ? change : 0;
        moderateUnknown += isModerate && trial.IsUnknown ? change : 0;
        independent += trial.IsIndependent && isDecided ? change : 0;
        independentFailures += trial.IsIndependent && trial.Fails ? change : 0;
    }

    private (bool Moderate, bool Overall) Excess(double factor) =>
        (
            moderate >= FewestModerate && moderateUnknown > factor * ModerateShare * moderate,
            Unknown
                > factor
                    * (moderate >= Math.Max(FewestModerate, Cases / 20) ? OverallShare : ModerateShare)
                    * (Cases + Unknown)
        );

    private bool IsModerate(Trial trial) =>
        trial
            .Case.Estimates.Where((_, i) => goal.Unknowns[i].Fixed is null)
            .All(estimate => Math.Abs(estimate.Value) is < Moderate and (> 1 / Moderate or 0));
}
