using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports.Composition;

/// <summary>The sections for look-up that follow the findings.</summary>
internal sealed class Appendix(Digest digest)
{
    private const string WhatIsHashed = "of its text in UTF-8, with line feeds as line ends and no byte-order mark";

    // A proof of more steps is set as a numbered list.
    private const int LongestRunIn = 5;

    // In characters.
    private const int LongestMinorProof = 300;
    private const int LongestMinorRun = 900;

    public IEnumerable<Block> Undecided()
    {
        var open = digest
            .Statements.Where(entry => entry.Verdict == Verdict.Undecided && !entry.IsSuspected)
            .OrderBy(entry => entry.Rank)
            .ToList();
        if (open.Count > 0)
        {
            yield return new Paragraph(["The audit says nothing for or against these statements."])
            {
                Introduces = true,
            };
            yield return new Table(
                [new("Place", 24), new("Statement", 38), new("Why it is undecided", 38)],
                [
                    .. open.Select(entry => new Row(
                        ClaimTable.Place(entry),
                        [.. entry.Gist()],
                        [.. Prose.WithFormulas(entry.Result.Reason ?? ""), .. ClaimTable.Fault(entry)]
                    )),
                ]
            );
        }
    }

    public IEnumerable<Block> Claims()
    {
        var table = new ClaimTable(digest);
        if (digest.Statements.Count > 0)
        {
            yield return new Paragraph([
                "The paper’s statements, in the order of the file. Cases are those that met the hypotheses "
                    + "and were decided; a proof needs none.",
            ])
            {
                Introduces = true,
            };
            yield return table.Of(digest.Statements);
        }

        if (digest.Entries.Where(entry => entry.IsRepair).ToList() is { Count: > 0 } repairs)
        {
            yield return new Heading(2, "Repairs", "repairs");
            yield return new Paragraph([
                "These come from the author of the paper file. They are not the paper’s statements and are "
                    + "in none of the counts.",
            ])
            {
                Introduces = true,
            };
            yield return table.Of(repairs);
        }
    }

    /// <summary>
    /// Theorems and conjectures with their whole argument, and other claims if theirs is short. Claims with the same
    /// argument share it.
    /// </summary>
    public IEnumerable<Block> Proofs()
    {
        var printed = digest
            .Entries.Where(entry => entry.Verdict == Verdict.Proved && Argument(entry).Any())
            .OrderBy(entry => (entry.IsRepair, entry.Rank))
            .ToLookup(entry => entry.Rank == 0 || IsBrief(entry));
        var proofs = printed[true]
            .GroupBy(entry =>
                string.Join('\n', entry.Result.Proof.Append(entry.Result.Witness?.Text()).Append($"{entry.IsRepair}"))
            )
            .SelectMany(alike =>
                Proof([.. Subject([.. alike])], [.. Argument(alike.First())]).Concat(PicturesOf(alike.First()))
            )
            .Concat(digest.Exceptions.Where(entry => entry.Rank == 0).SelectMany(ProofOffEdges));
        var rest = Prose.Joined(", ", printed[false].Select(entry => Inline.Code(entry.Id)));
        return printed[false].Any()
            ? proofs.Append(
                new Paragraph([
                    Inline.Bold("Further proofs. "),
                    "The longer arguments for formulas, steps, figures and remarks are in the JSON result: ",
                    .. rest,
                    ".",
                ])
                {
                    Small = true,
                }
            )
            : proofs;
    }

    public IEnumerable<Block> NotChecked()
    {
        var paper = digest.Audit.Paper;
        yield return new Paragraph([
            "Only the statements in the paper file were checked. The audit does not read the paper itself, "
                + "follow the logic of its proofs, or judge its biology or its citations.",
            paper.NotChecked.Count > 0 ? " The file lists these as left out:" : "",
        ]);
        if (paper.NotChecked.Count > 0)
        {
            yield return new Listing([.. paper.NotChecked.Select(text => new Item("–", [text]))]);
        }

        if (digest.Omitted > 0)
        {
            var omitted = paper
                .Claims.Where(claim => digest.Find(claim.Id) is null)
                .Select(claim => Inline.Code(claim.Id));
            yield return new Paragraph([
                Inline.Bold("In the file, but not in this audit. "),
                .. Prose.Joined(", ", omitted),
                ".",
            ])
            {
                Small = true,
            };
        }

        if (paper.Note is not null)
        {
            yield return new Paragraph([Inline.Bold("Note on the transcription. "), paper.Note]);
        }
    }

