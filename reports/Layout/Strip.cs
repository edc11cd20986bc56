using FoodWebVerify.Reports.Pdf;
using FoodWebVerify.Reports.Typesetting;

namespace FoodWebVerify.Reports.Layout;

/// <summary>
/// A band across the text block that no page break divides. It draws itself at the block's left edge and its own top.
/// </summary>
internal sealed record Strip(double Height, Action<Canvas, double, double> Draw)
{
    /// <summary>Dropped at the top of a page.</summary>
    public double SpaceBefore { get; init; }

    public bool KeepWithNext { get; init; }

    /// <summary>If it does not fit, the strips after it may go first, up to the next heading.</summary>
    public bool Floats { get; init; }

    public bool IsHeading { get; init; }

    public bool StartsPage { get; init; }

    /// <summary>Repeated above this strip when a page begins with it: the head of a table.</summary>
    public Strip? Header { get; init; }

    /// <summary>The section that begins here, for the running head.</summary>
    public string? Section { get; init; }

    public static Strip Rule(Ink ink, double thickness, double width, double above, double below) =>
        new(above + below, (canvas, x, y) => canvas.Rectangle(ink, x, y + above - thickness / 2, width, thickness));

    /// <summary>Boxes on a common baseline, each at its distance from the left edge.</summary>
    public static Strip Of(params IReadOnlyList<(Box Box, double Left)> boxes)
    {
        var height = boxes.Max(item => item.Box.Height);
        return new(height + boxes.Max(item => item.Box.Depth), (canvas, x, y) =>
        {
            foreach (var (box, left) in boxes)
            {
                box.Draw(canvas, x + left, y + height);
            }
        });
    }

    public static Strip Stacked(IReadOnlyList<Strip> strips) =>
        new(strips.Sum(strip => strip.SpaceBefore + strip.Height), (canvas, x, y) =>
        {
            foreach (var strip in strips)
            {
                strip.Draw(canvas, x, y + strip.SpaceBefore);
                y += strip.SpaceBefore + strip.Height;
            }
        });
}
