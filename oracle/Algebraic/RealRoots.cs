using System.Numerics;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Algebraic;

/// <summary>
/// Isolates the real roots of a polynomial whose coefficients are numbers, by Descartes' rule of signs and bisection.
/// </summary>
/// <remarks>
/// The method is that of Collins and Akritas (1976). It ends because repeated roots are removed first.
/// </remarks>
internal static class RealRoots
{
    // An interval that reaches 0 or infinity is cut this many times further out.
    private const int Stride = 16;

    // Where one end is at least twice this multiple of the other, the cut is at this multiple and not in the middle.
    private const int WideStride = 4;

    // A fraction is a likely value only if it is this many bits shorter than the enclosure is accurate.
    private const int CoincidenceBits = 16;

    // A root is rounded to this precision before a fraction is guessed, which keeps the guess cheap.
    private const int GuessBits = 64;

    /// <summary>
    /// The distinct roots in the domain, ascending; each is a fraction or a generator. The polynomial must not be zero
    /// in value.
    /// </summary>
    public static List<Factored> Of(IntPolynomial polynomial, Indeterminate variable, Domain domain)
    {
        polynomial = polynomial.Trim(variable).Primitive();
        if (polynomial.DegreeIn(variable) > 1)
        {
            polynomial = SquareFree(polynomial, variable);
        }

        var coefficients = polynomial.CoefficientsIn(variable);
        if (coefficients.Length < 2)
        {
            return [];
        }

        if (coefficients.Length == 2)
        {
            var root = OfLinear(coefficients);
            return Contains(domain, root) ? [root] : [];
        }

        List<Factored> roots = [];
        var pending = new Stack<Domain>([domain]);
        while (pending.TryPop(out var part))
        {
            if (part.Low is { } point && point == part.High)
            {
                if (part.Contains(point) && polynomial.At(variable, point).Sign() == 0)
                {
                    roots.Add(point);
                }

                continue;
            }

            foreach (var piece in Examine(coefficients, part, roots).Reverse())
            {
                pending.Push(piece);
            }
        }

        return roots;
    }

    public static bool Contains(Domain domain, Factored value)
    {
        if (domain.Low is { } low && !IsInOrder(low, value, domain.LowClosed))
        {
            return false;
        }

        return domain.High is null || IsInOrder(value, domain.High.Value, domain.HighClosed);
    }

    /// <summary>
    /// The simplest fraction in the range, if it is too simple to be there by chance. It is a guess, to be tested.
    /// </summary>
    public static Rational? LikelyFraction(Interval range)
    {
        if (range.AccurateBits < CoincidenceBits || Math.Abs(range.Size.Magnitude) > range.Bits)
        {
            return null;
        }

        var simplest = Rational.SimplestBetween(range.Low.ToRational(), range.High.ToRational());
        return simplest.BitLength + CoincidenceBits < range.AccurateBits ? simplest : null;
    }

    /// <summary>The number of changes of sign, ignoring zeros.</summary>
    public static int Variations(IEnumerable<int> signs)
    {
        int[] strict = [.. signs.Where(sign => sign != 0)];
        return strict.Zip(strict.Skip(1)).Count(pair => pair.First != pair.Second);
    }

    private static bool IsInOrder(Factored lower, Factored upper, bool mayBeEqual)
    {
        var sign = (upper - lower).Sign();
        return mayBeEqual ? sign >= 0 : sign > 0;
    }

    private static IntPolynomial SquareFree(IntPolynomial polynomial, Indeterminate variable)
    {
        var repeated = NumberTower.Gcd(polynomial, polynomial.Derivative(variable), variable);
        if (repeated.DegreeIn(variable) == 0)
        {
            return polynomial;
        }

        // The pseudo-quotient; the remainder is zero in value.
        var steps = polynomial.DegreeIn(variable) - repeated.DegreeIn(variable) + 1;
        var scaled = polynomial * repeated.LeadIn(variable).Pow(steps);
        var remainder = polynomial.PseudoRemainder(repeated, variable);
        return (scaled - remainder).DivideExactly(repeated).Primitive();
    }

