namespace FoodWebVerify.Oracle.Integration;

internal enum IntegrationMethod
{
    /// <summary>Taylor, with Radau wherever the solution is stiff.</summary>
    Automatic,
    Taylor,
    Radau,
}

/// <summary>How accurately, by which method and with how much work to integrate.</summary>
internal sealed record IntegrationOptions
{
    /// <summary>The bits in the significand of a double.</summary>
    public const int DoubleBits = 53;

    private const double DefaultTolerance = 1e-12;

    // Errors are divided by the size of a component, so that must have a finite inverse.
    private const double SmallestFloor = 1e-300;

    // Keep rounding errors well below the tolerance.
    private const int GuardBits = 16;

    // Radau measures errors in doubles, which serve to about 280 digits.
    private const double SmallestRadauLogTolerance = -650;

    /// <summary>The error allowed in one step, relative to the size of each component.</summary>
    public double Tolerance
    {
        get => Math.Exp(LogTolerance);
        init => LogTolerance = Math.Log(value);
    }

    /// <summary>ln of the tolerance, which may lie below the range of doubles.</summary>
    public double LogTolerance
    {
        get;
        init
        {
            if (!double.IsFinite(value) || value >= 0)
            {
                throw new ArgumentOutOfRangeException(nameof(value), "A tolerance lies between 0 and 1.");
            }

            field = value;
        }
    } = Math.Log(DefaultTolerance);

    /// <summary>
    /// A plain component smaller than this counts as being of this size. 0 gives purely relative error control.
    /// </summary>
    public double Floor
    {
        get;
        init => field = Math.Max(value, SmallestFloor);
    } = 1;

    public IntegrationMethod Method { get; init; }

    /// <summary>The steps, rejected ones included, that a solution may take over all its runs.</summary>
    public long MaxSteps { get; init; } = 1_000_000;

    /// <summary>The precision for number types that carry one: that of the tolerance, with guard bits.</summary>
    public int Bits => Math.Max(DoubleBits, (int)Math.Ceiling(-LogTolerance / Math.Log(2)) + GuardBits);

    /// <summary>Whether the tolerance is within the range of Radau.</summary>
    public bool AllowsRadau => LogTolerance > SmallestRadauLogTolerance;

    /// <summary>Whether a stiff solution may change from Taylor to Radau.</summary>
    public bool Switches => Method == IntegrationMethod.Automatic && AllowsRadau;

    public static IntegrationOptions ForDigits(int digits) => new() { LogTolerance = -digits * Math.Log(10) };
}
