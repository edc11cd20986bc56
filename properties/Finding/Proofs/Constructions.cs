using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>
/// Guesses at an equilibrium of a face, each as the laws that would exhibit it. Coordinates that enter linearly are
/// solved for one after another; a last one comes from the quadratic formula or lies between two places where a
/// coordinate vanishes.
/// </summary>
internal sealed class Constructions
{
    private const int MaxGuesses = 8;

    private readonly Face face;
    private readonly PolynomialRing ring;
    private readonly string root;

    private Constructions(Face face, IReadOnlyList<string> coordinates, string root)
    {
        this.face = face;
        this.root = root;
        ring = new PolynomialRing(coordinates);
    }

    private ulong Unknowns => (1UL << face.Count) - 1;

    /// <summary><paramref name="name"/> is a new name for the point.</summary>
    public static List<Law[]> For(Context context, Face face, string name)
    {
        var (point, conditions) = CountedEquilibria.Point(context.Goal, name, face);
        Expr[] coordinates = [.. face.Indices.Select(i => point[i])];
        var maker = new Constructions(face, [.. coordinates.Select(coordinate => coordinate.Name)], name);
        var equations = context
            .Fix(conditions)
            .Conjuncts()
            .OfType<Comparison>()
            .Where(comparison => comparison.Relation == Relation.Equal);
        var known = context
            .Goal.Points.Where(given => given.Face == face)
            .Select(given =>
                new Law[]
                {
                    new EquilibriaAt(
                        face,
                        [
                            [.. face.Indices.Select(i => given.Coordinates[i])],
                        ]
                    ),
                }
            );
        var guesses = maker.Solve(
            [.. equations.Select(equation => maker.ring.Convert(equation.Difference).Numerator)],
            coordinates
        );
        return
        [
            .. known.Concat(guesses).Take(4 * MaxGuesses).DistinctBy(Key).OrderBy(laws => laws.Length).Take(MaxGuesses),
        ];
    }

    private static (Law?, Expr) Key(Law[] laws) =>
        (
            laws.Length > 1 ? laws[0] : null,
            Expr.Sum(((EquilibriaAt)laws[^1]).Points.SelectMany(point => point).Select((value, i) => (i + 1) * value))
        );

    private IEnumerable<Law[]> Solve(List<Polynomial> unreduced, Expr[] point)
    {
        List<Polynomial> equations =
        [
            .. unreduced
                .Where(equation => !equation.IsZero)
                .Select(Essential)
                .OrderBy(equation => ulong.PopCount(equation.Support & Unknowns)),
        ];
        if (equations.Count == 0)
        {
            // A coordinate that no equation fixes may be anything.
            var free = ring.Atoms.Take(face.Count).ToDictionary(atom => atom.Name, _ => Expr.One);
            return
            [
                [
                    new EquilibriaAt(
                        face,
                        [
                            [.. point.Select(value => Tidy(value.Substitute(free)))],
                        ]
                    ),
                ],
            ];
        }

        var linear = equations
            .SelectMany(equation =>
                Monomial
                    .VariablesOf(equation.Support & Unknowns)
                    .Where(v => equation.Degree(v) == 1 && !IsInside(equation, v))
                    .Select(v => (equation, v))
            )
            .ToList();
        if (linear.Count == 0)
        {
            return equations is [var last] && ulong.PopCount(last.Support & Unknowns) == 1 ? Roots(last, point) : [];
        }

        // Where every equation is linear, all orders give the same point.
        var isLinear = equations.All(equation =>
            equation.Terms.All(term => Monomial.VariablesOf(Unknowns).Sum(v => term.Monomial[v]) <= 1)
        );
        return linear
            .Take(isLinear || ulong.PopCount(linear[0].equation.Support & Unknowns) == 1 ? 1 : 3)
            .SelectMany(choice =>
            {
                var c = choice.equation.Coefficients(choice.v);
                var value = ring.ToExpr(-c[0]) / ring.ToExpr(c[1]);
                var rest = With(
                    [.. equations.Where(other => other != choice.equation).Select(ring.ToExpr)],
                    choice.v,
                    value
                );
                return Solve([.. rest.Select(other => ring.Convert(other).Numerator)], With(point, choice.v, value));
            });
    }

    private IEnumerable<Law[]> Roots(Polynomial equation, Expr[] point)
    {
        var v = equation.Variables.First();
        point = [.. point.Select(Tidy)];
        if (equation.Coefficients(v) is [var c, var b, var a])
        {
            var radical = Expr.Sqrt(ring.ToExpr((b * b) - (4 * a * c)));
            Expr[][] both =
            [
                .. new[] { radical, -radical }.Select(signed =>
                    With(point, v, (signed - ring.ToExpr(b)) / ring.ToExpr(2 * a))
                ),
            ];
            yield return [new EquilibriaAt(face, [both[0]])];
            yield return [new EquilibriaAt(face, [both[1]])];
            yield return [new EquilibriaAt(face, both)];
        }

        List<Expr> ends = [.. point.SelectMany(value => Zeros(value, v)).Distinct()];
        var symbol = Expr.Symbol(root);
        var function = ring.ToExpr(equation).Substitute(ring.Atoms[v].Name, symbol);
        foreach (
            var (low, high) in ends.SelectMany(low =>
                ends.Where(high => high != low && !high.IsZero).Select(high => (low, high))
            )
        )
        {
            yield return
            [
                new IntermediateValue(function, root, low, high),
                new EquilibriaAt(face, [With(point, v, symbol)]),
            ];
        }
    }

    // The visibly non-negative or possibly positive places where a coordinate vanishes.
    private IEnumerable<Expr> Zeros(Expr coordinate, int v) =>
        from factor in Factorization.Of(ring.Convert(coordinate).Numerator).Factors
        where
            factor.Base.Degree(v) == 1
            && (factor.Base.Count == 1 || factor.Base.Terms.Any(term => term.Coefficient.Sign < 0))
        let c = factor.Base.Coefficients(v)
        select Tidy(ring.ToExpr(-c[0]) / ring.ToExpr(c[1]));

    private bool IsInside(Polynomial equation, int v) =>
        equation.Variables.Any(other => other != v && ring.Atoms[other].Symbols().Contains(ring.Atoms[v].Name));

    // Drops the factors that are a coordinate, contain none, or have only positive terms.
    private Polynomial Essential(Polynomial equation) =>
        Polynomial.Product(
            Factorization
                .Of(equation)
                .Factors.Select(factor => factor.Base)
                .Where(factor =>
                    (factor.Support & Unknowns) != 0 && factor.Terms.Any(term => term.Coefficient.Sign < 0)
                )
        );

    private Expr[] With(Expr[] point, int v, Expr value) =>
        [.. point.Select(coordinate => coordinate.Substitute(ring.Atoms[v].Name, value))];

    private Expr Tidy(Expr value) => ring.ToExpr(ring.Convert(value));
}
