using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Search;

/// <summary>A formula at a case, as floating point sees it.</summary>
/// <param name="Truth">Unknown where a sign is lost in rounding.</param>
/// <param name="Margin">Ruler-free; positive where the formula holds. "And" takes the least, "or" the greatest.</param>
/// <param name="Shortfall">How far the formula is from holding: 0 where it does. "And" adds up, so that each part pulls.</param>
internal readonly record struct Reading(Truth Truth, double Margin, double Shortfall)
{
    public static Reading Holds => new(Truth.True, double.PositiveInfinity, 0);

    public static Reading Fails => new(Truth.False, double.NegativeInfinity, double.PositiveInfinity);

    public Reading And(Reading other) => new(Truth.And(other.Truth), Math.Min(Margin, other.Margin), Shortfall + other.Shortfall);

    public Reading Or(Reading other) => new(Truth.Or(other.Truth), Math.Max(Margin, other.Margin), Math.Min(Shortfall, other.Shortfall));
}
