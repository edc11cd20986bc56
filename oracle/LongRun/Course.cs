namespace FoodWebVerify.Oracle.LongRun;

internal enum Drift
{
    Erratic,
    Resting,

    /// <summary>Too slow to matter before the solution blows up.</summary>
    Frozen,

    /// <summary>Towards 0.</summary>
    Falling,

    /// <summary>Towards infinity, of either sign.</summary>
    Rising,
}

/// <summary>How one variable moves at the end of a run.</summary>
/// <param name="Drift">The kind of movement.</param>
/// <param name="Coordinate">Its coordinate now; if it rests, the limit of that.</param>
/// <param name="Pace">How fast ln |x| changes, in a unit common to all the variables.</param>
/// <param name="Error">The error of a resting coordinate.</param>
internal readonly record struct Course(Drift Drift, double Coordinate, double Pace, double Error);
