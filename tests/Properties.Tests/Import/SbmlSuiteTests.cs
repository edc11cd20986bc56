using System.Globalization;
using System.Xml.Linq;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Exploring;
using FoodWebVerify.Properties.Importing;
using FoodWebVerify.Properties.Papers;

namespace FoodWebVerify.Properties.Tests.Import;

/// <summary>
/// Each case of the SBML Test Suite is imported, and the paper file that results is simulated as `simulate` does.
/// </summary>
public class SbmlSuiteTests
{
    private static readonly Dictionary<string, string> Refused = new()
    {
        ["01395"] = "more than 10 variables",
        ["01566"] = "'arccos' cannot be imported",
    };

    [SkippableTheory]
    [InlineData("l2v4", 181)]
    [InlineData("l3v2", 200)]
    public void EveryCaseWithinTheLimitsMeetsItsReference(string level, int count)
    {
        var suite = Path.Combine(Repository.Conformance, "sbml");
        Skip.IfNot(Directory.Exists(suite), "The SBML Test Suite is absent.");
        var files = Directory
            .GetFiles(suite, $"*-sbml-{level}.xml", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal)
            .ToLookup(file => Refused.ContainsKey(CaseOf(file)));
        Assert.All(files[true], file =>
            Assert.Contains(
                Refused[CaseOf(file)],
                Assert.Throws<PaperFileException>(() => Importer.Read(file)).Message,
                StringComparison.Ordinal
            )
        );
        Assert.All(files[false], Compare);
        Assert.Equal(count, files[false].Count());
    }

    private static string CaseOf(string file) => Path.GetFileName(file)[..5];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static void Compare(string file)
    {
        var stem = Path.Combine(Path.GetDirectoryName(file), CaseOf(file));
        var settings = File.ReadLines(stem + "-settings.txt")
            .Select(line => line.Split(':', StringSplitOptions.TrimEntries))
            .Where(pair => pair.Length == 2)
            .ToDictionary(pair => pair[0], pair => pair[1]);
        string[] Listed(string key) =>
            settings[key].Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

        var elements = XDocument
            .Load(file)
            .Descendants()
            .Where(element => element.Attribute("id") is not null)
            .ToLookup(element => (element.Name.LocalName, (string)element.Attribute("id")));
        string Asked(string id)
        {
            if (elements[("species", id)].SingleOrDefault() is not { } species)
            {
                return id;
            }

            var compartment = (string)species.Attribute("compartment");
            var isAmount =
                (bool?)species.Attribute("hasOnlySubstanceUnits") == true
                || (double?)elements[("compartment", compartment)].Single().Attribute("spatialDimensions") == 0;
            return Listed("amount").Contains(id)
                ? isAmount
                    ? id
                    : $"{id}*{compartment}"
                : isAmount
                    ? $"{id}/{compartment}"
                    : id;
        }

        var scenario = new Scenario(Importer.Read(file).Paper, new Choices());
        var times = new TimeGrid(
            Rational.Parse(settings["start"]),
            Rational.Parse(settings["duration"]),
            (int)Number(settings["steps"]) + 1
        );
        var rows = Simulation
            .Run(
                new SimulationTask(
                    scenario.System,
                    scenario.Start([]),
                    scenario.Columns([.. Listed("variables").Select(Asked)]),
                    times
                )
            )
            .Table.Rows.ToList();
        var reference = File.ReadLines(stem + "-results.csv")
            .Skip(1)
            .Where(line => line.Length > 0)
            .Select(line => line.Split(',').Select(Number))
            .ToList();
        Assert.Equal(reference.Count, rows.Count);
        var (absolute, relative) = (Number(settings["absolute"]), Number(settings["relative"]));
        foreach (var (row, expected) in rows.Zip(reference))
        {
            Assert.Equal(expected.Count(), row.Count);
            Assert.True(
                row.Zip(expected)
                    .All(pair =>
                        Math.Abs(Number(pair.First) - pair.Second) <= absolute + relative * Math.Abs(pair.Second)
                    ),
                $"{string.Join(',', row)} against {string.Join(',', expected)}"
            );
        }
    }
}
