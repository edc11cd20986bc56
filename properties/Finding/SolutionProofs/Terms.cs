using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>
/// A constant times a function of the state, which is usually positive: a flow such as a x y/(h + x).
/// </summary>
internal readonly record struct RateTerm(Expr Coefficient, Expr Shape)
{
    public Expr Value => Coefficient * Shape;
}

/// <summary>Takes the expressions of one goal apart into flows, and tidies them.</summary>
internal sealed class Terms(SolutionGoal goal, ObligationTests tests)
{
    private const int MaxExpandedPower = 4;

    private readonly PolynomialRing ring = new(goal.System.Variables);
    private readonly Dictionary<Expr, IReadOnlyList<RateTerm>> flows = [];
    private readonly Dictionary<Expr, Expr> simplified = [];
    private readonly Dictionary<(Expr Shape, int Species), bool?> trends = [];

    public SolutionGoal Goal => goal;

    public ObligationTests Tests => tests;

    /// <summary>Its variables 0, 1, … are the species.</summary>
    public PolynomialRing Ring => ring;

    public static Expr Sum(IEnumerable<RateTerm> parts) => Expr.Sum(parts.Select(flow => flow.Value));

    public static Expr CoefficientOf(IEnumerable<RateTerm> parts, Expr shape) =>
        parts.FirstOrDefault(flow => flow.Shape == shape).Coefficient ?? Expr.Zero;

    public Expr Simplify(Expr expr) =>
        simplified.TryGetValue(expr, out var known) ? known : simplified[expr] = ring.ToExpr(ring.Convert(expr));

    /// <summary>The simplified expression, unless it is larger.</summary>
    public Expr Tidy(Expr expr) =>
        ExprWalk.Nodes([Simplify(expr)]).Count <= ExprWalk.Nodes([expr]).Count ? Simplify(expr) : expr;

    public bool IsGain(RateTerm flow) => tests.SignsOf(flow.Coefficient).HasFlag(Relation.Greater);

    /// <summary>Whether the constant is 0 in every case tried, perhaps only by the equations of a point.</summary>
    public bool Vanishes(Expr constant) => constant.IsZero || tests.SignsOf(constant) == Relation.Equal;

    public bool Involves(Expr expr, int species) => goal.Moving(expr).Contains(goal.State[species].Name);

    /// <summary>Whether the shape rises or falls with the species; null if it does both.</summary>
    public bool? Rises(Expr shape, int species)
    {
        if (!trends.TryGetValue((shape, species), out var rises))
        {
            var interior = Formulas.And(goal.State.Select(Formulas.IsPositive));
            bool Has(Relation sign) =>
                tests.Survives(
                    new Obligation(
                        interior,
                        Formulas.Compare(shape.Diff(goal.State[species].Name), sign, Expr.Zero),
                        []
                    )
                );
            rises = trends[(shape, species)] =
                Has(Relation.GreaterOrEqual) ? true
                : Has(Relation.LessOrEqual) ? false
                : null;
        }

        return rises;
    }

    /// <summary>The expression as a sum of flows with different shapes.</summary>
    public IReadOnlyList<RateTerm> Of(Expr expr) =>
        flows.TryGetValue(expr, out var known) ? known : flows[expr] = Collect(Expand(expr));

    private IEnumerable<RateTerm> Expand(Expr node)
    {
        if (goal.IsSteady(node))
        {
            return [new RateTerm(node, Expr.One)];
        }

        IEnumerable<RateTerm> Negated(Expr operand) =>
            Of(operand).Select(flow => flow with { Coefficient = -flow.Coefficient });
        IEnumerable<RateTerm> Product(Expr left, Expr right) =>
            Of(left)
                .SelectMany(_ => Of(right), (a, b) => new RateTerm(a.Coefficient * b.Coefficient, a.Shape * b.Shape));
        return node.Op switch
        {
            // 1 - exp(-a x) is one saturating response.
            Op.Subtract when node.Left!.IsOne && node.Right!.Op == Op.Exp => [new RateTerm(Expr.One, node)],
            Op.Add => Of(node.Left!).Concat(Of(node.Right!)),
            Op.Subtract => Of(node.Left!).Concat(Negated(node.Right!)),
            Op.Negate => Negated(node.Left!),
            Op.Multiply => Product(node.Left!, node.Right!),
            Op.Power when node.Exponent <= MaxExpandedPower => Product(node.Left!, node.Left!.Pow(node.Exponent - 1)),
            Op.Divide when node.Right!.Op == Op.Multiply => Of(node.Left! / node.Right.Left! / node.Right.Right!),
            Op.Divide when Of(node.Right!) is [var only] => Of(node.Left!)
                .Select(flow => new RateTerm(flow.Coefficient / only.Coefficient, flow.Shape / only.Shape)),
            Op.Divide => Of(node.Left!).Select(flow => flow with { Shape = flow.Shape / node.Right! }),
            _ => [new RateTerm(Expr.One, node)],
        };
    }

    private List<RateTerm> Collect(IEnumerable<RateTerm> parts)
    {
        var collected = new List<RateTerm>();
        foreach (var part in parts)
        {
            Work.Spend(20);
            var shape = Simplify(part.Shape);
            var flow = goal.IsSteady(shape)
                ? new RateTerm(part.Coefficient * shape, Expr.One)
                : part with
                {
                    Shape = shape,
                };
            var index = collected.FindIndex(other => other.Shape == flow.Shape);
            if (index < 0)
            {
                collected.Add(flow);
            }
            else
            {
                collected[index] = flow with { Coefficient = collected[index].Coefficient + flow.Coefficient };
            }
        }

        return
        [
            .. collected
                .Select(flow => flow with { Coefficient = Tidy(flow.Coefficient) })
                .Where(flow => !flow.Coefficient.IsZero),
        ];
    }
}
