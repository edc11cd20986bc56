using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>Decides whether a certificate proves a goal about solutions in every case, from every start.</summary>
internal static class SolutionChecker
{
    // Units of work. It ends the check of a certificate whose algebra grows without bound, which is then not accepted.
    private const long Budget = 400_000_000;

    /// <summary>
    /// Rebuilds every obligation from the goal and the steps, and has the algebraic checker confirm it. No search and
    /// no floating point.
    /// </summary>
    public static bool Accepts(Goal goal, SolutionCertificate certificate)
    {
        if (SolutionGoal.Of(goal) is not { } solutionGoal)
        {
            return false;
        }

        var justifications = new Queue<Justification?>(certificate.Algebra);
        bool Settles(Obligation obligation) =>
            justifications.TryDequeue(out var next) && Justifies(next, obligation, solutionGoal);
        return Work.Try(Budget, () =>
            Derivation.Reaches(new Facts(solutionGoal, Settles), certificate.Steps, Conclusion.Follows)
        );
    }

    private static bool Justifies(Justification? justification, Obligation obligation, SolutionGoal goal) =>
        justification switch
        {
            Directly direct => ProofChecker.Accepts(obligation.ToGoal(goal, direct.Simplification), direct.Certificate),
            ByTerms terms => JustifiesEachPart(terms, obligation, goal),
            _ => false,
        };

    private static bool JustifiesEachPart(ByTerms terms, Obligation obligation, SolutionGoal goal)
    {
        var parts = TermByTerm.Split(obligation, goal, terms.Floors, terms.Strict);
        if (parts is null || parts.Count != terms.Parts.Count)
        {
            return false;
        }

        return terms.Parts.Zip(parts).All(pair => Justifies(pair.First, pair.Second, goal));
    }
}
