namespace FoodWebVerify.Oracle.Numbers;

/// <summary>
/// The interval in which a parameter or variable lives. A null end is infinite. The default is the whole line.
/// </summary>
internal readonly record struct Domain(Rational? Low, bool LowClosed, Rational? High, bool HighClosed)
{
    public static Domain Positive => new(Rational.Zero, false, null, false);

    public static Domain Line => default;

    public Domain Closure => new(Low, Low is not null, High, High is not null);

    public bool Contains(Rational value)
    {
        var aboveLow = Low is null || (LowClosed ? value >= Low.Value : value > Low.Value);
        var belowHigh = High is null || (HighClosed ? value <= High.Value : value < High.Value);
        return aboveLow && belowHigh;
    }

    public override string ToString() =>
        $"{(LowClosed ? '[' : '(')}{Low?.ToString() ?? "-inf"}, {High?.ToString() ?? "inf"}{(HighClosed ? ']' : ')')}";
}
