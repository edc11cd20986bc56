namespace FoodWebVerify.Properties.Auditing;

/// <summary>A claim has both a checked proof and a counterexample, so some trusted code is wrong.</summary>
internal sealed class ConflictingEvidenceException()
    : Exception("A proof was accepted, yet a counterexample was found too.");
