using FoodWebVerify.Properties.Meaning.Predicates;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Typesetting;

namespace FoodWebVerify.Reports.Tests;

/// <summary>Whatever is registered is known downstream too. SchemaTests does the same for the manual.</summary>
public class PredicateCoverageTests
{
    private const int MostArguments = 3;

    // These are printed as mathematicians write them: an upright name and its arguments.
    private static readonly string[] PlainOperators =
    [
        "ln",
        "log",
        "exp",
        "sin",
        "cos",
        "tanh",
        "min",
        "max",
        "det",
        "trace",
    ];

    [SkippableFact]
    public void ThePythonReadingKnowsEveryFunction()
    {
        const string Script = """
            import sys
            sys.path.insert(0, sys.argv[1])
            sys.dont_write_bytecode = True
            import probe
            from reading.binding import FUNCTIONS
            print(*FUNCTIONS)
            """;

        var (exit, output) = Python.Run("-c", Script, Repository.PathOf("tests", "SecondReading"));

        Assert.True(exit == 0, output);
        Assert.Equal(Registry.Names.ToHashSet(), output.Trim().Split(' ').ToHashSet());
    }

    [Fact]
    public void TheTypesetterKnowsEveryFunction()
    {
        var unknown = Registry.Names.Where(name => !Enumerable.Range(0, MostArguments + 1).Any(n => HasForm(name, n)));

        Assert.Equal(PlainOperators.ToHashSet(), unknown.ToHashSet());
    }

    // Whether the call is printed in another way than that of a function which nobody has heard of.
    private static bool HasForm(string name, int count)
    {
        var arguments = string.Join(", ", Enumerable.Repeat(name == "charpoly" ? "1" : "a", count));
        var writer = new TexWriter(new Notation([]), display: false, (_, _) => true);
        string Tex(string function) => writer.Write(FormulaParser.Parse($"{function}({arguments})")).Tex();
        var escaped = name.Replace("_", @"\_", StringComparison.Ordinal);
        return Tex(name) != Tex("stranger").Replace("stranger", escaped, StringComparison.Ordinal);
    }
}
