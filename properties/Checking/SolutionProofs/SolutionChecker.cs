using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>Decides whether a certificate proves a goal about solutions in every case, from every start.</summary>
internal static class SolutionChecker
{
    private const long Budget = 400_000_000;

    /// <summary>
    /// Rebuilds every obligation from the goal and the steps, and has the algebraic checker confirm it. No search and
    /// no floating point.
    /// </summary>
    public static bool Accepts(Goal goal, SolutionCertificate certificate)
    {
        if (SolutionGoal.Of(goal) is not { } setting)
        {
            return false;
        }

        var justifications = new Queue<Justification?>(certificate.Algebra);
        bool Settles(Obligation obligation) =>
            justifications.TryDequeue(out var next) && Justifies(next, obligation, setting);
        return Work.Try(Budget, () =>
            Derivation.Reaches(new Facts(setting, Settles), certificate.Steps, Conclusion.Follows)
        );
    }

    private static bool Justifies(Justification? justification, Obligation obligation, SolutionGoal setting) =>
        justification switch
        {
            Directly direct => ProofChecker.Accepts(
                obligation.ToGoal(setting, direct.Simplification),
                direct.Certificate
            ),
            ByTerms terms => TermByTerm.Split(obligation, setting, terms.Floors, terms.Strict) is { } parts
                && parts.Count == terms.Parts.Count
                && parts.Zip(terms.Parts).All(part => Justifies(part.Second, part.First, setting)),
            _ => false,
        };
}
