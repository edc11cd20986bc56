using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports.Composition;

/// <summary>Each suspicion with its case and its pictures. Nothing here calls a statement false.</summary>
internal static class SuspicionSection
{
    public const string Anchor = "worth-a-look";

    public static IEnumerable<Block> Compose(Digest digest)
    {
        if (digest.Suspicions.Count == 0)
        {
            return [];
        }

        var introduction = new Paragraph([
            "These statements are undecided. For each, a computed solution seems to go against it, but floating point "
                + "can misread a solution and no certificate was found. They are not findings, and may well be true.",
        ]);
        return digest.Suspicions.SelectMany(entry => Compose(entry, digest)).Prepend(introduction);
    }

    public static Link Link() => new(Wording.WorthALook, Anchor);

    private static IEnumerable<Block> Compose(Entry entry, Digest digest)
    {
        var (claim, result) = entry;
        var name = entry.IsRepair ? $"Repair of {entry.Place}" : entry.Place;
        yield return new Heading(2, name);
        yield return new Paragraph([result.Verdict.Mark(), .. entry.Quotation()]) { Introduces = true };

        List<Block> details =
        [
            .. StatementText.Compose([Inline.Bold("As checked. ")], entry, null, digest.Audit.Paper),
        ];
        if (claim.Reading is not null)
        {
            details.Add(new Paragraph([Inline.Bold("Reading. "), .. UserText.Of(claim.Reading)]));
        }

        if (result.Witness is { } witness && WitnessText.Case(entry, witness) is { } values)
        {
            details.Add(values);
        }

        details.Add(new Paragraph([Inline.Bold("What was seen. "), .. Prose.WithFormulas(result.Suspicion!)]));
        if (result.Figures.Count > 0)
        {
            // A picture may float to the next page, so its caption says where it belongs.
            var figures = result.Figures.Select(figure => figure with { Caption = $"{name}. {figure.Caption}" });
            details.Add(new Pictures([.. figures]));
        }

        foreach (var block in details)
        {
            yield return block;
        }

        yield return new Paragraph([Inline.Bold("Reproduce. "), Inline.Code(digest.Audit.Command(claim.Id))])
        {
            Small = true,
            Closes = true,
        };
    }
}
