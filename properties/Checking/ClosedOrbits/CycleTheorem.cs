using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.ClosedOrbits;

/// <summary>
/// A checked theorem on how many closed orbits there are, in each case of a scope that meets a condition.
/// </summary>
/// <remarks>Each subclass is sealed, and only the check of the theorem's hypotheses reaches its constructor.</remarks>
internal abstract class CycleTheorem(Goal scope, Formula condition)
{
    public Goal Scope => scope;

    public Formula Condition => condition;

    /// <summary>The truth of the atom; null if the theorem does not give it.</summary>
    public abstract bool? Decides(HasCycles atom);
}

/// <summary>What a <see cref="CycleTheorem"/> says of one atom.</summary>
internal sealed class CountedCycles : Lemma
{
    private CountedCycles(CycleTheorem theorem, HasCycles atom, bool value)
        : base(theorem.Scope, atom, value, theorem.Condition) => Theorem = theorem;

    public CycleTheorem Theorem { get; }

    public static CountedCycles? Of(CycleTheorem theorem, HasCycles atom) =>
        atom.AtLeast > 0 && theorem.Decides(atom) is { } value ? new CountedCycles(theorem, atom, value) : null;
}
