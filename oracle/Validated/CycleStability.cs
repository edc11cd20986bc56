namespace FoodWebVerify.Oracle.Validated;

/// <summary>Where the multipliers of a closed orbit lie, beside the trivial one.</summary>
internal enum CycleStability
{
    /// <summary>Too close to the unit circle to tell, or on it.</summary>
    Unknown,

    /// <summary>All lie inside the unit circle.</summary>
    Stable,

    /// <summary>One lies outside.</summary>
    Unstable,
}
