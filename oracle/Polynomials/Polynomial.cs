using System.Numerics;
using System.Runtime.InteropServices;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Polynomials;

/// <summary>
/// An immutable sparse polynomial over the rationals in numbered variables; a <see cref="PolynomialRing"/> names them.
/// Arithmetic spends <see cref="Work"/>, so run it inside <see cref="Work.Try"/>.
/// </summary>
/// <remarks>
/// It suits many variables and low degrees, within the limits of <see cref="Monomial"/>. For few variables and high
/// degrees there is the dense IntPolynomial.
/// </remarks>
internal sealed partial class Polynomial
    : IEquatable<Polynomial>,
        IAdditionOperators<Polynomial, Polynomial, Polynomial>,
        IMultiplyOperators<Polynomial, Polynomial, Polynomial>
{
    // Bounds the memory of one polynomial, whatever the budget.
    private const int MaxTerms = 200_000;

    // Work is counted by the machine word of a coefficient.
    private const int WordBits = 64;

    // Descending by monomial, with no zero coefficient.
    private readonly PolynomialTerm[] terms;

    private Polynomial(PolynomialTerm[] terms)
    {
        this.terms = terms.Length <= MaxTerms ? terms : throw new TooMuchWorkException();
        var longest = 0L;
        Monomial degrees = default;
        foreach (ref readonly var term in terms.AsSpan())
        {
            degrees = Monomial.Lcm(degrees, term.Monomial);
            longest = Math.Max(longest, term.Coefficient.BitLength);
        }

        Degrees = degrees;
        Support = degrees.Support;
        Weight = WeightOf(longest);
    }

    public static Polynomial Zero { get; } = new([]);

    public static Polynomial One { get; } = Rational.One;

    /// <summary>The terms, in descending lexicographic order.</summary>
    public IReadOnlyList<PolynomialTerm> Terms => terms;

    public int Count => terms.Length;

    /// <summary>The highest power of each variable.</summary>
    public Monomial Degrees { get; }

    /// <summary>Bit v is set if variable v occurs.</summary>
    public ulong Support { get; }

    public IEnumerable<int> Variables => Monomial.VariablesOf(Support);

    public bool IsZero => terms.Length == 0;

    public bool IsConstant => Support == 0;

    public Rational ConstantTerm => !IsZero && terms[^1].Monomial.IsOne ? terms[^1].Coefficient : Rational.Zero;

    public int TotalDegree => IsZero ? 0 : terms.Max(term => term.Monomial.Degree);

    // The cost of one operation on a coefficient.
    private long Weight { get; }

    public static implicit operator Polynomial(Rational value) => Of(default, value);

    public static implicit operator Polynomial(int value) => Of(default, value);

    public static Polynomial operator +(Polynomial left, Polynomial right) => Merge(left, right, subtract: false);

    public static Polynomial operator -(Polynomial left, Polynomial right) => Merge(left, right, subtract: true);

    public static Polynomial operator -(Polynomial value) => Merge(Zero, value, subtract: true);

    public static Polynomial operator *(Polynomial left, Polynomial right)
    {
        var (few, many) = left.Count <= right.Count ? (left, right) : (right, left);
        if (few.IsZero)
        {
            return Zero;
        }

        if (few.Equals(One))
        {
            return many;
        }

        Work.Spend(2 + ((long)few.Count * many.Count * few.Weight * many.Weight));
        if (few.Count == 1)
        {
            return many.Times(few.terms[0]);
        }

        var sums = new Dictionary<Monomial, Rational>(2 * many.Count);
        foreach (ref readonly var first in few.terms.AsSpan())
        {
            foreach (ref readonly var second in many.terms.AsSpan())
            {
                AddTerm(sums, first.Monomial * second.Monomial, first.Coefficient * second.Coefficient);
            }

            if (sums.Count > MaxTerms)
            {
                throw new TooMuchWorkException();
            }
        }

        return Sorted(sums);
    }

    public static Polynomial Of(Monomial monomial, Rational coefficient) =>
        coefficient.IsZero ? Zero : new Polynomial([new PolynomialTerm(monomial, coefficient)]);

    public static Polynomial Variable(int variable) => Of(Monomial.Of(variable), Rational.One);

    /// <summary>The sum of terms in any order.</summary>
    public static Polynomial Sum(IEnumerable<PolynomialTerm> terms)
    {
        var sums = new Dictionary<Monomial, Rational>();
        foreach (var (monomial, coefficient) in terms)
        {
            Work.Spend(1);
            AddTerm(sums, monomial, coefficient);
        }

        return Sorted(sums);
    }

    public static Polynomial Product(IEnumerable<Polynomial> factors) =>
        factors.Aggregate(One, (product, factor) => product * factor);

    public bool Contains(int variable) => (Support >> variable & 1) == 1;

    public int Degree(int variable) => Degrees[variable];

    public Polynomial Pow(int exponent)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(exponent);
        return Product(Enumerable.Repeat(this, exponent));
    }

    /// <summary>The coefficients of the powers 0, 1, …, degree of one variable.</summary>
    public Polynomial[] Coefficients(int variable)
    {
        Work.Spend(Count);
        var parts = Enumerable.Range(0, Degree(variable) + 1).Select(_ => new List<PolynomialTerm>()).ToArray();
        foreach (var term in terms)
        {
            parts[term.Monomial[variable]].Add(term with { Monomial = term.Monomial.With(variable, 0) });
        }

        return Array.ConvertAll(parts, part => new Polynomial([.. part]));
    }

    public bool Equals(Polynomial? other) =>
        other is not null && (ReferenceEquals(this, other) || terms.AsSpan().SequenceEqual(other.terms));

    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    public override int GetHashCode() => IsZero ? 0 : HashCode.Combine(Count, Degrees, terms[0], terms[^1]);

    private static Polynomial Sorted(Dictionary<Monomial, Rational> sums)
    {
        Work.Spend(2L * sums.Count);
        var sorted = new PolynomialTerm[sums.Count];
        var count = 0;
        foreach (var (monomial, coefficient) in sums)
        {
            if (!coefficient.IsZero)
            {
                sorted[count++] = new PolynomialTerm(monomial, coefficient);
            }
        }

        Array.Resize(ref sorted, count);
        Array.Sort(sorted, static (left, right) => right.Monomial.CompareTo(left.Monomial));
        return new Polynomial(sorted);
    }

    private static long WeightOf(long bitLength) => 1 + (bitLength / WordBits);

    // True if the monomial is new to the sums.
    private static bool AddTerm(Dictionary<Monomial, Rational> sums, in Monomial monomial, Rational coefficient)
    {
        ref var sum = ref CollectionsMarshal.GetValueRefOrAddDefault(sums, monomial, out var existed);
        sum += coefficient;
        return !existed;
    }

    private static Polynomial Merge(Polynomial left, Polynomial right, bool subtract)
    {
        if (right.IsZero)
        {
            return left;
        }

        if (left.IsZero && !subtract)
        {
            return right;
        }

        Work.Spend(2 + (left.Count * left.Weight) + (right.Count * right.Weight));
        var sum = new PolynomialTerm[left.Count + right.Count];
        var count = 0;
        var i = 0;
        var j = 0;
        while (i < left.Count || j < right.Count)
        {
            var order = CompareHeads(left.terms.AsSpan(i), right.terms.AsSpan(j));
            var term = order >= 0 ? left.terms[i++] : right.terms[j] with { Coefficient = Rational.Zero };
            if (order <= 0)
            {
                var added = right.terms[j++].Coefficient;
                term = term with { Coefficient = subtract ? term.Coefficient - added : term.Coefficient + added };
            }

            if (!term.Coefficient.IsZero)
            {
                sum[count++] = term;
            }
        }

        Array.Resize(ref sum, count);
        return new Polynomial(sum);
    }

    // Positive if the next monomial is on the left only, negative if on the right only, and zero if on both sides.
    private static int CompareHeads(ReadOnlySpan<PolynomialTerm> left, ReadOnlySpan<PolynomialTerm> right)
    {
        if (left.IsEmpty)
        {
            return -1;
        }

        return right.IsEmpty ? 1 : left[0].Monomial.CompareTo(right[0].Monomial);
    }

    // Multiplying by one term keeps the order of the monomials.
    private Polynomial Times(PolynomialTerm factor)
    {
        var products = new PolynomialTerm[Count];
        for (var i = 0; i < Count; i++)
        {
            var (monomial, coefficient) = terms[i];
            products[i] = new PolynomialTerm(monomial * factor.Monomial, coefficient * factor.Coefficient);
        }

        return new Polynomial(products);
    }
}
