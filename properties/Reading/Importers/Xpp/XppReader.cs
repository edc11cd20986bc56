using System.Text.RegularExpressions;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers.Xpp;

/// <summary>Reads an XPPAUT .ode file. As in XPPAUT, a value or a start that is not given is 0.</summary>
internal sealed partial class XppReader
{
    private const int MaxStatements = 3_000;

    private readonly ImportedModel model = new();
    private readonly XppScope scope;
    private readonly List<(string Name, SourceText Text)> starts = [];
    private readonly List<(string Name, SourceText Text)> outputs = [];
    private readonly List<(string Name, SourceText Text)> sets = [];
    private readonly Dictionary<string, SourceText> options = new(StringComparer.OrdinalIgnoreCase);

    private XppReader() => scope = new XppScope(model);

    public static ImportedModel Read(string text)
    {
        var reader = new XppReader();
        foreach (
            var (index, line) in XppLines
                .Of(text, reader.model.Budget)
                .TakeWhile(line => !DonePattern().IsMatch(line.Text))
                .Index()
        )
        {
            reader.Take(
                index < MaxStatements
                    ? line
                    : throw line.Error(
                        0,
                        $"With its arrays written out, the file is too large: the limit is {MaxStatements} statements."
                    )
            );
        }

        return reader.Translate();
    }

    private static SourceText Part(SourceText line, Group group) => line.Slice(group.Index, group.Index + group.Length);

    private static IEnumerable<(string Name, SourceText Text)> Settings(SourceText list) =>
        SettingPattern()
            .Matches(list.Text)
            .Select(match =>
                (
                    match.Groups[1].Value,
                    match.Groups[2].Success
                        ? Part(list, match.Groups[2])
                        : new SourceText("0", _ => list.PositionAt(match.Index))
                )
            );

    // XPPAUT would read "1/3" as 1. Neither reading can be taken silently.
    private static SourceText RequirePlain(SourceText value) =>
        NumberText.IsDecimal(value.Text)
            ? value
            : throw value.Error(
                0,
                $"{Suggestions.Quote(value.Text)} is not a plain number. "
                    + "XPPAUT would read only its first digits; write the value as a decimal."
            );

    private static Tree Plain(SourceText value) =>
        Tree.Number(NumberText.Parse(RequirePlain(value).Text, value.Start), value.Start);