    public IEnumerable<Block> Method()
    {
        var audit = digest.Audit;
        yield return new Paragraph([
            "Each statement was transcribed into a formula about the model. "
                + "A floating-point search then looked for a case that meets its hypotheses and breaks its "
                + "conclusion. "
                + "The search only proposes: a statement is called refuted when a separate check, "
                + "hypotheses included, confirms the case.",
        ]);
        yield return new Paragraph([
            "A rare failure can escape the search, "
                + "and a failure confined to a set of measure zero does not count. "
                + "A statement takes for granted that its expressions are defined, and that the equilibria it uses "
                + "exist unless it asserts or counts them. Other cases are outside it.",
        ]);
        yield return new Paragraph([
            .. Prose.WithFormulas(
                "In formulas, `P.x` is the coordinate `x` of the point `P`; `charpoly(P, 1)`, "
                    + "`charpoly(P, 2)`, … are the coefficients of its monic characteristic polynomial, "
                    + "from the second highest power down; `stable_dim(P)` and `unstable_dim(P)` count its "
                    + "eigenvalues with negative and positive real part; "
                    + "and `x ~ 0.65` means within one unit of the last printed decimal."
            ),
        ]);
        yield return new Paragraph([
            "Fractions are exact. Digits followed by dots are cut off, not rounded. "
                + "Pictures and the eigenvalues shown are computed in floating point and only illustrate. "
                + "To check the counterexamples without this tool, add ",
            Inline.Code("--format py"),
            " to the command below and run the script that it writes.",
        ]);
        yield return new Listing(
            [
                new("Tool:", [$"FoodWebVerify {audit.Version}"]),
                new("Seed:", [$"{audit.Seed}"]),
                new("Paper file:", [Inline.Code(Path.GetFileName(audit.Paper.Path))]),
                new("SHA-256:", [Inline.Code(audit.Paper.Sha256), new LineBreak(), WhatIsHashed]),
                new("Command:", [Inline.Code(audit.Command())]),
            ],
            Small: true
        );
    }

    // The proof by one solution takes more room, for the numbers with which a reader repeats it.
    private static bool IsBrief(Entry entry) =>
        entry.Result.Proof.Sum(step => step.Length)
        <= (entry.Result.Witness?.Start is { Count: > 0 } ? LongestMinorRun : LongestMinorProof);

    private static Block[] Proof(List<Inline> subject, List<IEnumerable<Inline>> steps) =>
        steps.Count <= LongestRunIn
            ? [new Paragraph([.. subject, .. Prose.Joined(" ", steps)]) { Small = true }]
            :
            [
                new Paragraph(subject) { Small = true, Introduces = true },
                new Listing([.. steps.Select((step, i) => new Item($"{i + 1}.", [.. step]))], Small: true),
            ];

    // A picture may float to the next page, so its caption says where it belongs.
    private static Block[] PicturesOf(Entry entry) =>
        entry.Result.Figures is { Count: > 0 } figures
            ?
            [
                new Pictures([
                    .. figures.Select(figure => figure with { Caption = $"{entry.Place}. {figure.Caption}" }),
                ]),
            ]
            : [];

    private static Block[] ProofOffEdges(Entry entry) =>
        entry.Result.Except is { Proof: { Count: > 0 } steps }
            ? Proof(
                [.. Subject([entry]), Inline.Italic("With its exception excluded. ")],
                [.. steps.Select(step => Prose.WithFormulas(Wording.Sentence(step)))]
            )
            : [];

    private static IEnumerable<IEnumerable<Inline>> Argument(Entry entry)
    {
        foreach (var step in entry.Result.Proof)
        {
            yield return Prose.WithFormulas(Wording.Sentence(step));
        }

        if (entry.Result.Witness is { } example && example.Text().Length > 0)
        {
            Inline[] start = example.Start is { Count: > 0 } values
                ? [", starting from ", .. WitnessText.Values(values)]
                : [];
            List<Inline> free =
            [
                .. WitnessText.Values([
                    .. example.Parameters.Where(pair => !entry.Claim.Statement.Fixed.ContainsKey(pair.Key)),
                    .. example.State ?? new Dictionary<string, string>(),
                ]),
            ];
            yield return ["An example: ", .. free.Count > 0 ? free : ["the stated parameters"], .. start, "."];
        }
    }

    private static IEnumerable<Inline> Subject(List<Entry> alike) =>
        alike is [var only] && only.Place != only.Id
            ? [Inline.Bold(only.IsRepair ? $"Repair of {only.Place}" : only.Place), " (", Inline.Code(only.Id), "). "]
            :
            [
                Inline.Bold(Places(alike)),
                " (",
                .. Prose.Joined(", ", alike.Select(entry => Inline.Code(entry.Id))),
                "). ",
            ];

    private static string Places(List<Entry> alike) =>
        alike.Select(entry => entry.Place).Distinct().ToList() is { Count: <= 3 } places && !alike[0].IsRepair
            ? string.Join("; ", places)
            : Wording.Count(alike.Count, alike[0].IsRepair ? "repair" : "statement");
}
