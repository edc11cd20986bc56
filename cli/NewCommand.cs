using System.CommandLine;

namespace FoodWebVerify.Cli;

internal static class NewCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE")
        {
            Description = "The file to write. It must not exist yet.",
            DefaultValueFactory = _ => "paper.toml",
        };
        var command = new Subcommand("new", "Write a short, commented paper file to start from.", "new my-paper.toml")
        {
            file,
        };
        command.SetAction(parsed =>
        {
            var name = parsed.GetRequiredValue(file);
            var path =
                Directory.Exists(name) ? Path.Combine(name, "paper.toml")
                : Path.HasExtension(name) || Path.GetFileName(name).Length == 0 ? name
                : name + ".toml";
            OutputFile.CreateNew(path, Bundled.Template);
            terminal.Out.WriteLine(
                Terminal.Safe($"Wrote {path}. Audit it as it is, or put in your own model and claims first.")
            );
        });
        return command;
    }
}
