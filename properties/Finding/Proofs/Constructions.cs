using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>
/// Guesses at an equilibrium of a face, each as the laws that would exhibit it. Coordinates that enter linearly are
/// solved for one after another; a last one comes from the quadratic formula, or lies between two places: where a
/// coordinate vanishes, a symbol of the claim, or ∞.
/// </summary>
internal sealed class Constructions
{
    private const int MaxGuesses = 8;
    private const int MaxFurtherGuesses = 10;

    private readonly Face face;
    private readonly PolynomialRing ring;
    private readonly string root;
    private readonly Expr[] coordinates;
    private readonly List<Expr> rates;
    private readonly List<Comparison> given;

    private Constructions(Context context, Face face, string name)
    {
        var (point, conditions) = CountedEquilibria.Point(context.Goal, name, face);
        this.face = face;
        root = name;
        given = [.. context.Hypotheses.Atoms().OfType<Comparison>()];
        coordinates = [.. face.Indices.Select(i => point[i])];
        ring = new PolynomialRing(coordinates.Select(coordinate => coordinate.Name));
        rates =
        [
            .. context
                .Fix(conditions)
                .Conjuncts()
                .OfType<Comparison>()
                .Where(comparison => comparison.Relation == Relation.Equal)
                .Select(equation => equation.Difference),
        ];
    }

    private ulong Unknowns => (1UL << face.Count) - 1;

    /// <summary><paramref name="name"/> is a new name for the point.</summary>
    public static List<Law[]> For(Context context, Face face, string name)
    {
        var maker = new Constructions(context, face, name);
        var known = context
            .Goal.Points.Where(named => named.Face == face)
            .Select(named => new Law[] { maker.At([.. face.Indices.Select(i => named.Coordinates[i])]) });
        var reductions = maker.Reductions().Take(4 * MaxGuesses).ToList();
        var guesses = known.Concat(maker.Inverses()).Concat(reductions.SelectMany(maker.Roots));
        List<Expr> symbols =
        [
            .. context
                .Goal.Unknowns.Where(unknown => unknown.Kind == UnknownKind.Symbol)
                .Select(unknown => context.Fix(Expr.Symbol(unknown.Name))),
        ];
        var further = reductions.SelectMany(reduction => maker.FurtherRoots(reduction, symbols));
        return
        [
            .. guesses.Take(4 * MaxGuesses).DistinctBy(Key).OrderBy(laws => laws.Length).Take(MaxGuesses),
            .. further.Take(MaxFurtherGuesses),
        ];
    }

    /// <summary>The short equations in one species that can be left, with coefficients from the constant up.</summary>
    public static IEnumerable<(int Species, Expr[] Coefficients)> LastEquations(
        Context context,
        Face face,
        string name,
        int maxTerms
    )
    {
        var maker = new Constructions(context, face, name);
        return from last in maker.Reductions().Take(MaxGuesses).Select(reduction => reduction.Last).Distinct()
            where last is not null && last.Count <= maxTerms
            let v = last.Variables.First()
            select (face.Indices[v], Array.ConvertAll(last.Coefficients(v), maker.ring.ToExpr));
    }

    private static (Law?, Expr) Key(Law[] laws) =>
        (
            laws.Length > 1 ? laws[0] : null,
            Expr.Sum(((EquilibriaAt)laws[^1]).Points.SelectMany(point => point).Select((value, i) => (i + 1) * value))
        );

    private EquilibriaAt At(params Expr[][] points) => new(face, points);

    private IEnumerable<Law[]> Inverses() =>
        coordinates is [var x] && rates is [var rate] && Inversion.IsTranscendental(rate, x.Name)
            ? Inversion.Zeros(rate, x.Name).Select(zero => new Law[] { At([zero]) })
            : [];

    private IEnumerable<Remainder> Reductions() =>
        Solve([.. rates.Select(rate => ring.Convert(rate).Numerator)], coordinates);

    private IEnumerable<Remainder> Solve(List<Polynomial> unreduced, Expr[] point)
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
            return [new Remainder(null, [.. point.Select(value => Tidy(value.Substitute(free)))])];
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
            return equations is [var last] && ulong.PopCount(last.Support & Unknowns) == 1
                ? [new Remainder(last, [.. point.Select(Tidy)])]
                : [];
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

    private IEnumerable<Law[]> Roots(Remainder remainder)
    {
        var (equation, point) = remainder;
        if (equation is null)
        {
            yield return [At(point)];
            yield break;
        }

        var v = equation.Variables.First();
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

    // Roots at a symbol of the claim or on either side of it, and beyond the last place where a coordinate vanishes.
    private IEnumerable<Law[]> FurtherRoots(Remainder remainder, List<Expr> symbols)
    {
        var (equation, point) = remainder;
        if (equation is null)
        {
            yield break;
        }

        var v = equation.Variables.First();
        var coefficients = Array.ConvertAll(equation.Coefficients(v), ring.ToExpr);
        var ends = point.SelectMany(value => Zeros(value, v)).Where(end => !end.IsZero).Distinct().ToList();
        Expr[] PointAt(string name) => With(point, v, Expr.Symbol(name));
        Law Between(string name, Expr low, Expr? high) =>
            high is null
                ? new RootBeyond(coefficients, name, low)
                : new IntermediateValue(RootBeyond.ValueAt(coefficients, Expr.Symbol(name)), name, low, high);

        foreach (var symbol in symbols.Where(symbol => IsGiven(RootBeyond.ValueAt(coefficients, symbol), symbol)))
        {
            var second = root + "_2";
            var lower = Between(root, Expr.Zero, symbol);
            var upper = Between(second, symbol, ends.FirstOrDefault());
            yield return [At(With(point, v, symbol))];
            yield return [lower, At(PointAt(root))];
            yield return [upper, At(PointAt(second))];
            yield return [lower, upper, At(PointAt(root), PointAt(second))];
        }

        // A quadratic has its formula.
        if (equation.Degree(v) > 2 && ends.Count < 2)
        {
            yield return [Between(root, ends.FirstOrDefault(Expr.Zero), null), At(PointAt(root))];
        }
    }

    // Whether a hypothesis on the symbol has the value as a factor, and so may give its sign.
    private bool IsGiven(Expr value, Expr symbol) =>
        ring.Convert(value).Numerator is { IsZero: false } factor
        && given.Exists(hypothesis =>
            hypothesis.Difference.Symbols().Contains(symbol.Name)
            && ring.Convert(hypothesis.Difference).Numerator.DivideExactly(factor) is not null
        );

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

    /// <summary>The point in terms of one coordinate, and the equation left for that; null if none is left.</summary>
    private sealed record Remainder(Polynomial? Last, Expr[] Point);
}
