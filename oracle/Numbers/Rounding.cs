namespace FoodWebVerify.Oracle.Numbers;

/// <summary>Where an inexact result goes: down is towards minus infinity.</summary>
internal enum Rounding
{
    Down = -1,
    Nearest = 0,
    Up = 1,
}
