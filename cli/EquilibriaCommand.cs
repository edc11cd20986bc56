using System.CommandLine;
using FoodWebVerify.Properties.Exploring;

namespace FoodWebVerify.Cli;

internal static class EquilibriaCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Subcommand(
            "equilibria",
            "List a model's equilibria with their eigenvalues and stability.",
            "equilibria paper.toml --set b=0.2",
            "equilibria paper.toml --values figure1 --digits 30"
        );
        var options = new ExploreOptions(command);
        var digits = Subcommand.Count(
            "--digits",
            "Significant digits of the coordinates. [default: short fractions, "
                + $"else {EquilibriumSurvey.DefaultDigits}]",
            1,
            Simulation.MaxDigits
        );
        command.Add(digits);
        command.SetAction(parsed =>
        {
            var (_, scenario) = options.Read(parsed, terminal);
            var survey = EquilibriumSurvey.Of(scenario.System);
            var table = survey.Equilibria.Count > 0 ? survey.Table(parsed.GetValue(digits)).Aligned() : [];
            ExploreOutput.WriteLines(terminal.Out, [scenario.Description, .. table, survey.Summary]);
        });
        return command;
    }
}
