using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning;

/// <summary>Builds and takes apart formulas.</summary>
internal static class Formulas
{
    public static Formula True { get; } = new Literal(true);

    public static Formula False { get; } = new Literal(false);

    public static Formula Compare(Expr left, Relation relation, Expr right)
    {
        var difference = left - right;
        return difference.IsConstant
            ? new Literal(relation.Admits(difference.Value.Sign))
            : new Comparison(left, relation, right);
    }

    public static Formula IsPositive(Expr value) => Compare(value, Relation.Greater, Expr.Zero);

    public static Formula IsNegative(Expr value) => Compare(value, Relation.Less, Expr.Zero);

    public static Formula IsZero(Expr value) => Compare(value, Relation.Equal, Expr.Zero);

    public static Formula IsNonZero(Expr value) => Compare(value, Relation.NotEqual, Expr.Zero);

    public static Formula IsInteger(Expr value) =>
        value.IsConstant ? new Literal(value.Value.IsInteger) : new IsWhole(value);

    /// <summary>The formula where the condition holds, and neither true nor false elsewhere.</summary>
    public static Formula Provided(this Formula formula, Formula condition, string otherwise) =>
        Or(And(condition, formula), And(condition.Not(), new Undecidable(otherwise)));

    public static Formula InDomain(Expr value, Domain domain)
    {
        var above = domain.LowClosed ? Relation.GreaterOrEqual : Relation.Greater;
        var below = domain.HighClosed ? Relation.LessOrEqual : Relation.Less;
        var lowerBound = domain.Low is { } low ? Compare(value, above, low) : True;
        var upperBound = domain.High is { } high ? Compare(value, below, high) : True;
        return And(lowerBound, upperBound);
    }

    public static Formula And(params IEnumerable<Formula> operands)
    {
        List<Formula> kept = [.. operands.SelectMany(Conjuncts).Distinct()];
        if (kept.Contains(False))
        {
            return False;
        }

        return kept.Count switch
        {
            0 => True,
            1 => kept[0],
            _ => new AllOf(kept),
        };
    }

    public static Formula Or(params IEnumerable<Formula> operands)
    {
        List<Formula> kept = [.. operands.SelectMany(Disjuncts).Distinct()];
        if (kept.Contains(True))
        {
            return True;
        }

        return kept.Count switch
        {
            0 => False,
            1 => kept[0],
            _ => new AnyOf(kept),
        };
    }

    public static Formula Not(this Formula formula) =>
        formula switch
        {
            Literal literal => new Literal(!literal.Value),
            Undecidable => formula,
            Comparison comparison => comparison with { Relation = comparison.Relation.Negated() },
            AllOf all => Or(all.Operands.Select(Not)),
            AnyOf any => And(any.Operands.Select(Not)),
            Negation negation => negation.Operand,
            _ => new Negation(formula),
        };

    public static IReadOnlyList<Formula> Conjuncts(this Formula formula) =>
        formula switch
        {
            AllOf all => all.Operands,
            Literal { Value: true } => [],
            _ => [formula],
        };

    public static IReadOnlyList<Formula> Disjuncts(this Formula formula) =>
        formula switch
        {
            AnyOf any => any.Operands,
            Literal { Value: false } => [],
            _ => [formula],
        };

    /// <summary>The leaves below and, or and not. The bodies of always and eventually are not entered.</summary>
    public static IEnumerable<Formula> Atoms(this Formula formula) =>
        formula switch
        {
            AllOf all => all.Operands.SelectMany(Atoms),
            AnyOf any => any.Operands.SelectMany(Atoms),
            Negation negation => [negation.Operand],
            _ => [formula],
        };

    public static Formula ReplaceAtoms(this Formula formula, Func<Formula, Formula> replace) =>
        formula switch
        {
            AllOf all => And(all.Operands.Select(operand => operand.ReplaceAtoms(replace))),
            AnyOf any => Or(any.Operands.Select(operand => operand.ReplaceAtoms(replace))),
            Negation negation => replace(negation.Operand).Not(),
            _ => replace(formula),
        };

    /// <summary>The truth of the formula in Kleene's logic, given that of its atoms.</summary>
    public static Truth Evaluate(this Formula formula, Func<Formula, Truth> truthOfAtom) =>
        formula switch
        {
            Literal literal => literal.Value.ToTruth(),
            Undecidable => Truth.Unknown,
            AllOf all => EvaluateAll(all.Operands, truthOfAtom),
            AnyOf any => EvaluateAny(any.Operands, truthOfAtom),
            Negation negation => truthOfAtom(negation.Operand).Not(),
            _ => truthOfAtom(formula),
        };

    /// <summary>Both sides of every comparison outside the solution atoms.</summary>
    public static IEnumerable<Expr> Expressions(this Formula formula) =>
        formula
            .Atoms()
            .SelectMany(
                IEnumerable<Expr> (atom) =>
                    atom switch
                    {
                        Comparison comparison => [comparison.Left, comparison.Right],
                        IsWhole whole => [whole.Value],
                        _ => [],
                    }
            );

    /// <summary>Decides the comparisons whose sign the ranges give. Their sides must be defined.</summary>
    public static Formula Within(this Formula formula, Ranges ranges) =>
        formula.ReplaceAtoms(atom => atom is Comparison comparison ? DecidedBy(ranges, comparison) : atom);

    /// <summary>Substitutes everywhere, inside solution atoms too.</summary>
    public static Formula Substitute(this Formula formula, IReadOnlyDictionary<string, Expr> values) =>
        formula.ReplaceAtoms(atom =>
            atom switch
            {
                Comparison comparison => Compare(
                    comparison.Left.Substitute(values),
                    comparison.Relation,
                    comparison.Right.Substitute(values)
                ),
                IsWhole whole => IsInteger(whole.Value.Substitute(values)),
                ConvergesTo converges => converges with { Point = ExprWalk.Substitute(converges.Point, values) },
                HasLimit limit => new HasLimit(limit.Function.Substitute(values)),
                Reaches reaches => new Reaches(reaches.Time.Substitute(values)),
                Always always => new Always(always.Body.Substitute(values)),
                Eventually eventually => new Eventually(eventually.Body.Substitute(values)),
                ModelAtom model => model.With(values),
                _ => atom,
            }
        );

    private static Truth EvaluateAll(IReadOnlyList<Formula> operands, Func<Formula, Truth> truthOfAtom)
    {
        var truth = Truth.True;
        for (var i = 0; i < operands.Count && truth != Truth.False; i++)
        {
            truth = truth.And(operands[i].Evaluate(truthOfAtom));
        }

        return truth;
    }

    private static Truth EvaluateAny(IReadOnlyList<Formula> operands, Func<Formula, Truth> truthOfAtom)
    {
        var truth = Truth.False;
        for (var i = 0; i < operands.Count && truth != Truth.True; i++)
        {
            truth = truth.Or(operands[i].Evaluate(truthOfAtom));
        }

        return truth;
    }

    private static Formula DecidedBy(Ranges ranges, Comparison comparison)
    {
        var range = ranges.Of(comparison.Difference);
        var negative = range.IsNonNegative() ? 0 : Relation.Less;
        var zero = range.Contains(0) ? Relation.Equal : 0;
        var positive = range.Negated().IsNonNegative() ? 0 : Relation.Greater;
        var possible = negative | zero | positive;
        if ((possible & comparison.Relation) == possible)
        {
            return True;
        }

        return (possible & comparison.Relation) == 0 ? False : comparison;
    }
}
