using FoodWebVerify.Oracle.Bifurcations;
using FoodWebVerify.Oracle.Bifurcations.Curves;
using FoodWebVerify.Oracle.Bifurcations.Cycles;
using Xunit.Abstractions;

namespace FoodWebVerify.Properties.Tests.Exploration;

/// <summary>Compares the cycles and curves of scans with those that AUTO-07p computes.</summary>
public class ScanAutoTests(ITestOutputHelper log)
{
    private const double Tolerance = 1e-6;

    // AUTO's peak is the largest value at its mesh points.
    private const double PeakTolerance = 1e-3;

    private static readonly double[] BazykinStart = [1.15 / 1.0015, 1 - 0.0115 / 1.0015, 0, 0.15];

    [SkippableFact]
    public void TheCycleOfRosenzweigMacArthurAgrees() =>
        CompareCycles(ScanExample.RosenzweigMacArthur, "0.5", [1, 1, 2, 0.5], 6, []);

    // In this Holling-Tanner model y = x/0.6, and x is the positive root of (1 - x)(x + 0.01) = y.
    [SkippableFact]
    public void TheFoldOfCyclesOfHollingTannerAgrees()
    {
        const double Half = (1 / 0.6 - 0.99) / 2;
        var x = Math.Sqrt(Half * Half + 0.01) - Half;
        var example = new ScanExample("x*(1 - x) - x*y/(x + 0.01); p*y*(1 - q*y/x)");
        CompareCycles(example, "0.6", [x, x / 0.6, 0.3, 0.6], 0.7, ["LP"], step: 0.004);
    }

    [SkippableFact]
    public void ThePeriodDoublingsAndFoldsOfHastingsPowellAgree()
    {
        double[] start = [0.75, 0.125, 13.75, 2, 0.01];
        CompareCycles(ScanExample.HastingsPowell, "0.01", start, 2.6, ["PD", "PD", "LP", "LP", "PD"]);
    }

    [SkippableFact]
    public void TheHomoclinicEndOfBazykinsCyclesAgrees()
    {
        var branch = Assert.Single(ScanExample.Bazykin.Scan("0", "0.6", "0.15").Cycles.Branches);
        var theirs = Auto.Run(
            ScanExample.Bazykin,
            BazykinStart,
            "show('cycles', run(equilibria([0.3])('HB1'), IPS=2, ICP=[1, 11], ISP=0, ILP=0, DSMAX=2, UZSTOP={11: 300}))"
        );

        Assert.Equal(CycleEnd.LongPeriod, branch.End);
        Assert.Equal(300, theirs[^1].Period, 1e-3);
        AssertClose(theirs[^1].P, branch.Cycles[^1].Value, Tolerance);
    }

    [SkippableFact]
    public void TheCurvesOfRosenzweigMacArthurAgree()
    {
        var curves = ScanExample.RosenzweigMacArthur.Plane("0.1", "10", "0.2", "0.8").Diagram.Curves;
        const string Start = "start = equilibria([4])\nback = run(start('EP1'), DS=-0.01, UZSTOP={1: 0.5})\n";
        var theirs = Auto.Run(
            ScanExample.RosenzweigMacArthur,
            [1, 1, 2, 0.5],
            Start
                + Both("Hopf", "start('HB1')", curves, 0.2, 0.8)
                + Both("Transcritical", "back('BP1')", curves, 0.2, 0.8)
        );

        Assert.Equal([BifurcationKind.Hopf, BifurcationKind.Transcritical], curves.Select(curve => curve.Kind));
        Assert.All(curves, curve => CompareCurve(curve, theirs));
    }

    [SkippableFact]
    public void TheCurvesAndBogdanovTakensPointsOfBazykinAgree()
    {
        var diagram = ScanExample.Bazykin.Plane("0.01", "1", "0.001", "0.4").Diagram;
        var script =
            "start = equilibria([1])\n"
            + Both("Hopf", "start('HB1')", diagram.Curves, 0.001, 0.4)
            + Both("Fold", "start('LP1')", diagram.Curves, 0.001, 0.4)
            + Both("Transcritical", "start('BP1')", diagram.Curves, 0.001, 0.4)
            + "low = run(start('HB1'), ISW=2, ICP=[1, 2], DS=-0.01, UZSTOP={2: 0.003})\n"
            + "line = run(low('UZ1'), ISW=1, IRS=0, ICP=[1], UZSTOP={1: 0.98}, DS=0.01,\n"
            + "    U={1: low('UZ1')['U(1)'][0], 2: low('UZ1')['U(2)'][0]}, PAR={1: low('UZ1').PAR(1), 2: 0.003})\n"
            + Both("Hopf", "line('HB')[-1]", diagram.Curves, 0.001, 0.4);
        var theirs = Auto.Run(ScanExample.Bazykin, BazykinStart, script);

        Assert.Equal(4, diagram.Curves.Count);
        Assert.All(diagram.Curves, curve => CompareCurve(curve, theirs));
        var points = theirs
            .Where(point => point.Type == "BT")
            .DistinctBy(point => Math.Round(point.P, 4))
            .OrderBy(point => point.P)
            .ToList();
        Assert.Equal([true, true], diagram.DoubleZeros.Select(found => found.IsBogdanovTakens));
        Assert.Equal(2, points.Count);
        foreach (var (their, ours) in points.Zip(diagram.DoubleZeros))
        {
            AssertClose(their.P, ours.Point.First, Tolerance);
            AssertClose(their.Q, ours.Point.Second, Tolerance);
        }
    }

