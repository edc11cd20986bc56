using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Reports.Composition;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;
using FoodWebVerify.Reports.Typesetting;

namespace FoodWebVerify.Reports.Letters;

/// <summary>One finding in one paragraph: what fails, its counterexample, what it bears on, and its repair.</summary>
internal sealed class FindingParagraph(Digest digest, Notation notation, Finding finding, Room room)
{
    // In characters. A longer reading is left to the report.
    private const int LongestReading = 400;

    private Entry Lead => finding.Lead;

    public Paragraph Compose()
    {
        var names = NamesOf(Lead);
        List<Inline> failure =
        [
            .. Title(names),
            " The claim: ",
            .. names.Translated(Lead.Paraphrase()),
            .. Reading(names),
            .. Setting(names),
            .. names.Translated(new CounterexampleText(Lead, names).Compose()),
            Bearing(),
            Followers(),
        ];
        var repair = Repair();
        var ours = names.OursIn(failure).Concat(repair.Ours);
        return new Paragraph([.. failure, .. repair.Content, .. PaperNames.Disclaimer(ours)]);
    }

    private PaperNames NamesOf(Entry entry) => new(digest.Audit.Paper, notation, entry.Claim.Statement);

    private IEnumerable<Inline> Title(PaperNames names)
    {
        List<Inline> headline = [.. names.Translated(Prose.WithFormulas(Headline.Of(Lead)))];
        var place = Lead.Where() ?? "A statement of the paper";
        return names.OursIn(headline).Any()
            ? [Inline.Bold($"{finding.Number}. {Wording.Sentence(place)}")]
            :
            [
                Inline.Bold($"{finding.Number}. {place}: "),
                .. headline.Select(part => part is Words words ? Inline.Bold(words.Text) : part),
                Inline.Bold("."),
            ];
    }

    private IEnumerable<Inline> Reading(PaperNames names)
    {
        if (Lead.Claim.Reading is not { } reading || string.IsNullOrWhiteSpace(reading))
        {
            return [];
        }

        List<Inline> told = [.. names.Translated(UserText.Of(Wording.Sentence(reading)))];
        var isShown =
            room.HasReadings
            && reading.Length <= LongestReading
            && !names.SpeaksOfTheFile(reading)
            && !names.OursIn(told).Any();
        return isShown ? [" (Our reading: ", .. told, ")"] : [" (The report explains our reading.)"];
    }

    // The name of a further model is the file's own, so its equations stand for it.
    private Inline[] Setting(PaperNames names)
    {
        const int LongestSystem = 160;
        var statement = Lead.Claim.Statement;
        var model = statement.Model;
        Inline[] face = statement.On is { } on
            ? [" Only ", .. Prose.Names(on), on.Count == 1 ? " is present." : " are present."]
            : [];
        if (model.Name is null || digest.Audit.Paper.Models.Count == 1)
        {
            return face;
        }

        var equations = model
            .Variables.Zip(model.Rates, (name, rate) =>
                Prose.Equation(new CallNode("rate", [new NameNode(name)]), rate)
            )
            .Select(names.InPaperTerms)
            .OfType<Node>()
            .ToList();
        var isShort =
            equations.Count == model.Variables.Count
            && equations.Sum(equation => NodePrinter.Print(equation).Length) <= LongestSystem;
        return isShort
            ? [" The system is ", .. Prose.Listed(equations), ".", .. face]
            : [" This concerns a variant of the model, which the report writes out.", .. face];
    }

    private string Bearing()
    {
        if (digest.ResultThatStandsDespite(Lead) is not { } result)
        {
            return "";
        }

        var name = result.Where() is { } place ? $"The result that it serves ({place})" : "The result that it serves";
        return result.Verdict == Verdict.Proved ? $" {name} stands: we proved it independently."
            : result.Result.Except is null ? $" {name} passed our tests, so only the argument seems to be affected."
            : "";
    }

    private string Followers()
    {
        var others = finding.Failures.Skip(1).Where(entry => entry.IsSubstantiveFailure).ToList();
        var elsewhere = others.FindAll(entry => entry.Where() is null || entry.Where() != Lead.Where());
        return elsewhere.Count == 0 ? "" : $" The same point affects {Quoting.Places(elsewhere, room.Items)}.";
    }

    // That of the leading statement, or failing that of the first that has one.
    private (List<Inline> Content, IEnumerable<string> Ours) Repair()
    {
        var failure = finding.Failures.FirstOrDefault(entry => RepairText.Best(digest, entry) is not null, Lead);
        if (RepairText.Best(digest, failure) is not { } repair)
        {
            return ([], []);
        }

        var names = NamesOf(repair);
        var target =
            failure.Id == Lead.Id ? ""
            : failure.Where() is { } place && place != Lead.Where() ? $", for {place}"
            : ", for a related statement";
        List<Inline> content =
        [
            $" A possible repair{target}: ",
            .. names.Translated(repair.Paraphrase()),
            .. RepairText.Changes(repair, failure, names),
            RepairText.Grade(repair),
        ];
        return (content, names.OursIn(content));
    }
}
