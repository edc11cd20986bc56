using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>
/// A formula compiled for floating-point evaluation at many cases. Statements about solutions read as unknown. Not
/// thread-safe.
/// </summary>
/// <remarks>
/// A search goes by <see cref="Read(Estimate[])"/>, which counts the equilibria that were found. What is to support a
/// claim goes by <see cref="ReadFirmly"/>, which allows for others.
/// </remarks>
internal sealed class CompiledFormula
{
    private const double WidestMargin = 18;
    private const double ShallowWeight = 0.9;

    // What an unknown or undefined comparison adds to a shortfall.
    private const double UnknownShortfall = 3;

    // A comparison that rounding leaves open falls short by this, so that a climb does not take it to hold.
    private const double TieShortfall = 1e-12;

    private readonly CaseSpace space;
    private readonly Part root;
    private readonly List<Expr> differences = [];
    private readonly Dictionary<Expr, int> indexOf = [];
    private readonly Dictionary<(int Index, string Count), int?> slopes = [];
    private readonly QuantityEvaluator quantities;
    private readonly Tape tape;
    private readonly Estimate[] slots;
    private readonly bool[] seenApart;
    private readonly string[] inputs;
    private (Tape Tape, Real64[] Slots)? scales;
    private (Estimate[]? Values, Truth Truth, bool IsCounted) last;

    public CompiledFormula(CaseSpace space, Formula formula)
    {
        this.space = space;
        quantities = new QuantityEvaluator(space);
        root = Compile(quantities.Lower(formula).Substitute(space.FixedValues));
        inputs = [.. space.Goal.Unknowns.Select(unknown => unknown.Name), .. quantities.Select(differences)];
        tape = new Tape(inputs, differences);
        slots = tape.NewSlots<Estimate>();
        seenApart = new bool[differences.Count];
    }

    /// <summary>How many differences could not be told from zero at the last case read.</summary>
    public int Ties => tape.Outputs.Count(slot => slots[slot].IsTied);

    public Truth Read(double[] values) => Read(Array.ConvertAll(values, Estimate.Of));

    public Truth Read(Estimate[] values)
    {
        values.CopyTo(slots, 0);
        Array.Fill(slots, Estimate.Undefined, values.Length, quantities.Count);
        var truth = Run();

        // Counting equilibria is dear, so it waits until the rest has not settled the formula.
        var isCounted = truth == Truth.Unknown && quantities.Count > 0;
        if (isCounted)
        {
            quantities.Measure(values, slots.AsSpan(values.Length, quantities.Count));
            truth = Run();
        }

        last = (values, truth, isCounted);
        return truth;
    }

    /// <summary>
    /// The truth whatever equilibria may have been missed: a list that may be incomplete gives only a lower bound on a
    /// count. It costs next to nothing at the case last read.
    /// </summary>
    public Truth ReadFirmly(Estimate[] values)
    {
        var truth = ReferenceEquals(last.Values, values) ? last.Truth : Read(values);
        return last.IsCounted && quantities.LowerBounds.Count > 0 ? TruthOf(root, isFirm: true) : truth;
    }

    /// <summary>
    /// Whether the formula seems settled at the case, but an equilibrium that was missed could turn it.
    /// </summary>
    public bool RestsOnOpenList(Estimate[] values) =>
        quantities.Count > 0 && ReadFirmly(values) == Truth.Unknown && last.Truth != Truth.Unknown;

    public Measurement Measure(double[] values) => Measure(Array.ConvertAll(values, Estimate.Of));

    public Measurement Measure(Estimate[] values)
    {
        Read(values);
        var (scaleTape, scaleSlots) = scales ??= CompileScales();
        for (var i = 0; i < inputs.Length; i++)
        {
            scaleSlots[i] = new Real64(slots[i].Value);
        }

        scaleTape.Run(scaleSlots);
        space.Work += scaleTape.Instructions.Length + 10 * differences.Count;
        return MeasureOf(root, scaleTape.Outputs, scaleSlots);
    }

    private Truth Run()
    {
        tape.Run(slots);
        space.Work += tape.Instructions.Length + differences.Count + 10;
        return TruthOf(root, isFirm: false);
    }

    private (Tape, Real64[]) CompileScales()
    {
        var scaleTape = new Tape(inputs, [.. Scales.Shallow(differences), .. Scales.Deep(differences)]);
        return (scaleTape, scaleTape.NewSlots<Real64>());
    }

    private Part Compile(Formula formula)
    {
        if (formula is Comparison comparison)
        {
            if (indexOf.TryAdd(comparison.Difference, differences.Count))
            {
                differences.Add(comparison.Difference);
            }

            return new Part(PartKind.Sign, [], indexOf[comparison.Difference], comparison.Relation);
        }

        return formula switch
        {
            AllOf or Literal { Value: true } => new Part(PartKind.And, [.. formula.Conjuncts().Select(Compile)]),
            AnyOf or Literal { Value: false } => new Part(PartKind.Or, [.. formula.Disjuncts().Select(Compile)]),
            _ => new Part(PartKind.Unknown, []),
        };
    }

