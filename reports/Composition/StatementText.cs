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
    // How much of the model's definitions a claim repeats, in characters of the paper file.
    private const int DefinitionsRepeated = 600;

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
    /// <param name="known">A statement shown just before, whose definitions and points need no repeating.</param>
    public static IEnumerable<Block> Compose(IEnumerable<Inline> lead, Entry entry, Statement? known)
    {
        var statement = entry.Claim.Statement;
        var tagged = !entry.IsRepair && entry.Result.Checks.Count > 0;
        yield return new Paragraph([
            .. lead,
            .. Scope(statement, entry.Result.Witness, entry.IsRepair ? known : null),
            ":",
        ])
        {
            Introduces = true,
        };

        var conditional = !statement.IsExistential && statement.Given.Count + statement.Model.Assumptions.Count > 0;
        List<Item> items = [];
        CheckPart? previous = null;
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
            items.Add(
                new Item(part == previous ? "and" : opening, [new Maths(formula, Display: true)], tagged ? tag : "")
            );
            previous = part;
        }

        yield return new Listing(items);
        if (Meanings(statement, known).ToList() is { Count: > 0 } meanings)
        {
            yield return new Listing([new Item("where", [.. Prose.Joined(",\u2003", meanings), "."])], Small: true);
        }

        if (Granted(entry) is { Count: > 0 } granted)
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
    public static IEnumerable<Inline> Brief(Statement statement) =>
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
            .. statement.Fixed.Count > 0
                ? ["At ", .. Prose.Listed(Values(statement.Fixed)), ". "]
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

    // The claim's own definitions stand nowhere else, so they are never left out.
    private static IEnumerable<IEnumerable<Inline>> Meanings(Statement statement, Statement? known)
    {
        var used = new UsedNames(statement);
        var shown = known is null ? null : new UsedNames(known);
        var definitions = used.Definitions.Where(pair => shown?.Definitions.Contains(pair) != true).ToList();
        var length = 0;
        var kept = definitions
            .Where(pair =>
                (length += pair.Key.Length + NodePrinter.Print(pair.Value).Length) <= DefinitionsRepeated
                || statement.Definitions.ContainsKey(pair.Key)
            )
            .ToList();
        foreach (var (name, definition) in kept)
        {
            yield return ModelSection.Definition(name, definition, display: false);
        }

        foreach (var (name, point) in used.Points.Where(pair => shown?.Points.Contains(pair) != true))
        {
            yield return Point(name, point);
        }

        if (kept.Count < definitions.Count)
        {
            yield return
            [
                kept.Count == 0 ? "the other names are defined with " : "and the remaining names are defined with ",
                new Link(ModelSection.Name(statement.Model), ModelSection.AnchorOf(statement.Model)),
            ];
        }
    }

    private static string InSomeCase(Statement statement) =>
        statement.Quantifier == Quantifier.Observable ? "In an open set of cases" : "In some case";
}
