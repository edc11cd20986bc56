using FoodWebVerify.Oracle.Algebraic;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Exact;

/// <summary>
/// An immutable assignment of exact real values to names, at which expressions are decided with no tolerance.
/// Answers are remembered, so ask one point many questions. Every symbol of an expression must have a value.
/// </summary>
/// <remarks>
/// A sign is sought in fractions, then in intervals of rising precision, then by algebra, which alone can show that an
/// irrational expression is zero. Where all three fail, it is unknown. Over a box, use <see cref="IntervalFunction"/>.
/// </remarks>
internal sealed partial class ExactPoint
{
    // Work allowed for showing that one value is zero.
    private const long ZeroTestBudget = 20_000_000;

    // Fractions of up to about this many bits are recognised among values computed through irrational ones.
    private const int RecognitionBits = 256;

    // More than the 53 bits of a double.
    private const int ApproximationBits = 64;

    // A decimal digit takes 3.33 bits. The spare ones make it rare that the ends of an enclosure round differently.
    private const int BitsPerDigit = 4;
    private const int SpareBits = 32;

    private readonly Lock gate = new();
    private readonly Dictionary<string, Binding> bindings;
    private readonly Expr[] vanishing;
    private readonly Atoms atoms;
    private readonly Dictionary<Expr, ExactSign> signs = [];

    private ExactPoint(Dictionary<string, Binding> bindings, Expr[] vanishing, Atoms atoms)
    {
        this.bindings = bindings;
        this.vanishing = vanishing;
        this.atoms = atoms;
    }

    public static ExactPoint Of(IReadOnlyDictionary<string, Rational> values) =>
        new(values.ToDictionary(pair => pair.Key, pair => new Binding(pair.Value)), [], new Atoms());

    public bool Has(string name) => bindings.ContainsKey(name);

    public ExactPoint With(string name, Rational value) => With(name, new Binding(value));

    public ExactPoint With(string name, int value) => With(name, (Rational)value);

    /// <summary>Gives the name the value that the expression has here, which may be undefined.</summary>
    public ExactPoint With(string name, Expr value)
    {
        var (fraction, definedness) = Classified(value);
        if (fraction is { } exact)
        {
            return With(name, new Binding(exact));
        }

        var point = With(name, new Binding(null, this, value));
        if (definedness != Definedness.Defined || Has(name))
        {
            return point;
        }

        // The name is new, so the expression has the same value at both points, and equals the name.
        return point.WithVanishing([Expr.Symbol(name) - value, value - Expr.Symbol(name)]);
    }

    /// <summary>Gives the name a number written in generators.</summary>
    public ExactPoint WithNumber(string name, Factored value) =>
        With(name, value.AsRational is { } fraction ? new Binding(fraction) : new Binding(value));

    /// <summary>Records expressions that the caller has proved to be defined and zero here.</summary>
    public ExactPoint WithVanishing(IEnumerable<Expr> zeros) => new(bindings, [.. vanishing, .. zeros], atoms);

    public ExactSign SignOf(Expr expr)
    {
        lock (gate)
        {
            var value = Classified(expr);
            if (value.Definedness == Definedness.Undefined)
            {
                return ExactSign.Undefined;
            }

            if (value.Definedness == Definedness.PossiblyUndefined)
            {
                return ExactSign.Unknown;
            }

            if (value.Fraction is { } fraction)
            {
                return ExactSigns.Of(fraction.Sign);
            }

            if (!signs.TryGetValue(expr, out var sign))
            {
                sign = ExactSigns.Of(SignOfIrrational(expr));
                signs[expr] = sign;
                if (sign == ExactSign.Zero)
                {
                    values[expr] = Rational.Zero;
                }
            }

            return sign;
        }
    }

