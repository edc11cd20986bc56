using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Meaning.Predicates;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>
/// Reads the written formulas of a claim as comparisons of the quantities that a person would compute, and introduces
/// those quantities: coordinates, rates, Jacobians.
/// </summary>
internal sealed class ClaimReading
{
    // In characters. A coordinate with a longer formula is referred to by name.
    private const int LongestInlineCoordinate = 12;
    private const int MostNames = 200;

    private readonly Binder binder;
    private readonly BindingMode mode;
    private readonly Notebook notebook;
    private readonly Dictionary<string, Expr> fixedValues;
    private readonly Dictionary<string, SpectrumText> spectra = [];

    public ClaimReading(Statement statement, ClaimPart part, Notebook notebook, bool shortensRows)
    {
        mode = new BindingMode { HoldsPoints = !shortensRows };
        binder = new Binder(statement);
        this.notebook = notebook;
        fixedValues = part.Goal.FixedValues();
        foreach (var point in part.Points)
        {
            foreach (var (symbol, value) in binder.Points.Resolve(point.Name).InFace.Zip(point.Coordinates))
            {
                if (symbol != value && Final(value).ToString().Length > LongestInlineCoordinate)
                {
                    notebook.Coordinates[symbol.Name] = Final(value);
                }
            }
        }

        foreach (var (name, body) in statement.Definitions.Concat(statement.Model.Definitions).Take(MostNames))
        {
            if (!body.Descendants().OfType<CallNode>().Any() && Number(new NameNode(name)) is { } value)
            {
                notebook.Writer.Name(name, value.Substitute(notebook.Coordinates));
            }
        }
    }

    /// <summary>The sentences that introduce what has been read so far.</summary>
    public List<ProofLine> Introduction { get; } = [];

    /// <summary>The formula in terms that have been introduced; null if it has no such reading.</summary>
    public Formula? Read(Node node, Knowledge knowledge) =>
        node switch
        {
            AndNode all => Joined(all.Operands, knowledge, parts => Formulas.And(parts)),
            ListNode all => Joined(all.Items, knowledge, parts => Formulas.And(parts)),
            OrNode any => Joined(any.Operands, knowledge, parts => Formulas.Or(parts)),
            NotNode not => Read(not.Operand, knowledge)?.Not(),
            NameNode name when Definition(name) is { } body => Read(body, knowledge),
            CallNode { Arguments: [NameNode point, ..] } call when IsPoint(point) => Predicate(
                call,
                point.Name,
                knowledge
            ),
            ComparisonNode comparison => Compare(comparison, knowledge),
            _ => null,
        };

    public SpectrumText Spectrum(string point, bool withBlocks = true)
    {
        if (!spectra.TryGetValue(point, out var spectrum))
        {
            var jacobian = binder.InMode(mode, () => Linearisation.At(binder, binder.Points.Resolve(point)));
            var inline = binder.Points.Values.Where(pair => !notebook.Coordinates.ContainsKey(pair.Key)).ToDictionary();
            spectrum = new SpectrumText(notebook, point, jacobian.Substitute(inline).Substitute(fixedValues));
            spectra[point] = spectrum;
            var resolved = binder.Points.Resolve(point);
            var where =
                resolved.Formulas is null || resolved.InFace.Count < resolved.Symbols.Count
                    ? $"`{point}`"
                    : Coordinates(resolved);
            var isShortened =
                !mode.HoldsPoints
                && resolved.Support.Count > 0
                && (resolved.Formulas is null || notebook.Coordinates.Count > 0);
            var how = isShortened ? ", where the per-capita rates of the species present are 0" : "";
            Introduction.Add($"At {where}{how}, the Jacobian is {spectrum.Matrix()}.");
        }

        Introduction.AddRange(ProofLine.Of(withBlocks ? spectrum.Blocks() : []));
        return spectrum;
    }

    /// <summary>A function of the state at the point, written as the Jacobian there is.</summary>
    public Expr ValueAt(string point, Expr function)
    {
        var inline = binder.Points.Values.Where(pair => !notebook.Coordinates.ContainsKey(pair.Key)).ToDictionary();
        var state = binder.System.At(binder.Points.Resolve(point).InFace);
        return function.Substitute(state).Substitute(inline).Substitute(fixedValues);
    }

