namespace FoodWebVerify.Oracle.Numbers;

/// <summary>A plain double, for the generic algorithms. Nothing rigorous rests on it.</summary>
internal readonly record struct Real64(double Value) : IFloat<Real64>
{
    /// <summary>The precision of a double, counting its implicit leading bit.</summary>
    public const int SignificandBits = 53;

    /// <summary>The bits of a double after its binary point.</summary>
    public const int FractionBits = SignificandBits - 1;

    public bool IsFinite => double.IsFinite(Value);

    public int Sign => double.IsNaN(Value) ? 0 : Math.Sign(Value);

    public double LogSize => Math.Log(Math.Abs(Value));

    public static Real64 From(Rational value, int bits) => new(value.ToDouble());

    public static Real64 FromDouble(double value, int bits) => new(value);

    public static int Precision(int bits) => SignificandBits;

    public static Real64 operator +(Real64 left, Real64 right) => new(left.Value + right.Value);

    public static Real64 operator -(Real64 left, Real64 right) => new(left.Value - right.Value);

    public static Real64 operator *(Real64 left, Real64 right) => new(left.Value * right.Value);

    public static Real64 operator /(Real64 left, Real64 right) => new(left.Value / right.Value);

    public static Real64 operator -(Real64 value) => new(-value.Value);

    public static Real64 Sqrt(Real64 value) => new(Math.Sqrt(value.Value));

    public static Real64 Exp(Real64 value) => new(Math.Exp(value.Value));

    public static Real64 Ln(Real64 value) => new(Math.Log(value.Value));

    public static Real64 Sin(Real64 value) => new(Math.Sin(value.Value));

    public static Real64 Cos(Real64 value) => new(Math.Cos(value.Value));

    public static Real64 Tanh(Real64 value) => new(Math.Tanh(value.Value));

    public static Real64 Abs(Real64 value) => new(Math.Abs(value.Value));

    public static Real64 Min(Real64 left, Real64 right) => new(Math.Min(left.Value, right.Value));

    public static Real64 Max(Real64 left, Real64 right) => new(Math.Max(left.Value, right.Value));

    public double ToDouble() => Value;
}
