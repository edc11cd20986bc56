using System.Numerics;
using System.Runtime.CompilerServices;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Polynomials;

/// <summary>
/// A product of powers of numbered variables, ordered lexicographically with variable 0 first. The default is 1.
/// </summary>
/// <remarks>
/// The exponents are packed eight to a word, so that one machine operation handles eight variables. A variable or an
/// exponent that does not fit ends the enclosing <see cref="Work.Try"/>.
/// </remarks>
internal readonly struct Monomial : IEquatable<Monomial>, IComparable<Monomial>
{
    public const int MaxVariables = 64;
    public const int MaxDegree = 127;

    private const int WordCount = MaxVariables / 8;

    // One byte an exponent. Its top bit stays clear, and so shows an overflow or a borrow.
    private const ulong Guards = 0x8080808080808080;
    private const int GuardBit = 7;

    // Multiplying by this collects the lowest bit of each byte in the top byte, in reverse order.
    private const ulong Collector = 0x8040201008040201;

    // 2^64 over the golden ratio, as in Fibonacci hashing.
    private const ulong HashMultiplier = 0x9E3779B97F4A7C15;

    private readonly Words words;

    private Monomial(in Words words) => this.words = words;

    public bool IsOne => Equals(default);

    public int Degree
    {
        get
        {
            var sum = 0;
            for (var rest = Support; rest != 0; rest &= rest - 1)
            {
                sum += this[BitOperations.TrailingZeroCount(rest)];
            }

            return sum;
        }
    }

    /// <summary>Bit v is set if variable v occurs.</summary>
    public ulong Support => Gather(add: ~Guards, shift: 0);

    /// <summary>Bit v is set if variable v has an odd exponent.</summary>
    public ulong OddSupport => Gather(add: 0, shift: GuardBit);

    public int this[int variable] => (int)(words[variable >> 3] >> Shift(variable)) & MaxDegree;

    public static Monomial operator *(in Monomial left, in Monomial right)
    {
        Words product = default;
        ulong all = 0;
        for (var i = 0; i < WordCount; i++)
        {
            product[i] = left.words[i] + right.words[i];
            all |= product[i];
        }

        return (all & Guards) == 0 ? new Monomial(product) : throw new TooMuchWorkException();
    }

    /// <summary>The quotient by a monomial that <see cref="Divides"/> it.</summary>
    public static Monomial operator /(in Monomial left, in Monomial right)
    {
        Words quotient = default;
        for (var i = 0; i < WordCount; i++)
        {
            quotient[i] = left.words[i] - right.words[i];
        }

        return new Monomial(quotient);
    }

    public static Monomial Of(int variable, int exponent = 1) => default(Monomial).With(variable, exponent);

    public static Monomial Gcd(in Monomial left, in Monomial right)
    {
        Words least = default;
        for (var i = 0; i < WordCount; i++)
        {
            // A guard survives the subtraction where the left exponent is at least the right one.
            var survivors = ((left.words[i] | Guards) - right.words[i]) & Guards;
            var leftIsLarger = (survivors >> GuardBit) * 0xFF;
            least[i] = (right.words[i] & leftIsLarger) | (left.words[i] & ~leftIsLarger);
        }

        return new Monomial(least);
    }

    public static Monomial Lcm(in Monomial left, in Monomial right) => left * (right / Gcd(left, right));

    /// <summary>The variables of a <see cref="Support"/>, ascending.</summary>
    public static IEnumerable<int> VariablesOf(ulong support)
    {
        for (; support != 0; support &= support - 1)
        {
            yield return BitOperations.TrailingZeroCount(support);
        }
    }

    public Monomial With(int variable, int exponent)
    {
        if ((uint)variable >= MaxVariables || (uint)exponent > MaxDegree)
        {
            throw new TooMuchWorkException();
        }

        var changed = words;
        var others = words[variable >> 3] & ~(0xFFUL << Shift(variable));
        changed[variable >> 3] = others | ((ulong)exponent << Shift(variable));
        return new Monomial(changed);
    }

    public bool Divides(in Monomial multiple)
    {
        var all = Guards;
        for (var i = 0; i < WordCount; i++)
        {
            all &= (multiple.words[i] | Guards) - words[i];
        }

        return all == Guards;
    }

    public int CompareTo(Monomial other)
    {
        for (var i = 0; i < WordCount; i++)
        {
            if (words[i] != other.words[i])
            {
                return words[i] < other.words[i] ? -1 : 1;
            }
        }

        return 0;
    }

    public bool Equals(Monomial other) => CompareTo(other) == 0;

    public override bool Equals(object? obj) => obj is Monomial other && Equals(other);

    public override int GetHashCode()
    {
        ulong hash = 0;
        for (var i = 0; i < WordCount; i++)
        {
            hash = (hash + words[i]) * HashMultiplier;
            hash ^= hash >> 32;
        }

        return (int)hash;
    }

    // The first variable of a word takes its highest byte, so that words compare in lexicographic order.
    private static int Shift(int variable) => 56 - (8 * (variable & 7));

    // Moves the top bit of each byte of (word + add) << shift into one byte, with the first variable lowest.
    private ulong Gather(ulong add, int shift)
    {
        ulong mask = 0;
        for (var i = 0; i < WordCount; i++)
        {
            var flags = (((words[i] + add) << shift) & Guards) >> GuardBit;
            var collected = (flags * Collector) >> 56;
            mask |= collected << (8 * i);
        }

        return mask;
    }

    [InlineArray(WordCount)]
    private struct Words
    {
        private ulong first;
    }
}
