using System.Globalization;
using System.Text.RegularExpressions;
using FoodWebVerify.Oracle.Bifurcations.Cycles;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Exploring;

namespace FoodWebVerify.Properties.Tests.Exploration;

/// <summary>A scan finds the same whatever the units of the variables, of time and of the parameters.</summary>
public class ScanUnitTests
{
    private const int Trials = 4;

    [Theory]
    [MemberData(nameof(ScanLabelTests.Crossings), MemberType = typeof(ScanLabelTests))]
    public void TheLabelOfACrossingDoesNotDependOnUnits(string rates, bool isSigned, string point, string expected)
    {
        for (var trial = 0; trial < Trials; trial++)
        {
            var units = new Units(new ScanExample(rates, isSigned), rates.Length + point.Length, trial);
            var scenario = new Scenario(units.Example.Paper(), new Choices(), "p");
            var scan = new Scan(scenario, units.Of("p", "0.6"), units.Of("p", "1.7"), [], followsCycles: false);
            var labels = scan
                .Diagram.Bifurcations.Where(found => Math.Abs(units.Back("p", found.Value) - 1) < 1e-3)
                .Select(ScanLabelTests.LabelOf);
            Assert.Equal((units.Example.Rates, expected), (units.Example.Rates, string.Join(", ", labels.Distinct())));
        }
    }

    [Theory]
    [InlineData("x*(1 - x/p) - x*y/(1 + x); y*(x/(1 + x) - 0.5)", false, "0.5", "6")]
    [InlineData("x*((x - 0.2)*(1 - x) - y); y*(x - p)", false, "0.3", "1.2")]
    [InlineData("x*(p + x^2 + y^2 - (x^2 + y^2)^2) - y; y*(p + x^2 + y^2 - (x^2 + y^2)^2) + x", true, "-0.5", "0.5")]
    [InlineData(
        "x*(1 - x - 5*y/(1 + p*x)); y*(5*x/(1 + p*x) - z/(10 + 20*y) - 0.4); z*(y/(10 + 20*y) - 0.01)",
        false,
        "2",
        "2.4"
    )]
    public void TheCyclesDoNotDependOnUnits(string rates, bool isSigned, string from, string to)
    {
        static List<(string Kind, double Value)> Events(Scan scan, Func<double, double> back) =>
            [
                .. scan.Cycles.Branches.SelectMany(branch =>
                    branch
                        .Cycles.Where(cycle => cycle.Change != CycleChange.None)
                        .Select(cycle => ($"{cycle.Change}", back(cycle.Value)))
                        .Append(($"{branch.End} {branch.Cycles[1].IsStable}", back(branch.Cycles[^1].Value)))
                ),
            ];

        var example = new ScanExample(rates, isSigned);
        var expected = Events(example.Scan(from, to), value => value);
        Assert.NotEmpty(expected);
        for (var trial = 0; trial < Trials; trial++)
        {
            var units = new Units(example, rates.Length, trial);
            var found = Events(units.Example.Scan(units.Of("p", from), units.Of("p", to)), value =>
                units.Back("p", value)
            );
            Assert.Equal(expected.Select(one => one.Kind), found.Select(one => one.Kind));
            Assert.All(expected.Zip(found), pair => Assert.Equal(pair.First.Value, pair.Second.Value, 1e-6));
        }
    }

    [Fact]
    public void TheCurvesDoNotDependOnUnits()
    {
        for (var trial = 0; trial < Trials; trial++)
        {
            var units = new Units(ScanExample.Bazykin, 0, trial);
            var plane = units.Example.Plane(
                units.Of("p", "0.01"),
                units.Of("p", "1"),
                units.Of("q", "0.001"),
                units.Of("q", "0.4")
            );
            Assert.Equal(["Hopf", "Hopf", "fold", "transcritical"], plane.Diagram.Curves.Select(ScanOfPlane.KindOf));
            Assert.Equal(
                [(true, 0.453624), (true, 0.860704)],
                plane.Diagram.DoubleZeros.Select(one =>
                    (one.IsBogdanovTakens, Math.Round(units.Back("p", one.Point.First), 6))
                )
            );
        }
    }

    /// <summary>A model in which each name, and time, has a unit of its own between 1e-9 and 1e10.</summary>
    private sealed class Units
    {
        private readonly Dictionary<string, string> units;

        public Units(ScanExample example, int seed, int trial)
        {
            var random = SeededRandom.For((ulong)seed, trial);
            units = "xyzwpqt".ToDictionary(name => $"{name}", _ => $"{random.Next(1, 10)}e{random.Next(-9, 10)}");
            var rates = example.Formulas.Select(rate =>
                Regex.Replace(rate, @"\b[xyzwpq]\b", name => $"({units[name.Value]}*{name})")
            );
            var scaled = rates.Zip(example.Variables, (rate, name) => $"({rate})*{units["t"]}/{units[name]}");
            Example = example with { Rates = string.Join("; ", scaled) };
        }

        public ScanExample Example { get; }

        public string Of(string name, string value) => $"{value}/{units[name]}";

        public double Back(string name, double value) =>
            value * double.Parse(units[name], CultureInfo.InvariantCulture);
    }
}
