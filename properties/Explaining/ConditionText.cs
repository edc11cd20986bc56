using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining;

/// <summary>Words the conditions under which a claim is defined, with each operand as the file has it.</summary>
internal sealed class ConditionText
{
    // In characters of the paper file.
    private const int LongestCondition = 120;

    private readonly Binder binder;
    private readonly Dictionary<Expr, string> written = [];
    private readonly HashSet<(string Name, bool InModel)> seenDefinitions = [];

    /// <param name="binder">It has bound the claim, and so knows the symbols of its counts and limits.</param>
    public ConditionText(Binder binder)
    {
        this.binder = binder;
        var statement = binder.Statement;
        Collect([.. statement.Given, .. statement.Iff, .. statement.Then], inModel: false);
        Collect([.. statement.Model.Assumptions, .. statement.Model.Rates], inModel: true);
    }

    /// <summary>Null if it has no short wording.</summary>
    public string? Of(Formula condition) => Worded(condition) is { Length: <= LongestCondition } text ? text : null;

    private static IEnumerable<Node> GuardedOperands(Node node) =>
        node switch
        {
            BinaryNode { Operator: '/' } quotient => [quotient.Right],
            BinaryNode { Operator: '^' } power => [power.Left, power.Right],
            CallNode { Function: "sqrt" or "ln" or "log" } call => call.Arguments,
            _ => [],
        };

    private void Collect(IEnumerable<Node> formulas, bool inModel)
    {
        foreach (var node in formulas.SelectMany(NodeWalk.Descendants))
        {
            foreach (var operand in GuardedOperands(node))
            {
                Remember(operand, inModel);
            }

            if (node is NameNode name)
            {
                CollectDefinition(name.Name, inModel);
            }
        }
    }

    private void CollectDefinition(string name, bool inModel)
    {
        var isOwn = !inModel && binder.Statement.Definitions.ContainsKey(name);
        var definitions = isOwn ? binder.Statement.Definitions : binder.Model.Definitions;
        if (definitions.TryGetValue(name, out var body) && seenDefinitions.Add((name, !isOwn)))
        {
            Collect([body], inModel: !isOwn);
        }
    }

    private void Remember(Node operand, bool inModel)
    {
        // In the claim's own terms, a name that it defines anew means something else than in the model.
        var names = operand.Descendants().OfType<NameNode>();
        if (inModel && names.Any(name => binder.Statement.Definitions.ContainsKey(name.Name)))
        {
            return;
        }

        if (binder.Capture(() => binder.Bind(operand)).Result is NumberTerm { Value.IsConstant: false } number)
        {
            written.TryAdd(number.Value, NodePrinter.Print(operand));
        }
    }

    private string? Worded(Formula formula) =>
        formula switch
        {
            Comparison comparison when (Name(comparison.Left), Name(comparison.Right)) is ({ } left, { } right) =>
                $"`{left} {comparison.Relation.Text()} {right}`",
            IsWhole whole when Name(whole.Value) is { } value => $"`{value}` is an integer",
            AllOf all when !all.Operands.OfType<AnyOf>().Any() => Joined(" and ", all.Operands),
            AnyOf any => Joined(
                ", or ",
                any.Operands.Where(operand => operand is not Negation { Operand: HasLimit or Reaches or IsPeriodic })
            ),
            _ => null,
        };

    private string? Joined(string separator, IEnumerable<Formula> operands)
    {
        var parts = operands.Select(Worded).ToList();
        return parts.Count == 0 || parts.Contains(null) ? null : string.Join(separator, parts);
    }

    private string? Name(Expr value) =>
        written.GetValueOrDefault(value)
        ?? (value.Symbols().Exists(Names.IsTimeOrQuantity) ? null : ExprPrinter.Print(value));
}
