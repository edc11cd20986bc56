using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>Minus the rate of one Lyapunov function, as flows, and the way to sort them into means and pulls.</summary>
/// <remarks>
/// Flows between living species go into the means. Terms in one species are added to them until their logarithms
/// cancel, and taken from what is left for that species. That rest must be a multiple of its squared deviation.
/// </remarks>
internal sealed class DescentTerms(Terms terms, PowerProducts products, Descent function, List<RateTerm> flows)
{
    private readonly SolutionGoal goal = terms.Goal;
    private readonly Dictionary<string, Expr> atPoint = terms.Goal.System.At(function.Point);

    // The coefficient of a mean is its weight: the value of the flow at the point.
    private readonly List<RateTerm> means = [];
    private readonly Expr[] rests = [.. terms.Goal.Species.Select(_ => Expr.Zero)];
    private bool? isSorted;

    /// <summary>The function alone, without means or pulls.</summary>
    public Descent Function => function;

    /// <summary>
    /// The functions whose weights cancel the flows between species, and then either the linear terms or the
    /// logarithms of the flows that are left.
    /// </summary>
    public static IEnumerable<DescentTerms> For(
        Terms terms,
        PowerProducts products,
        Expr[] rates,
        int[] species,
        IReadOnlyList<Expr> point,
        IReadOnlyList<Expr> responses
    )
    {
        var goal = terms.Goal;
        var atPoint = goal.System.At(point);

        // Minus (1 - h(p)/h) times the rate, or minus the rate of an absent species.
        IEnumerable<RateTerm> Parts(int i) =>
            from flow in species.Contains(i) ? terms.Of(rates[i]) : []
            from factor in point[i].IsZero ? new Expr[] { -1 } : [-1, responses[i].Substitute(atPoint) / responses[i]]
            let part = products.Split(factor * flow.Shape)
            select part with
            {
                Coefficient = flow.Coefficient * part.Coefficient,
            };

        var parts = goal.Species.Select(i => Parts(i).ToList()).ToList();
        var shapes = parts.SelectMany(own => own).Select(part => part.Shape).Where(shape => !shape.IsOne).Distinct();
        Expr[] Row(Expr shape) =>
            [.. parts.Select(own => Expr.Sum(own.Where(part => part.Shape == shape).Select(part => part.Coefficient)))];

        var mixed = shapes.Where(shape => goal.Moving(shape).Count > 1).ToList();
        var living = mixed.FindAll(shape => goal.Species.All(i => !point[i].IsZero || !terms.Involves(shape, i)));
        Expr[] Logarithms(int of)
        {
            var scales = living.ConvertAll(shape =>
                products.Exponent(shape, goal.State[of]) * shape.Substitute(atPoint)
            );
            var rows = living.ConvertAll(Row);
            return [.. goal.Species.Select(i => Cancellation.Dot(scales, rows.ConvertAll(row => row[i])))];
        }

        var choices = new[] { species.Select(i => Row(goal.State[i])), species.Select(Logarithms) }
            .Select(rows => Cancellation.Sum(Cancellation.Groups(terms, species, [.. mixed.Select(Row), .. rows])))
            .Distinct<Expr[]>(SequenceComparer.Instance);
        return from weights in choices
            let flows = shapes.Select(shape => new RateTerm(Cancellation.Dot(weights, Row(shape)), shape))
            select new DescentTerms(terms, products, new Descent(point, weights, responses, [], [], []), [.. flows]);
    }

    /// <summary>The function with its means and pulls, unless a trial shows that it rises on the scope.</summary>
    public IEnumerable<Descent> On(Facts facts, Scope scope)
    {
        var mayFall = scope.Implies(Formulas.Compare(function.Rate(goal), Relation.LessOrEqual, Expr.Zero));
        if (!mayFall || !(isSorted ??= Sort()))
        {
            yield break;
        }

        var bases = Bases();
        var pulls =
            from i in function.Weighted
            let coefficient = PullOn(i)
            where !coefficient.IsZero
            select new Pull(i, coefficient, scope.Implies(IntegralLyapunov.HasSign(coefficient, isStrict: true)));
        var meanTerms =
            from mean in means
            let exponents = bases.ConvertAll(radix => products.Exponent(mean.Shape, radix))
            let weight = Spelling(mean.Coefficient)
            let isStrict = facts.Holds(IntegralLyapunov.HasSign(weight, isStrict: true))
            select new MeanTerm(weight, exponents, isStrict);
        yield return function with
        {
            Bases = bases.ConvertAll(radix => radix / AtPoint(radix)),
            Means = [.. meanTerms],
            Pulls = [.. pulls],
        };
    }