    public bool IsPoint(NameNode name) =>
        binder.Model.Points.ContainsKey(name.Name)
        && Definition(name) is null
        && !binder.Points.Resolve(name.Name).LeavesFace;

    /// <summary>Null unless the point is given by its species.</summary>
    public Face? FaceOf(NameNode name) =>
        IsPoint(name) && binder.Points.Resolve(name.Name) is { Formulas: null } point ? point.Support : null;

    /// <summary>What is known of the coordinates that are kept as symbols, where the point exists.</summary>
    public Formula InDomain(string point) =>
        Formulas.And(
            binder
                .Points.Resolve(point)
                .InFace.Select(
                    (symbol, i) =>
                        notebook.Coordinates.ContainsKey(symbol.Name)
                            ? Formulas.InDomain(symbol, binder.System.Domains[i])
                            : Formulas.True
                )
        );

    /// <summary>Lets a sentence cite the sign of a coordinate by its name.</summary>
    public void NameCoordinates(string point)
    {
        foreach (var symbol in binder.Points.Resolve(point).InFace.Where(each => Final(each) != each))
        {
            notebook.Labelled(Final(symbol), Relation.Greater, Expr.Zero, symbol.Name);
        }
    }

    public Formula Final(Formula formula) => formula.Substitute(fixedValues);

    private Expr Final(Expr expr)
    {
        var absent = binder.Model.Variables.Except(binder.System.Variables).ToDictionary(name => name, _ => Expr.Zero);
        return expr.Substitute(binder.Points.Values).Substitute(absent).Substitute(fixedValues);
    }

    // A part that is word for word the formula of a coordinate becomes its symbol.
    private Expr WithCoordinates(Expr expr) =>
        expr.Fold<Expr>(
            (node, left, right) =>
                node != expr && notebook.Coordinates.FirstOrDefault(pair => pair.Value == node).Key is { } name
                    ? Expr.Symbol(name)
                    : node.With(left, right)
        );

    // The derivatives that a long formula combines, each at the point at which the formula takes them.
    private IEnumerable<Node> DerivativesIn(Node node) =>
        node switch
        {
            CallNode { Function: "diff" } => [node],
            CallNode { Function: "eval", Arguments: [var body, var point] } call => DerivativesIn(body)
                .Select(derivative => call with { Arguments = [derivative, point] }),
            _ => node.Children().SelectMany(DerivativesIn),
        };

    private void IntroduceDerivatives(ComparisonNode node)
    {
        var values = DerivativesIn(node)
            .DistinctBy(NodePrinter.Print)
            .Select(part =>
                Number(part) is { } value ? $"`{NodePrinter.Print(part)} = {notebook.Writer.Shortest(value)}`" : null
            )
            .OfType<string>()
            .ToList();
        Introduction.AddRange(values.Count > 1 ? [$"The derivatives are {ProofPhrases.List(values)}."] : []);
    }

    private Node? Definition(NameNode name) =>
        binder.Statement.Definitions.GetValueOrDefault(name.Name)
        ?? binder.Model.Definitions.GetValueOrDefault(name.Name);

    private Expr? Number(Node node)
    {
        try
        {
            var hasDerivative = node.Descendants().Any(part => part is CallNode { Function: "diff" or "along" });
            return
                binder.InMode(hasDerivative ? default : mode, () => binder.Bind(node))
                    is NumberTerm { Value: var value }
                && !value.Symbols().Exists(Names.IsTimeOrQuantity)
                ? WithCoordinates(Final(value))
                : null;
        }
        catch (InputException)
        {
            // A definition of the model may speak of a point that the face of this claim leaves out.
            return null;
        }
    }

    private string Coordinates(BoundPoint point) =>
        $"`{point.Name} = {FormulaWriter.List(point.Symbols.Select(Final).Select(notebook.Writer.Shortest))}`";

    private Formula? Joined(IEnumerable<Node> nodes, Knowledge knowledge, Func<List<Formula>, Formula> join)
    {
        var parts = nodes.Select(node => Read(node, knowledge)).ToList();
        return parts.Contains(null) ? null : join(parts!);
    }

