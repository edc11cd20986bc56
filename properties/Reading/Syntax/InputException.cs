namespace FoodWebVerify.Properties.Reading.Syntax;

/// <summary>
/// A fault in the user's text. The reader catches it, adds the file's name and goes on to find the next.
/// </summary>
internal sealed class InputException(SourcePosition position, string message) : Exception(message)
{
    public SourcePosition Position { get; } = position;

    /// <summary>The names that are defined through each other, if that is the fault; else empty.</summary>
    public IReadOnlyList<string> Circle { get; init; } = [];
}
