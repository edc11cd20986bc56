using FoodWebVerify.Properties.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Papers;

/// <summary>Gathers the errors of one file, so that the user sees them all at once and each only once.</summary>
internal sealed class ErrorList(string path, string text)
{
    private readonly List<Diagnostic> errors = [];

    /// <summary>
    /// How often something has failed, repeats included. If it has not grown during a step, the step succeeded.
    /// </summary>
    public int Failures { get; private set; }

    public List<Diagnostic> Warnings { get; } = [];

    public void Warn(SourcePosition position, string message) => Warnings.Add(new Diagnostic(position, message));

    /// <summary>Counts a failure that follows from an error already listed.</summary>
    public void NoteRepeat() => Failures++;

    public void Add(SourcePosition position, string message)
    {
        Failures++;
        var error = new Diagnostic(position, message);
        if (!errors.Contains(error))
        {
            errors.Add(error);
        }

        if (errors.Count == InputLimits.Errors)
        {
            throw new PaperFileException(
                path,
                [.. Sorted(), new Diagnostic(default, $"Reading stopped after {InputLimits.Errors} errors.")],
                text
            );
        }
    }

    /// <summary>The result of a step, or the default after noting its error.</summary>
    public T? Try<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (InputException error)
        {
            Add(error.Position, error.Message);
            return default;
        }
    }

    public void ThrowIfAny()
    {
        if (errors.Count > 0)
        {
            throw new PaperFileException(path, [.. Sorted()], text);
        }
    }

    private IEnumerable<Diagnostic> Sorted() =>
        errors.OrderBy(error => error.Position.Line).ThenBy(error => error.Position.Column);
}
