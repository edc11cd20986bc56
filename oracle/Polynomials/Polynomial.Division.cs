using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Polynomials;

// Long division, which finds the terms of the quotient from the highest down.
internal sealed partial class Polynomial
{
    /// <summary>The quotient if the division leaves no remainder, else null.</summary>
    public Polynomial? DivideExactly(Polynomial divisor)
    {
        if (divisor.IsZero)
        {
            return null;
        }

        if (IsZero)
        {
            return Zero;
        }

        // In a product the degrees add, and the last term is the product of the last terms.
        if (!divisor.Degrees.Divides(Degrees) || !divisor.terms[^1].Monomial.Divides(terms[^1].Monomial))
        {
            return null;
        }

        var quotientDegrees = Degrees / divisor.Degrees;
        var lead = divisor.terms[0];
        var quotient = new List<PolynomialTerm>();
        var remainder = new RunningRemainder(terms);
        while (!remainder.IsEmpty)
        {
            var (monomial, coefficient) = remainder.TakeHighest();
            if (coefficient.IsZero)
            {
                continue;
            }

            if (!lead.Monomial.Divides(monomial) || !(monomial / lead.Monomial).Divides(quotientDegrees))
            {
                return null;
            }

            var step = new PolynomialTerm(monomial / lead.Monomial, coefficient / lead.Coefficient);
            Work.Spend(2 * divisor.Count * divisor.Weight * WeightOf(step.Coefficient.BitLength));
            quotient.Add(step);
            foreach (ref readonly var term in divisor.terms.AsSpan(1))
            {
                remainder.Subtract(term.Monomial * step.Monomial, term.Coefficient * step.Coefficient);
            }
        }

        return new Polynomial([.. quotient]);
    }

    // The unread terms of the dividend, less what has been subtracted. A heap keeps the subtracted monomials in order.
    private ref struct RunningRemainder(PolynomialTerm[] dividend)
    {
        private static readonly Comparer<Monomial> HighestFirst = Comparer<Monomial>.Create(
            (left, right) => right.CompareTo(left)
        );

        private readonly Dictionary<Monomial, Rational> subtracted = [];
        private readonly PriorityQueue<Monomial, Monomial> pending = new(HighestFirst);
        private int next;

        public readonly bool IsEmpty => next == dividend.Length && pending.Count == 0;

        public readonly void Subtract(in Monomial monomial, Rational coefficient)
        {
            var isNew = AddTerm(subtracted, monomial, coefficient);
            if (isNew)
            {
                pending.Enqueue(monomial, monomial);
            }
        }

        /// <summary>Removes the term of the highest monomial. Its coefficient may have cancelled to zero.</summary>
        public PolynomialTerm TakeHighest()
        {
            var order = CompareHeads();
            if (order > 0)
            {
                return dividend[next++];
            }

            var monomial = pending.Dequeue();
            subtracted.Remove(monomial, out var amount);
            var coefficient = order == 0 ? dividend[next++].Coefficient : Rational.Zero;
            return new PolynomialTerm(monomial, coefficient - amount);
        }

        // Positive if the highest monomial is in the dividend only, negative if in the heap only, and zero if in both.
        private readonly int CompareHeads()
        {
            if (next == dividend.Length)
            {
                return -1;
            }

            return pending.Count == 0 ? 1 : dividend[next].Monomial.CompareTo(pending.Peek());
        }
    }
}