    private Expr AtPoint(Expr value) => value.Substitute(atPoint);

    // Weights that the equations of the point make equal are written alike, so that the proof can bracket them.
    private Expr Spelling(Expr weight) =>
        means.Select(mean => mean.Coefficient).FirstOrDefault(other => terms.Vanishes(other - weight), weight);

    private List<Expr> Bases() => [.. means.SelectMany(mean => products.BasesOf(mean.Shape)).Distinct()];

    private bool Sort()
    {
        if (!flows.Where(flow => !terms.Vanishes(flow.Coefficient)).All(Place))
        {
            return false;
        }

        foreach (var i in function.Alive)
        {
            var response = products.Split(function.Responses[i]).Shape;
            if (products.BasesOf(response).FirstOrDefault(radix => radix != goal.State[i]) is { } denominator)
            {
                Balance(i, response, Excess(denominator) / products.Exponent(response, denominator));
            }
        }

        foreach (var radix in Bases())
        {
            if (function.Alive.Where(i => terms.Involves(radix, i)).ToList() is [var only])
            {
                Balance(only, radix, Excess(radix));
            }
        }

        return true;
    }

    private bool Place(RateTerm flow)
    {
        var involved = function.Weighted.Where(i => terms.Involves(flow.Shape, i)).ToList();
        var owners = involved.Count == 1 ? involved : involved.FindAll(i => function.Point[i].IsZero);
        if (owners is [.., var owner])
        {
            rests[owner] += flow.Value;
            return true;
        }

        var size = terms.Simplify(flow.Coefficient * AtPoint(flow.Shape));
        if (!terms.Tests.SignsOf(size).HasFlag(Relation.Less))
        {
            means.Add(flow with { Coefficient = size });
            return true;
        }

        // An incidence N that saturates in x: with both scaled to 1 at the point, x - N - (x/N - 1) is not negative.
        if (involved.FindAll(i => products.Exponent(flow.Shape, goal.State[i]) > 0) is not [var species])
        {
            return false;
        }

        rests[species] += flow.Value;
        Borrow(species, goal.State[species] / flow.Shape, -size);
        return true;
    }

    // The coefficient of the base's logarithm in the weighted sum of the logarithms of the means.
    private Expr Excess(Expr radix) =>
        Expr.Sum(means.Select(mean => products.Exponent(mean.Shape, radix) * mean.Coefficient));

    private void Balance(int species, Expr shape, Expr excess)
    {
        if (!terms.Vanishes(excess))
        {
            var isShort = terms.Tests.SignsOf(excess).HasFlag(Relation.Less);
            Borrow(species, isShort ? shape : 1 / shape, isShort ? -excess : excess);
        }
    }

    private void Borrow(int species, Expr ratio, Expr weight)
    {
        var mean = new RateTerm(terms.Simplify(weight), products.Split(ratio).Shape);
        means.Add(mean);
        rests[species] -= mean.Value / AtPoint(mean.Shape);
    }

    // The remainders of the divisions vanish by the equations of the point.
    private Expr PullOn(int species)
    {
        var (x, p) = (goal.State[species], function.Point[species]);
        if (p.IsZero)
        {
            return terms.Simplify(rests[species] / x);
        }

        var rest = terms.Ring.Convert(rests[species] - rests[species].Substitute(x.Name, p));
        var coefficients = rest.Numerator.Coefficients(species).Select(terms.Ring.ToExpr).ToList();
        var quotient = RootBeyond.ValueAt(Quotient(Quotient(coefficients, p), p), x);
        var denominator = Expr.Product(rest.Factors.Select(factor => terms.Ring.ToExpr(factor.Base).Pow(factor.Power)));
        return terms.Simplify(quotient / denominator);
    }

    // Horner's division by x - root.
    private static List<Expr> Quotient(List<Expr> coefficients, Expr root)
    {
        var quotient = coefficients.Skip(1).ToList();
        for (var k = quotient.Count - 2; k >= 0; k--)
        {
            quotient[k] += root * quotient[k + 1];
        }

        return quotient;
    }
}
