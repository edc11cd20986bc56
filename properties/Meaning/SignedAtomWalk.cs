namespace FoodWebVerify.Properties.Meaning;

/// <summary>Finds and replaces the <see cref="ModelAtom"/>s of formulas, goals and claims.</summary>
internal static class SignedAtomWalk
{
    public static bool HasModelAtoms(this BoundClaim claim) =>
        claim.Parts.Any(part => part.Goal.Hypotheses.SignedAtoms().Concat(part.Goal.Then.SignedAtoms()).Any());

    /// <summary>Each atom, with the truth value that helps to make the formula true.</summary>
    public static IEnumerable<(ModelAtom Atom, bool Value)> SignedAtoms(this Formula formula) =>
        formula switch
        {
            AllOf all => all.Operands.SelectMany(SignedAtoms).Distinct(),
            AnyOf any => any.Operands.SelectMany(SignedAtoms).Distinct(),
            ModelAtom atom => [(atom, true)],
            Negation { Operand: ModelAtom atom } => [(atom, false)],
            _ => [],
        };

    /// <summary>Puts a formula in the place of each statement that an atom has a truth value.</summary>
    public static Formula ReplaceSigned(this Formula formula, Func<ModelAtom, bool, Formula> replace) =>
        formula switch
        {
            AllOf all => Formulas.And(all.Operands.Select(operand => operand.ReplaceSigned(replace))),
            AnyOf any => Formulas.Or(any.Operands.Select(operand => operand.ReplaceSigned(replace))),
            ModelAtom atom => replace(atom, true),
            Negation { Operand: ModelAtom atom } => replace(atom, false),
            _ => formula,
        };
}
