using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Proofs;

/// <summary>Decides, without search and without floating point, whether a certificate proves a goal.</summary>
internal sealed class ProofChecker
{
    private const long Budget = 200_000_000;

    private readonly Dictionary<IReadOnlyList<Expr>, StepChecker> algebras = [];

    private ProofChecker() { }

    /// <summary>
    /// True only if the conclusion is true, and so defined, in every case in which the hypotheses are true.
    /// </summary>
    public static bool Accepts(Goal goal, Certificate certificate) =>
        Work.Try(Budget, () => new ProofChecker().Refutes(certificate, new Context(goal)));

    private bool Refutes(Certificate certificate, Context context) =>
        certificate switch
        {
            ByCases cases => context.Holds(cases.Disjunction)
                && cases.Branches.Count == cases.Disjunction.Disjuncts().Count
                && cases
                    .Branches.Zip(cases.Disjunction.Disjuncts())
                    .All(branch => Refutes(branch.First, context.With(branch.Second))),
            ByLaw law => Refutes(law.Rest, context.With(law.Law.In(context))),
            ByAlgebra algebra => CheckerOver(algebra.Atoms).Refutes(algebra.Contradiction, context.Holds),
            ByBoxes boxes => boxes.Formulas.All(context.Holds) && new BoxChecker(boxes.Formulas).Refutes(boxes.Pieces),
            ByEvaluation evaluation => Enumeration.AllCasesPass(context.Goal, evaluation.Solver),
            _ => false,
        };

    private StepChecker CheckerOver(IReadOnlyList<Expr> atoms) =>
        algebras.TryGetValue(atoms, out var checker) ? checker : algebras[atoms] = new StepChecker(atoms);
}
