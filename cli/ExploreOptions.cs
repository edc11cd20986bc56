using System.CommandLine;
using FoodWebVerify.Properties.Exploring;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Cli;

/// <summary>The arguments with which `equilibria`, `simulate` and `scan` choose a model and its values.</summary>
internal sealed class ExploreOptions
{
    private readonly Argument<string> file = new("FILE") { Description = "A paper file. It needs no claims." };
    private readonly Option<string> model = new("--model")
    {
        Description = "One of the file's [models.NAME].",
        HelpName = "NAME",
    };
    private readonly Option<string> values = new("--values")
    {
        Description = "A named set of parameter values. [default: the model's first]",
        HelpName = "NAME",
    };
    private readonly Option<string[]> settings = new("--set")
    {
        Description = "Give or change parameter values. Repeat it, or separate them by commas.",
        HelpName = "b=0.2",
    };

    public ExploreOptions(Command command)
    {
        command.Add(file);
        command.Add(settings);
        command.Add(values);
        command.Add(model);
    }

    public static Option<string[]> ShowOption() =>
        new("--show")
        {
            Description = "Variables, definitions or formulas to show, separated by commas. [default: the variables]",
            HelpName = "LIST",
        };

    public (PaperFile Paper, Scenario Scenario) Read(
        ParseResult parsed,
        Terminal terminal,
        params IReadOnlyList<string> free
    )
    {
        var paper = PaperLoader.Read(parsed.GetRequiredValue(file));
        Diagnostics.WriteWarnings(terminal, paper, paper.Warnings);
        var choices = new Choices
        {
            Model = parsed.GetValue(model),
            ValueSet = parsed.GetValue(values),
            Settings = parsed.GetValue(settings) ?? [],
        };
        return (paper, new Scenario(paper, choices, free));
    }
}
