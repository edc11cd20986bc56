namespace FoodWebVerify.Properties.Reading.Syntax;

/// <summary>
/// Bounds on what is read. They lie well above real use, and keep bad input from exhausting time, memory or the stack.
/// </summary>
internal static class InputLimits
{
    public const int FileBytes = 1024 * 1024;

    public const int Claims = 5000;

    public const int Variables = 10;

    /// <summary>Parameters, points, definitions or symbols: of each kind, in one model or claim.</summary>
    public const int Names = 1000;

    public const int NameLength = 100;

    public const int NumberLength = 1000;

    /// <summary>The size of n in 1en, and of a constant exponent.</summary>
    public const int Exponent = 1000;

    /// <summary>The size of a fraction that is computed while reading.</summary>
    public const int ConstantBits = 20_000;

    /// <summary>Brackets, signs and powers inside each other.</summary>
    public const int Nesting = 100;

    /// <summary>The height of a parsed tree, so that recursion over one is safe.</summary>
    public const int TreeDepth = 400;

    /// <summary>Numbers, names and signs in one formula.</summary>
    public const int Tokens = 100_000;

    /// <summary>Reading stops after so many errors.</summary>
    public const int Errors = 100;
}
