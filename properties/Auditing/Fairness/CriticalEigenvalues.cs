using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Auditing.Fairness;

/// <summary>
/// For a refuted claim of `stable` or `unstable`: whether it fails only where the linearisation does not decide, that
/// is, where an eigenvalue lies on the imaginary axis and none to the right of it.
/// </summary>
/// <remarks>
/// The lenient claim grants those cases: it asserts `not unstable(P)` for `stable(P)`, and `not stable(P)` for
/// `unstable(P)`. Whatever breaks that is a failure for another reason.
/// </remarks>
internal sealed class CriticalEigenvalues(
    Statement statement,
    ClaimResult failure,
    AuditOptions options,
    CancellationToken cancellation
)
{
    private const string DoesNotDecide =
        "The linearisation does not decide here: the largest real part of an eigenvalue is 0.";

    // The strongest answer first.
    private static readonly (string Formula, string Words)[] Answers =
    [
        ("asymptotically_stable(#)", "asymptotically stable"),
        ("not lyapunov_stable(#)", "unstable"),
        ("lyapunov_stable(#) and not asymptotically_stable(#)", "stable, but not asymptotically stable"),
        ("lyapunov_stable(#)", "stable in Lyapunov's sense"),
    ];

    // The points whose stability or instability the claim asserts.
    private readonly List<string> points = [];

    public ClaimResult Review()
    {
        var lenient = LenientStatements();
        bool PassesAtWitness(Statement variant) => Passes(variant.At(failure.Witness).TrySettle(options, cancellation));
        if (failure.Verdict != Verdict.Refuted || points.Count == 0 || !lenient.TrueForAll(PassesAtWitness))
        {
            return failure;
        }

        var results = lenient.ConvertAll(variant => variant.TrySettle(options, cancellation));
        var here = string.Join(' ', points.Distinct().Select(NonlinearAnswer).OfType<string>().Prepend(DoesNotDecide));
        if (!results.TrueForAll(Passes))
        {
            return failure with { Notes = [.. failure.Notes, $"{here} {OtherFailure(results)}"] };
        }

        var isProved = results.TrueForAll(result => result!.Evidence == Evidence.Certified);
        var rest = isProved ? "It is proved that the statement fails in no other way." : "No other failure was found.";
        var verdict = isProved ? Verdict.Proved : Verdict.Supported;
        return failure with { Minor = new Mitigation(MinorCause.Linearisation, verdict, $"{here} {rest}") };
    }

    private static string OtherFailure(List<ClaimResult?> results) =>
        results.Find(result => result?.Verdict == Verdict.Refuted) is { Witness: { } witness }
            ? $"But the statement also fails for another reason, at {Variants.Listed(witness.Parameters)}."
            : "Whether the statement also fails for another reason is not settled.";

    // One direction of an iff may have no case.
    private bool Passes(ClaimResult? result) =>
        result is not null
        && (result.Verdict.Holds() || (result.Verdict == Verdict.Vacuous && statement.Iff.Count > 0));

    private List<Statement> LenientStatements()
    {
        Statement Implication(IReadOnlyList<Node> premises, IReadOnlyList<Node> conclusions) =>
            statement.Assuming(premises) with
            {
                Iff = [],
                Then = [.. conclusions.Select(node => Lenient(node, isAsserted: true))],
            };

        return statement.Iff.Count == 0
            ? [Implication([], statement.Then)]
            : [Implication(statement.Iff, statement.Then), Implication(statement.Then, statement.Iff)];
    }

    // A denial of either predicate already holds on the axis.
    private Node Lenient(Node node, bool isAsserted)
    {
        switch (node)
        {
            case AndNode all:
                return new AndNode([.. all.Operands.Select(operand => Lenient(operand, isAsserted))]);
            case OrNode any:
                return new OrNode([.. any.Operands.Select(operand => Lenient(operand, isAsserted))]);
            case NotNode not:
                return new NotNode(Lenient(not.Operand, !isAsserted));
            case CallNode { Function: "stable" or "unstable", Arguments: [NameNode point] } call when isAsserted:
                points.Add(point.Name);
                return new NotNode(call with { Function = call.Function == "stable" ? "unstable" : "stable" });
            default:
                return node;
        }
    }

    private string? NonlinearAnswer(string point)
    {
        var critical = statement
            .At(failure.Witness)
            .Assuming(FormulaParser.Parse($"not stable({point}) and not unstable({point})"));
        foreach (var (formula, words) in Answers)
        {
            var question = critical with
            {
                Quantifier = Quantifier.All,
                Iff = [],
                Then = [FormulaParser.Parse(formula.Replace("#", point, StringComparison.Ordinal))],
            };
            if (question.TrySettle(options, cancellation) is { } result && result.Verdict.Holds())
            {
                var grade = result.Verdict == Verdict.Proved ? "proved" : "supported, not proved";
                return $"In the nonlinear sense `{point}` is {words} here ({grade}).";
            }
        }

        return null;
    }
}
