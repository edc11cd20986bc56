namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>
/// Of <paramref name="Cases"/> independent draws that met the hypotheses, <paramref name="Failures"/> failed in
/// floating point.
/// </summary>
internal sealed record FailureRate(int Failures, int Cases);
