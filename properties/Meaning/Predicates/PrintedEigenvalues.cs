using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Stability;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Syntax;
using static FoodWebVerify.Properties.Meaning.Formulas;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>
/// eigenvalues(P) ~ […]: each printed number allows a box, and each box needs an eigenvalue of its own.
/// </summary>
/// <remarks>
/// A small matrix with blocks of size 1 and 2 gives comparisons, which can be proved over ranges of parameters. For any
/// other, the roots in the boxes are counted at each case.
/// </remarks>
internal static class PrintedEigenvalues
{
    // The comparisons go through every order of the printed numbers.
    private const int LargestByComparisons = 4;

    private static readonly NumberTerm Omitted = new(Expr.Zero, Rational.Zero);

    public static Formula Match(Binder binder, ExprMatrix jacobian, Node source, ListTerm printed)
    {
        Eigenvalues.CheckLength(jacobian, printed, source.Position);
        List<ComplexBox> boxes = source is ListNode list
            ? [.. list.Items.Select(item => BoxOf(binder, item))]
            : [.. printed.Items.Select(item => BoxOf(item, Omitted, source))];
        var blocks = Spectrum.BlockPolynomials(jacobian);
        if (jacobian.Size <= LargestByComparisons && blocks.TrueForAll(a => a.Length - 1 <= 2))
        {
            return ByComparisons(blocks, boxes);
        }

        var coefficients = jacobian.CharacteristicPolynomial();
        var key = (Spectrum.AsKey(coefficients), string.Join(' ', boxes.Select(Corners)));
        var matched = binder.Quantities.Symbol(key, name => new RootCount(name, coefficients, RootKind.Matched)
        {
            Boxes = boxes,
        });
        return Compare(matched, Relation.GreaterOrEqual, boxes.Count);
    }

    private static (Rational, Rational, Rational, Rational) Corners(ComplexBox box) =>
        (box.Left, box.Right, box.Bottom, box.Top);

    // a, bi, a ± bi or bi ± a, each part with any sign.
    private static ComplexBox BoxOf(Binder binder, Node item)
    {
        Node[] parts = item switch
        {
            BinaryNode { Operator: '+' } sum => [sum.Left, sum.Right],
            BinaryNode { Operator: '-' } difference => [difference.Left, new NegateNode(difference.Right)],
            _ => [item],
        };
        List<Node> imaginary = [.. parts.Select(ImaginaryPart).OfType<Node>()];
        List<Node> real = [.. parts.Where(part => ImaginaryPart(part) is null)];
        if (real.Count > 1 || imaginary.Count > 1)
        {
            throw NotPrinted(item);
        }

        Term ValueOf(List<Node> part) => part.Count == 0 ? Omitted : binder.Bind(part[0]);
        return BoxOf(ValueOf(real), ValueOf(imaginary), item);
    }

    private static Node? ImaginaryPart(Node part) =>
        part switch
        {
            ImaginaryNode imaginary => imaginary.Size,
            NegateNode negate when ImaginaryPart(negate.Operand) is { } size => new NegateNode(size),
            _ => null,
        };

    private static ComplexBox BoxOf(Term real, Term imaginary, Node source)
    {
        if (real is not NumberTerm { Unit: { } width } x || imaginary is not NumberTerm { Unit: { } height } y)
        {
            throw NotPrinted(source);
        }

        var (middle, level) = (x.Value.Value, y.Value.Value);
        return new ComplexBox(middle - width, middle + width, level - height, level + height);
    }

    private static InputException NotPrinted(Node source) =>
        new(
            source.Position,
            "'~' needs printed eigenvalues, such as -0.10 or -0.53 + 0.72i: their last decimals give the tolerance. "
                + "For formulas write '='."
        );

    // The first block takes one or two of the boxes, and the other blocks take the rest.
    private static Formula ByComparisons(List<Expr[]> blocks, List<ComplexBox> boxes)
    {
        if (blocks.Count == 0)
        {
            return True;
        }

        var a = blocks[0];
        var choices = new List<Formula>();
        foreach (var first in boxes.Distinct())
        {
            var others = Without(boxes, first);
            if (a.Length == 2)
            {
                var isInside = first.MeetsRealAxis ? IsBetween(-a[1], first.Left, first.Right) : False;
                choices.Add(And(isInside, ByComparisons(blocks[1..], others)));
                continue;
            }

            foreach (var second in others.Distinct())
            {
                var areInside = Or(AreRealIn(a, first, second), AreConjugateIn(a, first, second));
                choices.Add(And(areInside, ByComparisons(blocks[1..], Without(others, second))));
            }
        }

        return Or(choices);
    }

    private static List<ComplexBox> Without(List<ComplexBox> boxes, ComplexBox box)
    {
        List<ComplexBox> rest = [.. boxes];
        rest.Remove(box);
        return rest;
    }

    // The roots of p = λ² + a1 λ + a2 lie on either side of -a1/2, and p is negative exactly between them.
    private static Formula AreRealIn(Expr[] a, ComplexBox smaller, ComplexBox larger)
    {
        if (!smaller.MeetsRealAxis || !larger.MeetsRealAxis || smaller.Left > larger.Right)
        {
            return False;
        }

        var middle = -a[1] / 2;
        Formula IsOutside(Expr x) => Compare(x * x + a[1] * x + a[2], Relation.GreaterOrEqual, 0);
        Formula IsInside(Expr x) => Compare(x * x + a[1] * x + a[2], Relation.LessOrEqual, 0);
        return And(
            Compare(a[1].Pow(2), Relation.GreaterOrEqual, 4 * a[2]),
            IsBetween(middle, smaller.Left, larger.Right),
            IsOutside(smaller.Left),
            IsOutside(larger.Right),
            Or(Compare(middle, Relation.LessOrEqual, smaller.Right), IsInside(smaller.Right)),
            Or(Compare(middle, Relation.GreaterOrEqual, larger.Left), IsInside(larger.Left))
        );
    }

    // The roots are -a1/2 ± iω with ω² = a2 - a1²/4 and ω ≥ 0.
    private static Formula AreConjugateIn(Expr[] a, ComplexBox upper, ComplexBox lower)
    {
        if (upper.Intersect(lower.Conjugate) is not { Top.Sign: > 0 } box)
        {
            return False;
        }

        var least = Rational.Max(box.Bottom, Rational.Zero);
        return And(
            IsBetween(-a[1] / 2, box.Left, box.Right),
            IsBetween(a[2] - a[1].Pow(2) / 4, least.Pow(2), box.Top.Pow(2))
        );
    }

    private static Formula IsBetween(Expr value, Rational low, Rational high) =>
        low == high
            ? Compare(value, Relation.Equal, low)
            : And(Compare(value, Relation.GreaterOrEqual, low), Compare(value, Relation.LessOrEqual, high));
}
