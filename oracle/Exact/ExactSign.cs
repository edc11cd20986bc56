namespace FoodWebVerify.Oracle.Exact;

/// <summary>The certain sign of a value, or why it has none. The default is unknown.</summary>
internal enum ExactSign
{
    /// <summary>The sign, or whether the value exists at all, could not be decided within the budget.</summary>
    Unknown,
    Negative,
    Zero,
    Positive,

    /// <summary>
    /// The value certainly does not exist: a division by zero, or a root or logarithm outside its domain.
    /// </summary>
    Undefined,
}

internal static class ExactSigns
{
    public static ExactSign Of(int? sign) =>
        sign switch
        {
            null => ExactSign.Unknown,
            < 0 => ExactSign.Negative,
            0 => ExactSign.Zero,
            _ => ExactSign.Positive,
        };

    /// <summary>-1, 0 or 1; null if undefined or unknown.</summary>
    public static int? ToInt(this ExactSign sign) =>
        sign switch
        {
            ExactSign.Negative => -1,
            ExactSign.Zero => 0,
            ExactSign.Positive => 1,
            _ => null,
        };
}
