using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>
/// The interval to which a claim's domains, fixed values and plain bounds confine each parameter and symbol.
/// </summary>
internal static class ClaimRanges
{
    // The arguments of these after the first are a point, and the names that the claim differentiates by.
    private static readonly string[] Differentiating = ["diff", "along", .. Names.Bifurcations];

    public static Domain DomainOf(this Statement statement, string name) =>
        statement.Domains.TryGetValue(name, out var own)
            ? own
            : statement.Model.Domains.GetValueOrDefault(name, Domain.Positive);

    public static List<(string Name, Domain Domain)> Of(Statement statement)
    {
        var hypotheses = statement.Model.Assumptions.Concat(statement.Given).SelectMany(Conjuncts);
        var bounds = hypotheses
            .OfType<ComparisonNode>()
            .SelectMany(BoundsIn)
            .ToLookup(bound => bound.Name, bound => bound.Domain);
        var differentiated = DifferentiatedNames(statement);
        var ranges = new List<(string, Domain)>();
        foreach (var name in statement.Model.Parameters.Concat(statement.Symbols))
        {
            var domain = statement.DomainOf(name);
            var stated = statement.Fixed.TryGetValue(name, out var value)
                ? [DomainArithmetic.Point(value)]
                : bounds[name];

            // A derivative sees the neighbouring values too, so only open bounds tell it anything.
            var usable = stated.Where(bound =>
                !differentiated.Contains(name) || !(bound.LowClosed || bound.HighClosed)
            );
            var range = usable.Aggregate(domain, DomainArithmetic.Intersect);
            ranges.Add((name, range.IsEmpty() ? domain : range));
        }

        return ranges;
    }

    private static HashSet<string> DifferentiatedNames(Statement statement)
    {
        var model = statement.Model;
        IEnumerable<Node> text =
        [
            .. statement.Given,
            .. statement.Iff,
            .. statement.Then,
            .. statement.Definitions.Values,
            .. model.Assumptions,
            .. model.Definitions.Values,
            .. model.Points.Values.SelectMany(point => point.Coordinates ?? []),
        ];
        var calls = text.SelectMany(NodeWalk.Descendants)
            .OfType<CallNode>()
            .Where(call => Differentiating.Contains(call.Function));
        return [.. calls.SelectMany(call => call.Arguments.Skip(1)).OfType<NameNode>().Select(name => name.Name)];
    }

    private static IEnumerable<Node> Conjuncts(Node node) =>
        node is AndNode all ? all.Operands.SelectMany(Conjuncts) : [node];

    private static IEnumerable<(string Name, Domain Domain)> BoundsIn(ComparisonNode chain)
    {
        for (var i = 0; i < chain.Relations.Count; i++)
        {
            var relation = chain.Relations[i];
            if (chain.Operands[i] is NameNode left && ConstantOf(chain.Operands[i + 1]) is { } rightValue)
            {
                yield return (left.Name, Admitted(relation, rightValue));
            }

            // c < x says -x < -c.
            if (chain.Operands[i + 1] is NameNode right && ConstantOf(chain.Operands[i]) is { } leftValue)
            {
                yield return (right.Name, Admitted(relation, -leftValue).Negated());
            }
        }
    }

    private static Rational? ConstantOf(Node node) =>
        node switch
        {
            NumberNode number => number.Value,
            NegateNode negate => -ConstantOf(negate.Operand),
            BinaryNode { Operator: '/', Right: NumberNode { Value.IsZero: false } divisor } fraction => ConstantOf(
                fraction.Left
            ) / divisor.Value,
            _ => null,
        };

    private static Domain Admitted(Relation relation, Rational bound) =>
        relation switch
        {
            Relation.Equal => DomainArithmetic.Point(bound),
            Relation.Less or Relation.LessOrEqual => new Domain(null, false, bound, relation.Admits(0)),
            Relation.Greater or Relation.GreaterOrEqual => new Domain(bound, relation.Admits(0), null, false),
            _ => Domain.Line,
        };
}