    private Truth TruthOf(Part part, bool isFirm)
    {
        if (part.Kind is PartKind.Sign or PartKind.Unknown)
        {
            var isKnown = part.Kind == PartKind.Sign && !(isFirm && CouldTurn(part));
            return isKnown ? TruthOfSign(part) : Truth.Unknown;
        }

        var settled = part.Kind == PartKind.And ? Truth.False : Truth.True;
        var truth = settled.Not();
        foreach (var operand in part.Operands)
        {
            var next = TruthOf(operand, isFirm);
            if (next == settled)
            {
                return settled;
            }

            truth = next == Truth.Unknown ? next : truth;
        }

        return truth;
    }

    // Whether a larger value of some count that is only a lower bound could change the comparison.
    private bool CouldTurn(Part part)
    {
        var difference = slots[tape.Outputs[part.Index]];
        var sign = difference.IsTied || !difference.IsFinite ? 0 : Math.Sign(difference.Value);
        var holds = part.Relation.Admits(sign);
        var rising = part.Relation.Admits(Math.Min(sign + 1, 1)) != holds || part.Relation.Admits(1) != holds;
        var falling = part.Relation.Admits(Math.Max(sign - 1, -1)) != holds || part.Relation.Admits(-1) != holds;
        return quantities.LowerBounds.Any(count =>
            SlopeOf(part.Index, count) switch
            {
                0 => false,
                > 0 => rising,
                < 0 => falling,
                null => true,
            }
        );
    }

    // The sign of a difference's slope in a count; null unless that slope is a constant.
    private int? SlopeOf(int index, string count)
    {
        if (!slopes.TryGetValue((index, count), out var sign))
        {
            var slope = differences[index].Diff(count);
            slopes[(index, count)] = sign = slope.IsConstant ? slope.Value.Sign : null;
        }

        return sign;
    }

    // A tie is an equality. For an inequality it counts as one only while that difference has never been seen apart
    // from zero.
    private Truth TruthOfSign(Part part)
    {
        var difference = slots[tape.Outputs[part.Index]];
        if (!difference.IsFinite)
        {
            return Truth.Unknown;
        }

        if (!difference.IsTied)
        {
            seenApart[part.Index] = true;
            return part.Relation.Admits(difference.Value < 0 ? -1 : 1).ToTruth();
        }

        var isZero =
            part.Relation is Relation.Equal or Relation.NotEqual || difference.Error == 0 || !seenApart[part.Index];
        return isZero ? part.Relation.Admits(0).ToTruth() : Truth.Unknown;
    }

    private Measurement MeasureOf(Part part, int[] scaleOutputs, Real64[] scaleSlots)
    {
        if (part.Kind is PartKind.And or PartKind.Or)
        {
            var reading = part.Kind == PartKind.And ? Measurement.Holds : Measurement.Fails;
            foreach (var operand in part.Operands)
            {
                var next = MeasureOf(operand, scaleOutputs, scaleSlots);
                reading = part.Kind == PartKind.And ? reading.And(next) : reading.Or(next);
            }

            return reading;
        }

        var difference = part.Kind == PartKind.Sign ? slots[tape.Outputs[part.Index]] : Estimate.Undefined;
        if (!difference.IsFinite)
        {
            return new Measurement(Truth.Unknown, 0, UnknownShortfall);
        }

        var truth = TruthOfSign(part);
        if (difference.IsTied)
        {
            // No step changes an identity, so it is as far from turning as anything can be.
            return truth == Truth.True
                ? Measurement.Holds
                : new Measurement(
                    truth,
                    truth == Truth.False ? -WidestMargin : 0,
                    truth == Truth.False ? WidestMargin : TieShortfall
                );
        }

        if (part.Relation == Relation.Equal)
        {
            // Equalities are solved, not climbed: a climb would only find where rounding hides the gap.
            return new Measurement(truth, -WidestMargin, WidestMargin);
        }

        var shallow = scaleSlots[scaleOutputs[part.Index]].Value;
        var deep = scaleSlots[scaleOutputs[differences.Count + part.Index]].Value;
        var ratio = Math.Abs(difference.Value) * (ShallowWeight / shallow + (1 - ShallowWeight) / deep);
        var size = ratio < 1 ? Math.Min(Math.Atanh(ratio), WidestMargin) : WidestMargin;
        return truth == Truth.True ? new Measurement(truth, size, 0) : new Measurement(truth, -size, size);
    }

    private enum PartKind
    {
        Sign,
        And,
        Or,
        Unknown,
    }

    private sealed record Part(PartKind Kind, Part[] Operands, int Index = 0, Relation Relation = default);
}
