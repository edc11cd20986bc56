using System.CommandLine;
using FoodWebVerify.Properties.Exploring;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Cli;

internal sealed class ScanCommand
{
    private readonly Argument<string> parameter = new("PARAMETER") { Description = "The parameter that moves." };
    private readonly Argument<string?> second = new("SECOND")
    {
        Description = "A second parameter, for curves of bifurcations in the plane of the two.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> from = Text(
        "--from",
        "A",
        "The lowest value of PARAMETER. [default: half its value]"
    );
    private readonly Option<string> to = Text("--to", "B", "Its highest value. [default: twice its value]");
    private readonly Option<string> secondFrom = Text(
        "--from2",
        "A",
        "The lowest value of SECOND. [default: half its value]"
    );
    private readonly Option<string> secondTo = Text("--to2", "B", "Its highest value. [default: twice its value]");
    private readonly Option<string[]> show = ExploreOptions.ShowOption();
    private readonly Option<string> target = Text(
        "--out",
        "PATH",
        "Also write the branches or curves to a .csv, .json, .pdf or .svg file; '-' prints CSV."
    );
    private readonly Option<string> cycles = Text(
        "--cycles",
        "PATH",
        "Also write the cycles to a .csv file; '-' prints CSV."
    );
    private readonly Option<bool> noCycles = new("--no-cycles") { Description = "Follow the equilibria alone." };
    private readonly Option<bool> logarithmic = new("--log")
    {
        Description = "Plot a positive range of a parameter on a logarithmic axis.",
    };
    private readonly Option<bool> force = ExploreOutput.ForceOption();
    private readonly Terminal terminal;

    private ScanCommand(Terminal terminal) => this.terminal = terminal;

    public static Command Create(Terminal terminal) => new ScanCommand(terminal).Build();

    private static Option<string> Text(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    private Subcommand Build()
    {
        var command = new Subcommand(
            "scan",
            "Follow equilibria and cycles as a parameter moves, or bifurcations as two move.",
            "scan paper.toml b --from 0.1 --to 2 --out diagram.pdf",
            "scan paper.toml b --values figure1 --set c=2 --out branches.csv --cycles cycles.csv",
            "scan paper.toml b c --from 0.1 --to 2 --from2 0.5 --to2 3 --out plane.pdf"
        );
        var options = new ExploreOptions(command);
        command.Add(parameter);
        command.Add(second);
        Array.ForEach<Option>(
            [from, to, secondFrom, secondTo, show, target, cycles, noCycles, logarithmic, force],
            command.Add
        );
        command.SetAction(parsed =>
        {
            RefuseConflicts(parsed);
            string[] free = [parsed.GetRequiredValue(parameter), .. new[] { parsed.GetValue(second) }.OfType<string>()];
            var (paper, scenario) = options.Read(parsed, terminal, free);
            Action<ParseResult, PaperFile, Scenario> run = free.Length == 1 ? ScanLine : ScanPlane;
            run(parsed, paper, scenario);
        });
        return command;
    }

    private void RefuseConflicts(ParseResult parsed)
    {
        var hasSecond = parsed.GetValue(second) is not null;
        if (!hasSecond && (parsed.GetValue(secondFrom) ?? parsed.GetValue(secondTo)) is not null)
        {
            throw new UsageException("--from2 and --to2 need a second parameter, as in: scan FILE b c.");
        }

        if (parsed.GetValue(cycles) is not { } path)
        {
            return;
        }

        if (hasSecond || parsed.GetValue(noCycles))
        {
            throw new UsageException(
                "--cycles has nothing to write: no cycles are followed with two parameters or --no-cycles."
            );
        }

        if (
            parsed.GetValue(target) is { Length: > 0 } other
            && path.Length > 0
            && Path.GetFullPath(other) == Path.GetFullPath(path)
        )
        {
            throw new UsageException("--out and --cycles need different paths.");
        }
    }

    private void ScanLine(ParseResult parsed, PaperFile paper, Scenario scenario)
    {
        // Nothing but CSV goes to standard output, whichever of the two options prints it.
        var isPrinted = new[] { target, cycles }.Any(option => parsed.GetValue(option) == ExploreOutput.Standard);
        var remarks = isPrinted ? terminal with { Out = terminal.Error } : terminal;
        var output = Output(parsed, paper, remarks, target, ".csv", ".json", ".pdf", ".svg");
        var cycleOutput = Output(parsed, paper, remarks, cycles, ".csv");
        var columns = scenario.Columns(parsed.GetValue(show) ?? []);
        var scan = new Scan(scenario, parsed.GetValue(from), parsed.GetValue(to), columns, !parsed.GetValue(noCycles));
        ExploreOutput.WriteLines(remarks.Out, scan.Lines);
        output?.Write(scan.Branches, () => scan.Figures(parsed.GetValue(logarithmic)), () => ScanJson.Of(scan));
        cycleOutput?.Write(scan.Cycles.Table, () => []);
    }

    private void ScanPlane(ParseResult parsed, PaperFile paper, Scenario scenario)
    {
        var output = Output(parsed, paper, terminal, target, ".csv", ".json", ".pdf", ".svg");
        var scan = new ScanOfPlane(
            scenario,
            new ScanRange(scenario, 0, parsed.GetValue(from), parsed.GetValue(to)),
            new ScanRange(scenario, 1, parsed.GetValue(secondFrom), parsed.GetValue(secondTo)),
            scenario.Columns(parsed.GetValue(show) ?? [])
        );
        ExploreOutput.WriteLines(output?.Remarks ?? terminal.Out, scan.Lines);
        output?.Write(scan.Curves, () => scan.Figures(parsed.GetValue(logarithmic)), () => ScanJson.Of(scan));
    }

    private ExploreOutput? Output(
        ParseResult parsed,
        PaperFile paper,
        Terminal remarks,
        Option<string> option,
        params string[] extensions
    )
    {
        if (parsed.GetValue(option) is not { } path)
        {
            return null;
        }

        var writer = path == ExploreOutput.Standard ? terminal : remarks;
        return new ExploreOutput(writer, paper, path, parsed.GetValue(force), option.Name, extensions);
    }
}
