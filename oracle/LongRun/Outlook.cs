using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>What the last windows of a run suggest, when it ends without showing its fate.</summary>
internal static class Outlook
{
    // Two recent windows are compared with at least one before them at the horizon, and with two otherwise.
    private const int FewestWindowsAtHorizon = 3;
    private const int FewestWindows = 4;

    // Windows are comparable only if each holds many laps.
    private const int FewestLaps = 8;

    // Peaks whose logarithms differ by no more than this are the same.
    private const double SameHeight = 1e-3;

    // As shares of the earlier range: irregular swings may pass it a little, and regular ones must stay inside it.
    private const double IrregularSlack = 0.05;
    private const double RegularSlack = -0.002;

    // The range of a logarithm counts up to this, so that deep troughs do not widen the slack.
    private const double LongestLogRange = 2;

    // In the unit of a coordinate: what integration error may add.
    private const double Noise = 1e-7;

    // The logarithm of a dying species peaks below this level, and changes by less than this from window to window.
    private const double DyingLevel = -50;
    private const double DyingChange = -5;

    // How many of the last returns span the stretch that is kept of a regular orbit.
    private const int RegularReturns = 3;

    /// <summary>
    /// A loop whose rounds lengthen very fast outlasts any horizon, but it returns to the same heights.
    /// </summary>
    /// <param name="field">The equations.</param>
    /// <param name="recorder">Null if the run was too short for one.</param>
    /// <param name="depth">How far below 0 the logarithm of a vanishing species must have been.</param>
    public static Undetermined AtHorizon(Field field, LapRecorder? recorder, double depth)
    {
        var open = new Undetermined(UndeterminedReason.NoTrend);
        var hasPlain = field.Frame.Logged.Count < field.Dimension;
        if (recorder is null || recorder.Windows.Count < FewestWindowsAtHorizon || hasPlain)
        {
            return open;
        }

        var recent = Envelope.Of(recorder.Windows[^2..]);
        var past = Envelope.Of(recorder.Windows[..^2]);
        bool IsVanishing(int i) => recent.Low[i] < Math.Min(-depth, 2 * past.Low[i]);
        var vanishing = Face.Of(Enumerable.Range(0, field.Dimension).Where(IsVanishing));
        // No peak may rise, and one must come back. If all have fallen, this may be the trough of a growing swing.
        var largestRise = recent.High.Zip(past.High, (now, before) => now - before).Max();
        return Math.Abs(largestRise) <= SameHeight ? open with { LooksBounded = true, Vanishing = vanishing } : open;
    }

    /// <summary>Compares the last two windows with the two before them.</summary>
    public static Undetermined OutOfSteps(Field field, Driver driver, LapRecorder? recorder, double[] coordinates)
    {
        var open = new Undetermined(UndeterminedReason.OutOfSteps);
        if (recorder is null || recorder.Windows.Count < FewestWindows || recorder.Laps.Count < FewestLaps)
        {
            return open;
        }

        var windows = recorder.Windows[^FewestWindows..];
        var laps = recorder.Laps;
        var recent = Envelope.Of(windows[2..]);
        var past = Envelope.Of(windows[..2]);
        var isIrregular = laps.Count >= LapRhythm.FewestLaps && LapRhythm.IsIrregular(laps);
        var slack = isIrregular ? IrregularSlack : RegularSlack;

        double PastRange(int i) => field.IsLogged(i) ? Math.Min(past.Range(i), LongestLogRange) : past.Range(i);
        double Allowed(int i) => slack * PastRange(i) + Noise * field.UnitOf(i);
        bool PeaksHold(int i) => recent.High[i] <= past.High[i] + Allowed(i);
        bool TroughsHold(int i) => recent.Low[i] >= past.Low[i] - Allowed(i);
        bool LooksBounded(int i) => PeaksHold(i) && (field.IsLogged(i) || TroughsHold(i));
        bool IsLasting(int i) => TroughsHold(i) && (field.IsLogged(i) || recent.Low[i] > 0);

        var variables = Enumerable.Range(0, field.Dimension).ToArray();
        if (!variables.All(LooksBounded))
        {
            return open;
        }

        var dying = Face.Of(variables.Where(i => field.IsLogged(i) && FallsEverFaster(windows, i)));
        var returns = isIrregular ? LapRhythm.FewestLaps : RegularReturns;
        var span = laps[^1].Time - laps[^returns].Time;
        return open with
        {
            LooksBounded = true,
            Dying = dying,
            Lasting = Face.Of(variables.Where(IsLasting)),
            Orbit = Orbit.From(field, driver, [.. coordinates], span, dying),
        };
    }

    // By the peaks of three whole windows; the fourth is still in progress.
    private static bool FallsEverFaster(List<Envelope> windows, int variable)
    {
        var oldest = windows[0].High[variable];
        var earlier = windows[1].High[variable];
        var later = windows[2].High[variable];
        return later < DyingLevel && later - earlier < Math.Min(DyingChange, earlier - oldest);
    }
}
