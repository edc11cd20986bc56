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
            "equilibria paper.toml --values figure1 --digits 30",
            "equilibria closed.toml --start S=990,I=10,R=0"
        );
        var options = new ExploreOptions(command);
        var digits = Subcommand.Count(
            "--digits",
            "Significant digits of the coordinates. [default: short fractions, "
                + $"else {EquilibriumSurvey.DefaultDigits}]",
            1,
            Simulation.MaxDigits
        );
        var start = new Option<string[]>("--start")
        {
            Description =
                "For a model that conserves a total: the state that fixes it, or the name of a start in the file. "
                + "[default: the start named like the values, else the first]",
            HelpName = "x=1",
        };
        command.Add(digits);
        command.Add(start);
        command.SetAction(parsed =>
        {
            var (_, scenario) = options.Read(parsed, terminal);
            var totals = ConservedTotals.Of(scenario, parsed.GetValue(start) ?? []);
            var survey = EquilibriumSurvey.Of(scenario.System, totals.Level);
            var table = survey.Equilibria.Count > 0 ? survey.Table(parsed.GetValue(digits)).Aligned() : [];
            ExploreOutput.WriteLines(
                terminal.Out,
                [scenario.Description, .. totals.Preface, .. table, survey.Summary, totals.Advice]
            );
        });
        return command;
    }
}
