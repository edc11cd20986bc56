namespace FoodWebVerify.Cli;

/// <summary>The files that are built into the tool.</summary>
internal static class Bundled
{
    private const string PaperFolder = "papers/";

    public static byte[] Template => Read("template.toml");

    public static byte[] Schema => Read("paper.schema.json");

    public static IEnumerable<(string Name, byte[] Content)> Papers =>
        typeof(Bundled)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(PaperFolder, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(name => (name[PaperFolder.Length..], Read(name)));

    private static byte[] Read(string name)
    {
        using var stream = typeof(Bundled).Assembly.GetManifestResourceStream(name)!;
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return content;
    }
}
