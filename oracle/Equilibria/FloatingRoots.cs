using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.Equilibria;

/// <summary>
/// The real roots of a polynomial in floating point. The roots of each derivative bracket those of the one before it,
/// so none is missed however many decades lie between them, as long as the signs at the turning points are right.
/// </summary>
internal sealed class FloatingRoots<T>(int maxDegree, int bits)
    where T : struct, IReal<T>
{
    private const int MaxIterations = 150;

    // Powers of 2 that keep a bound on the roots, and the polynomial there, within the range of doubles.
    private const double LeastExponent = -200;
    private const double LargestExponent = 800;

    private readonly T[][] derivatives = [.. Enumerable.Range(0, maxDegree + 1).Select(_ => new T[maxDegree + 1])];
    private readonly T[] wholes = [.. Enumerable.Range(0, maxDegree + 3).Select(i => T.From(i, bits))];
    private readonly T half = T.From(new Rational(1, 2), bits);
    private readonly T sixteen = T.From(16, bits);
    private readonly double tolerance = Math.ScaleB(1, -3 * bits / 4);
    private List<T> current = [];
    private List<T> brackets = [];

    /// <summary>The ascending coefficients, to be filled by the caller.</summary>
    public T[] Coefficients { get; } = new T[maxDegree + 1];

    public List<T> Roots { get; } = [];

    /// <summary>The turning points at which a pair of roots could have been lost.</summary>
    public List<T> Turns { get; } = [];

    /// <summary>
    /// Finds the roots on those sides of zero that the axis reaches. The coefficients must be finite and not all zero.
    /// </summary>
    public void Find(Axis axis)
    {
        Roots.Clear();
        Turns.Clear();
        var (first, last) = (Array.FindIndex(Coefficients, IsNotZero), Array.FindLastIndex(Coefficients, IsNotZero));
        if (first > 0)
        {
            Roots.Add(wholes[0]);
        }

        if (axis.Low < 0)
        {
            FindOnSide(first, last - first, true);
        }

        if (axis.High > 0)
        {
            FindOnSide(first, last - first, false);
        }
    }

    private static bool IsNotZero(T value) => value.ToDouble() != 0;

    private static bool IsNegative(T[] coefficients, int degree, T x)
    {
        var sum = coefficients[degree];
        for (var i = degree - 1; i >= 0; i--)
        {
            sum = sum * x + coefficients[i];
        }

        return sum.ToDouble() < 0;
    }

    private void FindOnSide(int first, int degree, bool mirrored)
    {
        var polynomial = derivatives[0];
        for (var i = 0; i <= degree; i++)
        {
            polynomial[i] = mirrored && i % 2 == 1 ? -Coefficients[first + i] : Coefficients[first + i];
        }

        // By Descartes' rule, a derivative whose coefficients change sign at most once has at most one positive root.
        var (order, changes, sign) = (degree, 0, Math.Sign(polynomial[degree].ToDouble()));
        while (order > 0 && (polynomial[order - 1].ToDouble() * sign >= 0 || ++changes < 2))
        {
            sign = polynomial[--order].ToDouble() * sign < 0 ? -sign : sign;
        }

        if (changes == 0)
        {
            return;
        }

        for (var k = 1; k <= order; k++)
        {
            for (var i = 0; i <= degree - k; i++)
            {
                derivatives[k][i] = derivatives[k - 1][i + 1] * wholes[i + 1];
            }
        }

        var (low, high) = (wholes[1] / Bound(degree, 0), Bound(degree, degree));
        current.Clear();
        for (var k = order; k >= 0; k--)
        {
            (brackets, current) = (current, brackets);
            FindBetweenBrackets(derivatives[k], degree - k, low, high);
        }

        Append(Roots, current, mirrored);
        Append(Turns, brackets, mirrored);
    }

    private static void Append(List<T> target, List<T> values, bool mirrored)
    {
        foreach (var value in values)
        {
            target.Add(mirrored ? -value : value);
        }
    }

    // Fujiwara's bound, as a power of 16, on the roots (lead = degree) or on their inverses (lead = 0).
    private T Bound(int degree, int lead)
    {
        var (exponent, scale) = (LeastExponent, Math.ILogB(derivatives[0][lead].ToDouble()));
        for (var i = 0; i <= degree; i++)
        {
            if (i != lead && derivatives[0][i].ToDouble() is not 0 and var size)
            {
                exponent = Math.Max(exponent, (Math.ILogB(size) + 1.0 - scale) / Math.Abs(i - lead));
            }
        }

        var power = (int)Math.Ceiling(Math.Min(exponent + 1, LargestExponent / degree) / 4);
        var (bound, factor) = (wholes[1], power < 0 ? wholes[1] / sixteen : sixteen);
        for (var i = 0; i < Math.Abs(power); i++)
        {
            bound *= factor;
        }

        return bound;
    }

    private void FindBetweenBrackets(T[] coefficients, int degree, T low, T high)
    {
        current.Clear();
        var (start, negativeAtStart) = (low, IsNegative(coefficients, degree, low));
        for (var i = 0; i <= brackets.Count; i++)
        {
            var end = i < brackets.Count ? brackets[i] : high;
            var negativeAtEnd = IsNegative(coefficients, degree, end);
            if (negativeAtStart != negativeAtEnd)
            {
                current.Add(Refine(coefficients, degree, start, end, negativeAtStart));
            }

            (start, negativeAtStart) = (end, negativeAtEnd);
        }
    }

    // Bisection of the exponent, then Newton's method kept inside the bracket.
    private T Refine(T[] coefficients, int degree, T low, T high, bool negativeAtLow)
    {
        while (high.ToDouble() > 2 * low.ToDouble())
        {
            var mean = T.Sqrt(low * high);
            (low, high) = IsNegative(coefficients, degree, mean) == negativeAtLow ? (mean, high) : (low, mean);
        }

        var x = (low + high) * half;
        for (var iteration = 0; iteration < MaxIterations; iteration++)
        {
            var (value, slope) = (coefficients[degree], wholes[0]);
            for (var i = degree - 1; i >= 0; i--)
            {
                (value, slope) = (value * x + coefficients[i], slope * x + value);
            }

            (low, high) = value.ToDouble() < 0 == negativeAtLow ? (x, high) : (low, x);
            var (step, enough) = (value / slope, tolerance * x.ToDouble());
            if (Math.Abs(step.ToDouble()) <= enough)
            {
                return x - step;
            }

            if ((high - low).ToDouble() <= enough)
            {
                break;
            }

            x -= step;
            x = (x - low).ToDouble() > 0 && (high - x).ToDouble() > 0 ? x : (low + high) * half;
        }

        return x;
    }
}
