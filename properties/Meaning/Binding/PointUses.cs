using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>Which points a claim takes to exist, and which its conclusion both asserts and uses.</summary>
/// <param name="Presupposed">Cases without these are outside the claim.</param>
/// <param name="Optional">The conclusion is false without these.</param>
/// <param name="Stated">Points whose existence the hypotheses mention.</param>
internal sealed record PointUses(
    IReadOnlyList<string> Presupposed,
    IReadOnlyList<string> Optional,
    IReadOnlyList<string> Stated
)
{
    public static PointUses Of(Statement statement)
    {
        var binder = new Binder(statement);
        Needs NeedsOf(IEnumerable<Node> nodes) => binder.Capture(() => nodes.Select(binder.Formula).ToList()).Needs;
        var hypotheses = NeedsOf([.. statement.Model.Assumptions, .. statement.Given, .. statement.Iff]);
        var conclusion = NeedsOf(statement.Then);
        var asserted = conclusion.Points.Where(conclusion.Asked.Contains);
        List<string> optional = [.. asserted.Where(name => !hypotheses.Points.Contains(name))];
        List<string> presupposed = [.. hypotheses.Points.Union(conclusion.Points).Except(optional)];
        return new PointUses(presupposed, optional, [.. hypotheses.Asked]);
    }
}
