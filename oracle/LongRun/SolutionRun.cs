namespace FoodWebVerify.Oracle.LongRun;

/// <summary>One solution, followed until its fate was shown or could not be.</summary>
/// <param name="Field">Its equations and coordinates.</param>
/// <param name="Fate">What it does in the long run.</param>
/// <param name="Exit">
/// When it first left the closure of its domain, if it did. It was followed further all the same.
/// </param>
/// <param name="Steps">The steps of the main run.</param>
/// <param name="Time">When the fate was known, or the run ended.</param>
/// <param name="Final">The coordinates at the end of the run.</param>
internal sealed record SolutionRun(Field Field, Fate Fate, Exit? Exit, int Steps, double Time, double[] Final);
