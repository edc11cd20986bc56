using System.ComponentModel;
using System.Diagnostics;

namespace FoodWebVerify;

/// <summary>Runs an outside program. The result is null where it is not installed.</summary>
internal static class Tool
{
    public static (int Exit, string Output)? Run(string program, params string[] arguments)
    {
        try
        {
            using var process = Process.Start(
                new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
            )!;
            var errors = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode, output + errors.Result);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    /// <summary>The last argument is a temporary file with this content.</summary>
    public static (int Exit, string Output)? RunOn(byte[] content, string program, params string[] arguments)
    {
        var path = Path.GetTempFileName();
        try
        {
            File.WriteAllBytes(path, content);
            return Run(program, [.. arguments, path]);
        }
        finally
        {
            File.Delete(path);
        }
    }
}