    private static IEnumerable<T> Some<T>(IReadOnlyList<T> items) =>
        Enumerable.Range(1, 6).Select(share => items[share * items.Count / 7]);

    // Follows a curve both ways, and labels its points at the values of q that are compared. AUTO labels
    // none within its first step, so that is short.
    private static string Both(string kind, string start, IEnumerable<BifurcationCurve> curves, double low, double high)
    {
        var levels = curves.Where(curve => $"{curve.Kind}" == kind).SelectMany(curve => Some(curve.Points));
        var labelled = Auto.List(levels.Select(point => point.Second));
        var options = $"UZR={{2: {labelled}}}, UZSTOP={{2: {Auto.List([low, high])}}}";
        return $"for step in [1e-4, -1e-4]:\n    show('{kind}', run({start}, ISW=2, ICP=[1, 2], DS=step, {options}))\n";
    }

    private static void CompareCurve(BifurcationCurve curve, List<AutoPoint> theirs)
    {
        foreach (var ours in Some(curve.Points))
        {
            var nearest = theirs
                .Where(point => point.Run == $"{curve.Kind}")
                .MinBy(point => Math.Abs(point.P - ours.First) + Math.Abs(point.Q - ours.Second));
            Assert.Equal(nearest.P, ours.First, Tolerance);
            Assert.Equal(nearest.Q, ours.Second, Tolerance);
        }
    }

    // The start is an equilibrium before the Hopf point, and the range runs from there to the given value.
    private void CompareCycles(
        ScanExample example,
        string q,
        double[] start,
        double end,
        string[] changes,
        double step = 0.04
    )
    {
        var scan = example.Scan(FormattableString.Invariant($"{start[^2]}"), FormattableString.Invariant($"{end}"), q);
        var branch = Assert.Single(scan.Cycles.Branches);
        var plain = Some([.. branch.Cycles.Where(cycle => cycle.Change == CycleChange.None)])
            .Append(branch.Cycles[^1])
            .ToList();
        var levels = Auto.List(plain.SkipLast(1).Select(cycle => cycle.Value));
        var ends = Auto.List([start[^2], end]);
        var theirs = Auto.Run(
            example,
            start,
            $"start = equilibria({Auto.List([end])})\nshow('equilibria', start)\n"
                + $"first, longest = {Auto.List([step / 40, step])}\n"
                + "show('cycles', run(start('HB1'), IPS=2, ICP=[1, 11], DS=first, DSMAX=longest, "
                + $"UZR={{1: {levels}}}, UZSTOP={{1: {ends}}}))"
        );

        AssertClose(theirs.First(point => point.Type == "HB").P, branch.Start.Value, Tolerance);
        var cycles = theirs.Where(point => point.Run == "cycles").ToList();
        foreach (var ours in plain)
        {
            var their = cycles
                .Where(point => Math.Abs(point.P - ours.Value) < Tolerance)
                .MinBy(point => Math.Abs(point.Period - ours.Period));
            AssertClose(their.Period, ours.Period, Tolerance);
            AssertClose(their.Peak, ours.RangeOf(state => state[0]).High, PeakTolerance);
            Assert.Equal(their.IsStable, ours.IsStable);
        }

        var found = branch.Cycles.Where(cycle => cycle.Change != CycleChange.None).ToList();
        var labelled = cycles.Where(point => point.Type is not ("UZ" or "EP")).ToList();
        Assert.Equal(changes, labelled.Select(point => point.Type));
        Assert.Equal(
            changes.Select(type => type == "LP" ? CycleChange.Fold : CycleChange.PeriodDoubling),
            found.Select(cycle => cycle.Change)
        );
        foreach (var (their, ours) in labelled.Zip(found))
        {
            AssertClose(their.P, ours.Value, Tolerance);
            AssertClose(their.Period, ours.Period, Tolerance);
        }
    }

    private void AssertClose(double theirs, double ours, double tolerance)
    {
        log.WriteLine($"{theirs} {ours} relative difference {Math.Abs(ours / theirs - 1):E1} of {tolerance}");
        Assert.Equal(theirs, ours, tolerance * Math.Abs(theirs));
    }
}
