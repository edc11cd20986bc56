using FoodWebVerify.Oracle.Bifurcations;
using FoodWebVerify.Oracle.Bifurcations.Cycles;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Exploring;

/// <summary>The names and remarks of a scan's output.</summary>
internal static class ScanWords
{
    public const string Caveat = "This is floating-point work and is not certified";

    private const int TerminalDigits = 6;
    private const int FileDigits = 8;
    private const int MostDigits = 10;

    // The gap between two bifurcations is shown to this many digits, unless it is below that share of their values.
    private const int GapDigits = 4;
    private const double LeastGap = 1e-7;

    public static string Counted(int count, string one, string many) => count == 1 ? $"1 {one}" : $"{count} {many}";

    /// <summary>A number for the terminal.</summary>
    public static string Short(double value) => DecimalDigits.Rounded(value, TerminalDigits);

    /// <summary>The same, with more digits if they are needed to show how far it is from another.</summary>
    public static string Among(double value, IEnumerable<double> others)
    {
        var size = Math.Abs(value);
        var gap = others
            .Select(other => Math.Abs(other - value))
            .Where(gap => gap > LeastGap * size)
            .Append(size)
            .Min();
        var digits = size == 0 ? 0 : Math.Floor(Math.Log10(size)) - Math.Floor(Math.Log10(gap)) + GapDigits;
        return DecimalDigits.Rounded(value, Math.Clamp((int)digits, TerminalDigits, MostDigits));
    }

    /// <summary>A number for a file.</summary>
    public static string Long(double value) => DecimalDigits.Rounded(value, FileDigits);

    public static string NameOf(BifurcationKind kind) =>
        kind switch
        {
            BifurcationKind.Hopf => "Hopf",
            BifurcationKind.Fold => "fold",
            BifurcationKind.Transcritical => "transcritical",
            _ => "degenerate",
        };

    public static string NameOf(CycleChange change) =>
        change switch
        {
            CycleChange.Fold => "fold of cycles",
            CycleChange.PeriodDoubling => "period doubling",
            CycleChange.Torus => "torus",
            CycleChange.Invasion => "invasion",
            CycleChange.BranchPoint => "branch point",
            _ => "",
        };

    public static string NameOf(CycleEnd end) =>
        end switch
        {
            CycleEnd.Hopf => "Hopf",
            CycleEnd.LongPeriod => "unbounded period",
            CycleEnd.Face => "extinction",
            CycleEnd.Range => "range",
            CycleEnd.Domain => "domain",
            CycleEnd.Unbounded => "unbounded size",
            CycleEnd.Budget => "budget",
            _ => "lost",
        };

    public static string Remark(Bifurcation point) =>
        point.Hopf is { } hopf
            ? Remark(hopf)
            : point.Degeneracy switch
            {
                Degeneracy.Pitchfork => "no quadratic term, as at a pitchfork",
                Degeneracy.Flat => "the leading nonlinear terms vanish",
                Degeneracy.ZeroSpeed => "the axis is crossed at zero speed",
                Degeneracy.DoubleZero => "two eigenvalues are 0",
                Degeneracy.ZeroAndPair => "a zero eigenvalue and an imaginary pair",
                Degeneracy.TwoPairs => "two imaginary pairs",
                Degeneracy.NotSmooth => "the rates are not smooth here",
                _ => "",
            };

    /// <summary>Why a branch of cycles ends.</summary>
    public static string Remark(CycleBranch branch, IReadOnlyList<string> variables)
    {
        var variable = branch.Variable is { } index ? variables[index] : "";
        return branch.End switch
        {
            CycleEnd.Hopf when branch.Finish is not null => "the cycle shrinks to another Hopf point",
            CycleEnd.Hopf => "the cycle shrinks to an equilibrium",
            CycleEnd.LongPeriod => "the period grows without bound",
            CycleEnd.Face => $"{variable} dies out",
            CycleEnd.Range => "the range ends",
            CycleEnd.Domain => $"{variable} leaves its domain",
            CycleEnd.Unbounded => $"{variable} grows without bound",
            CycleEnd.Budget => "the limit on work is reached",
            _ => "the cycle could not be followed further",
        };
    }

    private static string Remark(HopfPoint hopf) =>
        $"period {DecimalDigits.Rounded(2 * Math.PI / hopf.Frequency, 4)}, "
        + $"l1 = {DecimalDigits.Rounded(hopf.Coefficient, 3)}"
        + (
            !hopf.IsConfirmed ? " (sign not confirmed)"
            : hopf.Coefficient < 0 ? " (supercritical)"
            : " (subcritical)"
        );
}
