using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Polynomials;

internal readonly record struct PolynomialTerm(Monomial Monomial, Rational Coefficient);
