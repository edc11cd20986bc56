using FoodWebVerify.Properties.Explaining.Figures;
using OxyPlot;

namespace FoodWebVerify.Reports.Plots;

internal enum Shape
{
    Line,
    Area,
    Dot,
    Ring,
    Cross,

    /// <summary>A cross without its middle, through which another marker shows.</summary>
    OpenCross,
}

/// <summary>
/// How a series is drawn. Series that may meet differ in lightness, dashes or shape as well as in hue, so they stay
/// apart in grey.
/// </summary>
internal sealed record Look(Shape Shape, OxyColor Colour, double Size = 1, double[]? Dashes = null)
{
    // Okabe and Ito's palette for colour-blind readers.
    private static readonly OxyColor Blue = OxyColor.FromRgb(0x00, 0x72, 0xB2);
    private static readonly OxyColor Vermilion = OxyColor.FromRgb(0xD5, 0x5E, 0x00);
    private static readonly OxyColor[] Hues =
    [
        Blue,
        OxyColor.FromRgb(0xE6, 0x9F, 0x00),
        OxyColors.Black,
        OxyColor.FromRgb(0x00, 0x9E, 0x73),
        OxyColor.FromRgb(0xCC, 0x79, 0xA7),
    ];

    private static readonly double[]?[] Patterns = [null, null, [4, 1.5], [1, 1.2], [6, 1.5, 1, 1.5], [8, 3]];

    public static Look ClaimedRange { get; } = new(Shape.Area, Vermilion);

    public static Look ComputedRange { get; } = new(Shape.Area, Blue);

    public static Look CrowdedWitness { get; } = new(Shape.OpenCross, OxyColors.Black, 6);

    public static Look Of(Series series) =>
        series.Style switch
        {
            SeriesStyle.Curve => new(
                Shape.Line,
                Hues[series.Shade % Hues.Length],
                0.9,
                Patterns[series.Shade % Patterns.Length]
            ),
            SeriesStyle.Claimed => new(
                Shape.Line,
                series.Shade == 0 ? Vermilion : Hues[(series.Shade - 1) % Hues.Length],
                1.1,
                [1, 1.6]
            ),
            SeriesStyle.Guide => new(Shape.Line, OxyColor.FromRgb(0xA0, 0xA0, 0xA0), 0.5),
            SeriesStyle.StableBranch => new(Shape.Line, OxyColors.Black, 1.4),
            SeriesStyle.UnstableBranch => new(Shape.Line, OxyColor.FromRgb(0x70, 0x70, 0x70), 0.7, [4, 3]),
            SeriesStyle.StableCycles => new(Shape.Line, Blue, 1),
            SeriesStyle.UnstableCycles => new(Shape.Line, Vermilion, 0.9, [1.2, 1.4]),
            SeriesStyle.Rings => new(Shape.Ring, Hues[series.Shade % Hues.Length], 2.6),
            SeriesStyle.Dots => new(Shape.Dot, Hues[series.Shade % Hues.Length], 2.2),
            SeriesStyle.Specks => new(Shape.Dot, Hues[series.Shade % Hues.Length], 1.1),
            SeriesStyle.ClaimedPoints => new(Shape.Ring, Vermilion, 4),
            SeriesStyle.Witness => new(Shape.Cross, OxyColors.Black, 3),
            SeriesStyle.HoldsArea => new(Shape.Area, OxyColor.FromRgb(0xCF, 0xE3, 0xF3)),
            _ => new(Shape.Area, OxyColor.FromRgb(0xE2, 0x8A, 0x47)),
        };
}
