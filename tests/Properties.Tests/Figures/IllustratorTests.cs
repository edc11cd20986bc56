using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining.Figures;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Tests.Figures;

/// <summary>
/// The Rosenzweig-MacArthur model. Its equilibrium has x = d/(1 - d), and loses stability at K = 1 + 2x.
/// </summary>
public class IllustratorTests
{
    private const string Model = """
        format = 1
        [paper]
        title = "Enrichment"
        [model]
        equations = "x' = x*(1 - x/K) - x*y/(1 + x)\ny' = y*(x/(1 + x) - d)"
        parameters = ["K", "d"]
        points = { P = { alive = ["x", "y"] } }
        [[claim]]
        id = "a"

        """;

    private static readonly Witness Unstable = new()
    {
        Parameters = Values("K=4 d=1/2"),
        Points = new Dictionary<string, IReadOnlyDictionary<string, string>> { ["P"] = Values("x=1 y=3/2") },
    };

    [Fact]
    public void EigenvaluesAreThoseOfTheJacobian()
    {
        // Trace 1/8 and determinant 3/16.
        var dots = PointsOf(Draw("then = 'stable(P)'", Unstable, FigureKind.Eigenvalues), SeriesStyle.Dots);
        Assert.Equal(2, dots.Count);
        Assert.All(dots, dot =>
            Assert.True(Math.Abs(dot.X - 0.0625) < 1e-3 && Math.Abs(Math.Abs(dot.Y) - Math.Sqrt(47) / 16) < 1e-3)
        );
    }

    [Fact]
    public void PrintedEigenvaluesAreMarkedBesideTheTrueOnes()
    {
        var figure = Draw("then = 'eigenvalues(P) ~ [-0.5 + 2i, -0.5 - 2i]'", Unstable, FigureKind.Eigenvalues);
        Assert.Equal([(-0.5, 2), (-0.5, -2)], PointsOf(figure, SeriesStyle.ClaimedPoints));
        Assert.True(figure.Y.High > 2);
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("given = 'initial(x) < 1.02'", false)]
    public void AnOrbitStartsAwayFromItsLimitUnlessTheStartMatters(string given, bool isMoved)
    {
        var beside = new Witness
        {
            Parameters = Values("K=2 d=1/2"),
            Start = Values("x=101/100 y=1"),
            Points = new Dictionary<string, IReadOnlyDictionary<string, string>> { ["P"] = Values("x=1 y=1") },
        };
        var figure = Draw($"then = 'not attracts(P)'\n{given}", beside, FigureKind.PhasePortrait);
        Assert.Equal(isMoved, Math.Abs(PointsOf(figure, SeriesStyle.Witness).Single().X - 1) > 0.1);
        Assert.Equal(isMoved, figure.Caption.Contains("further out", StringComparison.Ordinal));
        Assert.Equal(1, PointsOf(figure, SeriesStyle.Dots).Single().X, 0.001);
    }

    [Fact]
    public void TheBorderOfTheFailingRegionIsTheHopfCurve()
    {
        var slice = Draw("then = 'stable(P)'", Unstable, FigureKind.ParameterSlice);
        var border = PointsOf(slice, SeriesStyle.FailsArea)
            .Where(point =>
                PlotFrame.ShareOf(slice.X, point.X) is > 0.02 and < 0.98
                && PlotFrame.ShareOf(slice.Y, point.Y) is > 0.02 and < 0.98
            )
            .ToList();
        Assert.NotEmpty(border);
        Assert.All(border, point => Assert.Equal((point.X - 1) / (point.X + 1), point.Y, 0.01));
    }

    [Fact]
    public void TheSignOfARateChangesAtTheNullcline()
    {
        var picture = Draw(
            "then = 'rate(y) < 0'",
            new Witness { Parameters = Values("K=4 d=1/2"), State = Values("x=3/2 y=1") },
            FigureKind.RateSign
        );
        Assert.Equal(1, PointsOf(picture, SeriesStyle.FailsArea).Min(point => point.X), 0.02);
    }

    [Fact]
    public void TheOrbitEndsOnACycleAroundTheClaimedLimit()
    {
        var portrait = Draw(
            "then = 'attracts(P)'",
            Unstable with
            {
                Start = Values("x=1 y=1"),
            },
            FigureKind.PhasePortrait
        );
        var cycle = PointsOf(portrait, SeriesStyle.Curve);
        Assert.Equal([(1, 1.5)], PointsOf(portrait, SeriesStyle.ClaimedPoints));
        Assert.True(cycle.Min(point => point.X) < 0.5 && cycle.Max(point => point.X) > 2);
    }

    [Fact]
    public void TheClaimedRangeLiesOverTheComputedOne()
    {
        var diagram = Draw(
            "at = { d = 0.5 }\ngiven = '2 < K < 5'\nthen = 'attracts(P)'",
            Unstable with
            {
                Start = Values("x=1 y=1"),
            },
            FigureKind.Bifurcation
        );
        Assert.Equal([2, 5], diagram.Ranges.Single(row => row.Claimed).Ranges.Single());
        var stable = diagram.Ranges.Single(row => row.Label == "`P` stable").Ranges.Single();
        Assert.Equal((1, 3), (Math.Round(stable[0], 2), Math.Round(stable[1], 2)));
        Assert.All(PointsOf(diagram, SeriesStyle.Specks), point => Assert.True(point.X > 3));
    }

    [Fact]
    public void AWitnessThatCannotBeDrawnGivesNoPictureAndTellsWhy()
    {
        var (statement, result) = Refuted("then = 'stable(P)'", new Witness { Parameters = Values("K=unreadable") });
        List<Exception> faults = [];
        Assert.Empty(Auditor.FiguresOf(statement, result, onFault: faults.Add));
        Assert.NotEmpty(faults);
    }

    [Fact]
    public void AHoleRunsAgainstThePathAroundIt()
    {
        var rings = Contours.Of(24, (x, y) => double.Hypot(x - 0.5, y - 0.5) is > 0.2 and < 0.4);
        var area = rings.Sum(ring => ring.Zip(ring.Skip(1).Append(ring[0]), (a, b) => a.X * b.Y - b.X * a.Y).Sum() / 2);
        Assert.Equal(Math.PI * (0.16 - 0.04), Math.Abs(area), 0.005);
    }

    private static Dictionary<string, string> Values(string text) =>
        text.Split(' ').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);

    private static (Statement, ClaimResult) Refuted(string claim, Witness witness)
    {
        var statement = PaperLoader.Parse(Model + claim, "paper.toml").Claims[0].Statement;
        var check = new Check(CheckPart.Then, NodePrinter.Print(statement.Then[0]), Truth.False, [], null);
        return (
            statement,
            new ClaimResult
            {
                Id = "a",
                Verdict = Verdict.Refuted,
                Evidence = Evidence.Certified,
                Witness = witness,
                Checks = [check],
            }
        );
    }

    private static Figure Draw(string claim, Witness witness, FigureKind kind)
    {
        var (statement, result) = Refuted(claim, witness);
        return Auditor.FiguresOf(statement, result).Single(figure => figure.Kind == kind);
    }

    private static List<(double X, double Y)> PointsOf(Figure figure, SeriesStyle style) =>
        [
            .. figure
                .Series.Where(series => series.Style == style)
                .SelectMany(series => series.Paths)
                .SelectMany(path => path.Chunk(2))
                .Select(pair => (pair[0], pair[1])),
        ];
}