    private static Factored OfLinear(IntPolynomial[] coefficients)
    {
        if (coefficients.All(coefficient => coefficient.IsConstant))
        {
            return new Rational(-coefficients[0].Constant, coefficients[1].Constant);
        }

        if (coefficients[0].Sign() == 0)
        {
            return Rational.Zero;
        }

        // The one root of a linear polynomial needs no isolating interval.
        return Factored.Of(new RootGenerator(coefficients, low: default, high: default, signAtLow: 0));
    }

    // Records the root of a part that isolates one; otherwise returns the pieces that may hold roots, ascending.
    private static Domain[] Examine(IntPolynomial[] coefficients, Domain part, List<Factored> roots)
    {
        if (part.LowClosed || part.HighClosed)
        {
            return WithEndsApart(part);
        }

        if (part == Domain.Line)
        {
            return Halves(part);
        }

        // Descartes' rule: the roots in the part are as many as the variations, or fewer by an even number.
        var signs = Array.ConvertAll(OnHalfLine(coefficients, part), NumberTower.Sign);
        var variations = Variations(signs);
        if (variations == 0)
        {
            return [];
        }

        // The first and last signs are those of the polynomial at the ends.
        var noEndIsRoot = signs[0] != 0 && signs[^1] != 0;
        var isBoundedAwayFromZero = part.Low?.Sign * part.High?.Sign > 0;
        if (variations == 1 && noEndIsRoot && isBoundedAwayFromZero)
        {
            roots.Add(Isolated(new RootGenerator(coefficients, part.Low!.Value, part.High!.Value, signs[0])));
            return [];
        }

        return Halves(part);
    }

    private static Domain[] WithEndsApart(Domain part)
    {
        Domain[] lowEnd = part.LowClosed ? [Point(part.Low!.Value)] : [];
        Domain[] highEnd = part.HighClosed ? [Point(part.High!.Value)] : [];
        var inside = part with { LowClosed = false, HighClosed = false };
        return [.. lowEnd, inside, .. highEnd];
    }

    private static Domain[] Halves(Domain part)
    {
        var cut = Cut(part.Low, part.High);
        return [part with { High = cut }, Point(cut), part with { Low = cut }];
    }

    // A simple rational root is recognised here, which spares all later algebra.
    private static Factored Isolated(RootGenerator root)
    {
        var range = root.Enclose(Generator.FirstBits).WithBits(GuessBits);
        if (LikelyFraction(range) is not { } guess)
        {
            return Factored.Of(root);
        }

        var isInside = root.Low < guess && guess < root.High;
        var isTheRoot = isInside && root.Defining.At(root, guess).Sign() == 0;
        return isTheRoot ? guess : Factored.Of(root);
    }

    private static Domain Point(Rational value) => new(value, true, value, true);

    // Substitutes x = (a + b t)/(c + d t), which takes t from 0 to infinity onto the part. An infinite end has
    // denominator 0.
    private static IntPolynomial[] OnHalfLine(IntPolynomial[] coefficients, Domain part)
    {
        var x = new Indeterminate();
        var t = new Indeterminate();
        var a = part.Low?.Numerator ?? BigInteger.MinusOne;
        var b = part.High?.Numerator ?? BigInteger.One;
        var c = part.Low?.Denominator ?? BigInteger.Zero;
        var d = part.High?.Denominator ?? BigInteger.Zero;
        var numerator = IntPolynomial.Of(t, [a, b]);
        var denominator = IntPolynomial.Of(t, [c, d]);
        var mapped = IntPolynomial.Of(x, coefficients).At(x, numerator, denominator).CoefficientsIn(t);
        return [.. mapped, .. Enumerable.Repeat(IntPolynomial.Zero, coefficients.Length - mapped.Length)];
    }

    // A point strictly between the ends; a null end is infinite.
    private static Rational Cut(Rational? low, Rational? high)
    {
        if (low?.Sign >= 0)
        {
            return CutPositive(low.Value, high);
        }

        return high?.Sign <= 0 ? -CutPositive(-high.Value, -low) : Rational.Zero;
    }

    private static Rational CutPositive(Rational start, Rational? high)
    {
        if (high is not { } end)
        {
            return Rational.Max(1, start * Stride);
        }

        if (start.IsZero)
        {
            return end / Stride;
        }

        var isWide = end >= 2 * WideStride * start;
        return isWide ? WideStride * start : (start + end) / 2;
    }
}
