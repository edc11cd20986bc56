using System.Collections.Immutable;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.Proofs;

/// <summary>
/// The formulas that are true, and so defined, in a supposed counterexample to a goal. Fixed values are substituted.
/// An infinite count of equilibria is read as a real number beyond every constant.
/// </summary>
/// <remarks>
/// A proof is by contradiction: it starts from the domains, the equations, the hypotheses and the failure of the
/// conclusion. A context is immutable, so each branch of a proof extends its own by <see cref="With"/>.
/// </remarks>
internal sealed record Context
{
    private static readonly Formula Opaque = new Undecidable("No proof can use this.");

    private readonly Dictionary<string, Expr> values;
    private readonly HashSet<Formula> stated;

    public Context(Goal goal)
    {
        Goal = goal;
        values = goal.FixedValues();
        foreach (var count in goal.Quantities.OfType<EquilibriumCount>())
        {
            values[count.Name] = CountOf(count.Face);
        }

        var free = goal.Unknowns.Where(unknown => unknown.Fixed is null);
        Domains = Formulas.And(free.Select(unknown => Formulas.InDomain(Expr.Symbol(unknown.Name), unknown.Domain)));
        Equations = Fix(Formulas.And(goal.Points.SelectMany(point => point.Equations).Select(Formulas.IsZero)));
        Hypotheses = Fix(goal.Hypotheses.ReplaceAtoms(Arithmetize));
        stated = [.. goal.Hypotheses.Conjuncts().Concat(Hypotheses.Conjuncts())];
        Failure = Fix(Fails(goal.Then.ReplaceAtoms(Arithmetize)));

        Formula[] supposed = [Domains, Equations, Hypotheses, Failure];
        Truths = ImmutableHashSet.CreateRange(FormulaComparer.Instance, supposed.SelectMany(Formulas.Conjuncts));
    }

    public Goal Goal { get; }

    public Formula Domains { get; }

    /// <summary>The equations of the points that have no formula.</summary>
    public Formula Equations { get; }

    public Formula Hypotheses { get; }

    /// <summary>The conclusion is false or undefined.</summary>
    public Formula Failure { get; }

    public ImmutableHashSet<Formula> Truths { get; private init; }

    public bool Holds(Formula formula) => Truths.Contains(formula);

    public Context With(Formula formula) => this with { Truths = Truths.Union(formula.Conjuncts()) };

    public Formula Fix(Formula formula) => values.Count == 0 ? formula : formula.Substitute(values);

    public Expr Fix(Expr expr) => expr.Substitute(values);

    /// <summary>The symbol for the number of equilibria of a face, or of all faces.</summary>
    public Expr CountOf(Face? face)
    {
        var species = face?.Indices.Select(i => Goal.System.Variables[i]);
        return Expr.Symbol(species is null ? "count()" : $"count([{string.Join(", ", species)}])");
    }

    /// <summary>Whether nothing constrains the symbol, so that a law may give it a value.</summary>
    public bool IsNew(string name)
    {
        var isDeclared =
            name.StartsWith("count(", StringComparison.Ordinal)
            || Goal.Unknowns.Any(unknown => unknown.Name == name)
            || Goal.Quantities.Any(quantity => quantity.Name == name)
            || Goal.System.Parameters.Contains(name);
        return !isDeclared && !ExprWalk.Symbols(Truths.SelectMany(Formulas.Expressions)).Contains(name);
    }

    /// <summary>
    /// True wherever the formula is not. If a comparison is undefined, its innermost failing guard is defined and
    /// false.
    /// </summary>
    public Formula Fails(Formula formula) =>
        formula
            .Not()
            .ReplaceAtoms(atom =>
                atom is Comparison comparison ? Formulas.Or(atom, Undefined(comparison.Left, comparison.Right)) : atom
            );

    /// <summary>True wherever one of the expressions is undefined.</summary>
    public Formula Undefined(params IEnumerable<Expr> expressions)
    {
        var conditions = Guard.In(expressions).Select(guard => guard.Condition());
        var mayFail = conditions.Where(condition => !stated.Contains(condition));
        return Formulas.Or(mayFail.Select(Formulas.Not));
    }

    // Leaves only comparisons of real numbers. An opaque atom and its negation both tell a proof nothing.
    private Formula Arithmetize(Formula atom) =>
        atom switch
        {
            Comparison comparison => ArithmetizeComparison(comparison),
            HasEquilibrium has => Formulas.Compare(CountOf(has.Face), Relation.GreaterOrEqual, 1),
            Literal => atom,
            _ => Opaque,
        };

    private Formula ArithmetizeComparison(Comparison comparison)
    {
        var symbols = Goal.Quantities.Count == 0 ? [] : ExprWalk.Symbols([comparison.Left, comparison.Right]);
        var unbounded = Goal
            .Quantities.Where(quantity => quantity is not RootCount && symbols.Contains(quantity.Name))
            .ToList();
        if (unbounded.Any(quantity => quantity is not EquilibriumCount))
        {
            return Opaque;
        }

        var sides = (comparison.Left.Op, comparison.Right.Op);
        var isPlainBound = sides is (Op.Symbol, Op.Constant) or (Op.Constant, Op.Symbol);
        if (unbounded.Count == 0 || isPlainBound)
        {
            return comparison;
        }

        // Arithmetic with counts is trusted only while they are finite.
        var finite = Formulas.And(unbounded.Select(count => EquilibriumCount.IsFinite(Expr.Symbol(count.Name))));
        return Formulas.Or(Formulas.And(finite, comparison), Formulas.And(finite.Not(), Opaque));
    }
}
