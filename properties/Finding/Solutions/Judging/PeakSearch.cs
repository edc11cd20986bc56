using FoodWebVerify.Oracle.LongRun;

namespace FoodWebVerify.Properties.Finding.Solutions.Judging;

/// <summary>
/// The greatest value of a function along an orbit, by golden-section search around the highest peaks among its
/// samples. The method needs no smoothness: Kiefer (1953), "Sequential minimax search for a maximum".
/// </summary>
internal static class PeakSearch
{
    // The highest sample need not lie beside the highest peak.
    private const int PeaksRefined = 3;

    // Each shrinks the bracket to 0.618 of its length, and all of them to 3e-8.
    private const int Refinements = 36;

    private static readonly double GoldenShare = (Math.Sqrt(5) - 1) / 2;

    /// <summary>The samples are the values of the function at the places of the orbit.</summary>
    public static Band Greatest(Func<double, Band> at, Band[] samples)
    {
        var best = samples.Aggregate(Band.Max);
        var peaks = Enumerable.Range(0, samples.Length).Where(k => IsPeak(samples, k));
        foreach (var peak in peaks.OrderByDescending(k => samples[k].High).Take(PeaksRefined))
        {
            var from = (peak - 1.0) / Orbit.PlacesPerStep;
            var to = (peak + 1.0) / Orbit.PlacesPerStep;
            for (var round = 0; round < Refinements; round++)
            {
                var left = to - GoldenShare * (to - from);
                var right = from + GoldenShare * (to - from);
                var atLeft = at(left);
                var atRight = at(right);
                if (atLeft.High > atRight.High)
                {
                    to = right;
                }
                else
                {
                    from = left;
                }

                best = Band.Max(best, Band.Max(atLeft, atRight));
            }
        }

        return best;
    }

    private static bool IsPeak(Band[] samples, int k)
    {
        var before = samples[Math.Max(k - 1, 0)];
        var after = samples[Math.Min(k + 1, samples.Length - 1)];
        return samples[k].High >= before.High && samples[k].High >= after.High;
    }
}
