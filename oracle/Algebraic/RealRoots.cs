using System.Numerics;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Algebraic;

/// <summary>
/// Isolates the real roots of a polynomial whose coefficients are numbers, by Descartes' rule of signs and bisection.
/// </summary>
internal static class RealRoots
{
    // An interval that reaches 0 or infinity is cut this many times further out.
    private const int Stride = 16;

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
        if (coefficients.Length <= 2)
        {
            return coefficients.Length == 2 && OfLinear(coefficients) is var root && Contains(domain, root)
                ? [root]
                : [];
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

    public static bool Contains(Domain domain, Factored value) =>
        (domain.Low is not { } low || (value - low).Sign() >= (domain.LowClosed ? 0 : 1))
        && (domain.High is not { } high || (high - value).Sign() >= (domain.HighClosed ? 0 : 1));

    /// <summary>
    /// The simplest fraction in the range, if it is too simple to be there by chance. It is a guess, to be tested.
    /// </summary>
    public static Rational? LikelyFraction(Interval range)
    {
        if (range.AccurateBits < 16 || Math.Abs(range.Size.Magnitude) > range.Bits)
        {
            return null;
        }

        var simplest = Rational.SimplestBetween(range.Low.ToRational(), range.High.ToRational());
        return simplest.BitLength + 16 < range.AccurateBits ? simplest : null;
    }

    /// <summary>The number of changes of sign, ignoring zeros.</summary>
    public static int Variations(IEnumerable<int> signs)
    {
        int[] strict = [.. signs.Where(sign => sign != 0)];
        return strict.Zip(strict.Skip(1)).Count(pair => pair.First != pair.Second);
    }

    private static IntPolynomial SquareFree(IntPolynomial polynomial, Indeterminate variable)
    {
        var repeated = NumberTower.Gcd(polynomial, polynomial.Derivative(variable), variable);
        if (repeated.DegreeIn(variable) == 0)
        {
            return polynomial;
        }

        // The pseudo-quotient; the remainder is zero in value.
        var scaled =
            polynomial * repeated.LeadIn(variable).Pow(polynomial.DegreeIn(variable) - repeated.DegreeIn(variable) + 1);
        return (scaled - polynomial.PseudoRemainder(repeated, variable)).DivideExactly(repeated).Primitive();
    }

    private static Factored OfLinear(IntPolynomial[] coefficients) =>
        coefficients.All(coefficient => coefficient.IsConstant)
            ? new Rational(-coefficients[0].Constant, coefficients[1].Constant)
        : coefficients[0].Sign() == 0 ? Rational.Zero
        : Factored.Of(new RootGenerator(coefficients, default, default, 0));

    // Records the root of a part that isolates one; otherwise returns the pieces that may hold roots, ascending.
    private static Domain[] Examine(IntPolynomial[] coefficients, Domain part, List<Factored> roots)
    {
        if (part.LowClosed || part.HighClosed)
        {
            var inside = part with { LowClosed = false, HighClosed = false };
            return
            [
                .. part.LowClosed ? [Point(part.Low!.Value)] : Array.Empty<Domain>(),
                inside,
                .. part.HighClosed ? [Point(part.High!.Value)] : Array.Empty<Domain>(),
            ];
        }

        if (part != Domain.Line)
        {
            var signs = Array.ConvertAll(OnHalfLine(coefficients, part), NumberTower.Sign);
            var variations = Variations(signs);
            if (variations == 0)
            {
                return [];
            }

            if (
                variations == 1
                && signs[0] != 0
                && signs[^1] != 0
                && part is { Low: { } low, High: { } high }
                && low.Sign * high.Sign > 0
            )
            {
                roots.Add(Isolated(new RootGenerator(coefficients, low, high, signs[0])));
                return [];
            }
        }

        var cut = Cut(part.Low, part.High);
        return [part with { High = cut }, Point(cut), part with { Low = cut }];
    }

    // A simple rational root is recognised here, which spares all later algebra.
    private static Factored Isolated(RootGenerator root) =>
        LikelyFraction(root.Enclose(Generator.FirstBits).WithBits(64)) is { } guess
        && root.Low < guess
        && guess < root.High
        && root.Defining.At(root, guess).Sign() == 0
            ? guess
            : Factored.Of(root);

    private static Domain Point(Rational value) => new(value, true, value, true);

    // Substitutes x = (a + b t)/(c + d t), which takes t from 0 to infinity onto the part. An infinite end has
    // denominator 0.
    private static IntPolynomial[] OnHalfLine(IntPolynomial[] coefficients, Domain part)
    {
        var (x, t) = (new Indeterminate(), new Indeterminate());
        var numerator = IntPolynomial.Of(
            t,
            [part.Low?.Numerator ?? BigInteger.MinusOne, part.High?.Numerator ?? BigInteger.One]
        );
        var denominator = IntPolynomial.Of(
            t,
            [part.Low?.Denominator ?? BigInteger.Zero, part.High?.Denominator ?? BigInteger.Zero]
        );
        var mapped = IntPolynomial.Of(x, coefficients).At(x, numerator, denominator).CoefficientsIn(t);
        return [.. mapped, .. Enumerable.Repeat(IntPolynomial.Zero, coefficients.Length - mapped.Length)];
    }

    private static Rational Cut(Rational? low, Rational? high)
    {
        if (low is not { Sign: >= 0 } start)
        {
            return high is { Sign: <= 0 } negative ? -Cut(-negative, -low) : Rational.Zero;
        }

        if (high is not { } end)
        {
            return Rational.Max(1, start * Stride);
        }

        return start.IsZero ? end / Stride
            : end >= 8 * start ? 4 * start
            : (start + end) / 2;
    }
}
