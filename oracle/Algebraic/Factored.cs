using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Algebraic;

/// <summary>
/// A fraction times integer powers of distinct primitive polynomials. Keeping the factors apart lets a sum find its
/// least denominator without gcds. In generators alone it is a real number, and then no factor with a negative power is
/// zero.
/// </summary>
/// <remarks>
/// One number has many forms, so compare two by the <see cref="Sign"/> of their difference. Arithmetic and signs spend
/// <see cref="Work"/>.
/// </remarks>
internal sealed class Factored
{
    // A power is held in an int, and this keeps it far from overflow.
    private const int PowerLimit = 1 << 24;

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
        if (left.Scale.IsZero)
        {
            return right;
        }

        if (right.Scale.IsZero)
        {
            return left;
        }

        // Dividing by the lower power of each factor, and clearing the fractions, leaves two polynomials.
        var scale = new Rational(1, left.Scale.Denominator * right.Scale.Denominator);
        var common = new Factored(scale, Merge(left, right, Math.Min));
        var sum = (left / common).Numerator + (right / common).Numerator;
        return common * Of(sum);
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
        if (polynomial.IsConstant)
        {
            return new Factored(content, []);
        }

        var primitive = polynomial.Map(integer => integer / content);
        return new Factored(content, [(primitive, 1)]);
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
        // The scale is raised as two polynomials, so that the work is charged.
        var size = Math.Abs(exponent);
        var numerator = ((IntPolynomial)Scale.Numerator).Pow(size);
        var denominator = ((IntPolynomial)Scale.Denominator).Pow(size);
        var power = new Rational(numerator.Constant, denominator.Constant);
        return new Factored(
            exponent < 0 ? Rational.One / power : power,
            factors.Select(factor => (factor.Base, Bounded((long)factor.Power * exponent)))
        );
    }

    public Interval Enclose(int bits)
    {
        var product = Interval.From(Scale, bits);
        foreach (var (polynomial, power) in factors)
        {
            product *= Interval.Pow(polynomial.Enclose(bits), power);
        }

        return product.KnownDefined();
    }

    public int Sign()
    {
        var sign = Scale.Sign;
        foreach (var (polynomial, power) in factors)
        {
            var signOfBase = polynomial.Sign();
            if (signOfBase == 0)
            {
                return 0;
            }

            if (power % 2 != 0)
            {
                sign *= signOfBase;
            }
        }

        return sign;
    }

    private static int AddPowers(int left, int right) => Bounded((long)left + right);

    private static int Bounded(long power) =>
        Math.Abs(power) < PowerLimit ? (int)power : throw new TooMuchWorkException();

    private static IntPolynomial Expand(IEnumerable<(IntPolynomial Base, int Power)> factors)
    {
        var product = IntPolynomial.One;
        foreach (var (polynomial, power) in factors)
        {
            product *= polynomial.Pow(power);
        }

        return product;
    }

    // Each base of either side, with its two powers combined. A base that is absent has power 0.
    private static IEnumerable<(IntPolynomial, int)> Merge(Factored left, Factored right, Func<int, int, int> combine)
    {
        foreach (var (polynomial, power) in left.factors)
        {
            yield return (polynomial, combine(power, right.PowerOf(polynomial)));
        }

        foreach (var (polynomial, power) in right.factors)
        {
            if (left.PowerOf(polynomial) == 0)
            {
                yield return (polynomial, combine(0, power));
            }
        }
    }

    private int PowerOf(IntPolynomial polynomial) =>
        Array.Find(factors, factor => factor.Base.SameAs(polynomial)).Power;
}
