using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Validated;

/// <summary>
/// Enclosures of the least and of the greatest value that a function takes along each solution over a stretch of time.
/// If they are finite the function is defined throughout.
/// </summary>
internal readonly record struct Extremes(Interval64 Least, Interval64 Greatest)
{
    // The search for a peak halves at most so many pieces for each step, and so many more.
    private const int HalvingsPerStep = 4;
    private const int FurtherHalvings = 200;

    // It stops when the peak is known within so many widths of the enclosure at a single time.
    private const double WidthsAtBest = 4;

    public Interval64 Range => Interval64.Hull(Least, Greatest);

    public static Extremes Of(Observable function, Tube tube, Interval64 times) =>
        tube.Pieces(times) is { } pieces
            ? new(-Peak((step, at) => -function.Over(step, at), pieces), Peak(function.Over, pieces))
            : new(Interval64.Unknown, Interval64.Unknown);

    // Branch and bound. The peak is at least the value at any one time, and at most the highest bound of any piece.
    private static Interval64 Peak(
        Func<EnclosedStep, Interval64, Interval64> values,
        List<(EnclosedStep Step, Interval64 Times)> pieces
    )
    {
        PriorityQueue<(EnclosedStep Step, Interval64 Times, double Bound), double> highestFirst = new();
        void Add(EnclosedStep step, Interval64 times)
        {
            var bound = values(step, times) is { IsFinite: true } range ? range.High : double.PositiveInfinity;
            highestFirst.Enqueue((step, times, bound), -bound);
        }

        pieces.ForEach(piece => Add(piece.Step, piece.Times));
        var attained = double.NegativeInfinity;
        for (var halvings = HalvingsPerStep * pieces.Count + FurtherHalvings; halvings > 0; halvings--)
        {
            var (step, times, bound) = highestFirst.Peek();
            var sample = values(step, Interval64.Point(times.Middle));
            attained = Math.Max(attained, sample.Low);
            if (!(bound - attained > WidthsAtBest * sample.Width))
            {
                break;
            }

            highestFirst.Dequeue();
            Add(step, Interval64.Between(times.Low, times.Middle));
            Add(step, Interval64.Between(times.Middle, times.High));
        }

        return Interval64.Between(attained, highestFirst.Peek().Bound);
    }
}
