using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.ClosedOrbits;

/// <summary>
/// No solution that starts in the domain is or tends to a closed orbit, by the rules about solutions. This is how a
/// Lyapunov function or an equilibrium that attracts everything excludes cycles.
/// </summary>
internal sealed class NoPeriodicSolution : CycleTheorem
{
    private NoPeriodicSolution(Goal scope, ProvedPremise premise)
        : base(scope, Formulas.True) => Premise = premise;

    public ProvedPremise Premise { get; }

    public static NoPeriodicSolution? Check(Goal scope, ProofSupply supply)
    {
        var premises = new Premises(scope, supply);
        return premises.HoldOfSolutions(scope.System.Domains, Formulas.True, new IsPeriodic().Not())
            ? new NoPeriodicSolution(scope, premises.Proved[^1])
            : null;
    }

    public override bool? Decides(HasCycles atom) => false;
}
