using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers.Latex;

/// <summary>
/// Reads one system of equations from LaTeX, with the values, starts and definitions that stand beside it.
/// </summary>
internal sealed class LatexReader
{
    private const int LinesShown = 20;

    // Stands for the derivative while a left side is solved for it. No name of a source has this form.
    private const string Unknown = "'";

    private readonly ImportedModel model;
    private readonly List<LatexStatement> statements;
    private readonly List<LatexToken> derivatives;
    private readonly LatexScope scope;

    private LatexReader(ImportedModel model, List<LatexStatement> found)
    {
        this.model = model;
        derivatives = found.Select(statement => statement.Derivative).OfType<LatexToken>().ToList();
        if (derivatives.Count == 0)
        {
            found.ForEach(statement => RefuseOtherDynamics(statement, _ => true));
            throw new InputException(
                default,
                "No differential equation was found. Write each as \\frac{dx}{dt} = …, \\dot{x} = … or x' = …."
            );
        }

        CheckVariables(derivatives);
        var longNames = derivatives
            .Select(derivative => derivative.Text)
            .Where(name => name.Length > 1)
            .OrderByDescending(name => name.Length)
            .ToList();
        statements = found.ConvertAll(statement => statement with { Tokens = Joined(statement.Tokens, longNames) });
        var plainE = statements.Exists(statement =>
            statement
                .Tokens.Where(
                    (token, i) => token.IsName("e") && statement.Tokens.ElementAtOrDefault(i + 1)?.Text != "^"
                )
                .Any()
        );
        var time = derivatives.Select(derivative => derivative.Time).FirstOrDefault(name => name is not null) ?? "t";
        var definitions = LatexFamilies.WithMembers([.. statements.SelectMany(DefinitionsIn)], statements, model);
        scope = new LatexScope(model, time, definitions, plainE);
        derivatives.ForEach(derivative => scope.DeclareVariable(derivative));
    }

    public static ImportedModel Read(string text)
    {
        var model = new ImportedModel();
        var names = new LatexNames(model.Budget);
        var regions = LatexLayout.Regions(new LatexMacros(model.Budget).Expand(LatexScanner.Scan(text)));
        var statements = regions.SelectMany(region =>
            LatexStatement.Split(LatexDerivatives.Gather(names.Gather(region.Tokens)), region.Displayed)
        );
        return new LatexReader(model, LatexPrimes.Resolve([.. statements], model)).Translate();
    }

    private static void CheckVariables(List<LatexToken> derivatives)
    {
        for (var i = 0; i < derivatives.Count; i++)
        {
            var derivative = derivatives[i];
            if (derivatives[..i].Find(earlier => earlier.Text == derivative.Text) is { } first)
            {
                throw derivative.Error(
                    $"{derivative.Text} already has an equation, in line {first.Position.Line}. "
                        + "Keep one system in the file."
                );
            }

            if (
                derivative.Time is not null
                && derivatives[..i].Find(earlier => earlier.Time is not null && earlier.Time != derivative.Time)
                    is { } other
            )
            {
                throw derivative.Error(
                    $"Time is {derivative.Time} here and {other.Time} in line {other.Position.Line}. "
                        + "Keep one system in the file."
                );
            }

            ImportedModel.CheckVariableCount(i + 1, derivative.Position);
        }
    }

    // A variable that its derivative spells with several letters is one name wherever those letters touch.
    private static List<LatexToken> Joined(List<LatexToken> tokens, List<string> longNames)
    {
        List<LatexToken> output = [];
        for (var at = 0; at < tokens.Count; )
        {
            var length =
                tokens[at].Kind == LatexKind.Name
                    ? longNames.Select(name => LengthOf(name, at)).FirstOrDefault(count => count > 1, 1)
                    : 1;
            output.Add(tokens[at] with { Text = LatexCursor.Spell(tokens[at..(at + length)]) });
            at += length;
        }

        return output;

        int LengthOf(string name, int start)
        {
            var (end, rest) = (start, name);
            while (
                rest.Length > 0
                && end < tokens.Count
                && tokens[end] is { Kind: LatexKind.Name or LatexKind.Digit } part
                && (end == start || !part.Spaced)
                && rest.StartsWith(part.Text, StringComparison.Ordinal)
            )
            {
                (end, rest) = (end + 1, rest[part.Text.Length..]);
            }

            return rest.Length == 0 ? end - start : 0;
        }
    }

