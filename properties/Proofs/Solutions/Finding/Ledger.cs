using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Claims;
using FoodWebVerify.Properties.Proofs.Checking;
using FoodWebVerify.Properties.Proofs.Solutions.Rules;

namespace FoodWebVerify.Properties.Proofs.Solutions.Finding;

/// <summary>Remembers, for one goal, which obligations survived their trials and which were proved.</summary>
internal sealed class Ledger(Setting setting, Trials trials, long budgetEach)
{
    private const long LookupCost = 300;

    // A conclusion that has failed this often is seldom rescued by one more assumption.
    private const int MaxFailures = 3;

    private readonly Dictionary<Formula, bool> plausible = new(FormulaComparer.Instance);
    private readonly Dictionary<Formula, int> failures = new(FormulaComparer.Instance);
    private readonly Dictionary<Formula, Justification> proved = new(FormulaComparer.Instance);

    /// <summary>False if a trial contradicts the obligation or an attempt to prove it has failed.</summary>
    public bool IsPlausible(Obligation obligation)
    {
        Work.Spend(LookupCost);
        var key = KeyOf(obligation);
        return plausible.TryGetValue(key, out var known) ? known : plausible[key] = failures.GetValueOrDefault(obligation.Then) < MaxFailures && trials.Survives(obligation);
    }

    public Justification? Justify(Obligation obligation)
    {
        var key = KeyOf(obligation);
        if (proved.TryGetValue(key, out var known) || !IsPlausible(obligation))
        {
            return known;
        }

        var found = Attempt(obligation, Simplification.FreeBounds | Simplification.LocalHypotheses) ?? Attempt(obligation, Simplification.None);
        failures[obligation.Then] = failures.GetValueOrDefault(obligation.Then) + (found is null ? 1 : 0);
        plausible[key] = found is not null;
        return found is null ? null : proved[key] = found;
    }

    private static AllOf KeyOf(Obligation obligation) => new([obligation.Then, obligation.Given]);

    private Justification? Attempt(Obligation obligation, Simplification simplification) =>
        Prover.Find(obligation.ToGoal(setting, simplification), budgetEach) is { } certificate ? new Justification(certificate, simplification) : null;
}
