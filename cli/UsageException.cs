namespace FoodWebVerify.Cli;

/// <summary>
/// A request that cannot be carried out. The message is shown as it is, and the exit code is that of bad input.
/// </summary>
internal sealed class UsageException(string message) : Exception(message);