    /// <summary>Whether the value lies in the domain; an undefined value does not.</summary>
    public Truth IsIn(Expr expr, Domain domain)
    {
        var exists = DefinednessOf(expr) switch
        {
            Definedness.Defined => Truth.True,
            Definedness.PossiblyUndefined => Truth.Unknown,
            _ => Truth.False,
        };
        var meetsLow = domain.Low is { } low ? IsPositive(expr - low, orZero: domain.LowClosed) : Truth.True;
        var meetsHigh = domain.High is { } high ? IsPositive(high - expr, orZero: domain.HighClosed) : Truth.True;
        return exists.And(meetsLow).And(meetsHigh);
    }

    /// <summary>The value if it is shown to be a fraction. Null does not prove it irrational.</summary>
    public Rational? RationalOf(Expr expr)
    {
        lock (gate)
        {
            var value = Classified(expr);
            if (value.Fraction is null && value.Definedness == Definedness.Defined)
            {
                var likely = RealRoots.LikelyFraction(Enclose(expr, RecognitionBits));
                if (likely is { } guess && SignOf(expr - guess) == ExactSign.Zero)
                {
                    values[expr] = guess;
                }
            }

            return values[expr].Fraction;
        }
    }

    /// <summary>An enclosure, accurate to about so many bits wherever the budget allows.</summary>
    public Interval Enclose(Expr expr, int bits)
    {
        lock (gate)
        {
            var sign = SignOf(expr);
            if (values[expr].Definedness != Definedness.Defined)
            {
                return Interval.Line(bits, values[expr].Definedness);
            }

            // A value of unknown sign may be zero, and then no precision gives it accurate bits.
            var limit = sign == ExactSign.Unknown ? bits : Math.Max(2 * bits, MaxBitsFor(expr));
            var precision = Generator.FirstBits;
            while (precision < bits)
            {
                precision *= 2;
            }

            var range = EncloseAt(expr, precision);
            while (range.AccurateBits < bits && precision < limit)
            {
                precision *= 2;
                range = EncloseAt(expr, precision);
            }

            return range.WithBits(bits);
        }
    }

    /// <summary>A nearby double; not a number if the value is undefined.</summary>
    public double Approximate(Expr expr) =>
        Classified(expr).Fraction?.ToDouble() ?? Enclose(expr, ApproximationBits).ToDouble();

    /// <summary>
    /// The exact fraction if there is one; else so many significant digits, fewer if they are not all certain.
    /// </summary>
    public string Describe(Expr expr, int digits) =>
        RationalOf(expr)?.ToString() ?? Enclose(expr, BitsPerDigit * digits + SpareBits).ToString(digits);

    private static int MaxBitsFor(Expr expr) =>
        ExprWalk.Nodes([expr]).Exists(node => Operations.IsTranscendental(node.Op))
            ? EnclosedGenerator.MaxBits
            : NumberTower.MaxBits;

    // What was proved zero stays so only while no name changes its value.
    private ExactPoint With(string name, Binding binding) =>
        new(new(bindings) { [name] = binding }, Has(name) ? [] : vanishing, atoms);

    private Truth IsPositive(Expr margin, bool orZero) =>
        SignOf(margin) switch
        {
            ExactSign.Unknown => Truth.Unknown,
            ExactSign.Positive => Truth.True,
            ExactSign.Zero => orZero.ToTruth(),
            _ => Truth.False,
        };

    // Intervals first; then algebra, once; and if that runs out of work, intervals of still higher precision.
    private int? SignOfIrrational(Expr expr)
    {
        var limit = NumberTower.BitsBeforeAlgebra;
        for (var bits = Generator.FirstBits; bits <= limit; bits *= 2)
        {
            if (EncloseAt(expr, bits).Sign is { } sign)
            {
                return sign;
            }

            if (bits == NumberTower.BitsBeforeAlgebra)
            {
                if (Work.Try<int?>(ZeroTestBudget, () => SignByAlgebra(expr)) is { } exact)
                {
                    return exact;
                }

                limit = EnclosedGenerator.MaxBits;
            }
        }

        return null;
    }

    /// <summary>A number in generators, or an expression to be read at an earlier point.</summary>
    private sealed record Binding(Factored? Number, ExactPoint? Source = null, Expr? Formula = null);
}
