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
        Formula IsRootOf(Expr[] a)
        {
            var leading = a[..^1]
                .Select(field.Real)
                .Aggregate((sum, coefficient) => RadicalField.Add(field.Multiply(sum, root), coefficient));
            return field.AreEqual([(field.Multiply(leading, root), -a[^1])]);
        }

        return Formulas.Or([.. blocks.Select(IsRootOf)]);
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

        if (Adjoin(binder, values, needs) is not { } field)
        {
            return TooManyRoots;
        }

        List<Expr[]> product = [field.Real(1)];
        foreach (var negated in values.Select(value => field.Of(-value)))
        {
            product.Add(field.Real(0));
            for (var k = product.Count - 1; k > 0; k--)
            {
                product[k] = RadicalField.Add(product[k], field.Multiply(negated, product[k - 1]));
            }
        }

        return field.AreEqual([.. product.Zip(jacobian.CharacteristicPolynomial()).Skip(1)]);
    }

    // The adjoined roots need no real radicand, and a complex denominator is non-zero when its norm is.
    private static RadicalField? Adjoin(Binder binder, List<Expr> values, Needs needs)
    {
        var field = RadicalField.For(values);
        if (field is not null)
        {
            var kept = needs.Guards.Where(guard => guard.Op != Op.Sqrt || !field.Adjoins(guard.Operand));
            needs.Guards =
            [
                .. kept.Select(guard =>
                    guard.Op == Op.Divide ? guard with { Operand = field.Norm(guard.Operand) } : guard
                ),
            ];
        }

        binder.Needs.Add(needs);
        return field;
    }
}
