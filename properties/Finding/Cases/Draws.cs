using System.Collections.Concurrent;
using FoodWebVerify.Oracle.Numbers;
using FsCheck;
using FsCheck.Fluent;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>
/// The independent cases of a seed, as positions on the axes. FsCheck generates them in blocks, which all claims
/// share. A case first draws a spread, then each position uniformly within it: from near 1 to eight decades, or right
/// beside the ends of a bounded domain.
/// </summary>
internal sealed class Draws
{
    private const int BlockSize = 512;
    private const int CachedBlocks = 64;
    private const int Steps = 1 << 30;

    private static readonly ConcurrentDictionary<ulong, Draws> BySeed = new();

    private static readonly Gen<double> Spread = Gen.Frequency(
        (2, Gen.Constant(0.7)),
        (4, Gen.Constant(2.3)),
        (3, Gen.Constant(4.6)),
        (1, Gen.Constant(9.2))
    );

    // Half a step keeps a position off 0, where every value would be exactly 1.
    private static readonly Gen<double> Unit = Gen.Choose(-Steps, Steps - 1).Select(step => (step + 0.5) / Steps);

    private readonly ConcurrentDictionary<(int Block, int Column), double[]> columns = new();
    private readonly ulong seed;

    private Draws(ulong seed) => this.seed = seed;

    public static Draws For(ulong seed) => BySeed.GetOrAdd(seed, static key => new Draws(key));

    /// <summary>
    /// An endless sequence of positions, none further than <paramref name="widest"/> from the middle.
    /// </summary>
    public IEnumerable<double[]> Positions(int dimension, double widest)
    {
        for (var block = 0; ; block++)
        {
            var spreads = Column(block, -1);
            double[][] units = [.. Enumerable.Range(0, dimension).Select(column => Column(block, column))];
            for (var row = 0; row < BlockSize; row++)
            {
                var position = new double[dimension];
                for (var i = 0; i < dimension; i++)
                {
                    position[i] = Math.Min(spreads[row], widest) * units[i][row];
                }

                yield return position;
            }
        }
    }

    private double[] Column(int block, int column) =>
        block < CachedBlocks ? columns.GetOrAdd((block, column), Generate) : Generate((block, column));

    private double[] Generate((int Block, int Column) key) =>
        (key.Column < 0 ? Spread : Unit).Sample(
            BlockSize,
            new Rnd(SeededRandom.Mix(seed, ((ulong)key.Block << 20) + (ulong)(key.Column + 1))),
            1
        );
}
