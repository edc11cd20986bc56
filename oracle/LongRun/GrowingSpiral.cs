using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// Recognises oscillations that grow until they overflow. If the equations look the same at every scale from far below
/// the present size to far beyond it, the solution will go on doing what it has done for the last fifty powers of ten.
/// </summary>
internal static class GrowingSpiral
{
    private const double Large = 1e100;

    // Powers of two: about 1e-50, 1e100 and 1e1000.
    private static readonly int[] Scales = [-166, 332, 3322];

    public static Escapes? Read(Field field, double[] first, double[] last)
    {
        var isVast = Enumerable
            .Range(0, last.Length)
            .All(i => !field.IsLogged(i) && field.UnitOf(i) > Large * Math.Max(1, first.Max(Math.Abs)));
        if (!isVast)
        {
            return null;
        }

        double[] Speeds(int scale) =>
            Array.ConvertAll(
                field.Frame.Speeds.Evaluate<BigFloat>([
                    .. last.Select(value => BigFloat.FromDouble(value).Scale(scale)),
                    .. field.Parameters.Select(value => BigFloat.FromDouble(value)),
                ]),
                speed => speed.Scale(-scale - Math.ILogB(field.UnitOf(0))).ToDouble()
            );
        var now = Speeds(0);
        var isScaleFree = Scales.All(scale =>
            Speeds(scale).Zip(now).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-9 * Math.Abs(pair.Second))
        );
        return isScaleFree ? new Escapes([.. last.Select(_ => Band.Unknown)], null) : null;
    }
}
