using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>A formula at a case, as floating point sees it.</summary>
/// <param name="Truth">Unknown where a sign is lost in rounding.</param>
/// <param name="Margin">Scale-free; positive where the formula holds. "And" takes the least, "or" the greatest.</param>
/// <param name="Shortfall">
/// How far the formula is from holding: 0 where it does. "And" adds up, so that each part pulls.
/// </param>
internal readonly record struct Measurement(Truth Truth, double Margin, double Shortfall)
{
    public static Measurement Holds => new(Truth.True, double.PositiveInfinity, 0);

    public static Measurement Fails => new(Truth.False, double.NegativeInfinity, double.PositiveInfinity);

    public Measurement And(Measurement other) =>
        new(Truth.And(other.Truth), Math.Min(Margin, other.Margin), Shortfall + other.Shortfall);

    public Measurement Or(Measurement other) =>
        new(Truth.Or(other.Truth), Math.Max(Margin, other.Margin), Math.Min(Shortfall, other.Shortfall));
}
