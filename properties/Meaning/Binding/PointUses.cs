using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>Which points a claim takes to exist, and which it speaks of in the cases without them too.</summary>
/// <param name="Presupposed">Cases without these are outside the claim.</param>
/// <param name="Optional">The claim uses these, but also asserts or counts them.</param>
/// <param name="Asserted">The optional points that stand in exists(): their other uses are false without them.</param>
/// <param name="Stated">Points whose existence `given` or `assume` mentions.</param>
internal sealed record PointUses(
    IReadOnlyList<string> Presupposed,
    IReadOnlyList<string> Optional,
    IReadOnlyList<string> Asserted,
    IReadOnlyList<string> Stated
)
{
    public static PointUses Of(Statement statement)
    {
        var binder = new Binder(statement);
        Needs NeedsOf(IEnumerable<Node> nodes) => binder.Capture(() => nodes.Select(binder.Formula).ToList()).Needs;
        var given = binder.InModel("", default, () => NeedsOf(statement.Model.Assumptions));
        given.Add(NeedsOf(statement.Given));
        var condition = NeedsOf(statement.Iff);
        var conclusion = NeedsOf(statement.Then);

        bool IsCounted(string name) => condition.Counted.Contains(name) || conclusion.Counted.Contains(name);
        bool IsAsserted(string name) => conclusion.Asked.Contains(name) && !condition.Points.Contains(name);
        List<string> used = [.. given.Points.Union(condition.Points).Union(conclusion.Points)];
        var optional = used.FindAll(name => !given.Points.Contains(name) && (IsAsserted(name) || IsCounted(name)));
        return new PointUses(
            [.. used.Except(optional)],
            optional,
            optional.FindAll(conclusion.Asked.Contains),
            [.. given.Asked]
        );
    }
}
