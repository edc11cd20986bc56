namespace FoodWebVerify.Testing;

/// <summary>A claim's verdict does not meet what its paper file expects, or the tool failed on it.</summary>
public sealed class ClaimTestException : Exception
{
    internal ClaimTestException(string message)
        : base(message) { }
}
