using System.CommandLine;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Papers;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Cli;

/// <summary>The paper files that a command is given.</summary>
internal static class Inputs
{
    public static Argument<string[]> Argument() =>
        new("FILE") { Description = "Paper files, or folders of them.", Arity = ArgumentArity.OneOrMore };

    /// <summary>
    /// Each file once. A folder stands for its paper files, and * and ? are expanded here because Windows shells leave
    /// them.
    /// </summary>
    public static List<string> Expand(IEnumerable<string> arguments)
    {
        List<string> paths = [];
        foreach (var path in arguments.SelectMany(Matches))
        {
            if (path.Length == 0)
            {
                throw new UsageException("The name of a file is empty.");
            }

            if (!paths.Any(other => OutputFile.AreSame(other, path)))
            {
                paths.Add(path);
            }
        }

        return paths;
    }

    /// <summary>Reads a paper and shows its warnings, or shows its errors and returns null.</summary>
    public static PaperFile? Read(Terminal terminal, string path)
    {
        try
        {
            var paper = PaperLoader.Read(path);
            Diagnostics.WriteWarnings(terminal, paper, paper.Warnings);
            return paper;
        }
        catch (PaperFileException error)
        {
            Diagnostics.WriteErrors(terminal, error);
            return null;
        }
    }

    private static IEnumerable<string> Matches(string argument)
    {
        var isFolder = Directory.Exists(argument);
        var (folder, pattern) = isFolder
            ? (argument, "*.toml")
            : (OutputFile.FolderOf(argument), Path.GetFileName(argument));
        if (File.Exists(argument) || !pattern.AsSpan().ContainsAny('*', '?') || !Directory.Exists(folder))
        {
            return [argument];
        }

        var files = Directory.GetFiles(folder, pattern, new EnumerationOptions { IgnoreInaccessible = false });
        return files.Length > 0
            ? files.Order(StringComparer.Ordinal)
            : throw new UsageException($"No file matches {Path.Combine(folder, pattern)}.");
    }
}
