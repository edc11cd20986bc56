namespace FoodWebVerify.Oracle.Numbers;

/// <summary>The budget is spent, or a polynomial has outgrown its limits. <see cref="Work.Try"/> catches it.</summary>
internal sealed class TooMuchWorkException() : Exception("The algebra needs more work than its budget allows.");
