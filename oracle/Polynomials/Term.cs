using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Polynomials;

internal readonly record struct Term(Monomial Monomial, Rational Coefficient);
