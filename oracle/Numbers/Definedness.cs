namespace FoodWebVerify.Oracle.Numbers;

/// <summary>Whether a computed value exists, ordered so that the worse of two is the larger.</summary>
internal enum Definedness
{
    /// <summary>Every operation was inside its domain for all values of its operands.</summary>
    Defined,

    /// <summary>
    /// Some operation may have been outside its domain, as in the square root of an interval around 0.
    /// </summary>
    PossiblyUndefined,

    /// <summary>Some operation was outside its domain for all values of its operands.</summary>
    Undefined,
}
