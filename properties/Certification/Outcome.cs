using FoodWebVerify.Properties.Claims;
using FoodWebVerify.Properties.Explanations;
using FoodWebVerify.Properties.Results;
using FoodWebVerify.Properties.Solutions;

namespace FoodWebVerify.Properties.Certification;

/// <summary>
/// A verdict with its grounds. Every verdict of an audit passes through here, and those that accuse or prove
/// can be made only from evidence that a certifier or proof checker has constructed.
/// </summary>
internal sealed class Outcome
{
    private readonly ClaimResult result;
    private readonly WitnessView? witness;

    private Outcome(Verdict verdict, Evidence evidence, string? reason = null, IReadOnlyList<string>? proof = null, WitnessView? witness = null)
    {
        result = new ClaimResult { Id = "", Verdict = verdict, Evidence = evidence, Reason = reason, Proof = proof ?? [] };
        this.witness = witness;
    }

    public static Outcome Supported { get; } = new(Verdict.Supported, Evidence.Numerical);

    public static Outcome Undecided(string reason) => new(Verdict.Undecided, Evidence.Numerical, reason);

    public static Outcome Refuted(Counterexample found) =>
        found.IsGeneric ? new(Verdict.Refuted, Evidence.Certified, witness: WitnessView.Of(found)) : throw new ArgumentException("A failure on an edge refutes nothing.", nameof(found));

    public static Outcome Refuted(NumericalCounterexample found) => new(Verdict.Refuted, Evidence.Numerical, witness: WitnessView.Of(found.Witness));

    public static Outcome Refuted(EveryStartFails found) => new(
        Verdict.Refuted,
        Evidence.Numerical,
        found.Starts == 1 ? null : FormattableString.Invariant($"None of the {found.Starts} starts tried gives what is claimed; one of them is shown. {found.Witness.Behaviour} A very small set of starts, such as an unstable equilibrium itself, would escape this test."),
        witness: WitnessView.Of(found.Witness));

    public static Outcome SupportedByExample(NumericalExample found) => new(Verdict.Supported, Evidence.Numerical, witness: WitnessView.Of(found.Witness));

    /// <summary>A claim about some case is proved by a counterexample to its negation.</summary>
    public static Outcome ProvedByExample(Counterexample example) =>
        new(Verdict.Proved, Evidence.Certified, witness: WitnessView.Of(example), proof: [example.Reduction.Attractor is null
            ? "The hypotheses and the conclusion were evaluated exactly at the example."
            : "At the example, exact arithmetic shows a stable equilibrium at which the conclusion holds, and intervals show that the start lies in its basin."]);

    /// <summary>Null unless every implication of the claim gets a proof.</summary>
    public static Outcome? Proved(BoundClaim claim) =>
        Arguments(claim.Parts.SelectMany(part => part.Implications)) is { } argument ? new(Verdict.Proved, Evidence.Certified, proof: argument) : null;

    /// <summary>Null unless the hypotheses are proved contradictory. The last part of a claim presupposes the least.</summary>
    public static Outcome? Vacuous(BoundClaim claim) =>
        Arguments([new(claim.Parts[^1].Goal.Contradiction(), null)]) is { } argument
            ? new(Verdict.Vacuous, Evidence.Certified, "No case meets the hypotheses: they contradict each other.", argument)
            : null;

    /// <summary>For a claim about some case: null unless it is proved that no case meets both hypotheses and conclusion.</summary>
    public static Outcome? NoCase(BoundClaim claim) =>
        Arguments(claim.Parts.Select(part => new Implication(part.Goal.Negated(), null))) is { } argument
            ? new(Verdict.Refuted, Evidence.Certified, "No case meets both the hypotheses and the conclusion.", argument)
            : null;

    public ClaimResult ToResult() => result;

    /// <summary>The result with its witness written out against the part of the claim that it belongs to.</summary>
    public ClaimResult ToResult(BoundClaim claim, ClaimPart part) => witness is null ? result : new Explainer(claim, part, witness).AddTo(result);

    private static List<string>? Arguments(IEnumerable<Implication> implications)
    {
        var argument = new List<string>();
        foreach (var (goal, direction) in implications)
        {
            if (GoalProofs.ArgumentFor(goal) is not { } steps)
            {
                return null;
            }

            argument.AddRange(direction is null ? steps : [direction == "if" ? "The condition is sufficient:" : "The condition is necessary:", .. steps]);
        }

        return argument;
    }
}
