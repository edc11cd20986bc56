namespace FoodWebVerify.Cli;

internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>An `expect` is not met, or a claim without one fails.</summary>
    public const int NotAsExpected = 1;

    public const int BadInput = 2;

    /// <summary>A fault of the tool, kept apart from 1 so that it is never taken for a failing claim.</summary>
    public const int InternalError = 70;

    /// <summary>What shells report after Ctrl-C.</summary>
    public const int Interrupted = 130;
}
