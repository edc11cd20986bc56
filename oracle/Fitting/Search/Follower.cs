using FoodWebVerify.Oracle.Integration;

namespace FoodWebVerify.Oracle.Fitting.Search;

/// <summary>A point of a solution, in the coordinates of a <see cref="SearchSpace"/>.</summary>
internal readonly record struct Waypoint(double Time, double[] Place);

/// <summary>The plane through a point on which a linear function vanishes.</summary>
internal sealed record Hyperplane(double[] Origin, double[] Normal)
{
    public double HeightOf(double[] place)
    {
        var height = 0.0;
        for (var i = 0; i < place.Length; i++)
        {
            height += Normal[i] * (place[i] - Origin[i]);
        }

        return height;
    }
}

/// <summary>
/// Watches one solution until it leaves the domain or comes to rest. It may keep its path, and its passages through
/// a plane on which it starts.
/// </summary>
internal sealed class Follower(SearchSpace space, double[] start) : IStepObserver
{
    private const int Bisections = 44;

    // A solution that moves by less than this, in units, for so many steps is at rest.
    private const double RestingMove = 1e-9;
    private const int RestingSteps = 12;

    private readonly double[] sample = new double[start.Length];
    private readonly double[] previous = [.. start];
    private int side;
    private int steps;
    private int stepsAtRest;

    public double[] Start => start;

    public Hyperplane? Plane { get; init; }

    /// <summary>Says, after each passage, whether the solution has been followed far enough.</summary>
    public Func<Follower, bool>? IsDone { get; init; }

    public int SamplesPerStep { get; init; } = 4;

    public int MostSteps { get; init; } = int.MaxValue;

    /// <summary>Set it to an empty list to have the path kept.</summary>
    public List<Waypoint>? Path { get; init; }

    /// <summary>Those with an odd index go the way in which the solution left the plane.</summary>
    public List<Waypoint> Passages { get; } = [];

    /// <summary>The steps ran out while the solution was still moving in the domain.</summary>
    public bool IsCutShort { get; set; }

    /// <summary>The steps shrank to nothing: a blow-up, or a spike too sharp to follow.</summary>
    public bool HasCollapsed { get; set; }

    /// <summary>It came so close to an axis that its later course is rounding error.</summary>
    public bool HasLostDigits { get; private set; }

    public bool Observe(in StepView step)
    {
        for (var k = 1; k <= SamplesPerStep; k++)
        {
            var share = (double)k / SamplesPerStep;
            Read(step, share);
            if (!space.Admits(sample))
            {
                return false;
            }

            Path?.Add(new Waypoint(step.Start + share * step.Length, [.. sample]));
            if (Plane is not null && Passes(step, share) && IsDone?.Invoke(this) == true)
            {
                return false;
            }
        }

        Read(step, 1);
        stepsAtRest = space.Distance(sample, previous) < RestingMove ? stepsAtRest + 1 : 0;
        sample.CopyTo(previous, 0);
        HasLostDigits |= space.LosesDigitsAt(sample);
        steps++;
        IsCutShort = steps >= MostSteps;
        return stepsAtRest < RestingSteps && !IsCutShort;
    }

    // Whether the plane was passed since the last sample. If so, the passage is noted.
    private bool Passes(in StepView step, double share)
    {
        var before = side;
        var now = Math.Sign(Plane!.HeightOf(sample));
        side = now == 0 ? before : now;
        if (before == 0 || side == before)
        {
            return false;
        }

        var (early, late) = (share - 1.0 / SamplesPerStep, share);
        for (var i = 0; i < Bisections; i++)
        {
            var middle = (early + late) / 2;
            Read(step, middle);
            (early, late) = Plane.HeightOf(sample) * before > 0 ? (middle, late) : (early, middle);
        }

        Passages.Add(new Waypoint(step.Start + late * step.Length, [.. sample]));
        return true;
    }

    private void Read(in StepView step, double share)
    {
        for (var i = 0; i < sample.Length; i++)
        {
            sample[i] = share == 1 ? step[i] : step.At(i, share);
        }
    }
}
