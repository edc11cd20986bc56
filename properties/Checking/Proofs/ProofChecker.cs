using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Proofs;

/// <summary>Decides, without search and without floating point, whether a certificate proves a goal.</summary>
/// <remarks>
/// It supposes a counterexample, as a <see cref="Context"/>, and follows the certificate to a contradiction in every
/// branch. A rejection says nothing about the goal.
/// </remarks>
internal sealed class ProofChecker
{
    // Keeps a certificate whose polynomials swell from taking unbounded time and memory. It is then rejected.
    private const long Budget = 200_000_000;

    private readonly Dictionary<IReadOnlyList<Expr>, StepChecker> stepCheckers = [];

    private ProofChecker() { }

    /// <summary>
    /// True only if the conclusion is true, and so defined, in every case in which the hypotheses are true.
    /// </summary>
    public static bool Accepts(Goal goal, Certificate certificate) =>
        Work.Try(Budget, () => new ProofChecker().Refutes(certificate, new Context(goal)));

    private bool Refutes(Certificate certificate, Context context) =>
        certificate switch
        {
            ByCases cases => RefutesEachCase(cases, context),
            ByLaw law => Refutes(law.Rest, context.With(law.Law.In(context))),
            ByAlgebra algebra => CheckerOver(algebra.Atoms).Refutes(algebra.Contradiction, context.Holds),
            ByBoxes boxes => boxes.Formulas.All(context.Holds) && new BoxChecker(boxes.Formulas).Refutes(boxes.Pieces),
            ByNarrowing narrowing => NarrowingChecker.Refutes(narrowing, context.Holds),
            ByEvaluation evaluation => Enumeration.AllCasesPass(context.Goal, evaluation.Solver),
            _ => false,
        };

    private bool RefutesEachCase(ByCases cases, Context context)
    {
        var alternatives = cases.Disjunction.Disjuncts();
        if (!context.Holds(cases.Disjunction) || cases.Branches.Count != alternatives.Count)
        {
            return false;
        }

        foreach (var (branch, alternative) in cases.Branches.Zip(alternatives))
        {
            if (!Refutes(branch, context.With(alternative)))
            {
                return false;
            }
        }

        return true;
    }

    private StepChecker CheckerOver(IReadOnlyList<Expr> atoms)
    {
        if (!stepCheckers.TryGetValue(atoms, out var checker))
        {
            checker = new StepChecker(atoms);
            stepCheckers[atoms] = checker;
        }

        return checker;
    }
}
