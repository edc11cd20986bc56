using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>positive, bounded and persistent: of the variables listed, or without a list of all.</summary>
internal static class ListedSpecies
{
    public static Term Positive(Call call) => HasAbsent(call) ? Formulas.False : new StaysPositive(Of(call));

    public static Term Persistent(Call call) => HasAbsent(call) ? Formulas.False : new Persists(Of(call));

    public static Term Bounded(Call call) =>
        Of(call) is { Count: > 0 } species ? new StaysBounded(species) : Formulas.True;

    /// <summary>The listed variables that the claim's face keeps, as indices of its system.</summary>
    public static Face Of(Call call)
    {
        var variables = call.Binder.System.Variables;
        var listed = call.Count == 0 ? variables : NamesIn(call);
        return Face.Of(Enumerable.Range(0, variables.Count).Where(i => listed.Contains(variables[i])));
    }

    /// <summary>Whether a listed variable lies outside the claim's face, and so is 0 throughout.</summary>
    public static bool HasAbsent(Call call) => NamesIn(call).Except(call.Binder.System.Variables).Any();

    private static List<string> NamesIn(Call call)
    {
        string NameOf(Node argument, int index) =>
            argument is NameNode name && call.Binder.Model.Variables.Contains(name.Name)
                ? name.Name
                : throw call.Fault(index, "a variable of the model");

        return [.. call.Node.Arguments.Select(NameOf)];
    }
}
