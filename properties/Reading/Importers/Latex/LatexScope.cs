using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers.Latex;

/// <summary>What the source says a name is. <paramref name="Arguments"/> is set for a function.</summary>
internal sealed record LatexDefinition(
    LatexToken Name,
    List<string>? Arguments,
    List<LatexToken> Body,
    LatexStatement Statement
);

/// <summary>The meanings of names. A name that is neither a variable nor defined by a formula is a parameter.</summary>
internal sealed class LatexScope(
    ImportedModel model,
    string time,
    IEnumerable<LatexDefinition> definitions,
    bool usesPlainE
)
{
    private const int ProductsShown = 12;

    private readonly ILookup<string, LatexDefinition> defined = definitions.ToLookup(definition =>
        definition.Name.Text
    );
    private readonly Dictionary<string, string> variables = [];
    private readonly Dictionary<string, string> others = [];
    private readonly Queue<LatexToken> pending = [];
    private readonly OrderedDictionary<string, SourcePosition> products = [];

    public ImportedModel Model => model;

    public string Time => time;

    /// <summary>
    /// The number of sines and cosines around the place being read. There π is the number; elsewhere papers use it as a
    /// parameter.
    /// </summary>
    public int InAngle { get; set; }

    /// <summary>The statements that the model has drawn on.</summary>
    public HashSet<LatexStatement> Used { get; } = [];

    public bool IsVariable(string written) => variables.ContainsKey(written);

    public bool IsFunction(string written) =>
        !IsVariable(written) && defined[written].FirstOrDefault()?.Arguments is not null;

    public bool IsKnown(string written) => others.ContainsKey(written) || defined.Contains(written);

    public string DeclareVariable(LatexToken name) => variables[name.Text] = model.Adopt(name.Text, name.Position);

    public string Variable(string written) => variables[written];

    public Tree Read(List<LatexToken> formula, LatexToken owner, Dictionary<string, Tree>? locals = null)
    {
        NoteLetterRuns(formula);
        return new LatexFormula(formula, this, locals ?? []).Read(owner);
    }

    /// <summary>Whether e, raised to what begins with the two tokens, is Euler's number.</summary>
    public bool IsEuler(LatexToken e, LatexToken first, LatexToken second)
    {
        var euler = !IsVariable("e") && !(usesPlainE && (first.Is("{") ? second : first).Kind == LatexKind.Digit);
        model.Note(
            e.Position,
            !euler ? "e raised to a number is read as a power of the model's own e."
                : usesPlainE ? "e^{…} is read as exp(…), although e alone is a name of the model."
                : "e^{…} is read as exp(…)."
        );
        return euler;
    }

    public Tree Quantity(LatexToken name)
    {
        if (variables.TryGetValue(name.Text, out var variable))
        {
            return Tree.Name(variable, name.Position);
        }

        if (name.Text == time)
        {
            return model.Time(name.Position);
        }

        if (name.Text == "pi" && InAngle > 0 && !defined.Contains("pi"))
        {
            return model.Pi(name.Position);
        }

        if (name.Text.EndsWith("_tau", StringComparison.Ordinal) && IsVariable(name.Text[..^4]))
        {
            throw Refusal.Of(name.Position, $"A delay ('{name.Text}')");
        }

        if (!others.TryGetValue(name.Text, out var other))
        {
            others[name.Text] = other = model.Adopt(name.Text, name.Position);
            pending.Enqueue(name);
        }

        return Tree.Name(other, name.Position);
    }

    /// <summary>A function named without arguments takes those of its definition. A null value is time.</summary>
    public Tree Call(LatexToken name, List<Tree?>? values)
    {
        var function = Definition(name.Text)!;
        values ??= function.Arguments!.ConvertAll(argument =>
            argument == time ? null : Quantity(name.As(LatexKind.Name, argument))
        );
        if (values.Count != function.Arguments!.Count)
        {
            throw name.Error($"{name.Text} takes {function.Arguments.Count} arguments, not {values.Count}.");
        }

        var locals = function
            .Arguments.Zip(values)
            .DistinctBy(pair => pair.First)
            .Where(pair => pair.First != time || pair.Second is not null)
            .ToDictionary(pair => pair.First, pair => pair.Second ?? model.Time(name.Position));
        return Read(function.Body, function.Name, locals);
    }

    public void NoteProduct(LatexToken place, string written) => products.TryAdd(written, place.Position);

    /// <summary>Turns each name used so far into a parameter or a definition.</summary>
    public void Close()
    {
        while (pending.TryDequeue(out var name))
        {
            var definition = ChooseAmongNumbers(name.Text) ?? Definition(name.Text);
            var formula = definition is null ? null : Read(definition.Body, definition.Name);
            if (formula is not null && formula.Names.Any())
            {
                model.Define(others[name.Text], formula);
                continue;
            }

            model.AddParameter(others[name.Text], formula, name.Position);
            if (formula is null && name.Text == "pi")
            {
                model.Note(name.Position, "\\pi is read as a parameter, not as 3.14….");
            }
        }

        if (products.Count > 0)
        {
            var list =
                string.Join(", ", products.Keys.Take(ProductsShown))
                + (products.Count > ProductsShown ? " and more" : "");
            model.Note(
                products.GetAt(0).Value,
                $"Read as products, though each could be one name or a function: {list}. "
                    + $"Write a long name as \\mathrm{{name}}."
            );
        }
    }

    // A number that stands among other values is likelier the source's own than one mentioned in passing. The others
    // become value sets. Null unless the name is given several numbers, and nothing else.
    private LatexDefinition? ChooseAmongNumbers(string written)
    {
        var given = defined[written].ToList();
        if (!given.TrueForAll(IsNumber) || given.DistinctBy(Spelling).Count() < 2)
        {
            return null;
        }

        var namesInLine = defined
            .SelectMany(group => group)
            .Where(IsNumber)
            .DistinctBy(definition => (definition.Name.Text, definition.Name.Position.Line))
            .CountBy(definition => definition.Name.Position.Line)
            .ToDictionary();
        var ranked = given
            .OrderByDescending(value => namesInLine[value.Name.Position.Line])
            .DistinctBy(Spelling)
            .ToList();
        var message =
            $"{written} is given more than once. "
            + $"{Spelling(ranked[0])}, in line {ranked[0].Name.Position.Line}, is used.";
        Used.Add(ranked[0].Statement);
        var rivals = ranked.Skip(1).Take(ImportedModel.MaxVariants - model.Variants.Count).ToList();
        foreach (var (index, rival) in rivals.Index())
        {
            var set = $"{others[written]}_other{index + 1}";
            model.Variants[set] = new() { [others[written]] = Read(rival.Body, rival.Name) };
            Used.Add(rival.Statement);
            message += $" The value set {set} has {Spelling(rival)}.";
        }

        model.Note(ranked[1].Name.Position, message);
        return ranked[0];

        static string Spelling(LatexDefinition value) => LatexCursor.Spell(value.Body);

        static bool IsNumber(LatexDefinition value) =>
            value is { Arguments: null, Body: [.., { Kind: LatexKind.Digit }] }
            && value
                .Body.Skip(value.Body[0].Is("-") ? 1 : 0)
                .All(token => token.Kind == LatexKind.Digit || token.Is("."));
    }

    private LatexDefinition? Definition(string written)
    {
        var first = defined[written].FirstOrDefault();
        if (first is null || !Used.Add(first.Statement))
        {
            return first;
        }

        if (
            defined[written]
                .FirstOrDefault(other =>
                    other.Statement != first.Statement && LatexCursor.Spell(other.Body) != LatexCursor.Spell(first.Body)
                ) is
            { } rival
        )
        {
            model.Note(
                rival.Name.Position,
                $"{written} is given more than once. The first, in line {first.Name.Position.Line}, is used."
            );
        }

        return first;
    }

    // Letters that touch are a product. That is in doubt if they spell a Greek letter, or if two of them are not
    // variables.
    private void NoteLetterRuns(List<LatexToken> formula)
    {
        for (var start = 0; start < formula.Count; )
        {
            var end = start;
            while (
                end < formula.Count
                && formula[end] is { Kind: LatexKind.Name, Text.Length: 1 } letter
                && (end == start || !letter.Spaced)
            )
            {
                end++;
            }

            var run = formula[start..end];
            var word = LatexCursor.Spell(run);
            if (word.Length > 2 && LatexScanner.IsGreek(word))
            {
                throw run[0].Error($"'{word}' would be a product of {word.Length} letters. Write \\{word}.");
            }

            if (run.Count(letter => !IsVariable(letter.Text) && letter.Text != time) > 1)
            {
                NoteProduct(run[0], Suggestions.Quote(word).Trim('\''));
            }

            start = Math.Max(end, start + 1);
        }
    }
}
