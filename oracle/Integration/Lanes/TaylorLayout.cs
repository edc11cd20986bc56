using FoodWebVerify.Oracle.Integration.Taylor;

namespace FoodWebVerify.Oracle.Integration.Lanes;

/// <summary>Where the Taylor kernel keeps things. Each place holds one vector; positions count doubles.</summary>
internal sealed class TaylorLayout
{
    private readonly int caseValues;
    private readonly int stepValues;
    private readonly int next;
    private readonly int table;
    private readonly int columns;

    public TaylorLayout(TaylorScheme scheme, int width)
    {
        Width = width;
        caseValues = (int)Place.Count;
        stepValues = caseValues + scheme.PerCase.Outputs.Length;
        next = stepValues + scheme.PerStep.Outputs.Length;
        table = next + scheme.Dimension;
        OrderColumn = scheme.ColumnCount;
        columns = InverseOrderColumn + 1;
    }

    internal enum Place
    {
        /// <summary>In: the unit of time of the series.</summary>
        Scale,

        /// <summary>In: the time that is left.</summary>
        Remaining,

        /// <summary>In: ln of the tolerance.</summary>
        LogTolerance,

        /// <summary>Out: ln of how far the last terms of the series stay within the tolerance.</summary>
        LogReach,

        /// <summary>Out: how far the series can be trusted, given the limits on growth and on exponents.</summary>
        Trusted,

        /// <summary>Out: the length of the step, at most the time that is left.</summary>
        Length,

        /// <summary>Out: that length in units of the scale.</summary>
        Reach,

        /// <summary>Out: negative where the solution is too smooth to have set the step.</summary>
        Roughness,

        /// <summary>
        /// Out: negative, or not a number, where an exponent rose too far or the new state is not finite.
        /// </summary>
        Headroom,
        Count,
    }

    public int Width { get; }

    /// <summary>The column after those of the scheme. It holds k in row k.</summary>
    public int OrderColumn { get; }

    /// <summary>Holds 1/k in row k.</summary>
    public int InverseOrderColumn => OrderColumn + 1;

    public int RowStride => columns * Width;

    public int this[Place place] => (int)place * Width;

    public int CaseValue(int index) => (caseValues + index) * Width;

    public int StepValue(int index) => (stepValues + index) * Width;

    public int Next(int component) => (next + component) * Width;

    public int Cell(int column, int order) => (table + column) * Width + order * RowStride;
}
