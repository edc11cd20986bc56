using System.CommandLine;

namespace FoodWebVerify.Cli;

internal static class PapersCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR")
        {
            Description = "The folder to write them to.",
            DefaultValueFactory = _ => "papers",
        };
        var command = new Subcommand(
            "papers",
            "Write out the paper files that come with the tool.",
            "papers",
            "papers examples"
        )
        {
            folder,
        };
        command.SetAction(parsed =>
        {
            foreach (var (name, content) in Bundled.Papers)
            {
                var path = Path.Combine(parsed.GetRequiredValue(folder), name);
                var exists = File.Exists(path);
                if (!exists)
                {
                    OutputFile.CreateNew(path, content);
                }

                terminal.Out.WriteLine(Terminal.Safe(exists ? $"Kept {path}, which already exists." : $"Wrote {path}"));
            }
        });
        return command;
    }
}
