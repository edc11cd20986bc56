using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Checking.Proofs;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>
/// An alleged proof of a goal about solutions. It means nothing until <see cref="SolutionChecker"/> accepts it.
/// </summary>
/// <param name="Steps">The theorems to apply.</param>
/// <param name="Algebra">
/// One entry for each obligation, in the order in which the rules raise them; null leaves one unproved.
/// </param>
internal sealed record SolutionCertificate(IReadOnlyList<SolutionStep> Steps, IReadOnlyList<Justification?> Algebra);

/// <summary>An alleged proof of one obligation.</summary>
internal abstract record Justification;

/// <summary>The certificate of the obligation in the form that a simplification gives it.</summary>
internal sealed record Directly(Certificate Certificate, Simplification Simplification) : Justification;

/// <summary>
/// An inequality term by term: one proof for each of the obligations that <see cref="TermByTerm.Split"/> makes of it.
/// </summary>
internal sealed record ByTerms(IReadOnlyList<Expr> Floors, int? Strict, IReadOnlyList<Justification> Parts)
    : Justification;
