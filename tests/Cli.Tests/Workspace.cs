namespace FoodWebVerify.Cli.Tests;

internal sealed record Outcome(int Code, string Out, string Error);

/// <summary>A temporary folder, with a space in its name, in which a test runs commands in-process.</summary>
internal sealed class Workspace : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("fwverify test ").FullName;

    public string PathOf(string name) => Path.Combine(Folder, name.Replace('/', Path.DirectorySeparatorChar));

    /// <summary>Writes a file and returns its path.</summary>
    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public string Read(string name) => File.ReadAllText(PathOf(name));

    /// <summary>The names in a subfolder, hidden ones included.</summary>
    public IEnumerable<string> List(string name) =>
        Directory.GetFileSystemEntries(PathOf(name)).Select(Path.GetFileName).Order(StringComparer.Ordinal);

    /// <summary>
    /// Runs fwverify. In the arguments "~/" stands for this folder, and the output leaves the folder out of paths.
    /// </summary>
    public Outcome Run(params string[] arguments) => Run(terminal => terminal, arguments);

    public Outcome Run(Func<Terminal, Terminal> adjust, params string[] arguments)
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        var code = CommandLine.Run(
            [.. arguments.Select(argument => argument is ['~', '/', .. var name] ? PathOf(name) : argument)],
            adjust(new Terminal(output, error))
        );
        return new Outcome(code, Relative(output), Relative(error));
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private string Relative(StringWriter writer) =>
        writer.ToString().Replace(Folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
}
