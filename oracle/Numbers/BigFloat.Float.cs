namespace FoodWebVerify.Oracle.Numbers;

internal readonly partial struct BigFloat : IFloat<BigFloat>
{
    public double LogSize
    {
        get
        {
            if (IsZero || !IsFinite)
            {
                return Math.Log(Math.Abs(ToDouble()));
            }

            // The number itself may be beyond the range of a double.
            var fraction = Scale(-Magnitude).ToDouble();
            return Math.Log(Math.Abs(fraction)) + Magnitude * Math.Log(2);
        }
    }

    public static int Precision(int bits) => bits;
}
