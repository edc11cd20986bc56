namespace FoodWebVerify.Oracle.Numbers;

/// <summary>
/// A number that stands for one point, rounded: what an approximate algorithm such as an integrator can steer by.
/// </summary>
internal interface IFloat<T> : IReal<T>
    where T : struct, IFloat<T>
{
    /// <summary>-1, 0 or 1; 0 for not-a-number.</summary>
    int Sign { get; }

    /// <summary>About ln |x|, also beyond the range of doubles. Minus infinity at zero.</summary>
    double LogSize { get; }

    static abstract T FromDouble(double value, int bits);

    /// <summary>The bits that the type works with when asked for so many.</summary>
    static abstract int Precision(int bits);
}
