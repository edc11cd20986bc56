using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Explaining;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports.Composition;

/// <summary>A claim written out as it was checked, so that a reader can catch a wrong transcription.</summary>
internal static class StatementText
{
    // In characters of the paper file. A repair names a longer formula that it keeps by its tag.
    private const int LongestRepeated = 24;

    /// <summary>
    /// The written formulas of a claim in the order they are shown, each with the tag by which its evaluation refers to
    /// it.
    /// </summary>
    public static IEnumerable<(CheckPart Part, Node Formula, string Tag)> Formulas(Statement statement) =>
        [
            .. Tagged(CheckPart.Given, "H", [.. statement.Model.Assumptions, .. statement.Given]),
            .. Tagged(CheckPart.Then, "C", statement.Then),
            .. Tagged(CheckPart.Iff, "K", statement.Iff),
        ];

    /// <param name="lead">The words that open the paragraph.</param>
    /// <param name="entry">The claim to write out. If an evaluation of it will follow, its formulas are tagged.</param>
    /// <param name="repaired">The failure shown just before, whose formulas and names need no repeating.</param>
    /// <param name="paper">The file, which says what names are the paper's.</param>
    public static IEnumerable<Block> Compose(IEnumerable<Inline> lead, Entry entry, Entry? repaired, PaperFile paper)
    {
        var known = repaired?.Claim.Statement;
        var statement = entry.Claim.Statement;
        var tagged = !entry.IsRepair && entry.Result.Checks.Count > 0;
        yield return new Paragraph([.. lead, .. Scope(statement, entry.Result.Witness, known), ":"])
        {
            Introduces = true,
        };

        var conditional = !statement.IsExistential && statement.Given.Count + statement.Model.Assumptions.Count > 0;
        List<Item> items = [];
        CheckPart? previous = null;
        var kept = KeptFrom(repaired, statement);
        foreach (var (part, formula, tag) in Formulas(statement))
        {
            var opening = part switch
            {
                CheckPart.Iff => "exactly when",
                CheckPart.Given => conditional ? "if" : "",
                _ => conditional ? "then"
                : previous is null ? ""
                : "and",
            };
            var text = NodePrinter.Print(formula);
            var keptAs = text.Length > LongestRepeated ? kept[(part, text)].FirstOrDefault() : null;
            Inline shown = keptAs is null ? new Maths(formula, Display: true) : $"{keptAs} above";
            items.Add(new Item(part == previous ? "and" : opening, [shown], tagged ? tag : ""));
            previous = part;
        }

        yield return new Listing(items);
        if (new NameText(statement, known, paper).Clauses() is { Count: > 0 } meanings)
        {
            yield return new Listing([new Item("where", meanings)], Small: true);
        }

        if (Granted(entry) is { Count: > 0 } granted && !IsGrantedAlike(entry, repaired))
        {
            yield return new Paragraph([Inline.Bold("Taken for granted. "), .. granted]) { Small = true };
        }
    }

    /// <summary>What the claim assumes without saying so. Nothing is said of one on which the tool failed.</summary>
    public static IReadOnlyList<Inline> Granted(Entry entry)
    {
        var clauses = entry.HasFault ? [] : Presuppositions.Of(entry.Claim.Statement);
        return clauses.Count == 0 ? [] : [.. Prose.Joined("; ", clauses.Select(Prose.WithFormulas)), "."];
    }

    /// <summary>The claim on one line, without its definitions.</summary>
    public static IEnumerable<Inline> Brief(ClaimSpec claim) => Brief(claim.Statement, Fixed(claim));

    // A named set of values stands with its model, so only what differs from it is listed.
    private static Inline[] Fixed(ClaimSpec claim)
    {
        var statement = claim.Statement;
        if (claim.ValueSet is not { } name || statement.Model.ValueSets.GetValueOrDefault(name) is not { } set)
        {
            return statement.Fixed.Count > 0 ? ["At ", .. Prose.Listed(Values(statement.Fixed)), ". "] : [];
        }

        var changed = Values(new OrderedDictionary<string, Rational>(statement.Fixed.Except(set))).ToList();
        var varied = set.Keys.Except(statement.Fixed.Keys).ToList();
        return
        [
            "At the values ",
            new Link($"“{name}”", ModelSection.AnchorOf(statement.Model)),
            .. changed.Count > 0 ? [", with ", .. Prose.Listed(changed)] : Array.Empty<Inline>(),
            .. varied.Count > 0 ? [", with ", .. Prose.Names(varied), " free"] : Array.Empty<Inline>(),
            ". ",
        ];
    }

