using System.CommandLine;
using System.Text;

namespace FoodWebVerify.Cli;

internal static class SchemaCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Subcommand(
            "schema",
            "Print the JSON Schema of paper files, for completion in editors.",
            "schema > paper.schema.json"
        );
        command.SetAction(_ => terminal.Out.Write(Encoding.UTF8.GetString(Bundled.Schema)));
        return command;
    }
}