    [GeneratedRegex(@"^d(one?)?$|^done\s+[^=\s]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DonePattern();

    [GeneratedRegex(
        @"^(?:(?<rate>(?>[A-Za-z_]\w*))\s*'|[dD](?<rate>(?>[A-Za-z_]\w*))\s*/\s*[dD][tT]"
            + @"|!?\s*(?<name>(?>\w+))(?:\s*\((?<arguments>[^()=]*)\))?)\s*=(?<formula>.*)$"
    )]
    private static partial Regex EquationPattern();

    [GeneratedRegex(@"^([A-Za-z]+)\s+(.*)$")]
    private static partial Regex DirectivePattern();

    [GeneratedRegex(@"((?>[^\s,=]+))(?:\s*=\s*([^\s,]*))?")]
    private static partial Regex SettingPattern();

    [GeneratedRegex(@"^(?>[A-Za-z_][A-Za-z0-9_]*)$")]
    private static partial Regex NamePattern();

    private void Take(SourceText line)
    {
        if (line.Text.StartsWith('@'))
        {
            foreach (var (name, value) in Settings(line.Slice(1, line.Text.Length)))
            {
                options[name.StartsWith("meth", StringComparison.OrdinalIgnoreCase) ? "meth" : name] = value;
            }
        }
        else if (EquationPattern().Match(line.Text) is { Success: true } equation)
        {
            TakeEquation(line, equation);
        }
        else if (DirectivePattern().Match(line.Text) is { Success: true } directive)
        {
            TakeDirective(directive.Groups[1].Value.ToLowerInvariant(), Part(line, directive.Groups[2]), line.Start);
        }
        else
        {
            throw line.Error(0, $"{Suggestions.Quote(line.Text)} is not a statement of XPPAUT.");
        }
    }

    private void TakeEquation(SourceText line, Match equation)
    {
        var formula = Part(line, equation.Groups["formula"]);
        var name = equation.Groups["name"].Value;
        var arguments = equation.Groups["arguments"].Value.Split(',', StringSplitOptions.TrimEntries);
        if (equation.Groups["rate"].Success)
        {
            scope.Declare(equation.Groups["rate"].Value, XppKind.Variable, formula);
            ImportedModel.CheckVariableCount(scope.OfKind(XppKind.Variable).Count(), line.Start);
        }
        else if (name == "0")
        {
            throw Refusal.Of(line.Start, "An algebraic equation ('0=')");
        }
        else if (!equation.Groups["arguments"].Success)
        {
            scope.Declare(name, XppKind.Formula, formula);
        }
        else if (arguments is ["0"])
        {
            starts.Add((name, formula));
        }
        else if (!arguments.All(argument => NamePattern().IsMatch(argument)))
        {
            throw Refusal.Of(
                line.Start,
                $"A difference equation ({Suggestions.Quote($"{name}({string.Join(',', arguments)})")})"
            );
        }
        else if (
            formula.Text.Contains("int{", StringComparison.OrdinalIgnoreCase)
            || formula.Text.Contains("int[", StringComparison.OrdinalIgnoreCase)
        )
        {
            throw Refusal.Of(line.Start, "A Volterra integral ('int')");
        }
        else
        {
            scope.DeclareFunction(name, arguments, formula);
        }
    }

    // XPPAUT looks only at the start of a keyword, and files shorten them freely.
    private void TakeDirective(string keyword, SourceText rest, SourcePosition position)
    {
        bool Is(params string[] words) => words.Any(word => word.StartsWith(keyword, StringComparison.Ordinal));

        if (Is("parameters", "params", "numbers"))
        {
            foreach (var (name, value) in Settings(rest))
            {
                scope.Declare(
                    NamePattern().IsMatch(name)
                        ? name
                        : throw value.Error(0, $"{Suggestions.Quote(name)} is not a name."),
                    XppKind.Parameter,
                    value
                );
            }
        }
        else if (Is("initial"))
        {
            starts.AddRange(Settings(rest).Select(setting => (setting.Name, RequirePlain(setting.Text))));
        }
        else if (Is("auxiliary") && rest.Text.IndexOf('=', StringComparison.Ordinal) is > 0 and var sign)
        {
            outputs.Add((rest.Text[..sign].Trim(), rest.Slice(sign + 1, rest.Text.Length)));
        }
        else if (
            keyword == "set"
            && rest.Text.IndexOf('{', StringComparison.Ordinal) is > 0 and var brace
            && rest.Text.EndsWith('}')
        )
        {
            sets.Add((rest.Text[..brace].Trim(), rest.Slice(brace + 1, rest.Text.Length - 1)));
        }
        else if (Is("bdry", "bndry", "boundary"))
        {
            model.Note(
                position,
                "Boundary conditions are left out: they play no part when the equations are solved from a start."
            );
        }
        else if (keyword != "only")
        {
            throw keyword switch
            {
                _ when Is("global") => Refusal.Of(position, "An event ('global')"),
                _ when Is("wiener") => Refusal.Of(position, "Noise ('wiener')"),
                _ when Is("markov") => Refusal.Of(position, "A Markov process ('markov')"),
                _ when Is("table", "tabular") => Refusal.Of(position, "A look-up table ('table')"),
                _ when Is("volterra") => Refusal.Of(position, "A Volterra equation ('volterra')"),
                _ when Is("solve") => Refusal.Of(position, "An algebraic equation ('solve')"),
                _ when Is("special") => Refusal.Of(position, "A network ('special')"),
                _ when Is("export") => Refusal.Of(position, "Compiled code ('export')"),
                _ when Is("options") => new InputException(
                    position,
                    "An options file is not followed. Paste its settings after an '@'."
                ),
                _ => new InputException(position, $"This {Suggestions.Quote(keyword)} is not a statement of XPPAUT."),
            };
        }
    }

    private ImportedModel Translate()
    {
        if (options.TryGetValue("meth", out var method) && method.Text is ['d' or 'D' or '0', ..])
        {
            throw Refusal.Of(method.Start, "A difference equation ('meth=discrete')");
        }

        foreach (var parameter in scope.OfKind(XppKind.Parameter))
        {
            model.AddParameter(parameter.Name, Plain(parameter.Text), parameter.Text.Start);
        }

        foreach (var variable in scope.OfKind(XppKind.Variable))
        {
            model.AddVariable(variable.Name, XppFormula.Read(variable.Text, scope), variable.Text.Start);
            model.SetInitial(variable.Name, Tree.Zero);
        }

        if (model.Rates.Count == 0)
        {
            throw new InputException(default, "The file has no differential equation, such as x'=-x.");
        }

        starts.ForEach(start => SetStart(start.Name, start.Text));
        scope.Close();
        NoteStaleUses();
        AddOutputs();
        AddSets();
        ApplyOptions();
        return model;
    }

    private void SetStart(string written, SourceText text)
    {
        if (scope.Find(written) is not { Kind: XppKind.Variable } variable)
        {
            throw text.Error(0, $"{Suggestions.Quote(written)} is given a start, but has no differential equation.");
        }

        model.SetInitial(variable.Name, XppFormula.Read(text, scope));
        if (!NumberText.IsDecimal(text.Text.Trim()))
        {
            model.Note(
                text.Start,
                $"The start of {variable.Name} is the value of its formula. "
                    + "XPPAUT itself begins from the formula's first number."
            );
        }
    }

    private void NoteStaleUses()
    {
        var later = scope.OfKind(XppKind.Formula).Select(quantity => quantity.Name).ToHashSet();
        foreach (var quantity in scope.OfKind(XppKind.Formula))
        {
            later.Remove(quantity.Name);
            if (model.Definitions.GetValueOrDefault(quantity.Name)?.Names.FirstOrDefault(later.Contains) is { } early)
            {
                model.Note(
                    quantity.Text.Start,
                    $"{quantity.Name} uses {early}, which is defined after it. "
                        + "Here that is its present value; XPPAUT would take an earlier one."
                );
            }
        }
    }

    // The equations do not need these, so one that cannot be written costs only a note.
    private void AddOutputs()
    {
        var unused = scope
            .OfKind(XppKind.Formula)
            .Where(quantity => !model.Definitions.ContainsKey(quantity.Name))
            .Select(quantity => (quantity.Name, quantity.Text));
        foreach (
            var (name, text) in unused
                .Concat(outputs.Select(output => (model.Adopt(output.Name, output.Text.Start), output.Text)))
                .ToList()
        )
        {
            Tree formula;
            try
            {
                formula = XppFormula.Read(text, scope);
            }
            catch (InputException error)
            {
                // A failure is charged for, which also ends the import if the budget itself was the cause.
                model.Budget.Spend(ImportBudget.MaxSteps / 200, text.Start);
                model.Note(text.Start, $"{name}, which the equations do not use, is left out. {error.Message}");
                continue;
            }

            model.Define(name, formula);
        }
    }

    private void AddSets()
    {
        var names = new NameTable();
        names.Fresh(ImportedModel.MainCase);
        foreach (var (name, list) in sets)
        {
            if (model.Variants.Count == ImportedModel.MaxVariants)
            {
                throw list.Error(0, $"There are too many sets: the limit is {ImportedModel.MaxVariants}.");
            }

            // The other entries are options for plots and solvers.
            var changes = new Dictionary<string, Tree>();
            foreach (var (written, value) in Settings(list))
            {
                if (scope.Find(written) is { Kind: not XppKind.Formula } quantity)
                {
                    changes[quantity.Name] = Plain(value);
                }
            }

            model.Variants.Add(names.Fresh(name), changes);
        }
    }

    private void ApplyOptions()
    {
        model.Duration =
            options.TryGetValue("total", out var total) && Plain(total).Value is { Sign: > 0 } duration
                ? duration
                : null;
        if (model.Clock is { } clock && options.TryGetValue("t0", out var first))
        {
            model.SetInitial(clock, Plain(first));
        }

        if (options.TryGetValue("fold", out var fold))
        {
            model.Note(fold.Start, "Angles are not folded back onto a circle ('fold'): they keep growing.");
        }
    }
}