    private static IEnumerable<Inline> Brief(Statement statement, Inline[] values) =>
        [
            .. statement.Model.Name is null
                ? []
                : new Inline[]
                {
                    "In ",
                    new Link(ModelSection.Name(statement.Model), ModelSection.AnchorOf(statement.Model)),
                    ". ",
                },
            .. statement.On is { } face ? ["With only ", .. Prose.Names(face), " present. "] : Array.Empty<Inline>(),
            .. values,
            .. statement.Domains.Count > 0
                ? ["For ", .. Prose.Joined(", ", statement.Domains.Select(pair => Range(pair.Key, pair.Value))), ". "]
                : Array.Empty<Inline>(),
            .. statement.Start.Count > 0
                ? ["From ", .. Prose.Listed(Values(statement.Start)), ". "]
                : Array.Empty<Inline>(),
            .. statement.Given.Count == 0
                ? []
                : Clause(statement.IsExistential ? $"{InSomeCase(statement)} with " : "If ", statement.Given)
                    .Append(statement.IsExistential ? ": " : ", then "),
            .. Clause(
                statement.IsExistential && statement.Given.Count == 0 ? $"{InSomeCase(statement)}, " : "",
                statement.Then
            ),
            .. statement.Iff.Count == 0 ? [] : Clause(" exactly when ", statement.Iff),
            ".",
        ];

    public static IEnumerable<Inline> Point(string name, PointSpec point) =>
        point.Alive is { } alive
            ?
            [
                new Maths(new NameNode(name)),
                .. alive.Count == 0
                    ? new Inline[] { " is the origin" }
                    : [" is any equilibrium with exactly ", .. Prose.Names(alive), " positive"],
            ]
            : [new Maths(Prose.Equation(name, new ListNode(point.Coordinates!)))];

    public static IEnumerable<Node> Values(IReadOnlyDictionary<string, Rational> values) =>
        values.Select(pair => Prose.Equation(pair.Key, Value(pair.Value)));

    public static IEnumerable<Inline> Range(string name, Domain domain)
    {
        Relation Below(bool closed) => closed ? Relation.LessOrEqual : Relation.Less;
        var symbol = new NameNode(name);
        return (domain.Low, domain.High) switch
        {
            ({ } low, { } high) =>
            [
                new Maths(
                    new ComparisonNode(
                        [Value(low), symbol, Value(high)],
                        [Below(domain.LowClosed), Below(domain.HighClosed)]
                    )
                ),
            ],
            ({ } low, null) =>
            [
                new Maths(
                    new ComparisonNode(
                        [symbol, Value(low)],
                        [domain.LowClosed ? Relation.GreaterOrEqual : Relation.Greater]
                    )
                ),
            ],
            (null, { } high) => [new Maths(new ComparisonNode([symbol, Value(high)], [Below(domain.HighClosed)]))],
            _ => [new Maths(symbol), " real"],
        };
    }

    /// <summary>A value from the file, as the decimal it was most likely written as.</summary>
    public static Node Value(Rational value)
    {
        const int MostDecimals = 8;
        var decimals = Enumerable
            .Range(0, MostDecimals + 1)
            .FirstOrDefault(count => (value * ((Rational)10).Pow(count)).IsInteger);
        var digits = (value.Abs() * ((Rational)10).Pow(decimals)).ToString().PadLeft(decimals + 1, '0');
        return Prose.Exact(
            decimals == 0
                ? value.ToString()
                : (value.Sign < 0 ? "-" : "") + digits.Insert(digits.Length - decimals, ".")
        );
    }