    private Formula? Predicate(CallNode call, string point, Knowledge knowledge)
    {
        switch (call.Function)
        {
            case "exists":
                return Exists(binder.Points.Resolve(point), knowledge);
            case "equilibrium":
                return IsAtRest(binder.Points.Resolve(point), knowledge) ? Formulas.True : null;
            case "stable" or "unstable" when Spectrum(point) is { IsSmall: true } spectrum:
                var isStable = call.Function == "stable";
                Introduction.AddRange(spectrum.Criterion(isStable) is { } criterion ? [criterion] : []);
                return isStable ? spectrum.IsStable() : spectrum.IsUnstable();
            case "node" when Spectrum(point).IsNode() is { } isNode:
                Introduction.AddRange(
                    isNode == Formulas.True
                        ? []
                        : ["The eigenvalues of a block are real if and only if its discriminant is not negative."]
                );
                return isNode;
            case "eigenvalue"
                when Number(call.Arguments[1]) is { } value && Spectrum(point) is { IsSmall: true } spectrum:
                var text = NodePrinter.Print(call.Arguments[1]);
                return Matched(spectrum, [(value, text)], knowledge) ?? spectrum.IsRoot(value, text);
            default:
                return null;
        }
    }

    private Formula? Exists(BoundPoint point, Knowledge knowledge)
    {
        if (point.Formulas is null)
        {
            var solved = EquilibriumText.Solve(knowledge, point.Support);
            Introduction.AddRange(solved?.Lines ?? []);
            return solved?.Exists ?? new HasEquilibrium(point.Support);
        }

        if (!IsAtRest(point, knowledge))
        {
            return null;
        }

        var radicands = Guard.In(point.InFace.Select(Final)).Where(guard => guard.Op != Op.Divide);
        var bounds = point.Support.Indices.SelectMany(i =>
            Formulas.InDomain(point.InFace[i], binder.System.Domains[i]).Conjuncts().OfType<Comparison>()
        );
        return Formulas.And([
            .. radicands.Select(guard => guard.Condition()),
            .. bounds.Select(bound =>
                notebook.Labelled(Final(bound.Left), bound.Relation, bound.Right, bound.Left.Name, $"{bound.Right}")
            ),
        ]);
    }

    // Each rate has a factor that is 0 at the point: its species, or its per-capita rate.
    private bool IsAtRest(BoundPoint point, Knowledge knowledge)
    {
        var system = binder.System;
        var at = system.At([.. point.InFace.Select(Final)]);
        var (absent, vanishing) = (new List<string>(), new List<string>());
        foreach (var (i, variable) in system.Variables.Index())
        {
            var factor = (system.PerCapita[i] ?? system.Rates[i]).Substitute(fixedValues);
            var value = factor.Substitute(at);
            if (Guard.In([value]).Any(guard => guard.Op == Op.Divide && guard.Operand.IsZero))
            {
                return false;
            }

            if (point.InFace[i].IsZero && system.PerCapita[i] is not null)
            {
                absent.Add($"`{variable}`");
            }
            else if (knowledge.Notebook.Value(value).IsZero)
            {
                vanishing.Add($"`{FormulaWriter.Plain(factor)}`");
            }
            else
            {
                return false;
            }
        }

        var where = point.InFace.Count < point.Symbols.Count ? $"`{point.Name}`" : Coordinates(point);
        Introduction.Add(
            $"Each rate has a factor that is 0 at {where}, namely {ProofPhrases.List([.. vanishing, .. absent])}."
        );
        return true;
    }

    private Formula? Compare(ComparisonNode node, Knowledge knowledge)
    {
        if (
            node is { Operands: [CallNode { Arguments: [NameNode point] } call, var other], Relations: [var relation] }
            && IsPoint(point)
        )
        {
            if (call.Function == "eigenvalues")
            {
                return relation == Relation.Equal && other is ListNode list
                    ? Eigenvalues(point.Name, list, knowledge)
                    : null;
            }

            if (call.Function == "count" && other is NumberNode { Value: var count })
            {
                return Count(point.Name, relation, count, knowledge);
            }
        }

        foreach (var inner in node.Descendants().OfType<CallNode>())
        {
            if (inner is { Function: "jacobian" or "charpoly", Arguments: [NameNode at, ..] } && IsPoint(at))
            {
                Spectrum(at.Name, withBlocks: false);
            }
        }

        if (
            node is { Operands: [ListNode computed, ListNode stated], Relations: [Relation.About] }
            && computed.Items.Count == stated.Items.Count
        )
        {
            var pairs = computed.Items.Zip(stated.Items, (left, right) => node with { Operands = [left, right] });
            return Joined(pairs, knowledge, parts => Formulas.And(parts));
        }

        IntroduceDerivatives(node);
        var values = node.Operands.Select(Number).ToList();
        if (node.Relations.Contains(Relation.About))
        {
            return values is [{ } value, { } printed] && node.Operands[1] is NumberNode literal
                ? About(value, printed, Binder.UnitOf(literal), NodePrinter.Print(node.Operands[0]))
                : null;
        }

        if (values.Contains(null))
        {
            return node.Relations is [Relation.Equal] ? Entries(node) : null;
        }

        var texts = node.Operands.Select(NodePrinter.Print).ToList();
        return Formulas.And(
            node.Relations.Select(
                (each, i) => notebook.Labelled(values[i]!, each, values[i + 1]!, texts[i], texts[i + 1])
            )
        );
    }

