using System.Globalization;
using System.Text.RegularExpressions;

namespace FoodWebVerify.Properties.Tests.Exploration;

/// <summary>
/// A labelled solution of AUTO: its type, such as HB, LP, PD, BT or UZ, and the peak of its first variable.
/// </summary>
internal sealed record AutoPoint(
    string Run,
    string Type,
    double P,
    double Q,
    double Period,
    double Peak,
    bool IsStable
);

/// <summary>Runs Debian's auto-07p on the text of a model, so that it shares nothing with the scan.</summary>
internal static class Auto
{
    private const string Program = "/usr/bin/auto-07p";

    // In AUTO's diagrams a stretch of stable solutions ends at a negative point number.
    private const string Prelude = """
        def show(name, diagram):
            ends = diagram[0].stability()
            for s in diagram():
                stable = next(end for end in ends if abs(end) >= abs(s['PT'])) < 0
                print('@', name, s['TY'], s.PAR(1), s.PAR(2), s.PAR(11), max(s['U(1)']), int(stable))
        def equilibria(stop):
            return run(e='m', NDIM=n, IPS=1, IRS=0, ILP=1, ICP=[1], NTST=60, NCOL=4, IAD=3, ISP=2, ISW=1, NMX=5000,
                NPR=9999, MXBF=0, IID=0, ITMX=20, ITNW=7, NWTN=3, JAC=0, EPSL=1e-8, EPSU=1e-8, EPSS=1e-6,
                DS=0.01, DSMIN=1e-7, DSMAX=0.1, IADS=1, UZSTOP={1: stop})

        """;

    /// <param name="start">An equilibrium, then p, then q.</param>
    /// <param name="script">Python that calls show(name, diagram) for each run that it wants read.</param>
    public static List<AutoPoint> Run(ScanExample example, double[] start, string script)
    {
        Skip.IfNot(File.Exists(Program) && File.Exists("/usr/bin/gfortran"), "auto-07p or gfortran is not installed.");
        var folder = Directory.CreateTempSubdirectory("fwverify-auto").FullName;
        try
        {
            File.WriteAllText(Path.Combine(folder, "m.f90"), Fortran(example, start));
            File.WriteAllText(Path.Combine(folder, "s.auto"), $"n = {start.Length - 2}\n{Prelude}{script}\n");
            var (exit, output) = Tool.Run("env", "-C", folder, "OMP_NUM_THREADS=1", Program, "s.auto")!.Value;
            List<AutoPoint> points = [.. output.Split('\n').Where(line => line.StartsWith('@')).Select(Read)];
            Assert.True(exit == 0 && points.Count > 0, output);
            return points;
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    public static string List(IEnumerable<double> values) => $"[{string.Join(", ", values.Select(Text))}]";

    private static string Text(double value) => value.ToString("E16", CultureInfo.InvariantCulture);

    private static AutoPoint Read(string line)
    {
        var words = line.Split(' ');
        var numbers = Array.ConvertAll(words[3..], word => double.Parse(word, CultureInfo.InvariantCulture));
        return new AutoPoint(words[1], words[2], numbers[0], numbers[1], numbers[2], numbers[3], numbers[4] == 1);
    }

    private static string Fortran(ScanExample example, double[] start)
    {
        string[] slots = [.. example.Variables.Select((_, i) => $"u({i + 1})"), "par(1)", "par(2)"];
        string[] names = [.. example.Variables, "p", "q"];
        var rates = example.Formulas.Select(rate =>
            Regex.Replace(rate, @"\d+\.\d+", "$0d0").Replace("^", "**", StringComparison.Ordinal)
        );
        return $"""
            subroutine func(ndim, u, icp, par, ijac, f, dfdu, dfdp)
            implicit double precision (p-z)
            double precision u(*), par(*), f(*), dfdu(*), dfdp(*)
            integer icp(*)
            {string.Join('\n', names.Zip(slots, (name, slot) => $"{name} = {slot}"))}
            {string.Join('\n', rates.Select((rate, i) => $"f({i + 1}) = {rate}"))}
            end
            subroutine stpnt(ndim, u, par, t)
            double precision u(*), par(*), t
            {string.Join('\n', slots.Zip(start, (slot, value) => $"{slot} = {Text(value).Replace('E', 'd')}"))}
            end
            {string.Join('\n', "bcnd icnd fopt pvls".Split(' ').Select(name => $"subroutine {name}\nend"))}

            """;
    }
}
