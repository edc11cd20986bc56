using System.Security.Cryptography;
using System.Text;
using FoodWebVerify.Properties.Papers;
using FoodWebVerify.Properties.Reading.Papers.Toml;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Papers;

/// <summary>Reads a paper file, and finds all its errors before any work is done.</summary>
internal sealed class PaperReader(IMeaningCheck meaning)
{
    /// <exception cref="PaperFileException">The file cannot be read, or has errors.</exception>
    public PaperFile Read(string path)
    {
        var file = TextFile.Read(path);
        try
        {
            var paper = Parse(file.Text, path);
            return file.Warning is null ? paper : paper with { Warnings = [file.Warning, .. paper.Warnings] };
        }
        catch (PaperFileException error) when (file.Warning is not null)
        {
            // A wrong guess of the encoding may be the cause of all the errors.
            throw new PaperFileException(path, [file.Warning, .. error.Errors], error.Text);
        }
    }

    /// <exception cref="PaperFileException">The text has errors.</exception>
    public PaperFile Parse(string text, string path) => DeepStack.Run(() => ParseHere(text, path));

    private PaperFile ParseHere(string text, string path)
    {
        if (text.Length > InputLimits.FileBytes)
        {
            throw new PaperFileException(
                path,
                $"The file is too large: the limit is {InputLimits.FileBytes >> 20} MB."
            );
        }

        text = TextFile.Clean(text);
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new PaperFileException(path, "The file is empty. `fwverify new` writes one to start from.");
        }

        var errors = new ErrorList(path, text);
        var file = new Section(TomlTree.Parse(text, errors), errors);
        CheckFormat(file, errors);
        file.CheckKeys("the file", PaperKeys.File);
        var about = file.Table("paper") ?? new Section(new TomlTable(default), errors);
        about.CheckKeys("[paper]", PaperKeys.Paper);
        var models = Models(file, errors);
        var paper = new PaperFile
        {
            Path = path,
            Text = text,
            Sha256 = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text))),
            Title = TitleOf(about, path),
            Authors = [.. about.Texts("authors").Select(author => author.Text)],
            Source = about.Text("source")?.Text,
            Note = about.Text("note")?.Text,
            NotChecked = [.. about.Texts("not_checked").Select(item => item.Text)],
            Models = [.. models.Values.OfType<ReadModel>().Select(model => model.Spec)],
            Claims = new ClaimsReader(models, errors, meaning).Read(file["claim"]),
            Warnings = errors.Warnings,
        };
        var notation = Notation(file, paper, errors);
        errors.ThrowIfAny();
        return paper with { Notation = notation };
    }

    private static IReadOnlyDictionary<string, string> Notation(Section file, PaperFile paper, ErrorList errors)
    {
        var reader = new NotationReader(errors);
        var namesAreKnown = errors.Failures == 0;
        foreach (var model in paper.Models)
        {
            var section = model.Name is null ? file.Table("model") : file.Table("models")?.Table(model.Name);
            reader.Read(section?.Table("notation"), model, paper.Claims, namesAreKnown);
        }

        return reader.Symbols;
    }

    private static string TitleOf(Section about, string path)
    {
        var title = about.Text("title")?.Text;
        return string.IsNullOrWhiteSpace(title) ? Path.GetFileNameWithoutExtension(path) : title;
    }

    // The keys of another format would each be reported as unknown, so nothing more is read.
    private static void CheckFormat(Section file, ErrorList errors)
    {
        if (file["format"] is null)
        {
            errors.Add(new SourcePosition(1, 1), "The file must start with the line: format = 1");
        }
        else if (file.Number("format") is { IsOne: false } format)
        {
            errors.Add(file["format"]!.Position, $"This version reads format 1, and the file is in format {format}.");
            errors.ThrowIfAny();
        }
    }

    private OrderedDictionary<string, ReadModel?> Models(Section file, ErrorList errors)
    {
        OrderedDictionary<string, ReadModel?> models = [];
        if (file["model"] is not null)
        {
            models.Add("", Model(file.Table("model"), name: null, errors));
        }

        var named = file.Table("models");
        foreach (var entry in named?.Entries ?? [])
        {
            if (entry.Key.Length == 0)
            {
                errors.Add(entry.Position, "A model under [models] needs a name.");
                continue;
            }

            models.Add(entry.Key, Model(named!.Table(entry.Key), entry.Key, errors));
        }

        if (models.Count == 0)
        {
            errors.Add(default, "The file has no [model].");
        }

        return models;
    }

    private ReadModel? Model(Section? section, string? name, ErrorList errors) =>
        section is null ? null : new ModelReader(section, errors, meaning).Read(name);
}
