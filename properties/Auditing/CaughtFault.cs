namespace FoodWebVerify.Properties.Auditing;

/// <summary>An exception that an audit met and went past. Its stack trace is no part of any result.</summary>
/// <param name="ClaimId">The claim on which it arose.</param>
/// <param name="Cause">What was thrown.</param>
/// <param name="CostsVerdict">False if only a picture or a note is lost.</param>
internal sealed record CaughtFault(string ClaimId, Exception Cause, bool CostsVerdict);
