using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>
/// eigenvalue(P, f) and eigenvalues(P) = […], in which the square root of a negative number is imaginary.
/// </summary>
internal static class Eigenvalues
{
    private static readonly Formula TooManyRoots = new Undecidable(
        $"The eigenvalues are written with more than {RadicalField.MaxRadicals} different square roots."
    );

    public static Term Includes(Call call)
    {
        var (value, needs) = call.Binder.Capture(() => call.Number(1));
        var field = Adjoin(call.Binder, [value], needs);
        var blocks = Spectrum.BlockPolynomials(Linearisation.SpectrumAt(call));
        if (field is null)
        {
            return TooManyRoots;
        }

        var root = field.Of(value);
        return Formulas.Or(blocks.Select(a => IsRoot(field, root, a)));
    }

    /// <summary>The product of the factors λ - value is the characteristic polynomial.</summary>
    public static Formula AreExactly(
        Binder binder,
        ExprMatrix jacobian,
        ListTerm claimed,
        Needs needs,
        SourcePosition position
    )
    {
        CheckLength(jacobian, claimed, position);
        List<Expr> values = [.. claimed.Items.OfType<NumberTerm>().Select(number => number.Value)];
        var field = Adjoin(binder, values, needs);
        if (field is null)
        {
            return TooManyRoots;
        }

        var product = PolynomialWithRoots(field, values);
        var coefficientPairs = product.Zip(jacobian.CharacteristicPolynomial());
        return field.AreEqual([.. coefficientPairs.Skip(1)]);
    }

    public static void CheckLength(ExprMatrix jacobian, ListTerm claimed, SourcePosition position)
    {
        if (claimed.Items.Count != jacobian.Size || !claimed.Items.All(item => item is NumberTerm))
        {
            throw new InputException(
                position,
                $"The point has {jacobian.Size} eigenvalues here, so the list must have {jacobian.Size} numbers."
            );
        }
    }

    /// <summary>0.72i is 0.72 sqrt(-1), and is adjoined like any other root.</summary>
    public static Term Imaginary(Binder binder, ImaginaryNode node)
    {
        if (node.Size.Value.IsZero)
        {
            return Expr.Zero;
        }

        binder.Needs.Add(new Guard(Op.Sqrt, -1));
        return node.Size.Value * Expr.Sqrt(-1);
    }

    // Horner's rule, with the constant term on the other side: root (a0 root^(n-1) + … + a(n-1)) = -an.
    private static Formula IsRoot(RadicalField field, Expr[] root, Expr[] a)
    {
        var sum = field.Real(a[0]);
        for (var k = 1; k < a.Length - 1; k++)
        {
            sum = RadicalField.Add(field.Multiply(sum, root), field.Real(a[k]));
        }

        return field.AreEqual([(field.Multiply(sum, root), -a[^1])]);
    }

    // The coefficients of the product of the factors λ - value, the leading one first.
    private static List<Expr[]> PolynomialWithRoots(RadicalField field, List<Expr> values)
    {
        List<Expr[]> product = [field.Real(1)];
        foreach (var negated in values.Select(value => field.Of(-value)))
        {
            product.Add(field.Real(0));
            for (var k = product.Count - 1; k > 0; k--)
            {
                product[k] = RadicalField.Add(product[k], field.Multiply(negated, product[k - 1]));
            }
        }

        return product;
    }

    private static RadicalField? Adjoin(Binder binder, List<Expr> values, Needs needs)
    {
        // A root in a denominator is adjoined only if it may be imaginary, since its conjugate brings false poles.
        var ranges = binder.Points.RangesWith(needs.Points);
        var inDenominators = ExprWalk.Nodes(
            needs.AllGuards.Where(guard => guard.Op == Op.Divide).Select(guard => guard.Operand)
        );
        var field = RadicalField.For(values, root =>
            inDenominators.Contains(root) && ranges.Of(root.Left!).IsNonNegative()
        );
        if (field is not null)
        {
            ReadInField(field, needs, ranges);
        }

        binder.Needs.Add(needs);
        return field;
    }

    // The adjoined roots need no real radicand. A division by them goes through the norm, which is our own formula.
    private static void ReadInField(RadicalField field, Needs needs, Ranges ranges)
    {
        // Real or imaginary, a root is 0 exactly where its radicand is.
        needs.ChangeGuards(guard =>
            guard is { Op: Op.Divide, Operand.Op: Op.Sqrt } ? new Guard(Op.Divide, guard.Operand.Left!) : guard
        );

        bool IsComplexDivision(Guard guard) => guard.Op == Op.Divide && field.Norm(guard.Operand) != guard.Operand;
        foreach (var guard in needs.AllGuards.Where(IsComplexDivision).ToList())
        {
            needs.Require(Formulas.IsNonZero(field.Norm(guard.Operand)), Proviso.ZeroConjugate);
        }

        needs.ChangeGuards(guard =>
            (guard.Op == Op.Sqrt && field.Adjoins(guard.Operand)) || IsComplexDivision(guard) ? null : guard
        );

        // A root inside another function is computed as a real one, though it may be imaginary too.
        if (needs.AllGuards.Any(guard => guard.Op == Op.Sqrt && !ranges.Shows(guard)))
        {
            needs.Provisos.AddRange(
                needs.AllGuards.Select(guard => new Proviso(guard.Condition(), Proviso.NestedRoot))
            );
            needs.ChangeGuards(_ => null);
        }
    }
}
