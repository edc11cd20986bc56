namespace FoodWebVerify.Properties.Explaining.Figures;

internal enum FigureKind
{
    Eigenvalues,
    TimeSeries,
    PhasePortrait,
    ParameterSlice,
    RateSign,
    Bifurcation,
}

/// <summary>What a series means. The renderer chooses colours and strokes that stay apart in grey.</summary>
internal enum SeriesStyle
{
    /// <summary>
    /// A computed curve. Curves that differ in <see cref="Series.Shade"/> differ in colour and dashes.
    /// </summary>
    Curve,

    /// <summary>
    /// A line that the claim names, such as a limit or a bound. Shade n + 1 has the colour of the curve of shade n.
    /// </summary>
    Claimed,

    /// <summary>A faint line for orientation: an axis, a transient.</summary>
    Guide,
    StableBranch,
    UnstableBranch,

    /// <summary>Filled dots, in the colour of the shade.</summary>
    Dots,

    /// <summary>Small dots that together suggest a curve.</summary>
    Specks,

    /// <summary>Open circles at points that the claim names.</summary>
    ClaimedPoints,

    /// <summary>The witness, or the start of a solution.</summary>
    Witness,

    /// <summary>The area inside the paths, where the claim holds. A hole runs against the path around it.</summary>
    HoldsArea,
    FailsArea,

    /// <summary>A quantity along a branch of cycles.</summary>
    StableCycles,
    UnstableCycles,

    /// <summary>Small open circles, in the colour of the shade.</summary>
    Rings,
}

/// <summary>
/// A picture as plain data, so that rendering does no mathematics. It illustrates and is no evidence.
/// In every label and caption, text between backticks is a formula in the syntax of paper files.
/// </summary>
internal sealed record Figure(FigureKind Kind, string Caption, PlotAxis X, PlotAxis Y, IReadOnlyList<Series> Series)
{
    /// <summary>Rows of ranges of the horizontal axis, drawn above the plot.</summary>
    public IReadOnlyList<RangeRow> Ranges { get; init; } = [];

    public bool IsWellFormed() =>
        X.IsWellFormed()
        && Y.IsWellFormed()
        && Series.All(series =>
            series.Shade >= 0 && series.Paths.All(path => path.Length % 2 == 0 && path.All(double.IsFinite))
        )
        && Ranges.All(row => row.Ranges.All(range => range.Length == 2 && range.All(double.IsFinite)));
}

/// <summary>
/// A finite range with <paramref name="Low"/> below <paramref name="High"/>, and above 0 if logarithmic.
/// </summary>
internal sealed record PlotAxis(string Label, double Low, double High, bool Logarithmic = false)
{
    public bool IsWellFormed() => double.IsFinite(High - Low) && Low < High && (Low > 0 || !Logarithmic);
}

/// <param name="Label">Its entry in the legend; empty for none.</param>
/// <param name="Style">What it means.</param>
/// <param name="Paths">Each path is x0, y0, x1, y1, …, all finite.</param>
/// <param name="Shade">Tells series of one style apart, from 0.</param>
internal sealed record Series(string Label, SeriesStyle Style, IReadOnlyList<double[]> Paths, int Shade = 0);

/// <summary>Each range is low, high.</summary>
internal sealed record RangeRow(string Label, IReadOnlyList<double[]> Ranges, bool Claimed);
