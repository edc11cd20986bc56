using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>What a checked trap shows of the solution.</summary>
/// <remarks>
/// A new kind of trap is a <see cref="Trap"/>, a subclass of this or of <see cref="LimitSet"/> whose constructor only
/// its check reaches, and a line in <see cref="CertifiedOrbit"/>.
/// </remarks>
internal abstract class Destiny
{
    /// <summary>The solutions from all starts close by, at the same parameters, are caught in the same way.</summary>
    public abstract bool CatchesNearbyStarts { get; }

    /// <summary>The truth of a <see cref="SolutionAtom"/>, or of a comparison with limits.</summary>
    public abstract Truth TruthOf(Formula atom);

    /// <summary>
    /// A truth about the long run that the atom has from all starts close by, at the same parameters.
    /// </summary>
    public virtual Truth TruthForNearbyStarts(Formula atom) => CatchesNearbyStarts ? TruthOf(atom) : TruthAround(atom);

    /// <summary>A truth that the atom has in all cases close by, at other parameters too.</summary>
    public virtual Truth TruthAround(Formula atom) => Truth.Unknown;
}
