using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace FoodWebVerify.Benchmarks.Integration;

/// <summary>CPU seconds for some cases, and the final state of each.</summary>
internal sealed record Measurement(double Seconds, double[][] Finals);

/// <summary>Another integrator, run as a program that follows the protocol of Peers/workloads.hpp.</summary>
internal sealed class Peer(Func<string[]> prepare)
{
    private readonly Lazy<string[]> command = new(prepare);

    public static Peer Odeint { get; } = new(() => Compile("odeint"));

    public static Peer Cvode { get; } = new(() => Compile("cvode", "-lsundials_cvode", "-lsundials_nvecserial"));

    // Debian's python3-scipy belongs to the system's interpreter, which need not be the first on the path.
    public static Peer SciPy { get; } =
        new(() => [File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3", Source("solve_ivp.py")]);

    /// <exception cref="InvalidOperationException">The peer is not installed, or failed.</exception>
    public Measurement Run(Workload workload, double[][] cases, double tolerance, int repeats)
    {
        var input = string.Concat(
            cases.Select(parameters => string.Join(' ', parameters.Concat(workload.Start)) + "\n")
        );
        var lines = Execute([.. command.Value, workload.Name, $"{tolerance}", $"{workload.End}", $"{repeats}"], input)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(line => Array.ConvertAll(line.Split(' '), word => double.Parse(word, CultureInfo.InvariantCulture)))
            .ToArray();
        return new(lines[0][0], lines[1..]);
    }

    private static string Source(string name) => Repository.PathOf("tests", "Benchmarks", "Peers", name);

    private static string[] Compile(string name, params string[] libraries)
    {
        var program = Path.Combine(AppContext.BaseDirectory, $"peer-{name}");
        Execute(
            [
                "g++",
                "-std=c++17",
                "-O3",
                "-march=native",
                "-DNDEBUG",
                Source($"{name}.cpp"),
                "-o",
                program,
                .. libraries,
            ],
            ""
        );
        return [program];
    }

    private static string Execute(string[] command, string input)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using var process = Process.Start(start)!;
            var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            process.StandardInput.Write(input);
            process.StandardInput.Close();
            process.WaitForExit();
            var cause = errors
                .Result.Split('\n')
                .FirstOrDefault(line => line.Contains("error", StringComparison.OrdinalIgnoreCase));
            return process.ExitCode == 0
                ? output.Result
                : throw new InvalidOperationException(cause ?? $"{command[0]} ended with code {process.ExitCode}");
        }
        catch (Exception failure) when (failure is Win32Exception or IOException)
        {
            throw new InvalidOperationException($"{command[0]} could not be run", failure);
        }
    }
}
