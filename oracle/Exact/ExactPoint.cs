using FoodWebVerify.Oracle.Algebraic;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Exact;

/// <summary>
/// An immutable assignment of exact real values to names, at which expressions are decided with no tolerance.
/// Answers are remembered, so ask one point many questions. Every symbol of an expression must have a value.
/// </summary>
internal sealed partial class ExactPoint
{
    // Work allowed for showing that one value is zero.
    private const long ZeroTestBudget = 20_000_000;

    // Fractions of up to about this many bits are recognised among values computed through irrational ones.
    private const int RecognitionBits = 256;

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
        var point = With(name, fraction is { } exact ? new Binding(exact) : new Binding(null, this, value));
        return fraction is null && definedness == Definedness.Defined && !Has(name)
            ? point.WithVanishing([Expr.Symbol(name) - value, value - Expr.Symbol(name)])
            : point;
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
            if (value.Definedness != Definedness.Defined || value.Fraction is not null)
            {
                return value.Definedness == Definedness.Undefined
                    ? ExactSign.Undefined
                    : ExactSigns.Of(value.Fraction?.Sign);
            }

            if (!signs.TryGetValue(expr, out var sign))
            {
                sign = signs[expr] = ExactSigns.Of(SignOfIrrational(expr));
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
        Truth IsAbove(Expr margin, bool orZero) =>
            SignOf(margin) is var sign && sign == ExactSign.Unknown
                ? Truth.Unknown
                : (sign == ExactSign.Positive || (orZero && sign == ExactSign.Zero)).ToTruth();

        var exists =
            DefinednessOf(expr) is var definedness && definedness == Definedness.PossiblyUndefined
                ? Truth.Unknown
                : (definedness == Definedness.Defined).ToTruth();
        return exists
            .And(domain.Low is { } low ? IsAbove(expr - low, domain.LowClosed) : Truth.True)
            .And(domain.High is { } high ? IsAbove(high - expr, domain.HighClosed) : Truth.True);
    }

    /// <summary>The value if it is shown to be a fraction. Null does not prove it irrational.</summary>
    public Rational? RationalOf(Expr expr)
    {
        lock (gate)
        {
            if (
                Classified(expr) is { Fraction: null, Definedness: Definedness.Defined }
                && RealRoots.LikelyFraction(Enclose(expr, RecognitionBits)) is { } guess
                && SignOf(expr - guess) == ExactSign.Zero
            )
            {
                values[expr] = guess;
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

            var limit = sign == ExactSign.Unknown ? bits : Math.Max(2 * bits, MaxBitsFor(expr));
            for (var work = Generator.FirstBits; ; work *= 2)
            {
                if (work >= bits && EncloseAt(expr, work) is var range && (range.AccurateBits >= bits || work >= limit))
                {
                    return range.WithBits(bits);
                }
            }
        }
    }

    /// <summary>A nearby double; not a number if the value is undefined.</summary>
    public double Approximate(Expr expr) => Classified(expr).Fraction?.ToDouble() ?? Enclose(expr, 64).ToDouble();

    /// <summary>
    /// The exact fraction if there is one; else so many significant digits, fewer if they are not all certain.
    /// </summary>
    public string Describe(Expr expr, int digits) =>
        RationalOf(expr)?.ToString() ?? Enclose(expr, 4 * digits + 32).ToString(digits);

    private static int MaxBitsFor(Expr expr) =>
        ExprWalk.Nodes([expr]).Exists(node => node.Op is Op.Exp or Op.Ln or Op.Sin or Op.Cos or Op.Tanh)
            ? EnclosedGenerator.MaxBits
            : NumberTower.MaxBits;

    // What was proved zero stays so only while no name changes its value.
    private ExactPoint With(string name, Binding binding) =>
        new(new(bindings) { [name] = binding }, Has(name) ? [] : vanishing, atoms);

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
