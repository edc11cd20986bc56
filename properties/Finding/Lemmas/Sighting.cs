using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Finding.Lemmas;

/// <summary>What floating point makes of a statement about all solutions at one case. It certifies nothing.</summary>
/// <param name="Truth">True or false only if a computation has shown it; never because nothing was found.</param>
/// <param name="Seen">A sentence on what was computed, for the report of a suspicion or an example.</param>
internal readonly record struct Sighting(Truth Truth, string? Seen = null)
{
    /// <summary>
    /// It says that all solutions do what those tried did. That supports a claim, but is too little for a suspicion.
    /// </summary>
    public bool IsBySamples { get; init; }

    /// <summary>
    /// A label that changes at a bifurcation, beside which the atom may differ on a thin set. Null for none.
    /// </summary>
    public int? Regime { get; init; }

    public static Sighting Unknown => new(Truth.Unknown);
}

/// <summary>Judges one atom at a case, given by a value for each unknown of the goal. Not thread-safe.</summary>
internal delegate Sighting AtomJudge(double[] values);
