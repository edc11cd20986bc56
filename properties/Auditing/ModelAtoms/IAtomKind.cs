using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Finding.Lemmas;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Auditing.ModelAtoms;

/// <summary>All that an audit needs for one kind of <see cref="ModelAtom"/>. It is trusted with nothing.</summary>
/// <remarks>One instance serves all claims and threads, so it keeps no state.</remarks>
internal interface IAtomKind
{
    bool Covers(ModelAtom atom);

    /// <summary>
    /// Lemmas that give the atom the value in all of the scope, or under a condition. They are taken one at a time
    /// until one has no condition, so the cheap ones should come first. Fixed values are still symbols in the scope.
    /// </summary>
    IEnumerable<Lemma> Lemmas(Goal scope, ModelAtom atom, bool value);

    /// <summary>A lemma that gives the atom the value at the case; null if none is found.</summary>
    Lemma? LemmaAt(ExactCase exact, ModelAtom atom, bool value);

    /// <summary>
    /// Algebraic goals, made from the frame by further unknowns and hypotheses, whose failing cases are likely to give
    /// the atom the value. They are sampled and climbed far more thoroughly than the judge can be asked.
    /// </summary>
    IEnumerable<Goal> Leads(Goal frame, ModelAtom atom, bool value) => [];

    /// <summary>
    /// The judge of the atom at cases of the goal, whose unknowns begin with the system's parameters. It is asked
    /// some hundred times for a claim.
    /// </summary>
    AtomJudge Judge(Goal goal, ModelAtom atom, ulong seed);

    /// <summary>
    /// The argument of one of this kind's lemmas: a sentence a step, with formulas between backticks.
    /// <paramref name="at"/> is the witness that it is told of, and null in a proof.
    /// </summary>
    IEnumerable<string> Tell(Lemma lemma, ExactCase? at);
}
