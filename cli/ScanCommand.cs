using System.CommandLine;
using FoodWebVerify.Properties.Exploring;

namespace FoodWebVerify.Cli;

internal static class ScanCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Subcommand(
            "scan",
            "Follow the equilibria as one parameter moves, and list their bifurcations.",
            "scan paper.toml b --from 0.1 --to 2 --out diagram.pdf",
            "scan paper.toml b --values figure1 --set c=2 --out branches.csv"
        );
        var options = new ExploreOptions(command);
        var parameter = new Argument<string>("PARAMETER") { Description = "The parameter that moves." };
        var from = new Option<string>("--from")
        {
            Description = "Its lowest value. [default: half its value]",
            HelpName = "A",
        };
        var to = new Option<string>("--to")
        {
            Description = "Its highest value. [default: twice its value]",
            HelpName = "B",
        };
        var show = ExploreOptions.ShowOption();
        var target = new Option<string>("--out")
        {
            Description = "Also write the branches to a .csv, .pdf or .svg file; '-' prints CSV.",
            HelpName = "PATH",
        };
        var logarithmic = new Option<bool>("--log")
        {
            Description = "Plot a positive range of the parameter on a logarithmic axis.",
        };
        var force = ExploreOutput.ForceOption();
        command.Add(parameter);
        Array.ForEach<Option>([from, to, show, target, logarithmic, force], command.Add);
        command.SetAction(parsed =>
        {
            var (paper, scenario) = options.Read(parsed, terminal, parsed.GetRequiredValue(parameter));
            var output = parsed.GetValue(target) is { } path
                ? new ExploreOutput(terminal, paper, path, parsed.GetValue(force))
                : null;
            var scan = new Scan(
                scenario,
                parsed.GetValue(from),
                parsed.GetValue(to),
                scenario.Columns(parsed.GetValue(show) ?? [])
            );
            var table = scan.Diagram.Bifurcations.Count > 0 ? scan.Points.Aligned() : [];
            ExploreOutput.WriteLines(output?.Remarks ?? terminal.Out, [scenario.Description, .. table, scan.Summary]);
            output?.Write(scan.Branches, () => scan.Figures(parsed.GetValue(logarithmic)));
        });
        return command;
    }
}
