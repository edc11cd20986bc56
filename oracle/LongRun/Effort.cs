namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// How much work one solution may take, in steps of the integrator, and how accurately it is followed.
/// </summary>
/// <param name="Steps">The budget of the main run.</param>
/// <param name="Tolerance">The error allowed in one step.</param>
/// <param name="Separation">
/// By how many factors of e neighbouring solutions must part before the motion is called chaotic; 0 not to ask.
/// </param>
/// <param name="ChaosSteps">For how many steps it must stay chaotic besides, to outlast a transient.</param>
internal sealed record Effort(int Steps, double Tolerance, double Separation, int ChaosSteps = 0)
{
    /// <summary>For scouting, where a slow solution is of no interest.</summary>
    public static Effort Glance { get; } = new(700, 1e-9, 0);

    /// <summary>For thousands of solutions.</summary>
    public static Effort Quick { get; } = new(3_000, 1e-9, 0);

    /// <summary>For those that a quick run leaves open.</summary>
    public static Effort Patient { get; } = new(40_000, 1e-10, 40);

    /// <summary>For a solution that will be reported.</summary>
    public static Effort Thorough { get; } = new(400_000, 1e-12, 500, 800_000);
}
