using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Reports.Findings;

/// <summary>The definitions and points that a claim uses, directly or through others, nearest first.</summary>
internal sealed class UsedNames
{
    public UsedNames(Statement statement)
    {
        var model = statement.Model;
        var seen = new HashSet<string>();
        var pending = new Queue<Node>([
            .. statement.Given,
            .. statement.Iff,
            .. statement.Then,
            .. model.Assumptions,
            .. model.Rates,
        ]);
        while (pending.TryDequeue(out var formula))
        {
            foreach (var name in NamesIn(formula).Where(seen.Add))
            {
                if (
                    (statement.Definitions.GetValueOrDefault(name) ?? model.Definitions.GetValueOrDefault(name)) is
                    { } definition
                )
                {
                    Definitions.Add(new(name, definition));
                    pending.Enqueue(definition);
                }
                else if (model.Points.TryGetValue(name, out var point))
                {
                    Points.Add(new(name, point));
                    pending.Enqueue(new ListNode(point.Coordinates ?? []));
                }
            }
        }
    }

    public List<KeyValuePair<string, Node>> Definitions { get; } = [];

    public List<KeyValuePair<string, PointSpec>> Points { get; } = [];

    public static IEnumerable<string> NamesIn(Node formula) =>
        formula
            .Descendants()
            .Select(node =>
                node switch
                {
                    NameNode name => name.Name,
                    CoordinateNode coordinate => coordinate.Point,
                    _ => null,
                }
            )
            .OfType<string>();
}
