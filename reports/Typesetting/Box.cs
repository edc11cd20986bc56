using FoodWebVerify.Reports.Pdf;

namespace FoodWebVerify.Reports.Typesetting;

/// <summary>
/// Something measured that can draw itself at a left edge and a baseline. It reaches <paramref name="Height"/> above
/// that and <paramref name="Depth"/> below.
/// </summary>
internal sealed record Box(double Width, double Height, double Depth, Action<Canvas, double, double> Draw)
{
    public static Box Row(IReadOnlyList<Box> boxes) =>
        boxes is [var only]
            ? only
            : new(
                boxes.Sum(box => box.Width),
                boxes.Select(box => box.Height).DefaultIfEmpty().Max(),
                boxes.Select(box => box.Depth).DefaultIfEmpty().Max(),
                (canvas, x, y) =>
                {
                    foreach (var box in boxes)
                    {
                        box.Draw(canvas, x, y);
                        x += box.Width;
                    }
                }
            );
}