    // "a = b = 1" sets both, and "(a, b) = (1, 2)" sets each.
    private static IEnumerable<(List<LatexToken> Target, List<LatexToken> Value)> Assignments(LatexStatement statement)
    {
        var sides = statement.Sides;
        return sides[..^1]
            .SelectMany(side =>
                (side, sides[^1])
                    is ([{ Text: "(" }, .. var targets, { Text: ")" }], [{ Text: "(" }, .. var values, { Text: ")" }])
                && (LatexStatement.Cut(targets, ","), LatexStatement.Cut(values, ",")) is var (left, right)
                && left.Count == right.Count
                    ? left.Zip(right)
                    : [(side, sides[^1])]
            );
    }

    private static IEnumerable<LatexDefinition> DefinitionsIn(LatexStatement statement)
    {
        foreach (var (target, body) in statement.Derivative is null ? Assignments(statement) : [])
        {
            if (target is [{ Kind: LatexKind.Name } name])
            {
                yield return new LatexDefinition(name, null, body, statement);
            }
            else if (
                target is [{ Kind: LatexKind.Name } function, { Text: "(" }, .. var inside, { Text: ")" }]
                && LatexStatement.Cut(inside, ",") is var arguments
                && arguments.TrueForAll(argument => argument is [{ Kind: LatexKind.Name }])
            )
            {
                yield return new LatexDefinition(
                    function,
                    arguments.ConvertAll(argument => argument[0].Text),
                    body,
                    statement
                );
            }
        }
    }

    // A display that changes or constrains a variable in another way belongs to the model, and must not be passed over.
    private static void RefuseOtherDynamics(LatexStatement statement, Func<string, bool> isVariable)
    {
        var sides = statement.Sides;
        var feature =
            sides is not [var left, var right, ..] || !statement.Displayed
                ? null
                : left switch
                {
                    _ when left.Find(token => token.Kind == LatexKind.Refused) is { } refused => refused.Text,
                    [{ Text: "d" }, { Kind: LatexKind.Name }, ..] when right.Exists(token => token.IsName("d")) =>
                        "A stochastic differential equation (noise)",
                    _ when left.Zip(left.Skip(1))
                            .Any(pair => pair.First.Text is ['D'] or ['D', '_' or '0', ..] && pair.Second.Is("^")) =>
                        LatexDerivatives.Higher,
                    [{ Text: "Delta" }, var changed, ..] when isVariable(changed.Text) => "An impulse (an event)",
                    [var changed, { Text: "(" }, ..]
                        when isVariable(changed.Text) && left.Exists(token => token.Is("+")) =>
                        "An impulse or a difference equation",
                    _ when (left is [{ Text: "0" }] || right is [{ Text: "0" }])
                            && statement.Tokens.Count > 6
                            && !left.Exists(token => token.Is("("))
                            && statement.Tokens.Exists(token =>
                                token.Kind == LatexKind.Name && isVariable(token.Text)
                            ) => "An algebraic equation",
                    _ => null,
                };
        if (feature is not null)
        {
            throw Refusal.Of(statement.Position, feature);
        }
    }

    // Undoes the factors around the derivative, as in ε x' = f or x'/x = g.
    private static Tree? Solve(Tree left, Tree right) =>
        left.Node switch
        {
            _ when left.Names.Count(name => name == Unknown) != 1 => null,
            NameNode => right,
            NegateNode => Solve(left.Parts[0], -right),
            BinaryNode { Operator: '*' } => Solve(left.Parts[0], Divide(right, left.Parts[1]))
                ?? Solve(left.Parts[1], Divide(right, left.Parts[0])),
            BinaryNode { Operator: '/' } => Solve(left.Parts[0], left.Parts[1] * right),
            BinaryNode { Operator: '+' } => Solve(left.Parts[0], right - left.Parts[1])
                ?? Solve(left.Parts[1], right - left.Parts[0]),
            BinaryNode { Operator: '-' } => Solve(left.Parts[0], right + left.Parts[1])
                ?? Solve(left.Parts[1], left.Parts[0] - right),
            _ => null,
        };

