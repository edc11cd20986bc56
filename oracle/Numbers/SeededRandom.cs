namespace FoodWebVerify.Oracle.Numbers;

/// <summary>Streams of arbitrary numbers that depend on a seed and a stream number alone.</summary>
internal static class SeededRandom
{
    public static Random For(ulong seed, int stream)
    {
        var top31Bits = (int)(Mix(seed, (ulong)stream) >> 33);
        return new Random(top31Bits);
    }

    /// <summary>SplitMix64's finaliser (Steele, Lea and Flood, 2014): neighbouring seeds give unrelated bits.</summary>
    public static ulong Mix(ulong seed, ulong stream)
    {
        var bits = seed * 0xD1342543DE82EF95 + (stream + 1) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
