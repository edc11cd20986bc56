using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>
/// A set of states: some variables have values and the others meet conditions. Rules put their obligations over one.
/// </summary>
internal sealed class Scope(
    Facts facts,
    IReadOnlyDictionary<string, Expr> values,
    IReadOnlyList<Comparison> conditions,
    bool fieldIsRegular
)
{
    public Expr Value(Expr function) =>
        facts.Goal.Moving(function).Any(values.ContainsKey) ? function.Substitute(values) : function;

    public Scope Where(IEnumerable<Comparison> more) => new(facts, values, [.. conditions, .. more], fieldIsRegular);

    /// <summary>Whether the conclusion holds at each state of the scope that meets the assumptions.</summary>
    public bool Implies(Formula then, params IEnumerable<Formula> assumptions)
    {
        var conclusion = Value(then);
        var given = Value(Formulas.And(assumptions));
        if (facts.Goal.States(conclusion))
        {
            return true;
        }

        var known = ConditionsOn([.. conclusion.Expressions(), .. given.Expressions()]);
        if (conclusion.Disjuncts().Any(part => known.Exists(fact => fact == part || IsSharper(fact, part))))
        {
            return true;
        }

        var hypotheses = Formulas.And([.. facts.Cases, .. known, given]);
        return facts.Settles(new Obligation(hypotheses, conclusion, Obligation.BoundsIn(known, facts.Goal)));
    }

    /// <summary>
    /// Whether the functions are defined and locally Lipschitz around each state of the scope: no denominator vanishes,
    /// and what stands under a logarithm, or changes under a root, is positive.
    /// </summary>
    public bool IsRegular(params IEnumerable<Expr> functions) => Guard.In(functions).All(IsMet);

    /// <summary>
    /// The conditions that bear on the expressions, directly or through one another. Leaving out the others is sound
    /// and keeps obligations small.
    /// </summary>
    public List<Comparison> ConditionsOn(IEnumerable<Expr> expressions)
    {
        var used = expressions.SelectMany(facts.Goal.Moving).ToHashSet();
        if (used.Count == 0)
        {
            return [];
        }

        var all = conditions
            .Select(condition => new Comparison(Value(condition.Left), condition.Relation, Value(condition.Right)))
            .ToList();
        IEnumerable<string> SymbolsOf(Comparison condition) =>
            facts.Goal.Moving(condition.Left).Concat(facts.Goal.Moving(condition.Right));
        while (true)
        {
            var count = used.Count;
            var relevant = all.FindAll(condition => SymbolsOf(condition).Any(used.Contains));
            used.UnionWith(relevant.SelectMany(SymbolsOf));
            if (used.Count == count)
            {
                return relevant;
            }
        }
    }

    // u ≥ a gives u > b for numbers a > b, and likewise from above.
    private static bool IsSharper(Comparison fact, Formula wanted)
    {
        if (wanted is not Comparison other || other.Left != fact.Left)
        {
            return false;
        }

        var side = fact.Right.IsConstant && other.Right.IsConstant ? (fact.Right - other.Right).Value.Sign : 0;
        return side != 0 && !fact.Relation.Admits(-side) && other.Relation.Admits(side);
    }

    private bool IsMet(Guard guard)
    {
        if (fieldIsRegular && facts.Goal.FieldGuards.Contains(guard))
        {
            return true;
        }

        // A square root is defined at 0, but not Lipschitz there.
        var isChangingRoot = guard.Op == Op.Sqrt && !facts.Goal.IsSteady(guard.Operand);
        return Implies(isChangingRoot ? Formulas.IsPositive(guard.Operand) : guard.Condition());
    }

    private Formula Value(Formula formula) =>
        formula.ReplaceAtoms(atom =>
            atom is Comparison comparison
                ? Formulas.Compare(Value(comparison.Left), comparison.Relation, Value(comparison.Right))
                : atom
        );
}
