using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Claims;
using FoodWebVerify.Properties.Proofs.Checking;
using FoodWebVerify.Properties.Proofs.Solutions.Rules;

namespace FoodWebVerify.Properties.Proofs.Solutions.Finding;

/// <summary>Remembers, for one goal, which obligations survived their trials and which were proved.</summary>
internal sealed class Ledger(Setting setting, Trials trials, long budgetEach)
{
    private const long LookupCost = 300;

    private readonly Dictionary<Formula, bool> plausible = new(FormulaComparer.Instance);
    private readonly Dictionary<Formula, Justification> proved = new(FormulaComparer.Instance);

    /// <summary>False if a trial contradicts the obligation or an attempt to prove it has failed.</summary>
    public bool IsPlausible(Obligation obligation)
    {
        Work.Spend(LookupCost);
        var key = KeyOf(obligation);
        return plausible.TryGetValue(key, out var known) ? known : plausible[key] = trials.Survives(obligation);
    }

    public Justification? Justify(Obligation obligation)
    {
        var key = KeyOf(obligation);
        if (proved.TryGetValue(key, out var known) || !IsPlausible(obligation))
        {
            return known;
        }

        var found = (obligation.Bounds.Count > 0 ? Attempt(obligation, true) : null) ?? Attempt(obligation, false);
        plausible[key] = found is not null;
        return found is null ? null : proved[key] = found;
    }

    private static AllOf KeyOf(Obligation obligation) => new([obligation.Then, obligation.Given]);

    private Justification? Attempt(Obligation obligation, bool generalised) =>
        Prover.Find(obligation.ToGoal(setting, generalised), budgetEach) is { } certificate ? new Justification(certificate, generalised) : null;
}
