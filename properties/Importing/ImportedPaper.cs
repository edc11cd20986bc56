using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Properties.Importing;

/// <summary>The result of an import.</summary>
/// <param name="Paper">The new paper file, as read back from its own text.</param>
/// <param name="Notes">The choices that were made, at their places in the source.</param>
/// <param name="Duration">How long the source says to integrate, if it does.</param>
internal sealed record ImportedPaper(PaperFile Paper, IReadOnlyList<Diagnostic> Notes, Rational? Duration);
