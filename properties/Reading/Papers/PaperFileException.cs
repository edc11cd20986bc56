using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Properties.Papers;

/// <summary>
/// A file that cannot be read. The message lists every error, one a line, as "file:line:column: error: cause".
/// </summary>
public sealed class PaperFileException : Exception
{
    internal PaperFileException(string path, IReadOnlyList<Diagnostic> errors, string text = "")
        : base(string.Join('\n', errors.Select(error => error.Format(path, "error"))))
    {
        Path = path;
        Errors = errors;
        Text = text;
    }

    internal PaperFileException(string path, string cause)
        : this(path, [new Diagnostic(default, cause)]) { }

    internal string Path { get; }

    /// <summary>In the order of the file.</summary>
    internal IReadOnlyList<Diagnostic> Errors { get; }

    /// <summary>The decoded file, for showing the lines at fault; empty if it could not be decoded.</summary>
    internal string Text { get; }
}
