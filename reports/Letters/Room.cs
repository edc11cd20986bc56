namespace FoodWebVerify.Reports.Letters;

/// <summary>How much a letter shows. It counts what it leaves to the report.</summary>
/// <param name="Findings">How many findings get a paragraph.</param>
/// <param name="Items">How many entries a list has, and how many places a sentence names.</param>
/// <param name="HasReadings">Whether a finding says how its statement was read.</param>
internal sealed record Room(int Findings, int Items, bool HasReadings);
