using OxyPlot;
using OxyPlot.Series;

namespace FoodWebVerify.Reports.Plots;

/// <summary>Draws the paths of one series, and its sample in the legend.</summary>
internal sealed class StyledSeries(IReadOnlyList<double[]> paths, Look look) : XYAxisSeries
{
    private const EdgeRenderingMode Edges = EdgeRenderingMode.PreferGeometricAccuracy;

    // Far outside the plot, yet within what PDF readers accept as a coordinate.
    private const double Farthest = 1e4;

    // The share of each arm that an open cross leaves out.
    private const double Opening = 0.55;

    public override void Render(IRenderContext rc) =>
        Draw(rc, [.. paths.Where(path => path.Length > 0).Select(path => path.Chunk(2).Select(Place).ToArray())]);

    public override void RenderLegend(IRenderContext rc, OxyRect legendBox)
    {
        var middle = legendBox.Center;
        ScreenPoint[] sample = look.Shape switch
        {
            Shape.Line => [new(legendBox.Left, middle.Y), new(legendBox.Right, middle.Y)],
            Shape.Area =>
            [
                new(legendBox.Left, middle.Y - 3),
                new(legendBox.Right, middle.Y - 3),
                new(legendBox.Right, middle.Y + 3),
                new(legendBox.Left, middle.Y + 3),
            ],
            _ => [middle],
        };
        Draw(rc, [sample]);
    }

    // Zero has no place on a logarithmic axis; it goes off the low end.
    private ScreenPoint Place(double[] pair)
    {
        var point = Transform(
            new DataPoint(
                XAxis.IsLogarithmic() ? Math.Max(pair[0], 1e-320) : pair[0],
                YAxis.IsLogarithmic() ? Math.Max(pair[1], 1e-320) : pair[1]
            )
        );
        return new ScreenPoint(Math.Clamp(point.X, -Farthest, Farthest), Math.Clamp(point.Y, -Farthest, Farthest));
    }

    private void Draw(IRenderContext rc, List<ScreenPoint[]> outlines)
    {
        if (look.Shape == Shape.Line)
        {
            outlines.ForEach(line => rc.DrawLine(line, look.Colour, look.Size, Edges, look.Dashes, LineJoin.Round));
        }
        else if (look.Shape == Shape.Area)
        {
            DrawArea(rc, outlines);
        }
        else
        {
            foreach (var point in outlines.SelectMany(points => points))
            {
                DrawMarker(rc, point);
            }
        }
    }

    // A path that runs against the largest one is a hole. Going out to each path and back along the same line makes
    // them one polygon.
    private void DrawArea(IRenderContext rc, List<ScreenPoint[]> outlines)
    {
        if (outlines.Count > 0)
        {
            rc.DrawPolygon(
                [.. outlines.SelectMany(ring => ring.Append(ring[0]).Append(outlines[0][0]))],
                look.Colour,
                OxyColors.Undefined,
                0,
                Edges
            );
        }
    }

    private void DrawMarker(IRenderContext rc, ScreenPoint at)
    {
        var r = look.Size;
        if (look.Shape == Shape.Cross)
        {
            rc.DrawLine([new(at.X - r, at.Y - r), new(at.X + r, at.Y + r)], look.Colour, 1.3, Edges);
            rc.DrawLine([new(at.X - r, at.Y + r), new(at.X + r, at.Y - r)], look.Colour, 1.3, Edges);
            return;
        }

        if (look.Shape == Shape.OpenCross)
        {
            foreach (var (x, y) in new[] { (r, r), (r, -r), (-r, r), (-r, -r) })
            {
                var inner = new ScreenPoint(at.X + Opening * x, at.Y + Opening * y);
                rc.DrawLine([inner, new(at.X + x, at.Y + y)], look.Colour, 1.3, Edges);
            }

            return;
        }

        var filled = look.Shape == Shape.Dot;
        rc.DrawEllipse(
            new OxyRect(at.X - r, at.Y - r, 2 * r, 2 * r),
            filled ? look.Colour : OxyColors.Undefined,
            filled ? OxyColors.Undefined : look.Colour,
            1.1,
            Edges
        );
    }
}
