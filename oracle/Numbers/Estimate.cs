namespace FoodWebVerify.Oracle.Numbers;

/// <summary>
/// A double with a running first-order bound on its error. It tells a search which signs to believe; it is not
/// rigorous. The value is NaN where the result is undefined or has lost all its digits.
/// </summary>
/// <remarks>
/// Where a sign must be certain, use <see cref="Interval"/>.
/// </remarks>
internal readonly record struct Estimate(double Value, double Error) : IReal<Estimate>
{
    // Just above 2^-52, the largest relative spacing of doubles.
    private const double Roundoff = 2.3e-16;

    // The first-order bound is trusted only this far from zero.
    private const double Safety = 8;

    // A divisor must be this many times its error, or the first-order bound of the quotient is not trusted.
    private const double DivisorSafety = 1000;

    // Below this argument the exponential is near underflow, and less than the error that stands in for it.
    private const double UnderflowArgument = -700;
    private const double UnderflowError = 1e-300;

    public static Estimate Undefined => new(double.NaN, double.NaN);

    public bool IsFinite => double.IsFinite(Value) && double.IsFinite(Error);

    /// <summary>The value cannot be told from zero.</summary>
    public bool IsTied => Math.Abs(Value) <= Safety * Error;

    public static Estimate Of(double value) => Rounded(value, 0);

    public static Estimate From(Rational value, int bits) =>
        value.IsInteger && value.BitLength < Real64.SignificandBits ? new(value.ToDouble(), 0) : Of(value.ToDouble());

    public static Estimate operator +(Estimate left, Estimate right) =>
        Rounded(left.Value + right.Value, left.Error + right.Error);

    public static Estimate operator -(Estimate left, Estimate right) =>
        Rounded(left.Value - right.Value, left.Error + right.Error);

    public static Estimate operator *(Estimate left, Estimate right) =>
        Rounded(
            left.Value * right.Value,
            Math.Abs(left.Value) * right.Error + (Math.Abs(right.Value) + right.Error) * left.Error
        );

    public static Estimate operator /(Estimate left, Estimate right)
    {
        if (Math.Abs(right.Value) <= DivisorSafety * right.Error)
        {
            return Undefined;
        }

        var inverse = 1 / right.Value;
        var quotient = left.Value * inverse;
        var inherited = (left.Error + Math.Abs(quotient) * right.Error) * Math.Abs(inverse);

        // The inverse and the product are each rounded.
        return Rounded(quotient, inherited + Roundoff * Math.Abs(quotient));
    }

    public static Estimate operator -(Estimate value) => new(-value.Value, value.Error);

    public static Estimate Sqrt(Estimate value) =>
        value.IsTied
            ? new(0, Math.Sqrt(Safety * value.Error))
            : Rounded(Math.Sqrt(value.Value), value.Error / (2 * Math.Sqrt(value.Value)));

    // An exponential that underflows is positive, which no double can say.
    public static Estimate Exp(Estimate value) =>
        value.Value < UnderflowArgument ? new(0, UnderflowError) : Scaled(Math.Exp(value.Value), value.Error);

    public static Estimate Ln(Estimate value) =>
        value.IsTied ? Undefined : Rounded(Math.Log(value.Value), value.Error / value.Value);

    public static Estimate Sin(Estimate value) => Rounded(Math.Sin(value.Value), value.Error);

    public static Estimate Cos(Estimate value) => Rounded(Math.Cos(value.Value), value.Error);

    public static Estimate Tanh(Estimate value) => Rounded(Math.Tanh(value.Value), value.Error);

    public static Estimate Abs(Estimate value) => new(Math.Abs(value.Value), value.Error);

    public static Estimate Min(Estimate left, Estimate right) => -Max(-left, -right);

    public static Estimate Max(Estimate left, Estimate right)
    {
        var value = Math.Max(left.Value, right.Value);
        if ((left - right).IsTied)
        {
            return new(value, Math.Max(left.Error, right.Error));
        }

        return new(value, left.Value > right.Value ? left.Error : right.Error);
    }

    public double ToDouble() => Value;

    private static Estimate Scaled(double value, double relativeError) => Rounded(value, value * relativeError);

    private static Estimate Rounded(double value, double error) => new(value, error + Roundoff * Math.Abs(value));
}
