namespace FoodWebVerify.Oracle.Polynomials;

/// <summary>A positive power of a polynomial.</summary>
internal readonly record struct Factor(Polynomial Base, int Power);
