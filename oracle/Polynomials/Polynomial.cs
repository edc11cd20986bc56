using System.Numerics;
using System.Runtime.InteropServices;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Polynomials;

/// <summary>
/// An immutable sparse polynomial over the rationals in numbered variables; a <see cref="PolynomialRing"/> names them.
/// Arithmetic spends <see cref="Work"/>, so run it inside <see cref="Work.Try"/>.
/// </summary>
internal sealed class Polynomial
    : IEquatable<Polynomial>,
        IAdditionOperators<Polynomial, Polynomial, Polynomial>,
        IMultiplyOperators<Polynomial, Polynomial, Polynomial>
{
    private const int MaxTerms = 200_000;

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
        Weight = 1 + (longest / 64);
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

    public static Polynomial operator +(Polynomial left, Polynomial right) => Merge(left, right, false);

    public static Polynomial operator -(Polynomial left, Polynomial right) => Merge(left, right, true);

    public static Polynomial operator -(Polynomial value) => Merge(Zero, value, true);

    public static Polynomial operator *(Polynomial left, Polynomial right)
    {
        var (few, many) = left.Count <= right.Count ? (left, right) : (right, left);
        if (few.IsZero || few.Equals(One))
        {
            return few.IsZero ? Zero : many;
        }

        Work.Spend(2 + ((long)few.Count * many.Count * few.Weight * many.Weight));
        if (few.Count == 1)
        {
            var (monomial, coefficient) = few.terms[0];
            return new Polynomial(
                Array.ConvertAll(many.terms, term => new PolynomialTerm(
                    term.Monomial * monomial,
                    term.Coefficient * coefficient
                ))
            );
        }

        var sums = new Dictionary<Monomial, Rational>(2 * many.Count);
        foreach (ref readonly var first in few.terms.AsSpan())
        {
            foreach (ref readonly var second in many.terms.AsSpan())
            {
                CollectionsMarshal.GetValueRefOrAddDefault(sums, first.Monomial * second.Monomial, out _) +=
                    first.Coefficient * second.Coefficient;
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
            CollectionsMarshal.GetValueRefOrAddDefault(sums, monomial, out _) += coefficient;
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

    /// <summary>The quotient if the division leaves no remainder, else null.</summary>
    public Polynomial? DivideExactly(Polynomial divisor)
    {
        if (IsZero || divisor.IsZero)
        {
            return divisor.IsZero ? null : Zero;
        }

        if (!divisor.Degrees.Divides(Degrees) || !divisor.terms[^1].Monomial.Divides(terms[^1].Monomial))
        {
            return null;
        }

        var room = Degrees / divisor.Degrees;
        var lead = divisor.terms[0];
        var quotient = new List<PolynomialTerm>();
        var taken = new Dictionary<Monomial, Rational>();
        var pending = new PriorityQueue<Monomial, Monomial>(
            Comparer<Monomial>.Create((left, right) => right.CompareTo(left))
        );
        for (var next = 0; next < Count || pending.Count > 0; )
        {
            var order =
                next == Count ? -1
                : pending.Count == 0 ? 1
                : terms[next].Monomial.CompareTo(pending.Peek());
            var (monomial, coefficient) =
                order >= 0 ? terms[next++] : new PolynomialTerm(pending.Peek(), Rational.Zero);
            if (order <= 0 && taken.Remove(pending.Dequeue(), out var amount))
            {
                coefficient -= amount;
            }

            if (coefficient.IsZero)
            {
                continue;
            }

            if (!lead.Monomial.Divides(monomial) || !(monomial / lead.Monomial).Divides(room))
            {
                return null;
            }

            var step = new PolynomialTerm(monomial / lead.Monomial, coefficient / lead.Coefficient);
            Work.Spend(2 * divisor.Count * divisor.Weight * (1 + (step.Coefficient.BitLength / 64)));
            quotient.Add(step);
            foreach (ref readonly var term in divisor.terms.AsSpan(1))
            {
                var product = term.Monomial * step.Monomial;
                CollectionsMarshal.GetValueRefOrAddDefault(taken, product, out var seen) +=
                    term.Coefficient * step.Coefficient;
                if (!seen)
                {
                    pending.Enqueue(product, product);
                }
            }
        }

        return new Polynomial([.. quotient]);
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

    private static Polynomial Merge(Polynomial left, Polynomial right, bool subtract)
    {
        if (right.IsZero || (left.IsZero && !subtract))
        {
            return right.IsZero ? left : right;
        }

        Work.Spend(2 + (left.Count * left.Weight) + (right.Count * right.Weight));
        var sum = new PolynomialTerm[left.Count + right.Count];
        var (i, j, count) = (0, 0, 0);
        while (i < left.Count || j < right.Count)
        {
            var order =
                i == left.Count ? -1
                : j == right.Count ? 1
                : left.terms[i].Monomial.CompareTo(right.terms[j].Monomial);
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
}
