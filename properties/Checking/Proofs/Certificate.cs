using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Proofs;

/// <summary>
/// An alleged derivation of a contradiction from a goal's hypotheses and the failure of its conclusion.
/// It means nothing until <see cref="ProofChecker"/> accepts it.
/// </summary>
internal abstract record Certificate;

/// <summary>One branch for each alternative of a true disjunction. False has none.</summary>
internal sealed record ByCases(Formula Disjunction, IReadOnlyList<Certificate> Branches) : Certificate;

/// <summary>The rest may use what the law says.</summary>
internal sealed record ByLaw(Law Law, Certificate Rest) : Certificate;

/// <summary>
/// Interval arithmetic shows that some true formula is not true, in each piece of the box that the bounds on the
/// symbols cut out.
/// </summary>
internal sealed record ByBoxes(IReadOnlyList<Formula> Formulas, Cut? Pieces) : Certificate;

/// <summary>
/// As <see cref="ByBoxes"/>, but each piece is first narrowed by solving the equations, in intervals, for as many of
/// the symbols. The cuts divide what is left.
/// </summary>
internal sealed record ByNarrowing(
    IReadOnlyList<Comparison> Equations,
    IReadOnlyList<string> Solved,
    IReadOnlyList<Formula> Others,
    Cut? Pieces
) : Certificate;

/// <summary>A box cut in two across the symbol with this index. A null part is not cut further.</summary>
internal sealed record Cut(int Symbol, Rational At, Cut? Below, Cut? Above);

/// <summary>Every parameter is fixed, and each of the finitely many cases passes when evaluated exactly.</summary>
internal sealed record ByEvaluation(ExactSolver Solver) : Certificate;

/// <summary>The true comparisons contradict each other as polynomials in the atoms.</summary>
internal sealed record ByAlgebra(IReadOnlyList<Expr> Atoms, SignStep Contradiction) : Certificate;
