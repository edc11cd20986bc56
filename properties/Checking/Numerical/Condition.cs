using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>The body of always or eventually, compiled to be judged at many states. Immutable.</summary>
internal sealed class Condition
{
    private readonly Node root;

    public Condition(Goal goal, Formula body)
    {
        List<Comparison> comparisons = [.. body.Atoms().OfType<Comparison>().Distinct()];
        Node Compile(Formula formula) =>
            formula switch
            {
                Comparison comparison => new Node(comparisons.IndexOf(comparison), false, []),
                AllOf or Literal { Value: true } => new Node(-1, true, [.. formula.Conjuncts().Select(Compile)]),
                _ => new Node(-1, false, [.. formula.Disjuncts().Select(Compile)]),
            };

        Comparisons = comparisons;
        Tape = new BandTape(
            goal,
            [.. comparisons.SelectMany(comparison => new[] { comparison.Left, comparison.Right })]
        );
        root = Compile(body);
    }

    public IReadOnlyList<Comparison> Comparisons { get; }

    public BandTape Tape { get; }

    /// <summary>
    /// At the state in the slots. A limit state is never attained, so there even an exact tie is only likely.
    /// </summary>
    public Judgement Judge(Band[] slots, Band time, bool isLimit = false)
    {
        Tape.Run(slots, time);
        return Judge(root, slots, isLimit);
    }

    /// <summary>Left minus right at the state last judged.</summary>
    public Band Difference(Band[] slots, int comparison) =>
        Tape.Output(slots, 2 * comparison) - Tape.Output(slots, 2 * comparison + 1);

    private Judgement Judge(Node node, Band[] slots, bool isLimit)
    {
        if (node.Comparison is var index and >= 0)
        {
            var judgement = Judgement.Compare(
                Tape.Output(slots, 2 * index),
                Comparisons[index].Relation,
                Tape.Output(slots, 2 * index + 1)
            );
            return isLimit && Difference(slots, index).IsZero ? judgement.Likely() : judgement;
        }

        var whole = Judgement.Of(node.IsConjunction);
        foreach (var operand in node.Operands)
        {
            whole = node.IsConjunction
                ? whole.And(Judge(operand, slots, isLimit))
                : whole.Or(Judge(operand, slots, isLimit));
        }

        return whole;
    }

    private sealed record Node(int Comparison, bool IsConjunction, Node[] Operands);
}
