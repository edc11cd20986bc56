using System.CommandLine;
using System.Globalization;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Cli;

/// <summary>A command of fwverify, with the examples that its help ends in.</summary>
internal sealed class Subcommand(string name, string description, params string[] examples) : Command(name, description)
{
    /// <summary>Each without the leading "fwverify".</summary>
    public IReadOnlyList<string> Examples { get; } = examples;

    /// <summary>An option whose value is a whole number within bounds; null when it is not given.</summary>
    public static Option<int?> Count(string name, string description, int least, int most) =>
        new(name)
        {
            Description = description,
            HelpName = "N",
            CustomParser = result =>
            {
                var text = result.Tokens[0].Value;
                if (!int.TryParse(text, CultureInfo.InvariantCulture, out var count) || count < least || count > most)
                {
                    result.AddError(
                        $"{name} takes a whole number from {least} to {most}, not {Suggestions.Quote(text)}."
                    );
                }

                return count;
            },
        };
}
