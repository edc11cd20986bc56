namespace FoodWebVerify.Oracle.LongRun;

/// <summary>A Poincaré section: the states at which a coordinate rises through a level.</summary>
internal readonly record struct PoincareSection(int Variable, double Level);

/// <summary>A stretch of a solution that ends on a section.</summary>
/// <param name="Time">When it ends.</param>
/// <param name="Coordinates">Where it ends.</param>
/// <param name="Extent">What it covers.</param>
internal sealed record Lap(double Time, double[] Coordinates, Envelope Extent);
