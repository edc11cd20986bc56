using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers;

/// <summary>
/// Errors for what a source may say and a paper file cannot. Leaving it out would give another model.
/// </summary>
internal static class Refusal
{
    public static InputException Of(SourcePosition position, string what) =>
        new(position, $"{what} cannot be imported: a paper file holds ordinary differential equations only.");

    public static InputException OfFunction(SourcePosition position, string name) =>
        new(
            position,
            $"The function {Suggestions.Quote(name)} cannot be imported: "
                + "it cannot be written with the functions of a paper file."
        );
}
