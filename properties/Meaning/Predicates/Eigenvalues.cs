using FoodWebVerify.Oracle.Expressions;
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
        List<Expr> values = [.. claimed.Items.OfType<NumberTerm>().Select(number => number.Value)];
        if (values.Count != jacobian.Size || claimed.Items.Count != jacobian.Size)
        {
            throw new InputException(
                position,
                $"The point has {jacobian.Size} eigenvalues here, so the list must have {jacobian.Size} numbers."
            );
        }

        var field = Adjoin(binder, values, needs);
        if (field is null)
        {
            return TooManyRoots;
        }

        var product = PolynomialWithRoots(field, values);
        var coefficientPairs = product.Zip(jacobian.CharacteristicPolynomial());
        return field.AreEqual([.. coefficientPairs.Skip(1)]);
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
        var field = RadicalField.For(values);
        if (field is not null)
        {
            needs.Guards = GuardsIn(field, needs.Guards);
        }

        binder.Needs.Add(needs);
        return field;
    }

    // The adjoined roots need no real radicand, and a complex denominator is non-zero when its norm is.
    private static OrderedSet<Guard> GuardsIn(RadicalField field, OrderedSet<Guard> guards)
    {
        OrderedSet<Guard> kept = [];
        foreach (var guard in guards)
        {
            if (guard.Op == Op.Sqrt && field.Adjoins(guard.Operand))
            {
                continue;
            }

            kept.Add(guard.Op == Op.Divide ? guard with { Operand = field.Norm(guard.Operand) } : guard);
        }

        return kept;
    }
}
