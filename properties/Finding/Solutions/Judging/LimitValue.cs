using FoodWebVerify.Oracle.LongRun;

namespace FoodWebVerify.Properties.Finding.Solutions.Judging;

/// <summary>A limit, or an upper or lower limit, of a function along a solution.</summary>
/// <param name="Band">Contains the value; unknown if nothing can be said.</param>
/// <param name="IsSharp">The band's width is integration error, so a value inside it agrees with the limit.</param>
/// <param name="IsFirm">It rests on a fate that was shown, not on a suggestion.</param>
internal readonly record struct LimitValue(Band Band, bool IsSharp, bool IsFirm)
{
    /// <summary>What a finite stretch of the limit set shows, where the band allows for more.</summary>
    public Band Seen { get; init; } = Band;

    public static LimitValue Unknown => new(Band.Unknown, false, false);
}
