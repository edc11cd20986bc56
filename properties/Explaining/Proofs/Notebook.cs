using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Finding.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>What all the sentences of one proof share: its ring, and how its formulas are written.</summary>
internal sealed class Notebook
{
    private readonly HashSet<Formula> evident = [];

    public Notebook(Goal goal, PolynomialRing ring)
    {
        Goal = goal;
        Algebra = new Algebra(goal, ring);
        Writer = new FormulaWriter(ring, goal);
        foreach (var unknown in goal.Unknowns)
        {
            evident.UnionWith(
                Formulas
                    .InDomain(Expr.Symbol(unknown.Name), unknown.Domain)
                    .Conjuncts()
                    .Where(bound => bound is Comparison { Right.IsZero: true } each && each.Relation.Admits(1))
            );
        }
    }

    public Goal Goal { get; }

    public Algebra Algebra { get; }

    public PolynomialRing Ring => Algebra.Ring;

    public FormulaWriter Writer { get; }

    /// <summary>The sides of comparisons as the claim or an earlier sentence has them.</summary>
    public Dictionary<(Expr Left, Expr Right), (string Left, string Right)> Labels { get; } = [];

    /// <summary>The formulas of the coordinates that are kept as symbols for as long as that is enough.</summary>
    public Dictionary<string, Expr> Coordinates { get; } = [];

    private Notebook? Outer { get; init; }

    public static Notebook For(Goal goal) =>
        new(goal, new PolynomialRing(goal.Unknowns.Where(each => each.Fixed is null).Select(each => each.Name)));

    public void TakeAsEvident(Formula formula) => evident.UnionWith(formula.Conjuncts());

    /// <summary>Unlike <see cref="Formulas.Compare"/>, it keeps a comparison whose sides are the same.</summary>
    public Comparison Labelled(Expr left, Relation relation, Expr right, string leftText, string rightText = "0")
    {
        Labels.TryAdd((left, right), (leftText, rightText));
        return new Comparison(left, relation, right);
    }

    public (string Left, string Right) Sides(Comparison comparison) =>
        Labels.TryGetValue((comparison.Left, comparison.Right), out var label)
            ? label
            : (Writer.Shortest(comparison.Left), Writer.Shortest(comparison.Right));

    /// <summary>The left side less the right.</summary>
    public string Gap(Comparison comparison) => FormulaWriter.Minus(Sides(comparison).Left, Sides(comparison).Right);

    public string Text(Formula formula) =>
        formula switch
        {
            Comparison each when Sides(each) is var (left, right) => $"{left} {each.Relation.Text()} {right}",
            AllOf all => string.Join(
                " and ",
                all.Operands.Select(part => part is AnyOf ? $"({Text(part)})" : Text(part))
            ),
            AnyOf any => string.Join(" or ", any.Operands.Select(Text)),
            _ => "#",
        };

    /// <summary>The formula with the formulas of the coordinates put in. Its comparisons keep their labels.</summary>
    public Formula Expanded(Formula formula) =>
        formula.ReplaceAtoms(atom => atom is Comparison each ? Expanded(each) : atom);

    public Comparison Expanded(Comparison comparison)
    {
        var (left, right) = (comparison.Left.Substitute(Coordinates), comparison.Right.Substitute(Coordinates));
        if (Labels.TryGetValue((comparison.Left, comparison.Right), out var label))
        {
            Labels.TryAdd((left, right), label);
        }

        return new Comparison(left, comparison.Relation, right);
    }

    /// <summary>The expression as a quotient, with the square of each square root replaced by its radicand.</summary>
    public RationalFunction Value(Expr expr)
    {
        var value = Ring.Convert(expr);
        foreach (var v in value.Numerator.Variables.Where(v => Ring.Atoms[v].Op == Op.Sqrt).Reverse())
        {
            var radicand = Ring.Convert(Ring.Atoms[v].Left!);
            RationalFunction sum = Polynomial.Zero;
            foreach (var (k, coefficient) in value.Numerator.Coefficients(v).Index())
            {
                sum += radicand.Pow(k / 2) * (coefficient * Polynomial.Variable(v).Pow(k % 2));
            }

            value = sum / value.Denominator;
        }

        return value;
    }

    /// <summary>For polynomials over other atoms. Comparisons are still quoted as this notebook has them.</summary>
    public Notebook Over(PolynomialRing ring) => new(Goal, ring) { Outer = this };

    public StepText NewSteps() => new(Ring.Atoms, Writer, (Outer ?? this).Quote);

    private string? Quote(Comparison comparison) => evident.Contains(comparison) ? null : $"`{Text(comparison)}`";
}
