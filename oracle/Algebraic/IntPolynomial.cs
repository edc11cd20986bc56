using System.Numerics;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;

namespace FoodWebVerify.Oracle.Algebraic;

/// <summary>
/// An immutable polynomial over the integers, held densely in its highest-ranking variable with coefficients in the
/// lower ones. This suits elimination, which has few variables, high degrees and long coefficients. Arithmetic spends
/// <see cref="Work"/>.
/// </summary>
/// <remarks>
/// Its operations are formal: <see cref="NumberTower"/> says what a polynomial in generators is worth. For many
/// variables and low degrees, use the sparse <see cref="Polynomials.Polynomial"/>.
/// </remarks>
internal sealed class IntPolynomial
{
    // One unit of work pays for so many bits of a sum, pairs of bits of a product, or pairs of coefficients.
    private const long SumBitsPerUnit = 1 << 12;
    private const long BitPairsPerUnit = 1 << 17;
    private const long PartPairsPerUnit = 8;

    // Added to the length of a factor, as even a short one takes a machine word.
    private const int WordBits = 64;

    // Ascending powers of Top: at least two, the last not zero. Empty for a constant.
    private readonly IntPolynomial[] parts;

    private IntPolynomial(Indeterminate? top, IntPolynomial[] parts, BigInteger constant)
    {
        Top = top;
        this.parts = parts;
        Constant = constant;
    }

    public static IntPolynomial Zero { get; } = new(null, [], BigInteger.Zero);

    public static IntPolynomial One { get; } = new(null, [], BigInteger.One);

    /// <summary>The highest-ranking variable; null for a constant.</summary>
    public Indeterminate? Top { get; }

    /// <summary>The value of a constant.</summary>
    public BigInteger Constant { get; }

    public bool IsConstant => Top is null;

    public bool IsZero => Top is null && Constant.IsZero;

    /// <summary>The coefficients in <see cref="Top"/>, ascending.</summary>
    public IReadOnlyList<IntPolynomial> Parts => parts;

    /// <summary>The integer coefficients that are not zero, the leading one last.</summary>
    public IEnumerable<BigInteger> Integers
    {
        get
        {
            if (IsConstant)
            {
                return IsZero ? [] : [Constant];
            }

            return parts.SelectMany(part => part.Integers);
        }
    }

    public IEnumerable<Indeterminate> Variables =>
        Top is null ? [] : parts.SelectMany(part => part.Variables).Append(Top).Distinct();

    private long Rank => Top?.Rank ?? 0;

    public static implicit operator IntPolynomial(BigInteger value) =>
        value.IsZero ? Zero : new IntPolynomial(null, [], value);

    public static implicit operator IntPolynomial(Indeterminate variable) =>
        new(variable, [Zero, One], BigInteger.Zero);

    public static IntPolynomial operator +(IntPolynomial left, IntPolynomial right)
    {
        if (left.IsZero || right.IsZero)
        {
            return left.IsZero ? right : left;
        }

        var leftIsLower = left.Rank == right.Rank ? left.parts.Length < right.parts.Length : left.Rank < right.Rank;
        if (leftIsLower)
        {
            (left, right) = (right, left);
        }

        if (left.Top is null)
        {
            Work.Spend(1 + (left.Constant.GetBitLength() / SumBitsPerUnit));
            return left.Constant + right.Constant;
        }

        IntPolynomial[] sums = [.. left.parts];
        var others = left.Top == right.Top ? right.parts : [right];
        for (var i = 0; i < others.Length; i++)
        {
            sums[i] += others[i];
        }

        return Nested(left.Top, sums);
    }

    public static IntPolynomial operator -(IntPolynomial left, IntPolynomial right) => left + -right;

    public static IntPolynomial operator -(IntPolynomial value) => value.Map(BigInteger.Negate);

    public static IntPolynomial operator *(IntPolynomial left, IntPolynomial right)
    {
        if (left.Rank < right.Rank)
        {
            (left, right) = (right, left);
        }

        if (left.IsZero || right.IsZero || right.Constant.IsOne)
        {
            return right.IsZero ? Zero : left;
        }

        if (left.Top is null)
        {
            Charge(left.Constant, right.Constant);
            return left.Constant * right.Constant;
        }

        var others = left.Top == right.Top ? right.parts : [right];
        Work.Spend(1 + ((long)left.parts.Length * others.Length / PartPairsPerUnit));
        var sums = new IntPolynomial[left.parts.Length + others.Length - 1];
        Array.Fill(sums, Zero);
        for (var i = 0; i < left.parts.Length; i++)
        {
            for (var j = 0; j < others.Length; j++)
            {
                sums[i + j] += left.parts[i] * others[j];
            }
        }

        return Nested(left.Top, sums);
    }

