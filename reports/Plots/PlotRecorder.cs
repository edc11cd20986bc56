using FoodWebVerify.Properties.Explaining.Figures;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Pdf;
using FoodWebVerify.Reports.Typesetting;
using OxyPlot;

namespace FoodWebVerify.Reports.Plots;

/// <summary>
/// Takes down what OxyPlot draws, to be replayed on a page. Labels go through the typesetter, so they can hold
/// formulas.
/// </summary>
internal sealed class PlotRecorder : ClippingRenderContext
{
    private readonly List<Action<Canvas>> steps = [];
    private readonly Typesetter typesetter;

    private PlotRecorder(Typesetter typesetter)
    {
        this.typesetter = typesetter;
        RendersToScreen = false;
    }

    /// <summary>Returns what draws the figure with its top left corner at a given place.</summary>
    public static Action<Canvas, double, double> Record(
        Figure figure,
        Typesetter typesetter,
        double width,
        double height
    )
    {
        var recorder = new PlotRecorder(typesetter);
        IPlotModel plot = FigurePlot.Create(figure, label => label);
        plot.Update(updateData: true);
        plot.Render(recorder, new OxyRect(0, 0, width, height));
        if (((PlotModel)plot).GetLastPlotException() is not null)
        {
            return (_, _, _) => { };
        }

        return (canvas, x, y) =>
        {
            canvas.Save();
            canvas.Transform(x, y);
            recorder.steps.ForEach(step => step(canvas));
            canvas.Restore();
        };
    }

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    )
    {
        if (points.Count > 1 && stroke.IsVisible() && thickness > 0)
        {
            var spots = Spots(points);
            steps.Add(canvas => canvas.Line(InkOf(stroke), thickness, spots, dashArray));
        }
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    )
    {
        if (points.Count > 2 && fill.IsVisible())
        {
            var spots = Spots(points);
            steps.Add(canvas => canvas.Area(InkOf(fill), spots));
        }

        DrawLine([.. points, .. points.Take(2)], stroke, thickness, edgeRenderingMode, dashArray, lineJoin);
    }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotation,
        HorizontalAlignment horizontalAlignment,
        VerticalAlignment verticalAlignment,
        OxySize? maxSize
    )
    {
        var label = Label(text, fontSize);

        // A single symbol on the vertical axis reads better upright.
        if (rotation != 0 && label.Width < 2 * fontSize)
        {
            (rotation, horizontalAlignment, verticalAlignment) = (
                0,
                HorizontalAlignment.Left,
                VerticalAlignment.Middle
            );
        }

        var left = -label.Width * ((int)horizontalAlignment + 1) / 2;
        var baseline = label.Height - (label.Height + label.Depth) * ((int)verticalAlignment + 1) / 2;
        steps.Add(canvas =>
        {
            canvas.Save();
            canvas.Transform(p.X, p.Y, rotation);
            label.Draw(canvas, left, baseline);
            canvas.Restore();
        });
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        Label(text, fontSize) is { Width: > 0 } label
            ? new OxySize(label.Width, label.Height + label.Depth)
            : OxySize.Empty;

    protected override void SetClip(OxyRect clippingRectangle) =>
        steps.Add(canvas =>
        {
            canvas.Save();
            canvas.Clip(
                clippingRectangle.Left,
                clippingRectangle.Top,
                clippingRectangle.Width,
                clippingRectangle.Height
            );
        });

    protected override void ResetClip() => steps.Add(canvas => canvas.Restore());

    private static Ink InkOf(OxyColor colour) => new(colour.R << 16 | colour.G << 8 | colour.B);

    private static Spot[] Spots(IList<ScreenPoint> points) => [.. points.Select(point => new Spot(point.X, point.Y))];

    private Box Label(string? text, double size) => typesetter.Line(Prose.WithFormulas(text ?? ""), size);
}
