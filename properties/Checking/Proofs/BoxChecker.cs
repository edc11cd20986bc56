using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.Proofs;

/// <summary>Evaluates formulas that are all true over closed boxes, in outward-rounded intervals.</summary>
internal sealed class BoxChecker
{
    private const int Bits = 96;
    private const int WorkPerOperation = 8;

    private readonly Formula all;
    private readonly Dictionary<Formula, int> outputs;
    private readonly Tape tape;

    public BoxChecker(IReadOnlyList<Formula> formulas)
    {
        all = new AllOf(formulas);
        List<Comparison> comparisons = [.. all.Atoms().OfType<Comparison>().Distinct()];
        outputs = comparisons.Index().ToDictionary(pair => (Formula)pair.Item, pair => pair.Index);
        var symbols = ExprWalk.Symbols(all.Expressions());
        tape = new Tape(symbols, [.. comparisons.Select(comparison => comparison.Difference)]);
        Whole =
        [
            .. symbols.Select(name =>
                formulas
                    .OfType<Comparison>()
                    .Aggregate(Domain.Line, (range, bound) => Narrow(range, Expr.Symbol(name), bound))
            ),
        ];
    }

    /// <summary>The range of each symbol that the comparisons with constants allow.</summary>
    public Domain[] Whole { get; }

    public static (Domain[] Below, Domain[] Above) Halves(Domain[] box, int symbol, Rational at)
    {
        var (below, above) = (box.ToArray(), box.ToArray());
        below[symbol] = box[symbol] with { High = at };
        above[symbol] = box[symbol] with { Low = at };
        return (below, above);
    }

    public bool Refutes(Cut? pieces) => Refutes(pieces, Whole);

    /// <summary>
    /// False if the formulas are nowhere all true in the box; true if they are wherever they are defined.
    /// </summary>
    public Truth TruthOver(Domain[] box)
    {
        if (box.Any(range => range.Low > range.High))
        {
            return Truth.False;
        }

        Work.Spend(
            WorkPerOperation
                * (tape.SlotCount + (20L * tape.Instructions.ToArray().Count(instruction => instruction.Op > Op.Sqrt)))
        );
        var values = tape.Evaluate<Interval>(Array.ConvertAll(box, range => Interval.Over(range, Bits)), Bits);
        return all.Evaluate(atom =>
            atom is Comparison comparison ? TruthOf(comparison.Relation, values[outputs[atom]]) : Truth.Unknown
        );
    }

    private static Truth TruthOf(Relation relation, Interval value)
    {
        var signs =
            (value.Low.Sign < 0 ? Relation.Less : Signs.None)
            | (value.ContainsZero ? Relation.Equal : Signs.None)
            | (value.High.Sign > 0 ? Relation.Greater : Signs.None);
        return value.IsUndefined || (signs & relation) == Signs.None ? Truth.False
            : signs.IsWithin(relation) ? Truth.True
            : Truth.Unknown;
    }

    private static Domain Narrow(Domain range, Expr symbol, Comparison bound)
    {
        var (other, relation) =
            bound.Left == symbol ? (bound.Right, bound.Relation)
            : bound.Right == symbol ? (bound.Left, bound.Relation.Flipped())
            : (symbol, Signs.Any);
        return !other.IsConstant
            ? range
            : range with
            {
                Low = relation.Admits(-1) || range.Low > other.Value ? range.Low : other.Value,
                High = relation.Admits(1) || range.High < other.Value ? range.High : other.Value,
            };
    }

    private bool Refutes(Cut? pieces, Domain[] box)
    {
        if (pieces is null || (uint)pieces.Symbol >= box.Length)
        {
            return TruthOver(box) == Truth.False;
        }

        var (below, above) = Halves(box, pieces.Symbol, pieces.At);
        return Refutes(pieces.Below, below) && Refutes(pieces.Above, above);
    }
}
