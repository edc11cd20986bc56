using FoodWebVerify.Properties.Papers;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Properties.Meaning;

/// <summary>
/// Reads a paper file and binds each of its claims, so that every error is found before any work is done.
/// </summary>
internal static class PaperLoader
{
    private static readonly PaperReader Reader = new(new MeaningCheck());

    /// <exception cref="PaperFileException">The file cannot be read, or has errors.</exception>
    public static PaperFile Read(string path) => Reader.Read(path);

    /// <exception cref="PaperFileException">The text has errors.</exception>
    public static PaperFile Parse(string text, string path) => Reader.Parse(text, path);
}