    private static Tree Divide(Tree value, Tree divisor) =>
        divisor.Node is BinaryNode { Operator: '/' } ? divisor.Parts[1] * value / divisor.Parts[0] : value / divisor;

    private ImportedModel Translate()
    {
        foreach (var statement in statements)
        {
            if (statement.Derivative is { } derivative)
            {
                AddEquation(statement, derivative);
            }
            else
            {
                RefuseOtherDynamics(statement, scope.IsVariable);
                RefuseIndex(statement);
            }
        }

        statements.ForEach(AddStarts);
        scope.Close();
        var unused = statements.FindAll(statement =>
            !scope.Used.Contains(statement) && (statement.Displayed || statement.Sides.Count > 1)
        );
        var isInline = !statements.Exists(statement => statement.Displayed && statement.Derivative is not null);
        foreach (var statement in unused.Where(statement => statement.Displayed || isInline))
        {
            LatexLostRows.Refuse(statement, scope);
        }

        if (unused.Select(statement => statement.Position.Line).Distinct().ToList() is [_, ..] lines)
        {
            var list = string.Join(", ", lines.Take(LinesShown)) + (lines.Count > LinesShown ? " and more" : "");
            model.Note(
                unused[0].Position,
                $"Formulas that the equations do not use are left out (line {list}). "
                    + "Conditions on parameters belong under `assume` or `domain`."
            );
        }

        return model;
    }

    private void AddEquation(LatexStatement statement, LatexToken derivative)
    {
        var sides = statement.Sides;
        if (sides.Sum(side => side.Count + 1) <= statement.Tokens.Count)
        {
            throw derivative.Error(
                $"The equation of {derivative.Text} runs into an inequality. Separate them with a comma."
            );
        }

        if (
            derivative is { Primed: true, Spaced: false }
            && sides[0].IndexOf(derivative) is > 0 and var at
            && sides[0][at - 1] is { Kind: LatexKind.Name, Text.Length: 1 }
        )
        {
            throw derivative.Error(
                $"{Suggestions.Quote(LatexCursor.Spell(sides[0]))} is ambiguous. "
                    + $"Write a long name as \\mathrm{{name}}', and a product with \\cdot."
            );
        }

        // In x' = x(1 - x) = f(x), the other sides only name the formula.
        var formula = sides
            .Skip(1)
            .MaxBy(side =>
                side.Count(token => token is { Kind: LatexKind.Sign, Text: "+" or "-" or "/" or "^" or @"\frac" })
            )!;
        if (sides.Count > 2)
        {
            model.Note(
                derivative.Position,
                $"The equation of {derivative.Text} has several right-hand sides. "
                    + "The one with the most operations is used."
            );
        }

        var left = scope.Read(
            sides[0],
            derivative,
            new() { [derivative.Text + "'"] = Tree.Name(Unknown, derivative.Position) }
        );
        var rate = Solve(left, scope.Read(formula, derivative))
            ?? throw derivative.Error($"This equation cannot be solved for the derivative of {derivative.Text}.");
        model.AddVariable(scope.Variable(derivative.Text), rate, derivative.Position);
        scope.Used.Add(statement);
    }

    // With "i = 1, 2" beside it, the equation of x_i stands for several.
    private void RefuseIndex(LatexStatement statement)
    {
        if (
            statement.Index is { } index
            && derivatives.Find(derivative => derivative.Text.EndsWith("_" + index, StringComparison.Ordinal))
                is { } indexed
        )
        {
            throw indexed.Error($"The equation of {indexed.Text} stands for several. Write out one for each {index}.");
        }
    }

    private void AddStarts(LatexStatement statement)
    {
        foreach (var (target, value) in Assignments(statement))
        {
            var known = value.TrueForAll(token =>
                token.Kind != LatexKind.Name || token.Text is "e" or "E" || scope.IsKnown(token.Text)
            );
            if (
                target is [{ Kind: LatexKind.Name } variable, { Text: "(" }, { Text: "0" }, { Text: ")" }]
                && scope.IsVariable(variable.Text)
                && known
                && !model.Initial.ContainsKey(scope.Variable(variable.Text))
            )
            {
                model.SetInitial(scope.Variable(variable.Text), scope.Read(value, variable));
                scope.Used.Add(statement);
            }
        }
    }
}
