using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Auditing;

/// <summary>Without a list, a predicate about species also concerns a variable that may be negative.</summary>
internal static class SignedVariableWarning
{
    public static IEnumerable<string> For(Statement statement, BoundClaim claim)
    {
        var variables = claim.Parts.SelectMany(part => part.Goal.System.Variables).Distinct().ToList();
        var signed = variables.Where(name => statement.DomainOf(name).Low is not { Sign: >= 0 }).ToList();
        var others = variables.Except(signed).ToList();
        var unlisted = statement
            .Given.Concat(statement.Then)
            .Concat(statement.Iff)
            .SelectMany(formula => formula.Descendants())
            .OfType<CallNode>()
            .Where(call => call is { Function: "positive" or "bounded" or "persistent", Arguments: [] })
            .Select(call => call.Function)
            .Distinct();
        foreach (var name in signed.Count > 0 ? unlisted : [])
        {
            var example = string.Join(", ", others.Count > 0 ? others : variables);
            yield return $"{name}() concerns every variable, and {string.Join(" and ", signed)} may be negative. "
                + $"List the variables that are meant, as in {name}({example}).";
        }
    }
}
