using System.Numerics;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>
/// Arithmetic with square roots that may be imaginary. An element has one real coefficient for each product of the
/// roots, indexed by the bit mask of that product. A root inside another function is real and is not adjoined.
/// </summary>
internal sealed class RadicalField
{
    public const int MaxRadicals = 5;

    private readonly List<Expr> radicands;

    private RadicalField(List<Expr> radicands) => this.radicands = radicands;

    private IEnumerable<int> Masks => Enumerable.Range(0, 1 << radicands.Count);

    public static RadicalField? For(IReadOnlyList<Expr> values)
    {
        var nodes = ExprWalk.Nodes(values);
        var insideFunctions = ExprWalk.Nodes(
            nodes.Where(node => node.Op >= Op.Sqrt).SelectMany(node => new[] { node.Left, node.Right }).OfType<Expr>()
        );
        List<Expr> radicands =
        [
            .. nodes.Where(node => node.Op == Op.Sqrt).Except(insideFunctions).Select(node => node.Left!),
        ];
        return radicands.Count > MaxRadicals ? null : new RadicalField(radicands);
    }

    public static Expr[] Add(Expr[] left, Expr[] right) => [.. left.Zip(right, (a, b) => a + b)];

    public bool Adjoins(Expr radicand) => radicands.Contains(radicand);

    public Expr[] Real(Expr value) => [.. Masks.Select(mask => mask == 0 ? value : Expr.Zero)];

    public Expr[] Of(Expr value) =>
        value.Fold<Expr[]>(
            (node, left, right) =>
                node.Op switch
                {
                    Op.Sqrt when Adjoins(node.Left!) =>
                    [
                        .. Masks.Select(mask => mask == 1 << radicands.IndexOf(node.Left!) ? Expr.One : Expr.Zero),
                    ],
                    _ when node.Op >= Op.Sqrt || (IsReal(left) && IsReal(right)) => Real(
                        node.Op >= Op.Sqrt ? node : node.With(left?[0], right?[0])
                    ),
                    Op.Add => Add(left!, right!),
                    Op.Subtract => [.. left!.Zip(right!, (a, b) => a - b)],
                    Op.Negate => [.. left!.Select(a => -a)],
                    Op.Multiply => Multiply(left!, right!),
                    Op.Divide => Divide(left!, right!),
                    _ => Enumerable.Repeat(left!, node.Exponent).Aggregate(Multiply),
                }
        );

    public Expr[] Multiply(Expr[] left, Expr[] right) =>
        [
            .. Masks.Select(mask =>
                Expr.Sum(
                    Masks.Select(i => left[i] * right[i ^ mask] * Expr.Product(Selected(radicands, i & (i ^ mask))))
                )
            ),
        ];

    /// <summary>The product of the value's conjugates, which is real.</summary>
    public Expr Norm(Expr value) => Rationalise(Real(1), Of(value)).Norm;

    /// <summary>Each element equals the real number beside it, with the principal value of every root.</summary>
    public Formula AreEqual(IReadOnlyList<(Expr[] Left, Expr Right)> pairs)
    {
        var identically = Formulas.And(
            pairs.SelectMany(pair =>
                pair.Left.Select(
                    (part, mask) => Formulas.Compare(part, Relation.Equal, mask == 0 ? pair.Right : Expr.Zero)
                )
            )
        );
        return pairs.All(pair => IsReal(pair.Left))
            ? identically
            : Formulas.Or([identically, .. Masks.Select(imaginary => AreEqual(pairs, imaginary))]);
    }

    private static bool IsReal(Expr[]? element) => element is null || element.Skip(1).All(part => part.IsZero);

    private static IEnumerable<Expr> Selected(List<Expr> items, int mask) =>
        items.Where((_, i) => (mask >> i & 1) == 1);

    // The case in which exactly the radicands in the mask are negative: each of those contributes a factor i.
    private Formula AreEqual(IReadOnlyList<(Expr[] Left, Expr Right)> pairs, int imaginary)
    {
        var sizes = radicands.ConvertAll(radicand => Expr.Sqrt(Expr.Abs(radicand)));
        Expr Part(Expr[] element, int parity) =>
            Expr.Sum(
                Masks.Select(mask =>
                {
                    var powerOfI = BitOperations.PopCount((uint)(mask & imaginary));
                    var term = powerOfI % 2 == parity ? element[mask] * Expr.Product(Selected(sizes, mask)) : Expr.Zero;
                    return powerOfI % 4 < 2 ? term : -term;
                })
            );
        var signs = radicands.Select(
            (radicand, i) =>
                Formulas.Compare(radicand, (imaginary >> i & 1) == 1 ? Relation.Less : Relation.GreaterOrEqual, 0)
        );
        var equal = pairs.Select(pair =>
            Formulas.And(
                Formulas.Compare(Part(pair.Left, 0), Relation.Equal, pair.Right),
                Formulas.IsZero(Part(pair.Left, 1))
            )
        );
        return Formulas.And(signs.Concat(equal));
    }

    private Expr[] Divide(Expr[] dividend, Expr[] divisor)
    {
        var (numerator, norm) = Rationalise(dividend, divisor);
        return [.. numerator.Select(part => part / norm)];
    }

    private (Expr[] Numerator, Expr Norm) Rationalise(Expr[] numerator, Expr[] denominator)
    {
        for (var bit = 1; bit < denominator.Length; bit *= 2)
        {
            if (denominator.Where((_, mask) => (mask & bit) != 0).Any(part => !part.IsZero))
            {
                Expr[] conjugate = [.. denominator.Select((part, mask) => (mask & bit) == 0 ? part : -part)];
                numerator = Multiply(numerator, conjugate);
                denominator =
                [
                    .. Multiply(denominator, conjugate).Select((part, mask) => (mask & bit) == 0 ? part : Expr.Zero),
                ];
            }
        }

        return (numerator, denominator[0]);
    }
}
