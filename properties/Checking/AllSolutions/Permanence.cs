using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.AllSolutions;

/// <summary>The system is permanent, because each of the species has a floor.</summary>
internal sealed class Permanence : Lemma
{
    private Permanence(ModelAtom atom, Floors floors)
        : base(floors.Scope, atom, true, Formulas.True) => Floors = floors;

    public Floors Floors { get; }

    public static Permanence? Check(IsPermanent atom, Floors floors) =>
        atom.Species.Indices.All(floors.Established.Contains) ? new Permanence(atom, floors) : null;
}
