namespace FoodWebVerify.Oracle.Numbers;

/// <summary>
/// Kleene's three truth values, ordered so that "and" is the minimum and "or" the maximum. The default is unknown.
/// </summary>
internal enum Truth
{
    False = -1,
    Unknown = 0,
    True = 1,
}

internal static class TruthLogic
{
    public static Truth ToTruth(this bool value) => value ? Truth.True : Truth.False;

    public static Truth Not(this Truth value) => (Truth)(-(int)value);

    public static Truth And(this Truth left, Truth right) => left < right ? left : right;

    public static Truth Or(this Truth left, Truth right) => left > right ? left : right;
}
