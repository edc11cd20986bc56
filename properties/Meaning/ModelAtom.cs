using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Properties.Meaning;

/// <summary>
/// A statement about the goal's system that depends on the parameters alone and that no formula gives, such as
/// permanence. It may stand anywhere in a claim, negated or not. To algebra it is opaque.
/// </summary>
/// <remarks>
/// <para>To add a kind of atom:</para>
/// <para>
/// 1. Derive a record from this one, and return it from a predicate. If it speaks of solutions, the predicate calls
/// <c>AlongSolutions.RequireWholeRates(call.Binder, call.Binder.Needs)</c>.
/// </para>
/// <para>
/// 2. For each theorem, derive a sealed class from <c>Checking.Lemmas.Lemma</c> in a trusted folder, with a private
/// constructor behind a static method that checks the theorem's hypotheses. A lemma gives the atom a truth value,
/// either in every case of a scope that meets an algebraic condition, or at one exact case. A scope is an algebraic
/// goal without state or start, and only its unknowns, points and hypotheses count. Hypotheses of the theorem that
/// need a proof go to <c>Premises</c>, which has them found and checked. <c>Scopes.At</c> makes a scope of one exact
/// case, so that a general theorem serves there too.
/// </para>
/// <para>
/// 3. Implement <c>Auditing.ModelAtoms.IAtomKind</c>, which finds lemmas, judges a case in floating point and puts a
/// lemma into words, and list it in <c>AtomKinds</c>.
/// </para>
/// <para>
/// <c>ModelCheck</c> does the rest. It proves a goal with each atom replaced by what the lemmas say, refutes it at an
/// exact case and at an arbitrary one close by, and supports it only by cases that the judge has decided. A failure
/// that only the judge sees is a suspicion. Atoms are matched by record equality, so a lemma must keep the very atom
/// that it was asked about.
/// </para>
/// </remarks>
internal abstract record ModelAtom : Formula
{
    /// <summary>
    /// Set for an atom that matters only where the formulas beside it leave a case open: what such a case is then.
    /// </summary>
    public virtual Undecidable? WithoutLemma => null;

    /// <summary>The same statement with the values put into its expressions. One without any returns itself.</summary>
    public abstract Formula With(IReadOnlyDictionary<string, Expr> values);
}
