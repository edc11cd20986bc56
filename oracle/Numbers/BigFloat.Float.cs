namespace FoodWebVerify.Oracle.Numbers;

internal readonly partial struct BigFloat : IFloat<BigFloat>
{
    public double LogSize =>
        IsZero || !IsFinite
            ? Math.Log(Math.Abs(ToDouble()))
            : Math.Log(Math.Abs(Scale(-Magnitude).ToDouble())) + Magnitude * Math.Log(2);

    public static int Precision(int bits) => bits;
}
