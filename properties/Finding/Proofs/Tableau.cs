using System.Collections.Immutable;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>
/// Takes the disjunctions of a branch apart and refutes each conjunction that results, spending at most the effort on
/// each try.
/// </summary>
internal sealed class Tableau(Algebra algebra, long effort)
{
    private const int MaxDepth = 100;

    private EliminationPolicy lastUseful;

    /// <summary>Something was given up for its cost, so more effort may help.</summary>
    public bool RanOut { get; private set; }

    /// <summary>A sample met all the polynomial facts of some conjunction, so only a further law can help.</summary>
    public bool FoundModel { get; private set; }

    public IReadOnlyList<EliminationPolicy> Policies { get; init; } = Enum.GetValues<EliminationPolicy>();

    /// <summary>
    /// Refutes a formula in a branch that descends from <paramref name="ancestor"/>, and justifies all that lies
    /// between.
    /// </summary>
    public Found? Refute(ProofBranch ancestor, ProofBranch branch, Formula formula)
    {
        (RanOut, FoundModel) = (false, false);
        var child = new ProofBranch(branch, formula);
        return child.JustifyTo(ancestor, Refute(child, [], 0));
    }

    public Found? Refute(ProofBranch branch, Formula formula) => Refute(branch, branch, formula);

    private Found? Refute(ProofBranch branch, ImmutableHashSet<Formula> done, int depth)
    {
        var facts = branch.Facts(algebra, EliminationPolicy.Least, effort);
        if (facts.Contradiction is { } contradiction)
        {
            return Found.From(algebra.Ring.Atoms, contradiction);
        }

        var choices =
            from disjunction in branch.Open.Reverse()
            where !done.Contains(disjunction) && !disjunction.Disjuncts().Any(alternative => alternative is Undecidable)
            let truths = disjunction
                .Disjuncts()
                .Select(alternative => alternative.Evaluate(atom => TruthOf(atom, branch, facts)))
                .ToList()
            where !truths.Contains(Truth.True)
            orderby truths.Count(truth => truth == Truth.Unknown)
            select disjunction;
        if (choices.FirstOrDefault() is not { } next || depth == MaxDepth)
        {
            return RefuteConjunction(branch);
        }

        return Found.Cases(next, branch.Context, alternative =>
        {
            var child = new ProofBranch(branch, alternative);
            return child.JustifyTo(branch, Refute(child, done.Add(next), depth + 1));
        });
    }

    private Truth TruthOf(Formula atom, ProofBranch branch, FactSet facts)
    {
        Work.Spend(5);
        if (atom is not Comparison comparison || !algebra.CanExpand(comparison, effort))
        {
            return Truth.Unknown;
        }

        var signs = branch.Context.Holds(atom) ? comparison.Relation : facts.SignsOf(comparison);
        return signs.IsWithin(comparison.Relation) ? Truth.True
            : (signs & comparison.Relation) == Signs.None ? Truth.False
            : Truth.Unknown;
    }

    private Found? RefuteConjunction(ProofBranch branch)
    {
        var hasPoints = branch.Context.Equations != Formulas.True && Policies.Any(Eliminations.UsesPoints);
        var (metEquation, ranOut) = (true, false);
        foreach (var policy in Policies.OrderBy(policy => policy != EliminationPolicy.Least && policy != lastUseful))
        {
            if (
                policy == EliminationPolicy.Stated
                && (!metEquation || (!hasPoints && Policies.Contains(EliminationPolicy.Parameters)))
            )
            {
                continue;
            }

            var (search, finished) = (new ContradictionSearch(), false);
            var contradiction = Work.Try(effort, () =>
            {
                var result = search.Refute(branch.Facts(algebra, policy, effort));
                finished = branch.IsComplete(algebra, policy);
                return result;
            });
            if (contradiction is not null)
            {
                lastUseful = policy;
                return Found.From(algebra.Ring.Atoms, contradiction);
            }

            ranOut |= !finished;
            metEquation = policy == EliminationPolicy.Least ? search.MetEquation : metEquation;
            if ((policy.UsesPoints() || !hasPoints) && finished && search.FoundModel)
            {
                FoundModel = true;
                return null;
            }

            if (policy == EliminationPolicy.Least && !hasPoints && !metEquation)
            {
                break;
            }
        }

        RanOut |= ranOut;
        return null;
    }
}
