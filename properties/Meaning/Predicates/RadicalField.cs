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
    // Each root doubles the coefficients of an element, and the cases of an equality.
    public const int MaxRadicals = 5;

    private readonly List<Expr> radicands;

    private RadicalField(List<Expr> radicands) => this.radicands = radicands;

    private IEnumerable<int> Masks => Enumerable.Range(0, 1 << radicands.Count);

    public static RadicalField? For(IReadOnlyList<Expr> values, Predicate<Expr> staysReal)
    {
        var nodes = ExprWalk.Nodes(values);
        var arguments = nodes.Where(IsFunction).SelectMany(node => new[] { node.Left, node.Right }).OfType<Expr>();
        var insideFunctions = ExprWalk.Nodes(arguments);
        var outerRoots = nodes.Where(node => node.Op == Op.Sqrt && !staysReal(node)).Except(insideFunctions);
        List<Expr> radicands = [.. outerRoots.Select(root => root.Left!)];
        return radicands.Count > MaxRadicals ? null : new RadicalField(radicands);
    }

    public static Expr[] Add(Expr[] left, Expr[] right) => [.. left.Zip(right, (a, b) => a + b)];

    public bool Adjoins(Expr radicand) => radicands.Contains(radicand);

    public Expr[] Real(Expr value) => [.. Masks.Select(mask => mask == 0 ? value : Expr.Zero)];

    public Expr[] Of(Expr value) => value.Fold<Expr[]>(Apply);

    public Expr[] Multiply(Expr[] left, Expr[] right)
    {
        var product = new Expr[1 << radicands.Count];
        foreach (var mask in Masks)
        {
            var sum = Expr.Zero;
            foreach (var i in Masks)
            {
                // A root in one factor stays a root; a root in both gives its radicand.
                var j = i ^ mask;
                sum += left[i] * right[j] * Expr.Product(Selected(radicands, i & j));
            }

            product[mask] = sum;
        }

        return product;
    }

    /// <summary>The product of the value's conjugates, which is real.</summary>
    public Expr Norm(Expr value) => Rationalise(Real(1), Of(value)).Norm;

    /// <summary>Each element equals the real number beside it, with the principal value of every root.</summary>
    public Formula AreEqual(IReadOnlyList<(Expr[] Left, Expr Right)> pairs)
    {
        var equalities = new List<Formula>();
        foreach (var (left, right) in pairs)
        {
            equalities.Add(Formulas.Compare(left[0], Relation.Equal, right));
            equalities.AddRange(left.Skip(1).Select(Formulas.IsZero));
        }

        var identically = Formulas.And(equalities);
        if (pairs.All(pair => IsReal(pair.Left)))
        {
            return identically;
        }

        return Formulas.Or([identically, .. Masks.Select(imaginary => AreEqual(pairs, imaginary))]);
    }

    // Op lists arithmetic first, and the functions from the square root on.
    private static bool IsFunction(Expr node) => node.Op >= Op.Sqrt;

    private static bool IsReal(Expr[]? element) => element is null || element.Skip(1).All(part => part.IsZero);

    private static IEnumerable<Expr> Selected(List<Expr> items, int mask) =>
        items.Where((_, i) => (mask >> i & 1) == 1);

    // The element for one node, given those for its operands.
    private Expr[] Apply(Expr node, Expr[]? left, Expr[]? right)
    {
        if (node.Op == Op.Sqrt && Adjoins(node.Left!))
        {
            var root = 1 << radicands.IndexOf(node.Left!);
            return [.. Masks.Select(mask => mask == root ? Expr.One : Expr.Zero)];
        }

        if (IsFunction(node))
        {
            return Real(node);
        }

        if (IsReal(left) && IsReal(right))
        {
            return Real(node.With(left?[0], right?[0]));
        }

        return node.Op switch
        {
            Op.Add => Add(left!, right!),
            Op.Subtract => [.. left!.Zip(right!, (a, b) => a - b)],
            Op.Negate => [.. left!.Select(a => -a)],
            Op.Multiply => Multiply(left!, right!),
            Op.Divide => Divide(left!, right!),
            _ => Power(left!, node.Exponent),
        };
    }

    private Expr[] Power(Expr[] element, int exponent)
    {
        var power = element;
        for (var k = 1; k < exponent; k++)
        {
            power = Multiply(power, element);
        }

        return power;
    }

    // The case in which exactly the radicands in the mask are negative: each of those contributes a factor i.
    private Formula AreEqual(IReadOnlyList<(Expr[] Left, Expr Right)> pairs, int imaginary)
    {
        var sizes = radicands.ConvertAll(radicand => Expr.Sqrt(Expr.Abs(radicand)));
        var conditions = new List<Formula>();
        for (var i = 0; i < radicands.Count; i++)
        {
            var isNegative = (imaginary >> i & 1) == 1;
            conditions.Add(Formulas.Compare(radicands[i], isNegative ? Relation.Less : Relation.GreaterOrEqual, 0));
        }

        foreach (var (left, right) in pairs)
        {
            var realPart = Part(left, sizes, imaginary, parity: 0);
            conditions.Add(Formulas.Compare(realPart, Relation.Equal, right));
            var imaginaryPart = Part(left, sizes, imaginary, parity: 1);
            conditions.Add(Formulas.IsZero(imaginaryPart));
        }

        return Formulas.And(conditions);
    }

    // The sum of the terms with an even (real) or odd (imaginary) power of i. The powers go 1, i, -1, -i.
    private Expr Part(Expr[] element, List<Expr> sizes, int imaginary, int parity)
    {
        var sum = Expr.Zero;
        foreach (var mask in Masks)
        {
            var powerOfI = BitOperations.PopCount((uint)(mask & imaginary));
            var term = powerOfI % 2 == parity ? element[mask] * Expr.Product(Selected(sizes, mask)) : Expr.Zero;
            sum += powerOfI % 4 < 2 ? term : -term;
        }

        return sum;
    }

    private Expr[] Divide(Expr[] dividend, Expr[] divisor)
    {
        var (numerator, norm) = Rationalise(dividend, divisor);
        return [.. numerator.Select(part => part / norm)];
    }

    // Clears one root r at a time from the denominator: (u + v r)(u - v r) = u² - v² r².
    private (Expr[] Numerator, Expr Norm) Rationalise(Expr[] numerator, Expr[] denominator)
    {
        for (var bit = 1; bit < denominator.Length; bit *= 2)
        {
            var holdsRoot = denominator.Where((_, mask) => (mask & bit) != 0).Any(part => !part.IsZero);
            if (!holdsRoot)
            {
                continue;
            }

            Expr[] conjugate = [.. denominator.Select((part, mask) => (mask & bit) == 0 ? part : -part)];
            numerator = Multiply(numerator, conjugate);
            var product = Multiply(denominator, conjugate);
            denominator = [.. product.Select((part, mask) => (mask & bit) == 0 ? part : Expr.Zero)];
        }

        return (numerator, denominator[0]);
    }
}
