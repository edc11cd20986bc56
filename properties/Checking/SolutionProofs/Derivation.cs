using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>Applies steps to facts. Each rule gives null unless every hypothesis of its theorem is met.</summary>
/// <remarks>
/// A rule raises its obligations in a fixed order and stops at the first that fails. A certificate lists their proofs
/// in that order, so the order of a rule's hypotheses is part of the certificate's format.
/// </remarks>
internal static class Derivation
{
    /// <summary>
    /// Whether the steps are all valid and end, in each of their cases, in facts that are <paramref name="enough"/>.
    /// </summary>
    public static bool Reaches(Facts facts, IReadOnlyList<SolutionStep> steps, Func<Facts, bool> enough)
    {
        if (steps is not [.., InCases cases])
        {
            return Apply(facts, steps) is { } after && enough(after);
        }

        var before = Apply(facts, steps.SkipLast(1));
        if (before is null || !before.AreConstants(cases.Condition.Left, cases.Condition.Right))
        {
            return false;
        }

        return Reaches(Assuming(before, cases.Condition), cases.IfTrue, enough)
            && Reaches(Assuming(before, cases.Condition.Not()), cases.IfFalse, enough);
    }

    /// <summary>
    /// One step. Positivity comes first, and the rules about the limit set apply only once it is known to exist.
    /// </summary>
    public static Facts? Apply(Facts facts, SolutionStep step) =>
        step switch
        {
            KeepsOrthant orthant when !facts.InOrthant => Positivity.Apply(facts, orthant),
            KeepsInterior interior when !facts.InOrthant => Positivity.Apply(facts, interior),
            Collapses => Escape.ThroughZero(facts),
            NoRestIn box => LimitsOfState.Apply(facts, box),
            Approaches approaches => PhaseLine.Apply(facts, approaches),
            _ when !facts.InOrthant => null,
            SelfLimited limited => Boundedness.Apply(facts, limited),
            BoundedSum sum => Boundedness.Apply(facts, sum),
            FallingSum sum => Boundedness.Apply(facts, sum),
            Uncrossed barrier => Invariance.Apply(facts, barrier),
            Repels repels => Invasion.Apply(facts, repels),
            Trapped trapped => Lyapunov.Apply(facts, trapped),
            Confined confined => Lyapunov.Apply(facts, confined),
            Descends descends => IntegralLyapunov.Apply(facts, descends),
            Outgrows outgrows => Escape.Apply(facts, outgrows),
            _ when !facts.HasLimitSet => null,
            Ceiling ceiling => UltimateBounds.Apply(facts, ceiling),
            Floor floor => UltimateBounds.Apply(facts, floor),
            Consequence consequence => UltimateBounds.Apply(facts, consequence),
            DiesOut dies => Invasion.Apply(facts, dies),
            Invades invades => Invasion.Apply(facts, invades),
            Rebounds rebounds => Invasion.Apply(facts, rebounds),
            InvadesBoundary boundary => Invasion.Apply(facts, boundary),
            Attracted attracted => Lyapunov.Apply(facts, attracted),
            ComesToRest rest => IntegralLyapunov.Apply(facts, rest),
            Monotone => LowDimensions.OnLine(facts),
            NoCycles plane => LowDimensions.Apply(facts, plane),
            OnlyEquilibrium only => LowDimensions.Apply(facts, only),
            _ => null,
        };

    private static Facts? Apply(Facts facts, IEnumerable<SolutionStep> steps)
    {
        foreach (var step in steps)
        {
            if (Apply(facts, step) is not { } next)
            {
                return null;
            }

            facts = next;
        }

        return facts;
    }

    private static Facts Assuming(Facts facts, Formula condition) => facts with { Cases = facts.Cases.Add(condition) };
}
