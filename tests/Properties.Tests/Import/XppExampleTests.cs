using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Exploring;
using FoodWebVerify.Properties.Importing;
using FoodWebVerify.Properties.Papers;
using FoodWebVerify.Properties.Reading.Papers;
using Xunit.Abstractions;

namespace FoodWebVerify.Properties.Tests.Import;

/// <summary>Compares the imports of XPPAUT's own examples with what XPPAUT computes from them.</summary>
public partial class XppExampleTests(ITestOutputHelper log)
{
    private const string Examples = "/usr/share/doc/xppaut/examples/ode";
    private const string Program = "/usr/bin/xppaut";

    // A short run with a small fixed step, so that neither chaos nor the example's own solver decides.
    private const string Options = "@ meth=rungekutta,dt=0.0002,nout=500,total=0.95,trans=0,bound=1e30";

    // XPPAUT writes eight digits from single precision.
    private const double Tolerance = 1e-5;

    [SkippableFact]
    public void ImportsAgreeWithXppaut()
    {
        Skip.IfNot(File.Exists(Program) && Directory.Exists(Examples), "XPPAUT or its examples are not installed.");
        var imports = Directory
            .GetFiles(Examples, "*.ode")
            .Order(StringComparer.Ordinal)
            .Select(file => (File: file, Paper: TryImport(file)))
            .Where(pair => pair.Paper is not null)
            .ToList();
        log.WriteLine($"{imports.Count} examples import.");
        Assert.True(imports.Count >= 45);
        var papers = imports.ToDictionary();
        Assert.All(papers.Keys, file => Compare(file, papers[file]));
    }

    private static PaperFile TryImport(string file)
    {
        try
        {
            return Importer.Read(file).Paper;
        }
        catch (PaperFileException)
        {
            return null;
        }
    }

    private static void Compare(string file, PaperFile paper)
    {
        var reference = RunXppaut(file);
        var scenario = new Scenario(paper, new Choices());
        var variables = scenario.System.Variables.Where(name => name != "t").ToList();
        var ours = Simulation
            .Run(
                new SimulationTask(
                    scenario.System,
                    scenario.Start([]),
                    scenario.Columns(variables),
                    new TimeGrid(0, new Rational(9, 10), 10)
                )
            )
            .Rows;
        Assert.Equal(10, ours.Count);
        for (var row = 0; row < ours.Count; row++)
        {
            for (var i = 0; i < variables.Count; i++)
            {
                var expected = reference[row][i + 1];
                Assert.Equal(expected, ours[row][i].ToDouble(), Tolerance * (1 + Math.Abs(expected)));
            }
        }
    }

    private static List<double[]> RunXppaut(string file)
    {
        var folder = Directory.CreateTempSubdirectory("xppaut").FullName;
        try
        {
            var lines = File.ReadAllText(file)
                .Replace("\\\n", "", StringComparison.Ordinal)
                .Split('\n')
                .TakeWhile(line => line.Trim() is not ("d" or "done"))
                .Where(line => !ChoosesOutput().IsMatch(line));
            File.WriteAllLines(Path.Combine(folder, "model.ode"), [.. lines, Options, "done"]);
            using var process = Process.Start(
                new ProcessStartInfo(Program, "model.ode -silent -quiet 1")
                {
                    WorkingDirectory = folder,
                    RedirectStandardOutput = true,
                }
            );
            process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return
            [
                .. File.ReadLines(Path.Combine(folder, "output.dat"))
                    .Select(line =>
                        line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                            .Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))
                            .ToArray()
                    ),
            ];
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    [GeneratedRegex("^(only|set) ")]
    private static partial Regex ChoosesOutput();
}
