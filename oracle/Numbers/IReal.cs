namespace FoodWebVerify.Oracle.Numbers;

/// <summary>
/// The arithmetic that every algorithm is written against once. An operation outside its domain
/// does not throw: it gives a value that is not <see cref="IsFinite"/>.
/// </summary>
internal interface IReal<T>
    where T : struct, IReal<T>
{
    bool IsFinite { get; }

    /// <summary>
    /// Types of fixed width ignore <paramref name="bits"/>. Others carry it, and an operation works at the larger
    /// precision of its operands.
    /// </summary>
    static abstract T From(Rational value, int bits);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    static abstract T operator -(T value);

    static abstract T Sqrt(T value);

    static abstract T Exp(T value);

    static abstract T Ln(T value);

    static abstract T Sin(T value);

    static abstract T Cos(T value);

    static abstract T Tanh(T value);

    static abstract T Abs(T value);

    static abstract T Min(T left, T right);

    static abstract T Max(T left, T right);

    /// <summary>An integer power, by repeated squaring unless the type knows a tighter way.</summary>
    static virtual T Pow(T value, int exponent)
    {
        if (exponent <= 0)
        {
            var one = T.From(Rational.One, BigFloat.MinBits);
            return exponent == 0 ? one : one / T.Pow(value, -exponent);
        }

        if (exponent == 1)
        {
            return value;
        }

        var half = T.Pow(value, exponent / 2);
        return exponent % 2 == 0 ? half * half : half * half * value;
    }

    /// <summary>A nearby double, for heuristics and display only.</summary>
    double ToDouble();
}
