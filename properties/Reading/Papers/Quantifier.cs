namespace FoodWebVerify.Properties.Reading.Papers;

/// <summary>The values of a claim's `for`: which cases must meet its conclusion.</summary>
internal enum Quantifier
{
    All,

    /// <summary>At least one.</summary>
    Some,

    /// <summary>An open set, within what the fixed values and the equalities cut out.</summary>
    Observable,
}