    private static IEnumerable<(CheckPart, Node, string)> Tagged(
        CheckPart part,
        string letter,
        IReadOnlyList<Node> formulas
    ) => formulas.Select((formula, i) => (part, formula, formulas.Count == 1 ? $"({letter})" : $"({letter}{i + 1})"));

    private static IEnumerable<Inline> Clause(string opening, IReadOnlyList<Node> formulas) =>
        [opening, new Maths(formulas.Count == 1 ? formulas[0] : new AndNode(formulas))];

    private static List<Inline> Scope(Statement statement, Witness? witness, Statement? repaired)
    {
        var model = statement.Model;
        var ranging = statement
            .Symbols.Where(name => !statement.Fixed.ContainsKey(name))
            .Concat(statement.Domains.Keys)
            .Distinct()
            .ToList();
        var free = model.Parameters.Where(name => !statement.Fixed.ContainsKey(name)).ToList();
        List<Inline> scope = ["In ", new Link(ModelSection.Name(model), ModelSection.AnchorOf(model))];
        if (statement.On is { } face)
        {
            scope.AddRange([" with only ", .. Prose.Names(face), " present"]);
        }

        if (statement.Fixed.Count > 0)
        {
            var same = repaired?.Fixed.ToHashSet().SetEquals(statement.Fixed) == true;
            scope.AddRange(same ? [", at the same values"] : [", at ", .. Prose.Listed(Values(statement.Fixed))]);
        }

        if (statement.Start.Count > 0)
        {
            scope.AddRange([", starting from ", .. Prose.Listed(Values(statement.Start))]);
        }

        // A witness shows whether states and starting points matter.
        List<IEnumerable<Inline>> over = [];
        if (free.Count > 0)
        {
            over.Add(
                statement.Fixed.Count == 0 ? ["parameters"]
                : free.Count <= 3 ? Prose.Names(free)
                : ["values of the other parameters"]
            );
        }

        if (witness?.State?.Count > 0)
        {
            over.Add(["states"]);
        }

        if (witness?.Start?.Count > statement.Start.Count)
        {
            over.Add(["starting points"]);
        }

        if (witness is null && (free.Count > 0 || statement.Start.Count < (statement.On ?? model.Variables).Count))
        {
            scope.Add(
                statement.Quantifier switch
                {
                    Quantifier.Some => ", in at least one admissible case",
                    Quantifier.Observable => ", in an open set of admissible cases",
                    _ => ", in every admissible case",
                }
            );
        }
        else if (over.Count > 0)
        {
            scope.AddRange([
                statement.Quantifier switch
                {
                    Quantifier.Some => ", for at least one admissible choice of ",
                    Quantifier.Observable => ", for an open set of admissible ",
                    _ => ", for all admissible ",
                },
                .. Prose.Joined(" and ", over),
            ]);
        }

        if (ranging.Count > 0)
        {
            scope.AddRange([
                ", with ",
                .. Prose.Joined(
                    ", ",
                    ranging.Select(name => Range(name, statement.Domains.GetValueOrDefault(name, Domain.Positive)))
                ),
            ]);
        }

        return scope;
    }

    private static bool IsGrantedAlike(Entry entry, Entry? other) =>
        other is not null
        && Presuppositions.Of(entry.Claim.Statement).SequenceEqual(Presuppositions.Of(other.Claim.Statement));

    // The tags of the formulas that a repair keeps. They serve only if their names mean the same in both.
    private static ILookup<(CheckPart, string), string> KeptFrom(Entry? failure, Statement repair)
    {
        var printed = failure?.Claim.Statement;
        IEnumerable<string> Own(Statement statement) =>
            statement.Definitions.Select(pair => $"{pair.Key}={NodePrinter.Print(pair.Value)}");

        var isAlike = printed?.Model == repair.Model && Own(printed).SequenceEqual(Own(repair));
        var tagged = isAlike && failure!.Result.Checks.Count > 0 ? Formulas(printed!) : [];
        return tagged.ToLookup(item => (item.Part, NodePrinter.Print(item.Formula)), item => item.Tag);
    }

    private static string InSomeCase(Statement statement) =>
        statement.Quantifier == Quantifier.Observable ? "In an open set of cases" : "In some case";
}
