using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Auditing.ModelAtoms;

/// <summary>Every kind of <see cref="ModelAtom"/>.</summary>
internal static class AtomKinds
{
    public static IAtomKind Of(ModelAtom atom) => All().First(kind => kind.Covers(atom));

    private static IEnumerable<IAtomKind> All()
    {
        yield return new CycleAtoms();
        yield return new GlobalKind();
        yield return new LocalStabilityKind();
    }
}
