using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// Recognises oscillations that grow until they overflow. If the equations look the same at every scale from far below
/// the present size to far beyond it, the solution will go on doing what it has done for the last fifty powers of ten.
/// </summary>
internal static class GrowingSpiral
{
    // By this factor every variable must have outgrown the start.
    private const double LeastGrowth = 1e100;

    // Scaled speeds that agree to this share are the same.
    private const double Agreement = 1e-9;

    // Powers of two: about 1e-50, 1e100 and 1e1000.
    private static readonly int[] Scales = [-166, 332, 3322];

    public static Escapes? Read(Field field, double[] first, double[] last)
    {
        bool HasGrown(int i) => !field.IsLogged(i) && field.UnitOf(i) > LeastGrowth * Math.Max(1, first.Max(Math.Abs));
        if (!Enumerable.Range(0, last.Length).All(HasGrown))
        {
            return null;
        }

        var present = ScaledSpeeds(field, last, 0);
        var isScaleFree = Scales.All(scale => Agree(ScaledSpeeds(field, last, scale), present));
        return isScaleFree ? new Escapes([.. last.Select(_ => Band.Unknown)], null) : null;
    }

    // f(s x) / s for s = 2^scale, in a unit that keeps it within the range of doubles.
    private static double[] ScaledSpeeds(Field field, double[] state, int scale)
    {
        BigFloat[] inputs =
        [
            .. state.Select(value => BigFloat.FromDouble(value).Scale(scale)),
            .. field.Parameters.Select(value => BigFloat.FromDouble(value)),
        ];
        var speeds = field.Frame.Speeds.Evaluate<BigFloat>(inputs);
        return Array.ConvertAll(speeds, speed => speed.Scale(-scale - Math.ILogB(field.UnitOf(0))).ToDouble());
    }

    private static bool Agree(double[] speeds, double[] present) =>
        speeds.Zip(present).All(pair => Math.Abs(pair.First - pair.Second) <= Agreement * Math.Abs(pair.Second));
}