    /// <summary>The sum of coefficient i times variable^i.</summary>
    public static IntPolynomial Of(Indeterminate variable, IReadOnlyList<IntPolynomial> coefficients)
    {
        if (coefficients.All(coefficient => coefficient.Rank < variable.Rank))
        {
            return Nested(variable, [.. coefficients]);
        }

        var sum = Zero;
        for (var i = coefficients.Count - 1; i >= 0; i--)
        {
            sum = sum * variable + coefficients[i];
        }

        return sum;
    }

    /// <summary>Spends what a product, quotient or gcd of these integers costs.</summary>
    public static void Charge(BigInteger left, BigInteger right)
    {
        var bitPairs = (left.GetBitLength() + WordBits) * (right.GetBitLength() + WordBits);
        Work.Spend(1 + bitPairs / BitPairsPerUnit);
    }

    public IntPolynomial Pow(int exponent)
    {
        if (exponent <= 1)
        {
            return exponent == 0 ? One : this;
        }

        var half = Pow(exponent / 2);
        return exponent % 2 == 0 ? half * half : half * half * this;
    }

    /// <summary>Applies a function that keeps zero to each integer coefficient.</summary>
    public IntPolynomial Map(Func<BigInteger, BigInteger> function)
    {
        if (Top is null)
        {
            return IsZero ? this : function(Constant);
        }

        return Nested(Top, Array.ConvertAll(parts, part => part.Map(function)));
    }

    public int DegreeIn(Indeterminate variable)
    {
        if (Rank < variable.Rank)
        {
            return 0;
        }

        return Top == variable ? parts.Length - 1 : parts.Max(part => part.DegreeIn(variable));
    }

    /// <summary>The coefficients of the powers 0, 1, …, degree of any variable, in a new array.</summary>
    public IntPolynomial[] CoefficientsIn(Indeterminate variable)
    {
        if (Top is null || Rank <= variable.Rank)
        {
            return Top == variable ? [.. parts] : [this];
        }

        // rows[i][j] is the coefficient of Top^i variable^j.
        var rows = Array.ConvertAll(parts, part => part.CoefficientsIn(variable));
        var coefficients = new IntPolynomial[rows.Max(row => row.Length)];
        for (var power = 0; power < coefficients.Length; power++)
        {
            var column = Array.ConvertAll(rows, row => power < row.Length ? row[power] : Zero);
            coefficients[power] = Nested(Top, column);
        }

        return coefficients;
    }

    public IntPolynomial LeadIn(Indeterminate variable) => CoefficientsIn(variable)[^1];

    public IntPolynomial Derivative(Indeterminate variable) =>
        Of(
            variable,
            [.. CoefficientsIn(variable).Skip(1).Select((coefficient, i) => coefficient * new BigInteger(i + 1))]
        );

    /// <summary>The value where the variable is numerator/denominator, times denominator^degree.</summary>
    public IntPolynomial At(Indeterminate variable, IntPolynomial numerator, IntPolynomial denominator)
    {
        var coefficients = CoefficientsIn(variable);
        var sum = coefficients[^1];
        var scale = One;
        for (var i = coefficients.Length - 2; i >= 0; i--)
        {
            scale *= denominator;
            sum = sum * numerator + coefficients[i] * scale;
        }

        return sum;
    }

    /// <summary>A positive multiple of the value at a fraction.</summary>
    public IntPolynomial At(Indeterminate variable, Rational value) => At(variable, value.Numerator, value.Denominator);

    public bool SameAs(IntPolynomial other)
    {
        if (this == other)
        {
            return true;
        }

        if (Top != other.Top || Constant != other.Constant || parts.Length != other.parts.Length)
        {
            return false;
        }

        return parts.Zip(other.parts).All(pair => pair.First.SameAs(pair.Second));
    }

    // The polynomial with these coefficients, which rank below the top. Leading zeros are dropped.
    private static IntPolynomial Nested(Indeterminate top, IntPolynomial[] parts)
    {
        var length = Array.FindLastIndex(parts, part => !part.IsZero) + 1;
        return length switch
        {
            0 => Zero,
            1 => parts[0],
            _ => new IntPolynomial(top, length == parts.Length ? parts : parts[..length], BigInteger.Zero),
        };
    }
}
