using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Finding.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>Gets the obligations of one goal tried and proved, and remembers the outcomes.</summary>
internal sealed class ObligationProver(Terms terms)
{
    private const long LookupCost = 300;
    private const long QuickEffort = 120_000;
    private const long FullEffort = 600_000;
    private const Simplification Simplest = Simplification.FreeBounds | Simplification.LocalHypotheses;

    // A conclusion that has failed this often is seldom rescued by one more assumption.
    private const int MaxFailures = 4;

    private readonly SolutionGoal goal = terms.Goal;
    private readonly Dictionary<Formula, bool> survived = new(FormulaComparer.Instance);
    private readonly Dictionary<Formula, Justification> proved = new(FormulaComparer.Instance);
    private readonly HashSet<Formula> failed = new(FormulaComparer.Instance);
    private readonly Dictionary<Formula, int> failures = new(FormulaComparer.Instance);
    private long effort = QuickEffort;

    /// <summary>
    /// Forgets the failures and tries harder from now on. False if that has been done, or if nothing has failed.
    /// </summary>
    public bool TryHarder()
    {
        var isWorthIt = effort < FullEffort && failed.Count > 0;
        effort = FullEffort;
        failed.Clear();
        failures.Clear();
        return isWorthIt;
    }

    /// <summary>False if a test contradicts the obligation or attempts to prove it have failed.</summary>
    public bool IsPlausible(Obligation obligation)
    {
        Work.Spend(LookupCost);
        var key = KeyOf(obligation);
        return proved.ContainsKey(key)
            || (
                !failed.Contains(key)
                && failures.GetValueOrDefault(obligation.Then) < MaxFailures
                && (survived.TryGetValue(key, out var known) ? known : survived[key] = terms.Tests.Survives(obligation))
            );
    }

    public Justification? Justify(Obligation obligation)
    {
        var key = KeyOf(obligation);
        if (proved.TryGetValue(key, out var known) || !IsPlausible(obligation))
        {
            return known;
        }

        var found = Attempt(obligation, Simplest, QuickEffort / 4)
            ?? (Justification?)ByTerms(obligation)
            ?? Attempt(obligation, Simplest, effort)
            ?? Attempt(obligation, Simplification.None, effort);
        if (found is not null)
        {
            return proved[key] = found;
        }

        failed.Add(key);
        failures[obligation.Then] = failures.GetValueOrDefault(obligation.Then) + 1;
        return null;
    }

    private static AllOf KeyOf(Obligation obligation) => new([obligation.Then, obligation.Given]);

    private Directly? Attempt(Obligation obligation, Simplification simplification, long budget) =>
        Prover.Find(obligation.ToGoal(goal, simplification), budget) is { } certificate
            ? new Directly(certificate, simplification)
            : null;

    // Papers mostly estimate numerator and denominator apart, so their constants match the crude floors.
    private ByTerms? ByTerms(Obligation obligation)
    {
        if (TermByTerm.Groups(obligation, goal) is not { } groups || groups.Count(group => !goal.IsSteady(group)) < 2)
        {
            return null;
        }

        foreach (var crude in new[] { true, false })
        {
            var ranges = SpeciesRanges.Of(terms, obligation.Given.Conjuncts().OfType<Comparison>(), crude);
            List<Expr> floors = [.. groups.Select(group => FloorOf(group, obligation, ranges))];
            foreach (
                var strict in Enumerable
                    .Range(0, groups.Count)
                    .Where(i => IsStrictlyBounded(groups[i], obligation))
                    .Select(i => (int?)i)
                    .Append(null)
            )
            {
                if (TermByTerm.Split(obligation, goal, floors, strict) is { } parts && parts.TrueForAll(IsPlausible))
                {
                    List<Justification> proofs =
                    [
                        .. parts
                            .AsEnumerable()
                            .Reverse()
                            .Select(Justify)
                            .TakeWhile(proof => proof is not null)
                            .OfType<Justification>()
                            .Reverse(),
                    ];
                    if (proofs.Count == parts.Count)
                    {
                        return new ByTerms(floors, strict, proofs);
                    }
                }
            }
        }

        return null;
    }

    private bool IsStrictlyBounded(Expr group, Obligation obligation) =>
        goal.Moving(group) is [var name]
        && obligation
            .Given.Conjuncts()
            .OfType<Comparison>()
            .Any(bound =>
                bound.Left.Name == name
                && !bound.Relation.Admits(0)
                && (!bound.Right.IsZero || terms.Of(group).All(terms.IsGain))
            );

    // 0 serves where gains and losses of one species outweigh each other.
    private Expr FloorOf(Expr group, Obligation obligation, SpeciesRanges ranges)
    {
        var flows = terms.Of(group);
        var isOutweighed =
            flows.Count > 1
            && !flows.All(terms.IsGain)
            && IsPlausible(
                obligation with
                {
                    Given = Formulas.And(goal.State.Select(Formulas.IsPositive)),
                    Then = Formulas.Compare(group, Relation.GreaterOrEqual, Expr.Zero),
                }
            );
        return goal.IsSteady(group) ? group
            : isOutweighed ? Expr.Zero
            : ranges.Estimate(flows, upper: false) ?? Expr.Zero;
    }
}