    private Formula About(Expr value, Expr printed, Rational unit, string text) =>
        Formulas.And(
            notebook.Labelled(value, Relation.GreaterOrEqual, printed - unit, text, $"{printed - unit}"),
            notebook.Labelled(value, Relation.LessOrEqual, printed + unit, text, $"{printed + unit}")
        );

    private Formula? Eigenvalues(string point, ListNode list, Knowledge knowledge)
    {
        var claimed = list.Items.Select(item => (Value: Number(item)!, Text: NodePrinter.Print(item))).ToList();
        return claimed.Exists(item => item.Value is null) ? null : Matched(Spectrum(point), claimed, knowledge);
    }

    private Formula? Matched(SpectrumText spectrum, List<(Expr Value, string Text)> claimed, Knowledge knowledge)
    {
        var equalities = spectrum.Match(new Showing(knowledge), claimed);
        Introduction.AddRange(equalities == Formulas.True ? ["That is what is stated."] : []);
        return equalities;
    }

    private Formula? Count(string point, Relation relation, Rational count, Knowledge knowledge)
    {
        var exists = Exists(binder.Points.Resolve(point), knowledge);
        return exists is null or HasEquilibrium
            ? null
            : (relation.Admits((0 - count).Sign), relation.Admits((1 - count).Sign)) switch
            {
                (true, true) => Formulas.True,
                (true, false) => exists.Not(),
                (false, true) => exists,
                _ => Formulas.False,
            };
    }

    // Lists and matrices. Entries that agree once they are multiplied out get one sentence together.
    private Formula? Entries(ComparisonNode node)
    {
        var isJacobian = node.Operands[0] is CallNode { Function: "jacobian" };
        var entries = Comparisons.Bind(binder, node).Entries;
        if (
            entries.Count == 0
            || ExprWalk.Symbols(entries.Select(entry => entry.Left - entry.Right)).Exists(Names.IsTimeOrQuantity)
        )
        {
            return null;
        }

        var stated = (node.Operands[1] as ListNode)
            ?.Items.SelectMany(row => (row as ListNode)?.Items ?? [row])
            .ToList();
        var sides = entries.Select(entry => (Left: Final(entry.Left), Right: Final(entry.Right))).ToList();
        if (node.Operands[0] is CallNode { Function: "jacobian", Arguments: [] })
        {
            var rows = sides.Select(side => notebook.Writer.Shortest(side.Left)).Chunk(binder.System.Dimension);
            Introduction.Add(
                $"Differentiating the rates gives `jacobian() = {FormulaWriter.List(rows.Select(FormulaWriter.List))}`."
            );
        }

        var open = new List<Formula>();
        foreach (
            var (i, (left, right)) in sides
                .Index()
                .Where(each => !isJacobian || !notebook.Value(each.Item.Left - each.Item.Right).IsZero)
        )
        {
            var text = stated?.Count == sides.Count ? NodePrinter.Print(stated[i]) : notebook.Writer.Shortest(right);
            open.Add(notebook.Labelled(right, Relation.Equal, left, text, notebook.Writer.Shortest(left)));
        }

        if (open.Count < sides.Count)
        {
            Introduction.Add(
                "Multiplied out, each entry is the stated one" + (open.Count > 0 ? ", or becomes it as follows." : ".")
            );
        }

        return Formulas.And(open);
    }
}
