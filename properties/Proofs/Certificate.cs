using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Claims;
using FoodWebVerify.Properties.Proofs.Checking;

namespace FoodWebVerify.Properties.Proofs;

/// <summary>
/// An alleged derivation of a contradiction from a goal's hypotheses and the failure of its conclusion.
/// It means nothing until <see cref="ProofChecker"/> accepts it.
/// </summary>
internal abstract record Certificate;

/// <summary>One branch for each alternative of a true disjunction. False has none.</summary>
internal sealed record ByCases(Formula Disjunction, IReadOnlyList<Certificate> Branches) : Certificate;

/// <summary>The rest may use what the law says.</summary>
internal sealed record ByLaw(Law Law, Certificate Rest) : Certificate;

/// <summary>The true comparisons contradict each other as polynomials in the atoms.</summary>
internal sealed record ByAlgebra(IReadOnlyList<Expr> Atoms, Step Contradiction) : Certificate;
