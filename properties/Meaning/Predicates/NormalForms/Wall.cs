using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Meaning.Predicates.NormalForms;

/// <summary>An end of one variable's domain, at which a point may lie.</summary>
/// <param name="Index">The variable, numbered within the claim's face.</param>
/// <param name="End">Its value there.</param>
/// <param name="Inward">1 at a lower end and -1 at an upper one.</param>
/// <param name="IsTouched">Where the point lies on it. It is the literal true if the point is written so.</param>
internal sealed record Wall(int Index, Rational End, int Inward, Formula IsTouched);
