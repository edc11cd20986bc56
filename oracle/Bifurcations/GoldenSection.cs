namespace FoodWebVerify.Oracle.Bifurcations;

/// <summary>The search for a minimum by golden sections, which needs no smoothness.</summary>
internal static class GoldenSection
{
    private static readonly double Share = (Math.Sqrt(5) - 1) / 2;

    /// <summary>The least value met between two ends. A value of -∞ ends the search.</summary>
    public static double Least(Func<double, double> function, double from, double to, int steps)
    {
        var (left, right) = (to - Share * (to - from), from + Share * (to - from));
        var (atLeft, atRight) = (function(left), function(right));
        for (var step = 0; step < steps && Math.Min(atLeft, atRight) > double.NegativeInfinity; step++)
        {
            if (atLeft < atRight)
            {
                (to, right, atRight) = (right, left, atLeft);
                left = to - Share * (to - from);
                atLeft = function(left);
            }
            else
            {
                (from, left, atLeft) = (left, right, atRight);
                right = from + Share * (to - from);
                atRight = function(right);
            }
        }

        return Math.Min(atLeft, atRight);
    }
}
