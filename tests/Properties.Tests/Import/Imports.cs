using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Importing;
using FoodWebVerify.Properties.Papers;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Tests.Import;

/// <summary>Short ways to look at an import.</summary>
internal static class Imports
{
    public static ModelSpec Model(this ImportedPaper imported) => imported.Paper.Models.Single();

    public static string Equations(this ImportedPaper imported) =>
        string.Join(
            "; ",
            imported
                .Model()
                .Variables.Zip(imported.Model().Rates, (name, rate) => $"{name}' = {NodePrinter.Print(rate)}")
        );

    public static string Definitions(this ImportedPaper imported) =>
        string.Join("; ", imported.Model().Definitions.Select(pair => $"{pair.Key} = {NodePrinter.Print(pair.Value)}"));

    public static string Numbers(this ImportedPaper imported, string set = "source") =>
        string.Join(
            ", ",
            new[] { imported.Model().ValueSets, imported.Model().Starts }.SelectMany(sets =>
                sets.GetValueOrDefault(set)?.Select(pair => $"{pair.Key} = {DecimalDigits.Exact(pair.Value)}") ?? []
            )
        );

    public static string Domains(this ImportedPaper imported) =>
        string.Join("; ", imported.Model().Domains.Select(pair => $"{pair.Key} in {pair.Value}"));

    public static string AllNotes(this ImportedPaper imported) =>
        string.Join('\n', imported.Notes.Select(note => note.Message));

    public static string Failure(string text, string path) =>
        Assert.Throws<PaperFileException>(() => Importer.Parse(text, path)).Message;
}
