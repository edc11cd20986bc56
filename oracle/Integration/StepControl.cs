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
    private const double CrampedLogGrowth = 0.4;
    private const double Retreat = 1e-6;
    private const int FirstPatience = 8;
    private const int SlowStepsToLeave = 4;

    private int patience = FirstPatience;
    private bool isStiff;
    private int streak;
    private int failures;
    private long enteredAt;

    /// <summary>The proposed length of the next step.</summary>
    public double Scale { get; set; } = 1.0 / 64;

    /// <summary>Steps tried, by either method.</summary>
    public long Steps { get; set; }

    /// <summary>Steps that Radau took.</summary>
    public long StiffSteps { get; private set; }

    /// <summary>
    /// The step, as a share of the time passed, below which a solution in so many bits has collapsed.
    /// </summary>
    public static double CollapseRatio(int bits) => Math.ScaleB(1, -(Math.Min(bits, 104) + 27));

    public bool UsesRadau(IntegrationMethod method) => isStiff || method == IntegrationMethod.Radau;

    /// <summary>Why no further step may be tried, or <see cref="RunStatus.Running"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RunStatus Check(double time, double collapseRatio, long maxSteps) =>
        !(Scale > Math.Abs(time) * collapseRatio + 1e-290) ? RunStatus.Collapsed
        : Steps >= maxSteps ? RunStatus.BudgetSpent
        : RunStatus.Running;

    /// <summary>
    /// Sets the scale to how far a series could be trusted, unless a kink or an end let only a small part of that be
    /// used.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Rescale(double trusted, double used) =>
        Scale *= trusted > 1 && trusted > MaxGrowth * used ? 1 : trusted;

    /// <summary>
    /// Counts the steps that stability set: those that could not grow although the solution was smooth. Such steps
    /// often swing in size.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AfterTaylor(bool isSmooth, double logGrowth, double remaining)
    {
        var isCramped = isSmooth && logGrowth < CrampedLogGrowth;
        (streak, failures) = (
            isCramped ? streak + 1
            : isSmooth ? streak
            : 0,
            0
        );
        if (isCramped && streak >= patience && remaining > WorthwhileSteps * Scale)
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
        if (++failures == 2 && switches)
        {
            (failures, Scale) = (0, Scale / Retreat);
            EnterStiff();
        }
        else
        {
            Scale *= Retreat;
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
            // After a visit that did not pay, wait longer before the next.
            patience = StiffSteps - enteredAt <= 2 * SlowStepsToLeave ? Math.Min(4 * patience, 1024) : FirstPatience;
            (isStiff, streak) = (false, 0);
        }
    }

    private void EnterStiff() => (isStiff, streak, enteredAt) = (true, 0, StiffSteps);
}
