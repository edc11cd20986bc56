using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Finding.Lemmas;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.LocalStability;

/// <summary>
/// Proposes Lyapunov functions and first integrals near a point, each as its slope in every variable.
/// </summary>
internal sealed class LocalFunctions
{
    private const long AlgebraBudget = 200_000;
    private const int MostEquations = 8;

    private readonly Premises signs;
    private readonly OdeSystem system;
    private readonly Expr[] point;

    public LocalFunctions(Goal scope, IReadOnlyList<Expr> point)
    {
        var values = KnownValues(scope);
        signs = new Premises(scope, ProofSupplies.Quick);
        system = scope.System.With(values, scope.System.Parameters);
        this.point = ExprWalk.Substitute(point, values);
    }

    private IEnumerable<int> Indices => Enumerable.Range(0, system.Dimension);

    /// <summary>Functions that may have a minimum at the point.</summary>
    public IEnumerable<Expr[]> Bowls()
    {
        if (Work.Try(AlgebraBudget, SeparatedIntegral) is { } integral)
        {
            var curvature = integral[0].Diff(system.Variables[0]).Substitute(system.At(point));
            yield return signs.Hold(Formulas.IsNegative(curvature))
                ? Array.ConvertAll(integral, slope => -slope)
                : integral;
        }

        // Volterra's x - P ln x suits a species, and a square any other variable.
        bool IsSpecies(int i) => system.PerCapita[i] is not null && system.Domains[i].IsNonNegative();
        bool[][] choices = Indices.Any(IsSpecies)
            ?
            [
                [.. Indices.Select(IsSpecies)],
                new bool[point.Length],
            ]
            : [new bool[point.Length]];
        foreach (var asSpecies in choices)
        {
            Expr[] shapes = [.. Indices.Select(i => asSpecies[i] ? VolterraSlope(i) : Variable(i) - point[i])];
            var weights = Weights(i => asSpecies[i] ? system.PerCapita[i]! : system.Rates[i]);
            yield return [.. shapes.Zip(weights, (shape, weight) => weight * shape)];
            if (!Array.TrueForAll(weights, weight => weight.IsOne))
            {
                yield return shapes;
            }
        }

        // The total, where it is not among those.
        if (Array.TrueForAll(point, coordinate => coordinate.IsZero) && !Indices.All(IsSpecies))
        {
            yield return [.. Indices.Select(_ => Expr.One)];
        }
    }

    /// <summary>Conserved sums of the variables.</summary>
    public IEnumerable<Expr[]> Totals() =>
        ConservationLaw.Of(system).Select(law => law.Weights.Select(Expr.Constant).ToArray());

    /// <summary>Each variable, and its negative.</summary>
    public IEnumerable<Expr[]> Coordinates() =>
        from i in Indices
        from sign in new Expr[] { 1, -1 }
        select Indices.Select(k => k == i ? sign : Expr.Zero).ToArray();

    /// <summary>Equations in the parameters under which the function is conserved; false if there are many.</summary>
    public Formula WhereConserved(Expr[] slopes) => Work.Try(AlgebraBudget, () =>
        {
            var ring = new PolynomialRing(system.Variables);
            List<Polynomial> coefficients =
            [
                ring.Convert(Expr.Sum(slopes.Zip(system.Rates, (slope, rate) => slope * rate))).Numerator,
            ];
            foreach (
                var (index, _) in ring
                    .Atoms.Index()
                    .Where(each => each.Item.Symbols().Intersect(system.Variables).Any())
            )
            {
                coefficients =
                [
                    .. coefficients.SelectMany(each => each.Coefficients(index)).Where(each => !each.IsZero),
                ];
            }

            var distinct = coefficients.Select(each => each.Normalized()).Distinct().ToList();
            return distinct.Count > MostEquations
                ? null
                : Formulas.And(distinct.Select(each => Formulas.IsZero(ring.ToExpr(each))));
        }) ?? Formulas.False;

    // The fixed values, and those that a hypothesis such as a = 2*b gives outright.
    private static Dictionary<string, Expr> KnownValues(Goal scope)
    {
        var values = scope.FixedValues();
        foreach (var equality in scope.Given.Conjuncts().OfType<Comparison>())
        {
            var (left, right) = (equality.Left.Substitute(values), equality.Right.Substitute(values));
            if (equality.Relation == Relation.Equal && left.Op == Op.Symbol && !right.Symbols().Contains(left.Name))
            {
                values = values.ToDictionary(pair => pair.Key, pair => pair.Value.Substitute(left.Name, right));
                values[left.Name] = right;
            }
        }

        return values;
    }

    private static Expr Simplified(Expr expr)
    {
        var ring = new PolynomialRing();
        return Work.Try(AlgebraBudget, () => ring.ToExpr(ring.Convert(expr))) ?? expr;
    }

    private Expr Variable(int i) => Expr.Symbol(system.Variables[i]);

    private Expr VolterraSlope(int i) => point[i].IsZero ? Expr.One : 1 - point[i] / Variable(i);

    // If y'/x' = -s(x)/t(y), the function with the slopes s and t is conserved.
    private Expr[]? SeparatedIntegral()
    {
        if (system.Dimension != 2)
        {
            return null;
        }

        var ring = new PolynomialRing(system.Variables);
        var ratio = ring.Convert(system.Rates[1] / system.Rates[0]);
        if (ratio.IsZero)
        {
            return null;
        }

        Expr InSecond(IEnumerable<Factor> factors) =>
            Expr.Product(
                factors
                    .Select(factor => ring.ToExpr(factor.Base).Pow(factor.Power))
                    .Where(factor => factor.Symbols().Contains(system.Variables[1]))
            );
        var second = InSecond(ratio.Factors) / InSecond(ratio.Reciprocal().Factors);
        var first = ring.ToExpr(-ratio * ring.Convert(second));
        var isSeparated =
            !first.Symbols().Contains(system.Variables[1]) && !second.Symbols().Contains(system.Variables[0]);
        return isSeparated ? [first, second] : null;
    }

    // Along a spanning tree, the effects of two variables on each other are made equal in size at the point.
    private Expr[] Weights(Func<int, Expr> growthOf)
    {
        Expr Effect(int on, int of) => Simplified(growthOf(on).Diff(system.Variables[of]).Substitute(system.At(point)));
        var weights = new Expr[point.Length];
        var pending = new Stack<int>();
        foreach (var root in Indices.Where(i => weights[i] is null))
        {
            weights[root] = Expr.One;
            pending.Push(root);
            while (pending.TryPop(out var i))
            {
                foreach (
                    var j in Indices.Where(j => weights[j] is null && !Effect(i, j).IsZero && !Effect(j, i).IsZero)
                )
                {
                    var ratio = Simplified(-Effect(i, j) / Effect(j, i));
                    weights[j] = Simplified(weights[i] * (signs.Hold(Formulas.IsNegative(ratio)) ? -ratio : ratio));
                    pending.Push(j);
                }
            }
        }

        return weights;
    }
}
