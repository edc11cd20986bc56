using FoodWebVerify.Oracle.LongRun;

namespace FoodWebVerify.Properties.Finding.Solutions.Judging;

/// <summary>
/// A condition at one place of a path. <paramref name="Gaps"/> is left minus right for each comparison.
/// </summary>
internal sealed record ConditionReading(double Place, Band Time, Judgement Judgement, Band[] Gaps);

/// <summary>
/// Judges a condition all along a path. Its truth changes only where the sides of a comparison meet, so beside the
/// samples it is read where their gap comes closest to 0, where that changes sign, and between such crossings.
/// </summary>
internal sealed class ConditionScan(Condition condition, Band[] slots)
{
    // Each shrinks the bracket of an extreme to 0.618 of its length, and all of them to 4e-9.
    private const int Refinements = 40;

    // Enough to exhaust a double.
    private const int MostHalvings = 60;

    private static readonly double GoldenShare = (Math.Sqrt(5) - 1) / 2;

    /// <summary>
    /// The readings in order of place. <paramref name="isLimit"/> says that the path is never attained.
    /// </summary>
    public List<ConditionReading> Along<TPath>(TPath path, List<double> samples, bool isLimit)
        where TPath : ISolutionPath, allows ref struct
    {
        var readings = new List<ConditionReading>(samples.Count);
        foreach (var place in samples)
        {
            readings.Add(Read(path, place, isLimit));
        }

        if (!readings.Exists(reading => reading.Judgement.Grade == Grade.False))
        {
            AddExtremes(path, readings, isLimit);
            AddCrossings(path, readings, isLimit);
        }

        return readings;
    }

    // 0 where the gap cannot be told from 0.
    private static int SideOf(Band gap) => gap.IsKnown && !gap.ContainsZero ? Math.Sign(gap.Low) : 0;

    // Whether the gap is least at the middle reading, and steep enough on either side to reach 0 nearby.
    private static bool MayTouch(ConditionReading before, ConditionReading middle, ConditionReading after, int k)
    {
        var side = SideOf(middle.Gaps[k]);
        var least = side * middle.Gaps[k].ToDouble();
        var fall = (side * before.Gaps[k].ToDouble() - least) / (middle.Place - before.Place);
        var rise = (side * after.Gaps[k].ToDouble() - least) / (after.Place - middle.Place);
        return side != 0 && fall >= 0 && rise >= 0 && least < Math.Max(fall, rise) * (after.Place - before.Place);
    }

    private static void Merge(List<ConditionReading> readings, List<ConditionReading> more)
    {
        if (more.Count > 0)
        {
            readings.AddRange(more);
            readings.Sort((left, right) => left.Place.CompareTo(right.Place));
        }
    }

    private ConditionReading Read<TPath>(TPath path, double place, bool isLimit)
        where TPath : ISolutionPath, allows ref struct
    {
        var time = path.Read(place, slots);
        var judgement = condition.Judge(slots, time, isLimit);
        var gaps = new Band[condition.Comparisons.Count];
        for (var k = 0; k < gaps.Length; k++)
        {
            gaps[k] = condition.Difference(slots, k);
        }

        return new ConditionReading(place, time, judgement, gaps);
    }

    private void AddExtremes<TPath>(TPath path, List<ConditionReading> readings, bool isLimit)
        where TPath : ISolutionPath, allows ref struct
    {
        var extremes = new List<ConditionReading>();
        for (var k = 0; k < condition.Comparisons.Count; k++)
        {
            for (var j = 1; j + 1 < readings.Count; j++)
            {
                if (MayTouch(readings[j - 1], readings[j], readings[j + 1], k))
                {
                    var side = SideOf(readings[j].Gaps[k]);
                    extremes.Add(Extreme(path, readings[j - 1].Place, readings[j + 1].Place, k, side, isLimit));
                }
            }
        }

        Merge(readings, extremes);
    }

    // Golden-section search for the least of side * gap. It needs no smoothness, and stops once the gap is across 0.
    private ConditionReading Extreme<TPath>(TPath path, double from, double to, int k, int side, bool isLimit)
        where TPath : ISolutionPath, allows ref struct
    {
        var left = Read(path, to - GoldenShare * (to - from), isLimit);
        var right = Read(path, from + GoldenShare * (to - from), isLimit);
        for (var round = 0; ; round++)
        {
            var isLeftLower = side * left.Gaps[k].ToDouble() < side * right.Gaps[k].ToDouble();
            var lower = isLeftLower ? left : right;
            if (round == Refinements || SideOf(lower.Gaps[k]) == -side)
            {
                return lower;
            }

            if (isLeftLower)
            {
                (to, right) = (right.Place, left);
                left = Read(path, to - GoldenShare * (to - from), isLimit);
            }
            else
            {
                (from, left) = (left.Place, right);
                right = Read(path, from + GoldenShare * (to - from), isLimit);
            }
        }
    }

    private void AddCrossings<TPath>(TPath path, List<ConditionReading> readings, bool isLimit)
        where TPath : ISolutionPath, allows ref struct
    {
        var crossings = new List<ConditionReading>();
        for (var k = 0; k < condition.Comparisons.Count; k++)
        {
            ConditionReading? lastClear = null;
            foreach (var reading in readings)
            {
                var side = SideOf(reading.Gaps[k]);
                if (side != 0 && lastClear is not null && SideOf(lastClear.Gaps[k]) == -side)
                {
                    crossings.Add(Crossing(path, lastClear.Place, reading.Place, k, side, isLimit));
                }

                lastClear = side == 0 ? lastClear : reading;
            }
        }

        var places = crossings.ConvertAll(crossing => crossing.Place);
        places.Sort();
        for (var j = 1; j < places.Count; j++)
        {
            crossings.Add(Read(path, (places[j - 1] + places[j]) / 2, isLimit));
        }

        Merge(readings, crossings);
    }

    // Bisection. A gap that changes sign through a pole never comes close to 0, and then nothing is concluded.
    private ConditionReading Crossing<TPath>(TPath path, double from, double to, int k, int laterSide, bool isLimit)
        where TPath : ISolutionPath, allows ref struct
    {
        for (var halving = 0; ; halving++)
        {
            var middle = Read(path, (from + to) / 2, isLimit);
            if (middle.Gaps[k] is { ContainsZero: true, IsFinite: true })
            {
                return middle with { Judgement = condition.JudgeAtCrossing(slots, k) };
            }

            if (halving == MostHalvings || !middle.Gaps[k].IsKnown)
            {
                return middle;
            }

            (from, to) = SideOf(middle.Gaps[k]) == laterSide ? (from, middle.Place) : (middle.Place, to);
        }
    }
}
