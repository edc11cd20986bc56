using System.Runtime.CompilerServices;

namespace FoodWebVerify.Oracle.Integration;

/// <summary>
/// What one solution remembers between steps: the size of the next, the work done, and which method suits it.
/// </summary>
internal sealed class StepControl
{
    /// <summary>A step is at most this many times longer than the one before.</summary>
    public const double MaxGrowth = 8;

    // A Radau step costs several Taylor steps. It pays when it is this many times the fastest time scale, and enough
    // time remains.
    private const double StiffReach = 30;
    private const double WorthwhileSteps = 40;

    // A smooth solution whose step grows by less than e^0.4, about 1.5 times, is held back by stability.
    private const double CrampedLogGrowth = 0.4;

    // A series that is not finite may only have overflowed. It is tried again at this share of the scale.
    private const double RetryShare = 1e-6;
    private const int FailuresToSwitch = 2;

    // Patience is the number of cramped Taylor steps before Radau is tried. It grows after each visit to Radau that
    // did not pay, which keeps a solution from changing methods to and fro.
    private const int FirstPatience = 8;
    private const int PatienceGrowth = 4;
    private const int MaxPatience = 1024;

    // Radau is left after so many steps in a row below StiffReach. A visit of at most twice that did not pay.
    private const int SlowStepsToLeave = 4;
    private const int LongestUnpaidVisit = 2 * SlowStepsToLeave;

    // Only a guess: the first series corrects it.
    private const double FirstScale = 1.0 / 64;

    // At time 0, where no share of the time bounds a step, this keeps it from underflowing.
    private const double SmallestScale = 1e-290;

    // The clock is a compensated sum, so a step still counts this many bits below the rounding error of the time.
    private const int CollapseMarginBits = 27;

    // Beyond the precision of two doubles, a collapse is not followed any further.
    private const int MaxCollapseBits = 104;

    private int patience = FirstPatience;
    private bool isStiff;

    // Steps in a row that speak for the other method.
    private int streak;
    private int failures;
    private long stiffStepsAtEntry;

    /// <summary>The proposed length of the next step.</summary>
    public double Scale { get; set; } = FirstScale;

    /// <summary>Steps tried, by either method.</summary>
    public long Steps { get; set; }

    /// <summary>Steps that Radau took.</summary>
    public long StiffSteps { get; private set; }

    /// <summary>
    /// The step, as a share of the time passed, below which a solution in so many bits has collapsed.
    /// </summary>
    public static double CollapseRatio(int bits) =>
        Math.ScaleB(1, -(Math.Min(bits, MaxCollapseBits) + CollapseMarginBits));

    public bool UsesRadau(IntegrationMethod method) => isStiff || method == IntegrationMethod.Radau;

    /// <summary>Why no further step may be tried, or <see cref="RunStatus.Running"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RunStatus Check(double time, double collapseRatio, long maxSteps)
    {
        var shortest = Math.Abs(time) * collapseRatio + SmallestScale;
        if (!(Scale > shortest))
        {
            return RunStatus.Collapsed;
        }

        return Steps >= maxSteps ? RunStatus.BudgetSpent : RunStatus.Running;
    }

    /// <summary>
    /// Sets the scale to how far a series could be trusted, unless a kink or an end let only a small part of that be
    /// used.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Rescale(double trusted, double used)
    {
        var isMostlyUnused = trusted > 1 && trusted > MaxGrowth * used;
        if (!isMostlyUnused)
        {
            Scale *= trusted;
        }
    }

    /// <summary>
    /// Counts the steps that stability set: those that could not grow although the solution was smooth. Such steps
    /// often swing in size.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AfterTaylor(bool isSmooth, double logGrowth, double remaining)
    {
        failures = 0;
        if (!isSmooth)
        {
            streak = 0;
            return;
        }

        var isCramped = logGrowth < CrampedLogGrowth;
        if (!isCramped)
        {
            return;
        }

        streak++;
        if (streak >= patience && remaining > WorthwhileSteps * Scale)
        {
            Scale *= MaxGrowth;
            EnterStiff();
        }
    }

    /// <summary>
    /// The series was not finite. If a smaller scale does not cure that, the rates have no series here,
    /// as sqrt x has none at 0, and only Radau can go on.
    /// </summary>
    public void AfterSeriesFailed(bool switches)
    {
        failures++;
        if (failures == FailuresToSwitch && switches)
        {
            failures = 0;
            Scale /= RetryShare;
            EnterStiff();
        }
        else
        {
            Scale *= RetryShare;
        }
    }

    /// <param name="reach">The next step times the spectral radius of the Jacobian.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AfterRadau(double reach)
    {
        StiffSteps++;
        streak = reach >= StiffReach ? 0 : streak + 1;
        if (streak >= SlowStepsToLeave)
        {
            LeaveStiff();
        }
    }

    private void EnterStiff()
    {
        isStiff = true;
        streak = 0;
        stiffStepsAtEntry = StiffSteps;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LeaveStiff()
    {
        var hasPaid = StiffSteps - stiffStepsAtEntry > LongestUnpaidVisit;
        patience = hasPaid ? FirstPatience : Math.Min(PatienceGrowth * patience, MaxPatience);
        isStiff = false;
        streak = 0;
    }
}
