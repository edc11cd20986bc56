using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Papers;

/// <summary>An error or a warning about a place in a file.</summary>
internal sealed record Diagnostic(SourcePosition Position, string Message)
{
    /// <summary>In the form that editors and terminals turn into a link.</summary>
    public string Format(string path, string severity) =>
        Position == default
            ? $"{path}: {severity}: {Message}"
            : $"{path}:{Position.Line}:{Position.Column}: {severity}: {Message}";
}
