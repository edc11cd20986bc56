using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.AllSolutions;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Finding.SolutionProofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.AllSolutions;

/// <summary>Looks for lemmas on whether a system is dissipative.</summary>
internal static class DissipationFinder
{
    private const int FarOut = 1000;

    // With more species than this, only single species and the total are tried for a sum that never falls.
    private const int EveryFaceUpTo = 4;

    public static AbsorbingSet? Absorbing(Goal scope, IsDissipative atom) =>
        AbsorbingSet.Check(
            scope,
            atom,
            ScreenedSupply.Default with
            {
                AboutSolutions = goal => Work.Try(SolutionProver.DefaultBudget, () => UniformBounds(goal)),
            }
        );

    public static UnboundedSum? Unbounded(Goal scope, IsDissipative atom)
    {
        var n = scope.System.Dimension;
        var lemmas =
            from face in Face.All(n).OrderBy(face => face.Count)
            where n <= EveryFaceUpTo || face.Count == 1 || face.Count == n
            from level in new[] { 0, FarOut }
            let weights = Enumerable.Range(0, n).Select(i => face.Contains(i) ? Expr.One : Expr.Zero).ToList()
            select UnboundedSum.Check(scope, atom, weights, level, ScreenedSupply.Default);
        return lemmas.FirstOrDefault(lemma => lemma is not null);
    }

    // The plain total, where crowding outweighs a linear gain: (gain + 1) x - loss x² is at most (gain + 1)²/(4 loss).
    private static BoundedSum Crowded(Terms terms)
    {
        var state = terms.Goal.State;
        var flows = terms.Of(Expr.Sum(terms.Goal.System.Rates));
        var supply = Terms.CoefficientOf(flows, Expr.One);
        var drains = new List<Expr>();
        foreach (var x in state)
        {
            var (gain, loss) = (Terms.CoefficientOf(flows, x), -Terms.CoefficientOf(flows, terms.Simplify(x * x)));
            drains.Add(loss.IsZero ? -gain : Expr.One);
            supply += loss.IsZero ? Expr.Zero : (gain + 1).Pow(2) / (4 * loss);
        }

        return new BoundedSum([.. state.Select(_ => Expr.One)], drains, supply);
    }

    // The planner would as soon use a sum that merely does not rise, whose bound depends on the start.
    private static SolutionCertificate? UniformBounds(Goal goal)
    {
        if (SolutionGoal.Of(goal) is not { } setting || new ObligationTests(setting) is not { HasCases: true } tests)
        {
            return null;
        }

        var terms = new Terms(setting, tests);
        var (prover, bounds, sums) = (new ObligationProver(terms), new BoundFinder(terms), new SumFinder(terms));
        var orthant = Formulas.And(setting.State.Select(x => new Comparison(x, Relation.GreaterOrEqual, Expr.Zero)));
        bool IsStrict(SolutionStep step) =>
            step is not SelfLimited limited
            || (
                AbsorbingSet.FallsStrictly(setting.System, limited) is var (given, then)
                && tests.Survives(new Obligation(Formulas.And(orthant, given), then, []))
            );
        IEnumerable<SolutionStep> Proposed(Facts known) =>
            known.InOrthant
                ? bounds
                    .SelfLimitation(known)
                    .Concat(sums.Boundedness(known))
                    .Concat(new TotalFinder(terms).Boundedness(known))
                    .Concat(bounds.OtherLimitation(known))
                    .Append(Crowded(terms))
                    .Where(step => step is SelfLimited or BoundedSum && IsStrict(step))
                : [new KeepsOrthant(default)];

        var facts = new Facts(setting, obligation =>
            prover.IsPlausible(obligation) && prover.Justify(obligation) is not null
        );
        var steps = new List<SolutionStep>();
        while (!facts.HasLimitSet)
        {
            var before = facts;
            var applied = Proposed(before).Select(step => (Step: step, Next: Derivation.Apply(before, step)));
            bool Helps(Facts? next) => next is not null && (!before.InOrthant || next.Bounded != before.Bounded);
            if (applied.FirstOrDefault(pair => Helps(pair.Next)) is not (var step, { } next))
            {
                return null;
            }

            steps.Add(step);
            facts = next;
        }

        var algebra = new List<Justification?>();
        bool Settles(Obligation obligation)
        {
            algebra.Add(prover.Justify(obligation));
            return algebra[^1] is not null;
        }

        return Derivation.Reaches(new Facts(setting, Settles), steps, Conclusion.Follows)
            ? new SolutionCertificate(steps, algebra)
            : null;
    }
}
