using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Papers;
using FoodWebVerify.Properties.Reading.Importers;
using FoodWebVerify.Properties.Reading.Importers.Latex;
using FoodWebVerify.Properties.Reading.Importers.Sbml;
using FoodWebVerify.Properties.Reading.Importers.Xpp;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Importing;

/// <summary>Makes a paper file from a model in another format.</summary>
internal static class Importer
{
    /// <exception cref="PaperFileException">
    /// The source cannot be read, has an error, or says what a paper file cannot.
    /// </exception>
    public static ImportedPaper Read(string path, SourceFormat? format = null)
    {
        var file = TextFile.Read(path);
        var imported = Parse(file.Text, path, format);
        return file.Warning is null ? imported : imported with { Notes = [file.Warning, .. imported.Notes] };
    }

    /// <exception cref="PaperFileException">The source has an error, or says what a paper file cannot.</exception>
    public static ImportedPaper Parse(string text, string path, SourceFormat? format = null)
    {
        text = TextFile.Clean(text);
        try
        {
            var model = (format ?? Recognise(text, path)) switch
            {
                SourceFormat.Sbml => SbmlReader.Read(text),
                SourceFormat.Xpp => XppReader.Read(text),
                _ => LatexReader.Read(text),
            };
            return Finish(model, Path.GetFileName(path));
        }
        catch (InputException error)
        {
            throw new PaperFileException(path, [new Diagnostic(error.Position, error.Message)], text);
        }
    }

    private static SourceFormat Recognise(string text, string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".xml" or ".sbml" => SourceFormat.Sbml,
            ".ode" or ".xpp" => SourceFormat.Xpp,
            ".tex" or ".latex" => SourceFormat.Latex,
            ".toml" => throw new InputException(
                default,
                "This is a paper file already. `import` reads LaTeX (.tex), XPPAUT (.ode) and SBML (.xml)."
            ),
            _ when text.TrimStart().StartsWith('<') => SourceFormat.Sbml,
            _ when text.Contains(@"\frac", StringComparison.Ordinal)
                    || text.Contains(@"\dot", StringComparison.Ordinal) => SourceFormat.Latex,
            _ => throw new InputException(
                default,
                "The format cannot be told from the name or the text. Name it with --format latex, xpp or sbml."
            ),
        };

    private static ImportedPaper Finish(ImportedModel model, string sourceName)
    {
        if (model.Clock is { } clock)
        {
            model.Rates.Add(clock, Tree.One);
            ImportedModel.CheckVariableCount(model.Rates.Count, default);
        }

        var system = Bind(model);
        var cases = SourceCase.AllOf(model);
        var domains = DomainChoice.Choose(system, cases);
        NoteDoubts(model, system, cases[0], domains);
        List<Diagnostic> notes =
        [
            .. model.Notes.OrderBy(note => note.Position == default ? int.MaxValue : note.Position.Line),
        ];
        try
        {
            var paper = PaperLoader.Parse(
                PaperText.Write(model, sourceName, cases, domains, notes),
                Path.ChangeExtension(sourceName, ".toml")
            );
            return new ImportedPaper(paper, notes, model.Duration);
        }
        catch (PaperFileException error)
        {
            throw new InputException(
                default,
                $"The model is beyond what a paper file can hold. {error.Errors[0].Message}"
            );
        }
    }

    // Binding here, rather than after writing, makes errors such as circular definitions point into the source.
    private static OdeSystem Bind(ImportedModel model)
    {
        var spec = model.ToSpec();
        var binder = new Binder(new Statement { Model = spec, Then = [] }) { InEquations = true };
        foreach (var (name, formula) in model.Definitions)
        {
            binder.Number(Tree.Name(name, formula.Position).Node);
        }

        return BoundModel.Of(spec).System;
    }

    private static void NoteDoubts(
        ImportedModel model,
        OdeSystem system,
        SourceCase main,
        OrderedDictionary<string, Domain> domains
    )
    {
        if (model.Rates.Values.Concat(model.Definitions.Values).FirstOrDefault(formula => formula.Jumps) is { } jump)
        {
            model.Note(
                jump.Position,
                "A switch is written with u/abs(u), which is exact on both sides and undefined at the jump. "
                    + "Both branches must be defined everywhere. "
                    + "The model is not continuous, so expect claims about it to stay undecided."
            );
        }

        if (
            system.Variables.Where(name => domains.GetValueOrDefault(name, Domain.Positive) == Domain.Line).ToList()
            is [_, ..] signed
        )
        {
            model.Note(
                default,
                $"The domain of {string.Join(", ", signed)} is the whole line, "
                    + "because the start or the equations allow negative values."
            );
        }

        string[] names = [.. system.Variables, .. system.Parameters];
        if (names.Where(name => !main.Values.ContainsKey(name)).ToList() is [_, ..] missing)
        {
            model.Note(default, $"The source gives no value for {string.Join(", ", missing)}.");
            return;
        }

        // The values go in before binding, so that x^n with a whole n is defined for a negative x.
        var start = model.AtStart(main.Values.ToDictionary(pair => pair.Key, pair => Tree.Number(pair.Value)));
        var binder = new Binder(new Statement { Model = start, Then = [] }) { InEquations = true };
        var rates = new Tape(names, system.Rates).Evaluate<Real64>([
            .. names.Select(name => Real64.From(main.Values[name], 53)),
        ]);
        foreach (var (index, (variable, rate)) in model.Rates.Index())
        {
            if (!rates[index].IsFinite && !IsDefined(rate, binder))
            {
                model.Note(rate.Position, $"The rate of {variable} is undefined at the source's start.");
                return;
            }
        }
    }

    private static bool IsDefined(Tree rate, Binder atStart)
    {
        try
        {
            return new Tape([], [atStart.Number(rate.Node)]).Evaluate<Real64>([])[0].IsFinite;
        }
        catch (InputException)
        {
            // The binder refuses a division by the number 0.
            return false;
        }
    }
}
