using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using FoodWebVerify.Properties.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Cli;

/// <summary>
/// Parses the arguments, runs the command, and turns whatever goes wrong into a message and an exit code.
/// </summary>
internal static class CommandLine
{
    public static int Run(IReadOnlyList<string> arguments, Terminal terminal)
    {
        try
        {
            var parsed = Root(terminal)
                .Parse(
                    arguments.Count == 0 ? ["--help"] : arguments,
                    new ParserConfiguration { ResponseFileTokenReplacer = null }
                );
            RefuseBadArguments(parsed, arguments);
            return parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = terminal.Out,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
        }
        catch (PaperFileException error)
        {
            Diagnostics.WriteErrors(terminal, error);
            return ExitCode.BadInput;
        }
        catch (Exception error)
            when (error
                    is UsageException
                        or InputException
                        or InvalidDataException
                        or IOException
                        or UnauthorizedAccessException
            )
        {
            terminal.Error.WriteLine($"fwverify: error: {Terminal.Safe(error.Message)}");
            return ExitCode.BadInput;
        }
        catch (Exception error)
        {
            Diagnostics.WriteFault(terminal, error);
            return ExitCode.InternalError;
        }
    }

    public static RootCommand Root(Terminal terminal)
    {
        var root = new RootCommand("Audits the mathematics of papers on ODE food-web models.")
        {
            NewCommand.Create(terminal),
            CheckCommand.Create(terminal),
            AuditCommand.Create(terminal),
            ReportCommand.Create(terminal),
            DiffCommand.Create(terminal),
            ImportCommand.Create(terminal),
            EquilibriaCommand.Create(terminal),
            SimulateCommand.Create(terminal),
            ScanCommand.Create(terminal),
            PapersCommand.Create(terminal),
            SchemaCommand.Create(terminal),
        };
        root.Directives.Clear();
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        root.Options.OfType<VersionOption>().Single().Action = new ShowVersion();
        return root;
    }

    private static void RefuseBadArguments(ParseResult parsed, IReadOnlyList<string> arguments)
    {
        if (parsed.Action is HelpWithExamples)
        {
            return;
        }

        var command = parsed.CommandResult.Command;
        var help = $" See `fwverify {(command is RootCommand ? "" : command.Name + " ")}--help`.";

        // The parser would take a misspelt option for a file.
        var options = command.Options.Select(option => option.Name).ToList();
        var words = command
            .Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? [])
            .Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens);
        if (
            words.FirstOrDefault(word =>
                word is ['-', _, ..] && arguments.TakeWhile(argument => argument != "--").Contains(word)
            ) is
            { } unknown
        )
        {
            throw new UsageException(
                $"Unknown option {Suggestions.Quote(unknown)}."
                    + $"{Suggestions.Nearest(unknown.Split('=')[0], options)}{help}"
            );
        }

        if (command is RootCommand && parsed.UnmatchedTokens is [var word, ..])
        {
            var advice = File.Exists(word)
                ? $" To audit that file, run `fwverify audit {word}`."
                : Suggestions.Nearest(word, command.Subcommands.Select(other => other.Name));
            throw new UsageException($"Unknown command {Suggestions.Quote(word)}.{advice}{help}");
        }

        if (parsed.Errors.Count > 0)
        {
            throw new UsageException(string.Join(' ', parsed.Errors.Select(error => error.Message).Distinct()) + help);
        }
    }

    private sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            usual.Invoke(parseResult);
            var command = parseResult.CommandResult.Command;
            var output = parseResult.InvocationConfiguration.Output;
            output.WriteLine("Examples:");
            foreach (
                var example in command is Subcommand own
                    ? own.Examples
                    : command.Subcommands.OfType<Subcommand>().SelectMany(other => other.Examples.Take(1))
            )
            {
                output.WriteLine($"  fwverify {example}");
            }

            return ExitCode.Success;
        }
    }

    // The built-in action prints the version of whichever program hosts this one.
    private sealed class ShowVersion : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            parseResult.InvocationConfiguration.Output.WriteLine(
                typeof(ShowVersion).Assembly.GetName().Version!.ToString(3)
            );
            return ExitCode.Success;
        }
    }
}
