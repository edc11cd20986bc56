using System.CommandLine;
using System.Text;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Importing;

namespace FoodWebVerify.Cli;

internal static class ImportCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE")
        {
            Description = "LaTeX equations (.tex), an XPPAUT file (.ode) or SBML (.xml).",
        };
        var output = new Option<string>("--out")
        {
            Description =
                "The paper file to write; it must not exist yet. '-' prints it. [default: "
                + "FILE's name with .toml, in this folder]",
            HelpName = "PATH",
        };
        var format = new Option<string>("--format")
        {
            Description = "The format of FILE, if its name does not tell.",
        }.AcceptOnlyFromAmong("latex", "xpp", "sbml");
        var command = new Subcommand(
            "import",
            "Make a paper file from LaTeX equations, an XPPAUT file or SBML.",
            "import model.tex",
            "import lecar.ode --out morris-lecar.toml",
            "import equations.txt --format latex --out -"
        )
        {
            file,
            output,
            format,
        };
        command.SetAction(parsed =>
        {
            var source = parsed.GetRequiredValue(file);
            var imported = Importer.Read(
                source,
                parsed.GetValue(format) is { } name ? Enum.Parse<SourceFormat>(name, ignoreCase: true) : null
            );
            Write(terminal, source, imported, parsed.GetValue(output));
        });
        return command;
    }

    private static void Write(Terminal terminal, string source, ImportedPaper imported, string? target)
    {
        var path =
            target is null || Directory.Exists(target) ? Path.Combine(target ?? "", imported.Paper.Path) : target;
        if (path == "-")
        {
            terminal.Out.Write(imported.Paper.Text);
        }
        else
        {
            OutputFile.CreateNew(path, Encoding.UTF8.GetBytes(imported.Paper.Text));
        }

        foreach (var note in imported.Notes)
        {
            terminal.Error.WriteLine(Terminal.Safe(note.Format(source, "note")));
        }

        if (path != "-")
        {
            terminal.Out.WriteLine(
                Terminal.Safe($"Wrote {path}. Compare its equations with the source, then add claims or try:")
            );
            terminal.Out.WriteLine(
                Terminal.Safe(
                    "  fwverify simulate "
                        + $"{(path.Contains(' ', StringComparison.Ordinal) ? $"\"{path}\"" : path)}"
                        + $"{Suggestion(imported)}"
                )
            );
        }
    }

    // What the source leaves open is set to 1, for the user to replace.
    private static string Suggestion(ImportedPaper imported)
    {
        var model = imported.Paper.Models[0];
        var values = model.Parameters.Except(model.ValueSets.Values.FirstOrDefault()?.Keys ?? []);
        var start = model.Variables.Except(model.Starts.Values.FirstOrDefault()?.Keys ?? []);
        return Ones("--set", values)
            + Ones("--start", start)
            + (imported.Duration is { } end ? $" --to {DecimalDigits.Exact(end)}" : "");

        static string Ones(string option, IEnumerable<string> names) =>
            names.ToList() is [_, ..] open ? $" {option} {string.Join(',', open.Select(name => name + "=1"))}" : "";
    }
}
