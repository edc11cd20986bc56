namespace FoodWebVerify.Cli;

/// <summary>
/// Writes files whole or not at all: the content goes to a neighbour first, which then takes the name.
/// </summary>
internal static class OutputFile
{
    // The most that Linux follows.
    private const int MostLinks = 40;

    /// <summary>
    /// Writes a result, in place of an earlier one. Call <see cref="Prepare"/> before the work that makes it.
    /// </summary>
    public static void Replace(string path, byte[] content) => Write(path, content, overwrite: true);

    /// <summary>
    /// Writes a file that the user will edit, such as a paper file, and so never in place of another.
    /// </summary>
    public static void CreateNew(string path, byte[] content)
    {
        if (Path.Exists(path))
        {
            throw new UsageException($"{path} already exists, and is left as it is. Choose another name.");
        }

        PrepareFolder(path);
        Write(path, content, overwrite: false);
    }

    /// <summary>
    /// Makes the folder, and refuses a path that cannot be written or that is an input or a paper file.
    /// </summary>
    public static void Prepare(string path, params IEnumerable<string> inputs)
    {
        PrepareFolder(path);
        if (Directory.Exists(path))
        {
            throw new UsageException($"{path} cannot be written: it is a folder.");
        }

        if (
            File.Exists(path)
            && (path.EndsWith(".toml", StringComparison.OrdinalIgnoreCase) || inputs.Any(input => AreSame(input, path)))
        )
        {
            throw new UsageException(
                $"{path} is an input or a paper file, and is left as it is. Choose another place with --out."
            );
        }
    }

    /// <summary>Whether two paths lead to one file or folder, through links or not.</summary>
    public static bool AreSame(string first, string second) =>
        Resolved(first, MostLinks)
            .Equals(
                Resolved(second, MostLinks),
                OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase
            );

    public static string FolderOf(string path) => Path.GetDirectoryName(path) is { Length: > 0 } folder ? folder : ".";

    private static string Resolved(string path, int links)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        var folder = Resolved(parent, links);
        var own = Path.Combine(folder, Path.GetFileName(full));
        return links > 0 && new FileInfo(own).LinkTarget is { } target
            ? Resolved(Path.Combine(folder, target), links - 1)
            : own;
    }

    // Only writing shows whether writing works: permissions say nothing of a read-only disk.
    private static void PrepareFolder(string path)
    {
        var folder = FolderOf(path);
        if (Path.GetFileName(path).Length == 0)
        {
            throw new UsageException($"'{path}' is not the name of a file.");
        }

        // Renaming would put a plain file in the place of a device such as /dev/null.
        if (AreSame(folder, "/dev"))
        {
            throw new UsageException($"{path} is a device. Name an ordinary file.");
        }

        Explained($"The folder {folder}", () =>
        {
            Directory.CreateDirectory(folder);
            File.Create(Neighbour(path), 1, FileOptions.DeleteOnClose).Dispose();
        });
    }

    private static void Write(string path, byte[] content, bool overwrite) => Explained(path, () =>
        {
            var neighbour = Neighbour(path);
            try
            {
                using (var file = new FileStream(neighbour, FileMode.CreateNew))
                {
                    file.Write(content);
                    file.Flush(flushToDisk: true);
                }

                File.Move(neighbour, path, overwrite);
            }
            finally
            {
                File.Delete(neighbour);
            }
        });

    private static string Neighbour(string path) =>
        Path.Combine(FolderOf(path), $".fwverify-{Path.GetRandomFileName()}.tmp");

    private static void Explained(string what, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException(
                $"{what} cannot be written: "
                    + $"{(error is UnauthorizedAccessException ? "permission is denied." : error.Message)}"
            );
        }
    }
}
