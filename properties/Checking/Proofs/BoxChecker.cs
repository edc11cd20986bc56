using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.Proofs;

/// <summary>Evaluates formulas that are all true over closed boxes, in outward-rounded intervals.</summary>
/// <remarks>
/// It checks a <see cref="ByBoxes"/> certificate. Boxes are closed and enclosures overestimate, so a contradiction that
/// rests on an equality or on an open end needs <see cref="StepChecker"/>.
/// </remarks>
internal sealed class BoxChecker
{
    // The precision of the intervals. Too little can lose a proof, and never makes one.
    private const int Bits = 96;

    // An interval operation in units of work, and the surcharge in operations for exp, ln and the other functions.
    private const int WorkPerOperation = 8;
    private const long OperationsPerFunction = 20;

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
        Whole = [.. symbols.Select(name => RangeOf(Expr.Symbol(name), formulas))];
    }

    /// <summary>The range of each symbol that the comparisons with constants allow.</summary>
    public Domain[] Whole { get; }

    public static (Domain[] Below, Domain[] Above) Halves(Domain[] box, int symbol, Rational at)
    {
        var below = box.ToArray();
        var above = box.ToArray();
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

        var functions = tape.Instructions.ToArray().Count(instruction => instruction.Op > Op.Sqrt);
        Work.Spend(WorkPerOperation * (tape.SlotCount + (OperationsPerFunction * functions)));

        var sides = Array.ConvertAll(box, range => Interval.Over(range, Bits));
        var values = tape.Evaluate<Interval>(sides, Bits);
        return all.Evaluate(atom =>
            atom is Comparison comparison ? TruthOf(comparison.Relation, values[outputs[atom]]) : Truth.Unknown
        );
    }

    /// <summary>Whether all the values of the enclosure stand in the relation to 0, or none does.</summary>
    public static Truth TruthOf(Relation relation, Interval value)
    {
        var signs =
            (value.Low.Sign < 0 ? Relation.Less : Signs.None)
            | (value.ContainsZero ? Relation.Equal : Signs.None)
            | (value.High.Sign > 0 ? Relation.Greater : Signs.None);
        if (value.IsUndefined || (signs & relation) == Signs.None)
        {
            return Truth.False;
        }

        return signs.IsWithin(relation) ? Truth.True : Truth.Unknown;
    }

    /// <summary>What the comparisons of the symbol with constants leave of the line.</summary>
    public static Domain RangeOf(Expr symbol, IEnumerable<Formula> formulas)
    {
        var range = Domain.Line;
        foreach (var bound in formulas.OfType<Comparison>())
        {
            if (bound.Left == symbol && bound.Right.IsConstant)
            {
                range = Narrow(range, bound.Relation, bound.Right.Value);
            }
            else if (bound.Right == symbol && bound.Left.IsConstant)
            {
                range = Narrow(range, bound.Relation.Flipped(), bound.Left.Value);
            }
        }

        return range;
    }

    // The part of the range in which the symbol stands in the relation to the constant.
    private static Domain Narrow(Domain range, Relation relation, Rational constant)
    {
        var keepsLow = relation.Admits(-1) || range.Low > constant;
        var keepsHigh = relation.Admits(1) || range.High < constant;
        return range with { Low = keepsLow ? range.Low : constant, High = keepsHigh ? range.High : constant };
    }

    private bool Refutes(Cut? pieces, Domain[] box)
    {
        if (pieces is null || pieces.Symbol < 0 || pieces.Symbol >= box.Length)
        {
            return TruthOver(box) == Truth.False;
        }

        var (below, above) = Halves(box, pieces.Symbol, pieces.At);
        return Refutes(pieces.Below, below) && Refutes(pieces.Above, above);
    }
}
