using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Lemmas;

/// <summary>A checked statement that a <see cref="ModelAtom"/> is true, or false, in certain cases.</summary>
/// <remarks>
/// Each subclass is one theorem. It is sealed and trusted, and only the check of the theorem's hypotheses reaches its
/// constructor.
/// </remarks>
internal abstract class Lemma
{
    private readonly OdeSystem system;
    private readonly ExactPoint? onlyAt;
    private readonly IReadOnlyList<Quantity> quantities = [];

    // All that a case has to meet: the scope's domains, equations and hypotheses, and the condition.
    private readonly Formula where = Formulas.False;

    /// <summary>The atom has the value in every case of the scope in which the condition is true.</summary>
    protected Lemma(Goal scope, ModelAtom atom, bool value, Formula condition)
    {
        (system, quantities) = (scope.System, scope.Quantities);
        (Atom, Value, Condition) = (atom, value, condition);
        where = Formulas.And(Scopes.Demands(scope), condition);
    }

    /// <summary>The atom has the value at this case.</summary>
    protected Lemma(ExactCase exact, ModelAtom atom, bool value)
    {
        (system, onlyAt) = (exact.Goal.System, exact.Point);
        (Atom, Value, Condition) = (atom, value, Formulas.True);
    }

    public ModelAtom Atom { get; }

    public bool Value { get; }

    /// <summary>What the lemma asks beyond its scope.</summary>
    public Formula Condition { get; }

    /// <summary>An algebraic formula under which the lemma applies to a case of the goal.</summary>
    public Formula ConditionIn(Goal goal)
    {
        var stated = Scopes.Demands(goal).Conjuncts().ToHashSet(FormulaComparer.Instance);
        return Suits(goal) ? Formulas.And(where.Conjuncts().Where(part => !stated.Contains(part))) : Formulas.False;
    }

    public bool AppliesAt(ExactCase exact) =>
        onlyAt is null
            ? Suits(exact.Goal) && exact.TruthOf(where) == Truth.True
            : ReferenceEquals(onlyAt, exact.Point) && ReferenceEquals(system, exact.Goal.System);

    // Every symbol means in the goal what it meant in the scope.
    private bool Suits(Goal goal)
    {
        var known = goal
            .Unknowns.Select(unknown => unknown.Name)
            .Concat(goal.Quantities.Intersect(quantities).Select(quantity => quantity.Name));
        return ReferenceEquals(system, goal.System)
            && !where.SignedAtoms().Any()
            && !ExprWalk.Symbols(where.Expressions()).Except(known).Any();
    }
}
