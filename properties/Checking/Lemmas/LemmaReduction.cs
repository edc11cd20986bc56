using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Lemmas;

/// <summary>Rids a goal of its <see cref="ModelAtom"/>s, by the conditions under which lemmas decide them.</summary>
internal static class LemmaReduction
{
    private static readonly Formula NoLemma = new Undecidable(
        "No theorem decides the statement about all solutions there, and it is not tested beside one about a single "
            + "solution."
    );

    /// <summary>A goal that implies this one: its hypotheses are weaker and its conclusion is stronger.</summary>
    /// <remarks>
    /// That an atom has a value implies only that no condition for the other value is true. Such a condition may also
    /// be undefined, so it goes into the conclusion as an alternative, and is never negated.
    /// </remarks>
    public static Goal ToProve(Goal goal, IReadOnlyList<Lemma> lemmas)
    {
        Formula Without(Formula formula) => formula.ReplaceSigned((_, _) => Formulas.True);
        var withAtoms = goal.Hypotheses.Conjuncts().Where(part => part.SignedAtoms().Any());
        return goal with
        {
            Presupposed = Without(goal.Presupposed),
            Given = Without(goal.Given),
            Then = Sufficient(Formulas.Or([goal.Then, .. withAtoms.Select(Formulas.Not)]), goal, lemmas),
        };
    }

    /// <summary>A formula that, in a case of the goal, is true only where the given one is.</summary>
    public static Formula Sufficient(Formula formula, Goal goal, IReadOnlyList<Lemma> lemmas) =>
        formula.ReplaceSigned((atom, value) => Where(atom, value, goal, lemmas));

    /// <summary>The claim with formulas that are true or false only where its own are, and else undecidable.</summary>
    public static BoundClaim Bracketed(BoundClaim claim, IReadOnlyList<Lemma> lemmas) =>
        claim with
        {
            Parts = [.. claim.Parts.Select(part => Bracketed(part, lemmas))],
        };

    private static ClaimPart Bracketed(ClaimPart part, IReadOnlyList<Lemma> lemmas)
    {
        // A lemma may rest on the algebraic hypotheses of the part: where those fail there is no case anyway.
        var frame = Scopes.Of(part.Goal);
        Formula Between(ModelAtom atom, bool value)
        {
            // A condition that is undefined in a case excludes nothing there.
            var excluded = Where(atom, !value, frame, lemmas);
            var undefined = Guard.In(excluded.Expressions()).Select(guard => guard.Condition().Not());
            var isPossible = Formulas.Or([excluded.Not(), .. undefined]);
            return Formulas.Or(
                Where(atom, value, frame, lemmas),
                Formulas.And(isPossible, atom.WithoutLemma ?? NoLemma)
            );
        }

        Goal InGoal(Goal goal) =>
            goal with
            {
                Presupposed = goal.Presupposed.ReplaceSigned(Between),
                Given = goal.Given.ReplaceSigned(Between),
                Then = goal.Then.ReplaceSigned(Between),
            };

        return part with
        {
            Goal = InGoal(part.Goal),
            Implications = [.. part.Implications.Select(side => side with { Goal = InGoal(side.Goal) })],
            NoCase = part.NoCase with { Given = part.NoCase.Given.ReplaceSigned((_, _) => NoLemma) },
            Written = [.. part.Written.Select(each => each with { Formula = each.Formula.ReplaceSigned(Between) })],
        };
    }

    private static Formula Where(ModelAtom atom, bool value, Goal goal, IReadOnlyList<Lemma> lemmas) =>
        Formulas.Or(
            lemmas.Where(lemma => lemma.Atom == atom && lemma.Value == value).Select(lemma => lemma.ConditionIn(goal))
        );
}
