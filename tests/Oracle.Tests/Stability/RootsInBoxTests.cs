using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Stability;
using FsCheck.Xunit;
using static FoodWebVerify.Oracle.Tests.Equilibria.ExampleWebs;

namespace FoodWebVerify.Oracle.Tests.Stability;

public class RootsInBoxTests
{
    // Roots and corners share a small grid, so multiple roots, and roots on edges and at corners, are common.
    [Property(Replay = "1,3", MaxTest = 500)]
    public void PlantedRootsAreCounted(int seed)
    {
        var random = new Random(seed);
        List<(int Real, int Imaginary)> roots = [];
        Expr[] polynomial = [1];
        for (var factors = random.Next(1, 5); factors > 0; factors--)
        {
            var (real, imaginary) = (random.Next(-2, 3), random.Next(0, 3));
            roots.AddRange(imaginary == 0 ? [(real, 0)] : [(real, imaginary), (real, -imaginary)]);
            polynomial = Times(
                polynomial,
                imaginary == 0 ? [1, -real] : [1, -2 * real, real * real + imaginary * imaginary]
            );
        }

        var box = AnyBox(random);
        var expected = roots.Count(root => Holds(box, root));

        Assert.Equal(expected, RootsInBox.Count(At(), polynomial, box));
    }

    [Property(Replay = "1,3", MaxTest = 500)]
    public void TheMatchingIsAsLargeAsAnyThatTrialFinds(int seed)
    {
        var random = new Random(seed);
        List<ComplexBox> boxes = [.. Enumerable.Range(0, 5).Select(_ => AnyBox(random))];
        List<(int, int)> points = [.. boxes.Select(_ => (random.Next(-2, 3), random.Next(-2, 3)))];

        var size = new BoxMatching(boxes).Size(box => points.Count(point => Holds(box, point)));

        Assert.Equal(ByTrial(boxes, points), size);
    }

    [Fact]
    public void ASignThatIsNotKnownGivesNoCount()
    {
        var zero = Expr.Sin(W[0]).Pow(2) + Expr.Cos(W[0]).Pow(2) - 1;
        var box = new ComplexBox(0, 1, 0, 0);

        Assert.Null(RootsInBox.Count(At(2), [1, zero], box));
        Assert.Null(RootsInBox.Count(At(0), [1, 1 / W[0]], box));
        Assert.Null(new BoxMatching([box]).Size(_ => null));
    }

    private static ComplexBox AnyBox(Random random)
    {
        var (left, bottom) = (random.Next(-3, 2), random.Next(-3, 2));
        return new ComplexBox(left, left + random.Next(0, 5), bottom, bottom + random.Next(0, 5));
    }

    private static bool Holds(ComplexBox box, (int Real, int Imaginary) point) =>
        box.Left <= point.Real
        && point.Real <= box.Right
        && box.Bottom <= point.Imaginary
        && point.Imaginary <= box.Top;

    private static int ByTrial(List<ComplexBox> boxes, List<(int, int)> points) =>
        boxes.Count == 0
            ? 0
            : Enumerable
                .Range(0, points.Count)
                .Max(i =>
                    (Holds(boxes[0], points[i]) ? 1 : 0) + ByTrial(boxes[1..], [.. points[..i], .. points[(i + 1)..]])
                );

    private static Expr[] Times(Expr[] left, Expr[] right) =>
        [
            .. Enumerable
                .Range(0, left.Length + right.Length - 1)
                .Select(k => Expr.Sum(right.Select((entry, j) => entry * (left.ElementAtOrDefault(k - j) ?? 0)))),
        ];
}
