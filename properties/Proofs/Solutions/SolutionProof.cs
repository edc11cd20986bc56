using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Claims;
using FoodWebVerify.Properties.Proofs.Solutions.Rules;

namespace FoodWebVerify.Properties.Proofs.Solutions;

/// <summary>Evidence that a goal about solutions holds in every case, from every start. Only an accepted certificate makes one.</summary>
internal sealed class SolutionProof
{
    private const long Budget = 400_000_000;

    private SolutionProof(Goal goal, IReadOnlyList<string> argument)
    {
        Goal = goal;
        Argument = argument;
    }

    public Goal Goal { get; }

    /// <summary>The argument for the reader, a sentence a step, with formulas between backticks.</summary>
    public IReadOnlyList<string> Argument { get; }

    /// <summary>Rebuilds every obligation from the goal and the steps, and has the algebraic checker confirm it. No search and no floating point.</summary>
    public static SolutionProof? Check(Goal goal, SolutionCertificate certificate)
    {
        if (Setting.Of(goal) is not { } setting)
        {
            return null;
        }

        var justifications = new Queue<Justification?>(certificate.Algebra);
        bool Settles(Obligation obligation) => justifications.TryDequeue(out var next) && Justifies(next, obligation, setting);
        return Work.Try(Budget, () => Derivation.Reaches(new Facts(setting, Settles), certificate.Steps, Conclusion.Follows))
            ? new SolutionProof(goal, new Narration(setting).Of(certificate.Steps))
            : null;
    }

    private static bool Justifies(Justification? justification, Obligation obligation, Setting setting) => justification switch
    {
        Directly direct => ProofChecker.Accepts(obligation.ToGoal(setting, direct.Simplification), direct.Certificate),
        ByTerms terms => TermByTerm.Split(obligation, setting, terms.Floors, terms.Strict) is { } parts
            && parts.Count == terms.Parts.Count
            && parts.Zip(terms.Parts).All(part => Justifies(part.Second, part.First, setting)),
        _ => false,
    };
}
