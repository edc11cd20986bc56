using System.CommandLine;
using FoodWebVerify.Properties.Exploring;

namespace FoodWebVerify.Cli;

internal static class SimulateCommand
{
    private const int UsualPoints = 101;
    private const int MostPoints = 1_000_001;

    public static Command Create(Terminal terminal)
    {
        var command = new Subcommand(
            "simulate",
            "Follow one solution as CSV or a plot, and say what it does in the long run.",
            "simulate paper.toml --start x=0.3,y=0.2 --to 200 --out orbit.pdf",
            "simulate paper.toml --values figure1 --set b=0.2 --from 900 --to 1000 > late.csv",
            "simulate paper.toml --to 10 --points 1 --digits 40 --show \"x, x + y\""
        );
        var options = new ExploreOptions(command);
        var start = new Option<string[]>("--start")
        {
            Description =
                "The state at time 0, or the name of a start in the file. [default: "
                + "the start named like the values, else the first]",
            HelpName = "x=1",
        };
        var from = new Option<string>("--from")
        {
            Description = "The first time shown.",
            HelpName = "T",
            DefaultValueFactory = _ => "0",
        };
        var to = new Option<string>("--to")
        {
            Description = "The last time shown.",
            HelpName = "T",
            DefaultValueFactory = _ => "100",
        };
        var points = Subcommand.Count(
            "--points",
            $"How many evenly spaced times. [default: {UsualPoints}; {SimulationPlot.Points} in a plot]",
            1,
            MostPoints
        );
        var digits = Subcommand.Count(
            "--digits",
            "Raise the precision until so many digits are confirmed, and print no others.",
            1,
            Simulation.MaxDigits
        );
        var show = ExploreOptions.ShowOption();
        var target = new Option<string>("--out")
        {
            Description = "A .csv, .pdf or .svg file; '-' prints CSV.",
            HelpName = "PATH",
            DefaultValueFactory = _ => ExploreOutput.Standard,
        };
        var logarithmic = new Option<bool>("--log") { Description = "Plot the values on a logarithmic axis." };
        var force = ExploreOutput.ForceOption();
        Array.ForEach<Option>([start, from, to, points, digits, show, target, logarithmic, force], command.Add);
        command.SetAction(parsed =>
        {
            var (paper, scenario) = options.Read(parsed, terminal);
            var output = new ExploreOutput(terminal, paper, parsed.GetRequiredValue(target), parsed.GetValue(force));
            var times = TimeGrid.Parse(
                parsed.GetRequiredValue(from),
                parsed.GetRequiredValue(to),
                parsed.GetValue(points) ?? (output.IsPlot ? SimulationPlot.Points : UsualPoints)
            );
            var task = new SimulationTask(
                scenario.System,
                scenario.Start(parsed.GetValue(start) ?? []),
                scenario.Columns(parsed.GetValue(show) ?? []),
                times
            );
            var simulation = Simulation.Run(task, parsed.GetValue(digits));
            ExploreOutput.WriteLines(output.Remarks, scenario.Description, simulation.StartText);
            output.Write(simulation.Table, () =>
                SimulationPlot.Of(simulation, scenario.Description, parsed.GetValue(logarithmic))
            );
            ExploreOutput.WriteLines(
                terminal.Error,
                simulation.Warnings.Select(warning => $"fwverify: warning: {warning}")
            );
            ExploreOutput.WriteLines(output.Remarks, simulation.LongRun());
            return simulation.IsComplete ? ExitCode.Success : ExitCode.NotAsExpected;
        });
        return command;
    }
}
