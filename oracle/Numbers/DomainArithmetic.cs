namespace FoodWebVerify.Oracle.Numbers;

/// <summary>
/// Exact interval arithmetic that keeps track of open ends: the result holds every value that can arise.
/// </summary>
/// <remarks>
/// Unlike <see cref="Interval"/>, it can tell that a product of positive numbers is not 0. No operand may be empty.
/// </remarks>
internal static class DomainArithmetic
{
    public static Domain Point(Rational value) => new(value, true, value, true);

    /// <summary>The one value in the domain; null if it has more.</summary>
    public static Rational? Only(this Domain domain) => domain.Low == domain.High ? domain.Low : null;

    public static bool IsEmpty(this Domain domain) =>
        domain.Low > domain.High || (domain.Only() is { } value && !domain.Contains(value));

    public static bool IsPositive(this Domain domain) => domain.IsNonNegative() && !domain.Contains(0);

    public static bool IsNonNegative(this Domain domain) => domain.Low is { Sign: >= 0 };

    public static bool IsNegative(this Domain domain) => domain.Negated().IsPositive();

    public static bool IsZero(this Domain domain) => domain.Only() is { IsZero: true };

    public static Domain Negated(this Domain domain) =>
        new(-domain.High, domain.HighClosed, -domain.Low, domain.LowClosed);

    public static Domain Plus(this Domain left, Domain right) =>
        new(
            left.Low + right.Low,
            left.LowClosed && right.LowClosed,
            left.High + right.High,
            left.HighClosed && right.HighClosed
        );

    public static Domain Times(this Domain left, Domain right)
    {
        var products = new List<Domain>();
        foreach (var (first, isFirstNegated) in Sizes(left))
        {
            foreach (var (second, isSecondNegated) in Sizes(right))
            {
                var size = ProductOfSizes(first, second);
                products.Add(isFirstNegated == isSecondNegated ? size : size.Negated());
            }
        }

        return products.Aggregate(Hull);
    }

    /// <summary>The values of 1/x.</summary>
    public static Domain Reciprocal(this Domain domain)
    {
        if (domain.IsZero())
        {
            return Domain.Line;
        }

        if (!domain.IsNonNegative())
        {
            return domain.Negated().IsNonNegative() ? domain.Negated().Reciprocal().Negated() : Domain.Line;
        }

        var low = domain.High is { } largest ? 1 / largest : Rational.Zero;
        var high = domain.Low!.Value.IsZero ? null : 1 / domain.Low;
        return new Domain(
            low,
            domain.High is not null && domain.HighClosed,
            high,
            high is not null && domain.LowClosed
        );
    }

    public static Domain Absolute(this Domain domain) => Sizes(domain).Select(part => part.Size).Aggregate(Hull);

    public static Domain Hull(this Domain left, Domain right)
    {
        var low = StartsLater(left, right) ? right : left;
        var high = StartsLater(left.Negated(), right.Negated()) ? right : left;
        return new Domain(low.Low, low.LowClosed, high.High, high.HighClosed);
    }

    /// <summary>The values in both, which may be none.</summary>
    public static Domain Intersect(this Domain left, Domain right)
    {
        var low = StartsLater(left, right) ? left : right;
        var high = StartsLater(left.Negated(), right.Negated()) ? left : right;
        return new Domain(low.Low, low.LowClosed, high.High, high.HighClosed);
    }

    private static bool StartsLater(Domain left, Domain right)
    {
        if (left.Low is null || right.Low is null)
        {
            return left.Low is not null;
        }

        return left.Low > right.Low || (left.Low == right.Low && !left.LowClosed);
    }

    // The part that is not negative, and the negative part mirrored.
    private static IEnumerable<(Domain Size, bool IsNegated)> Sizes(Domain domain)
    {
        (Domain Size, bool IsNegated)[] parts =
        [
            (domain.Intersect(Domain.Positive.Closure), false),
            (domain.Negated().Intersect(Domain.Positive), true),
        ];
        return parts.Where(part => !part.Size.IsEmpty());
    }

    private static Domain ProductOfSizes(Domain left, Domain right)
    {
        if (left.IsZero() || right.IsZero())
        {
            return Point(0);
        }

        var attainsLow = (left.LowClosed && right.LowClosed) || left.Contains(0) || right.Contains(0);
        return new Domain(
            left.Low * right.Low,
            attainsLow,
            left.High * right.High,
            left.HighClosed && right.HighClosed
        );
    }
}
