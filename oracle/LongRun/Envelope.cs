namespace FoodWebVerify.Oracle.LongRun;

/// <summary>The least and greatest value of each coordinate over a stretch of a solution.</summary>
internal sealed class Envelope(ReadOnlySpan<double> first)
{
    public double[] Low { get; } = first.ToArray();

    public double[] High { get; } = first.ToArray();

    public static Envelope Of(IEnumerable<Envelope> parts)
    {
        var whole = new Envelope(parts.First().Low);
        foreach (var part in parts)
        {
            whole.Add(part.Low);
            whole.Add(part.High);
        }

        return whole;
    }

    public double Range(int variable) => High[variable] - Low[variable];

    public void Add(ReadOnlySpan<double> coordinates)
    {
        for (var i = 0; i < coordinates.Length; i++)
        {
            Low[i] = double.MinNative(Low[i], coordinates[i]);
            High[i] = double.MaxNative(High[i], coordinates[i]);
        }
    }
}
