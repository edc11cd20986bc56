using System.Numerics;
using FoodWebVerify.Oracle.Numerics;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Figures;

/// <summary>The eigenvalues of the equilibrium whose stability is at stake, in the complex plane.</summary>
internal static class EigenvaluePicture
{
    // A real part this much smaller than the largest cannot be told from zero on the page.
    private const double Indistinct = 0.02;

    public static Figure? Of(Scene scene)
    {
        var spoken = scene.Statement.Iff.Count > 0 ? scene.Part.Written : scene.Failing;
        var name = spoken.SelectMany(written => written.Spectra).FirstOrDefault();
        return scene.Points.FirstOrDefault(point => point.Name == name) is { } found
            ? Of(scene, found.Name, scene.Evaluate(found.Coordinates))
            : null;
    }

    private static Figure? Of(Scene scene, string name, double[] point)
    {
        var values = new JacobianSpectrum(scene.System).Eigenvalues(scene.Parameters, point).ToArray();
        if (!values.All(Complex.IsFinite))
        {
            return null;
        }

        // Where the eigenvalue that decides is lost beside a far one, the picture closes in on the axis.
        var widest = values.Max(value => Math.Abs(value.Real));
        var deciding = Math.Abs(values.Max(value => value.Real));
        var reach =
            deciding > 1e-9 * widest && deciding < Indistinct * widest ? 20 * deciding : double.PositiveInfinity;
        var shown = values.Where(value => Math.Abs(value.Real) <= reach).ToList();
        var printed = Printed(scene, name).FindAll(value => Math.Abs(value.Real) <= reach);
        List<Complex> marked = [.. shown, .. printed];
        var width =
            marked.Max(value => Math.Abs(value.Real)) is var real && real > 1e-9 * marked.Max(Complex.Abs)
                ? real
                : Math.Max(marked.Max(Complex.Abs), 1e-9);
        var height = marked.Max(value => Math.Abs(value.Imaginary)) is > 0 and var imaginary ? imaginary : width;
        var frame = new PlotFrame(
            PlotFrame.Spanning("real part", [.. marked.Select(value => 1.1 * value.Real), -0.4 * width, 0.4 * width]),
            PlotFrame.Spanning("imaginary part", [-1.2 * height, 1.2 * height])
        );
        var hidden = values.Length - shown.Count;
        var remark =
            hidden == 0 ? "" : $" {(hidden == 1 ? "One more lies" : $"{hidden} more lie")} further to the left.";
        return frame.Figure(
            FigureKind.Eigenvalues,
            $"The eigenvalues at `{name}` in this case. It is linearly stable exactly when all lie in the "
                + $"shaded half-plane.{remark}",
            [
                new(
                    "negative real part",
                    SeriesStyle.HoldsArea,
                    [
                        frame.Points([
                            (frame.X.Low, frame.Y.Low),
                            (0, frame.Y.Low),
                            (0, frame.Y.High),
                            (frame.X.Low, frame.Y.High),
                        ]),
                    ]
                ),
                new("", SeriesStyle.Guide, [frame.Horizontal(0), frame.Vertical(0)]),
                new(
                    "eigenvalue",
                    SeriesStyle.Dots,
                    [frame.Points(shown.Select(value => (value.Real, value.Imaginary)).Order())],
                    Shade: 2
                ),
                new(
                    "as printed",
                    SeriesStyle.ClaimedPoints,
                    [frame.Points(printed.Select(value => (value.Real, value.Imaginary)))]
                ),
            ]
        );
    }

    // The plain numbers in the lists that a false formula compares with the eigenvalues of the point.
    private static List<Complex> Printed(Scene scene, string point)
    {
        bool IsSpectrum(Node node) =>
            node is CallNode { Function: "eigenvalues", Arguments: [NameNode name] } && name.Name == point;

        var lists = scene
            .Failing.SelectMany(written => written.Source.Descendants())
            .OfType<ComparisonNode>()
            .Where(chain => chain.Operands.Any(IsSpectrum))
            .SelectMany(chain => chain.Operands.OfType<ListNode>());
        return [.. lists.SelectMany(list => list.Items).Select(ValueOf).Where(Complex.IsFinite)];
    }

    private static Complex ValueOf(Node node) =>
        node switch
        {
            NumberNode number => number.Value.ToDouble(),
            ImaginaryNode imaginary => new Complex(0, imaginary.Size.Value.ToDouble()),
            NegateNode negate => -ValueOf(negate.Operand),
            BinaryNode { Operator: '+' } sum => ValueOf(sum.Left) + ValueOf(sum.Right),
            BinaryNode { Operator: '-' } difference => ValueOf(difference.Left) - ValueOf(difference.Right),
            _ => Complex.NaN,
        };
}
