using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Solutions.Judging;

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
        OfTimeAlone = [.. Enumerable.Range(0, comparisons.Count).Where(k => IsOfTimeAlone(goal, comparisons[k]))];
    }

    public IReadOnlyList<Comparison> Comparisons { get; }

    public BandTape Tape { get; }

    /// <summary>The comparisons that mention time and no variable.</summary>
    public int[] OfTimeAlone { get; }

    /// <summary>
    /// At the state in the slots. A limit state is never attained, so there even an exact tie is only likely.
    /// </summary>
    public Judgement Judge(Band[] slots, Band time, bool isLimit = false)
    {
        Tape.Run(slots, time);
        return Judge(root, k => Compare(slots, k, isLimit));
    }

    /// <summary>At the state last judged, where the sides of one comparison are known to meet.</summary>
    public Judgement JudgeAtCrossing(Band[] slots, int comparison) =>
        Judge(root, k => k == comparison ? Judgement.Of(Comparisons[k].Relation.Admits(0)) : Compare(slots, k, false));

    /// <summary>Given the truth of each comparison.</summary>
    public Judgement Judge(Func<int, Judgement> comparison) => Judge(root, comparison);

    /// <summary>
    /// Whether some comparison at the state last judged has two sides that are too small for doubles.
    /// </summary>
    public bool HasUnderflowed(Band[] slots) =>
        Enumerable.Range(0, Comparisons.Count).Any(k => Difference(slots, k).HasUnderflowed);

    /// <summary>Left minus right at the state last judged.</summary>
    public Band Difference(Band[] slots, int comparison) => Left(slots, comparison) - Right(slots, comparison);

    private static bool IsOfTimeAlone(Goal goal, Comparison comparison)
    {
        var symbols = ExprWalk.Symbols([comparison.Left, comparison.Right]);
        return symbols.Contains(Names.Time) && !symbols.Intersect(goal.System.Variables).Any();
    }

    private Band Left(Band[] slots, int comparison) => Tape.Output(slots, 2 * comparison);

    private Band Right(Band[] slots, int comparison) => Tape.Output(slots, 2 * comparison + 1);

    private Judgement Compare(Band[] slots, int index, bool isLimit)
    {
        var judgement = Judgement.Compare(Left(slots, index), Comparisons[index].Relation, Right(slots, index));
        var isTieInLimit = isLimit && Difference(slots, index).IsZero;
        return isTieInLimit ? judgement.Likely() : judgement;
    }

    private static Judgement Judge(Node node, Func<int, Judgement> comparison)
    {
        if (node.Comparison != NoComparison)
        {
            return comparison(node.Comparison);
        }

        var whole = Judgement.Of(node.IsConjunction);
        foreach (var operand in node.Operands)
        {
            var part = Judge(operand, comparison);
            whole = node.IsConjunction ? whole.And(part) : whole.Or(part);
        }

        return whole;
    }

    private sealed record Node(int Comparison, bool IsConjunction, Node[] Operands);
}
