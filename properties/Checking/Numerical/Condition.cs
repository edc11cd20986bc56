using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>The body of always or eventually, compiled to be judged at many states. Immutable.</summary>
internal sealed class Condition
{
    // In the place of a comparison's index, in a node that joins others.
    private const int NoComparison = -1;

    private readonly Node root;

    public Condition(Goal goal, Formula body)
    {
        List<Comparison> comparisons = [.. body.Atoms().OfType<Comparison>().Distinct()];
        Node Compile(Formula formula) =>
            formula switch
            {
                Comparison comparison => new Node(comparisons.IndexOf(comparison), false, []),
                AllOf or Literal { Value: true } => new Node(
                    NoComparison,
                    true,
                    [.. formula.Conjuncts().Select(Compile)]
                ),
                _ => new Node(NoComparison, false, [.. formula.Disjuncts().Select(Compile)]),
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
    public Band Difference(Band[] slots, int comparison) => Left(slots, comparison) - Right(slots, comparison);

    private Band Left(Band[] slots, int comparison) => Tape.Output(slots, 2 * comparison);

    private Band Right(Band[] slots, int comparison) => Tape.Output(slots, 2 * comparison + 1);

    private Judgement Judge(Node node, Band[] slots, bool isLimit)
    {
        var index = node.Comparison;
        if (index != NoComparison)
        {
            var judgement = Judgement.Compare(Left(slots, index), Comparisons[index].Relation, Right(slots, index));
            var isTieInLimit = isLimit && Difference(slots, index).IsZero;
            return isTieInLimit ? judgement.Likely() : judgement;
        }

        var whole = Judgement.Of(node.IsConjunction);
        foreach (var operand in node.Operands)
        {
            var part = Judge(operand, slots, isLimit);
            whole = node.IsConjunction ? whole.And(part) : whole.Or(part);
        }

        return whole;
    }

    private sealed record Node(int Comparison, bool IsConjunction, Node[] Operands);
}
