using System.Collections.Immutable;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Finding.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>What a proof may use at one place, and the signs that follow from it. It is immutable.</summary>
internal sealed class Knowledge
{
    private const long ExpansionEffort = 40_000;
    private const long SignEffort = 60_000;

    private readonly Deferred<FactSet> facts;
    private readonly Dictionary<Polynomial, SignStep> signs = [];

    public Knowledge(Notebook notebook, Formula known)
    {
        Notebook = notebook;
        Known = known;
        facts = new(() => new FactSet(notebook.Algebra, EliminationPolicy.Least).With(Inequalities));
    }

    public Notebook Notebook { get; }

    public Formula Known { get; }

    public SignStep? Contradiction => facts.Value.Contradiction;

    /// <summary>Bounds on single symbols come first.</summary>
    public List<Comparison> Inequalities =>
        [
            .. Known
                .Conjuncts()
                .OfType<Comparison>()
                .Where(each => each.Relation != Relation.Equal && Notebook.Algebra.CanExpand(each, ExpansionEffort))
                .OrderBy(each => !each.Right.IsConstant || each.Left.Op != Op.Symbol),
        ];

    /// <summary>Those that are not identities.</summary>
    public List<Comparison> Equations =>
        [
            .. Known
                .Conjuncts()
                .OfType<Comparison>()
                .Where(each => each.Relation == Relation.Equal && Notebook.Algebra.CanExpand(each, ExpansionEffort))
                .Where(each => !Notebook.Algebra.Difference(each).IsZero),
        ];

    /// <summary>
    /// The domains, hypotheses and equations of the goal. Facts in <paramref name="first"/> are cited first.
    /// </summary>
    public static Knowledge Of(Notebook notebook, Formula first)
    {
        var context = new Context(notebook.Goal with { Then = Formulas.True });
        var known = Formulas.And(context.Domains, first, context.Hypotheses, context.Equations);
        var roots = ExprWalk
            .Nodes(known.Expressions().Concat(context.Fix(notebook.Goal.Then).Expressions()))
            .Where(node => node.Op is Op.Sqrt or Op.Exp)
            .Select(node => Formulas.Compare(node, node.Op == Op.Exp ? Relation.Greater : Relation.GreaterOrEqual, 0));
        var aboveZero = known
            .Conjuncts()
            .OfType<Comparison>()
            .Where(each => each is { Left.Op: Op.Symbol, Right: { IsConstant: true, Value.Sign: > 0 } })
            .Where(each => !each.Relation.Admits(-1))
            .Select(each => Formulas.IsPositive(each.Left));
        var signs = Formulas.And(roots.Concat(aboveZero));
        notebook.TakeAsEvident(signs);
        return new Knowledge(notebook, Formulas.And(signs, WithoutExtremes(known)));
    }

    public Knowledge With(Formula more) => new(Notebook, Formulas.And(Known, WithoutExtremes(more)));

    /// <summary>Whether the polynomial is not 0, by the signs of its factors and without a search.</summary>
    public bool IsNonZero(Polynomial p) => !facts.Value.SignOf(p).Signs.Admits(0);

    /// <summary>The signs of a quotient, and a step for each of its factors.</summary>
    public (Relation Signs, List<SignStep> Factors) SignsOf(RationalFunction f, bool searches = true)
    {
        var (unit, above) = Notebook.Algebra.Factor(f.Numerator);
        var product = Signs.Of(unit.Sign);
        var steps = new List<SignStep>();
        foreach (var (factor, power) in above.Concat(f.Factors.Select(each => each with { Power = -each.Power })))
        {
            var step = searches && power % 2 != 0 ? Search(factor) : facts.Value.Lookup(factor);
            var own = power < 0 ? step.Signs & Relation.NotEqual : step.Signs;
            product = product.Times(own.Power(Math.Abs(power)));
            steps.AddRange(power < 0 && power % 2 == 0 ? [] : [step]);
        }

        return (product, steps);
    }

    // To be below a minimum is to be below both of its arguments.
    private static Formula WithoutExtremes(Formula formula) =>
        formula.ReplaceAtoms(atom =>
        {
            if (atom is not Comparison each || each.Relation.Admits(1) == each.Relation.Admits(-1))
            {
                return atom;
            }

            var (onLeft, onRight) = each.Relation.Admits(-1) ? (Op.Max, Op.Min) : (Op.Min, Op.Max);
            return each.Right.Op == onRight
                    ? WithoutExtremes(
                        Formulas.And(each with { Right = each.Right.Left! }, each with { Right = each.Right.Right! })
                    )
                : each.Left.Op == onLeft
                    ? WithoutExtremes(
                        Formulas.And(each with { Left = each.Left.Left! }, each with { Left = each.Left.Right! })
                    )
                : atom;
        });

    private SignStep Search(Polynomial factor)
    {
        if (signs.TryGetValue(factor, out var step))
        {
            return step;
        }

        step = facts.Value.Lookup(factor);
        if (!step.Signs.IsStrict())
        {
            step = Work.Try(SignEffort, () => FromSlacks(factor))?.And(step) ?? step;
        }

        signs[factor] = step;
        return step;
    }

    private SignStep? FromSlacks(Polynomial p)
    {
        ImmutableList<SignStep> slacks = [.. facts.Value.Active.Where(Steps.IsInequality).Select(Steps.Oriented)];
        var samples = Notebook.Algebra.Sample([.. slacks.Select(slack => slack.Polynomial)]);
        return samples.Count == 0 ? null : new SignProver(facts.Value, samples).Prove(p, slacks);
    }
}
