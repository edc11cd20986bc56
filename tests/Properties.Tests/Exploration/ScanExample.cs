using FoodWebVerify.Properties.Exploring;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Properties.Tests.Exploration;

/// <summary>A model in x, y, z, w with the parameter p, and perhaps q. Semicolons part the rates.</summary>
/// <param name="IsSigned">Whether the variables take either sign. The parameters always do.</param>
internal sealed record ScanExample(string Rates, bool IsSigned = false)
{
    public static ScanExample RosenzweigMacArthur { get; } = new("x*(1 - x/p) - x*y/(1 + x); y*(x/(1 + x) - q)");

    public static ScanExample HastingsPowell { get; } =
        new("x*(1 - x) - 5*x*y/(1 + p*x); 5*x*y/(1 + p*x) - 0.1*y*z/(1 + 2*y) - 0.4*y; 0.1*y*z/(1 + 2*y) - q*z");

    public static ScanExample Bazykin { get; } = new("x - x*y/(1 + p*x) - 0.01*x^2; -y + x*y/(1 + p*x) - q*y^2");

    public string[] Formulas => Rates.Split(';', StringSplitOptions.TrimEntries);

    public string[] Variables => [.. "xyzw"[..Formulas.Length].Select(letter => $"{letter}")];

    /// <param name="rest">Further lines of the file, from the end of its model on.</param>
    public PaperFile Paper(string rest = "")
    {
        var equations = Variables.Zip(Formulas, (name, rate) => $"\"{name}' = {rate}\"");
        string[] signed = ["p", "q", .. IsSigned ? Variables : []];
        return PaperLoader.Parse(
            $$"""
            format = 1
            [model]
            equations = [{{string.Join(", ", equations)}}]
            parameters = ["p", "q"]
            domain = { {{string.Join(", ", signed.Select(name => $"{name} = '(-inf, inf)'"))}} }
            {{rest}}
            """,
            "example.toml"
        );
    }

    public Scan Scan(string from, string to, string q = "0")
    {
        var scenario = new Scenario(Paper(), new Choices { Settings = [$"q={q}"] }, "p");
        return new Scan(scenario, from, to, scenario.Columns([]));
    }

    public ScanOfPlane Plane(string from, string to, string secondFrom, string secondTo)
    {
        var scenario = new Scenario(Paper(), new Choices(), "p", "q");
        var (first, second) = (new ScanRange(scenario, 0, from, to), new ScanRange(scenario, 1, secondFrom, secondTo));
        return new ScanOfPlane(scenario, first, second, scenario.Columns([]));
    }
}
