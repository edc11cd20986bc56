using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Algebraic;

/// <summary>
/// A fraction times integer powers of distinct primitive polynomials. Keeping the factors apart lets a sum find its
/// least denominator without gcds. In generators alone it is a real number, and then no factor with a negative power is
/// zero.
/// </summary>
internal sealed class Factored
{
    private readonly (IntPolynomial Base, int Power)[] factors;

    private Factored(Rational scale, IEnumerable<(IntPolynomial Base, int Power)> factors)
    {
        Scale = scale;
        this.factors = scale.IsZero ? [] : [.. factors.Where(factor => factor.Power != 0)];
    }

    public Rational Scale { get; }

    /// <summary>The value if it is visibly a fraction.</summary>
    public Rational? AsRational => factors.Length == 0 ? Scale : null;

    /// <summary>The bases with a positive power.</summary>
    public IEnumerable<IntPolynomial> Zeros => factors.Where(factor => factor.Power > 0).Select(factor => factor.Base);

    public IntPolynomial Numerator => Expand(factors.Where(factor => factor.Power > 0)) * Scale.Numerator;

    public IntPolynomial Denominator =>
        Expand(factors.Where(factor => factor.Power < 0).Select(factor => (factor.Base, -factor.Power)))
        * Scale.Denominator;

    public static implicit operator Factored(Rational value) => new(value, []);

    public static Factored operator +(Factored left, Factored right)
    {
        if (left.Scale.IsZero || right.Scale.IsZero)
        {
            return left.Scale.IsZero ? right : left;
        }

        var common = new Factored(
            new Rational(1, left.Scale.Denominator * right.Scale.Denominator),
            Merge(left, right, Math.Min)
        );
        return common * Of((left / common).Numerator + (right / common).Numerator);
    }

    public static Factored operator -(Factored left, Factored right) => left + -right;

    public static Factored operator -(Factored value) => new(-value.Scale, value.factors);

    public static Factored operator *(Factored left, Factored right)
    {
        IntPolynomial.Charge(
            left.Scale.Numerator * left.Scale.Denominator,
            right.Scale.Numerator * right.Scale.Denominator
        );
        return new Factored(left.Scale * right.Scale, Merge(left, right, AddPowers));
    }

    public static Factored operator /(Factored left, Factored right) => left * right.Pow(-1);

    public static Factored Of(IntPolynomial polynomial)
    {
        var content = polynomial.Content();
        return new Factored(content, polynomial.IsConstant ? [] : [(polynomial.Map(integer => integer / content), 1)]);
    }

    /// <summary>The result of an operation of a field; null for any other. A divisor must not be zero.</summary>
    public static Factored? Arithmetic(Expr node, Factored left, Factored? right) =>
        node.Op switch
        {
            Op.Add => left + right!,
            Op.Subtract => left - right!,
            Op.Multiply => left * right!,
            Op.Divide => left / right!,
            Op.Negate => -left,
            Op.Power => left.Pow(node.Exponent),
            _ => null,
        };

    public Factored Pow(int exponent)
    {
        var size = Math.Abs(exponent);
        var power = new Rational(
            ((IntPolynomial)Scale.Numerator).Pow(size).Constant,
            ((IntPolynomial)Scale.Denominator).Pow(size).Constant
        );
        return new Factored(
            exponent < 0 ? Rational.One / power : power,
            factors.Select(factor => (factor.Base, Bounded((long)factor.Power * exponent)))
        );
    }

    public Interval Enclose(int bits) =>
        factors
            .Aggregate(Interval.From(Scale, bits), (product, factor) =>
                product * Interval.Pow(factor.Base.Enclose(bits), factor.Power)
            )
            .KnownDefined();

    public int Sign() =>
        factors.Aggregate(Scale.Sign, (sign, factor) =>
            sign == 0 ? 0 : sign * (factor.Power % 2 == 0 ? Math.Abs(factor.Base.Sign()) : factor.Base.Sign())
        );

    private static int AddPowers(int left, int right) => Bounded((long)left + right);

    private static int Bounded(long power) => Math.Abs(power) < 1 << 24 ? (int)power : throw new TooMuchWorkException();

    private static IntPolynomial Expand(IEnumerable<(IntPolynomial Base, int Power)> factors) =>
        factors.Aggregate(IntPolynomial.One, (product, factor) => product * factor.Base.Pow(factor.Power));

    private static IEnumerable<(IntPolynomial, int)> Merge(
        Factored left,
        Factored right,
        Func<int, int, int> combine
    ) =>
        left
            .factors.Select(factor => (factor.Base, combine(factor.Power, right.PowerOf(factor.Base))))
            .Concat(
                right
                    .factors.Where(factor => left.PowerOf(factor.Base) == 0)
                    .Select(factor => (factor.Base, combine(0, factor.Power)))
            );

    private int PowerOf(IntPolynomial polynomial) =>
        Array.Find(factors, factor => factor.Base.SameAs(polynomial)).Power;
}
