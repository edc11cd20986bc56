using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning.Binding;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>jacobian and charpoly.</summary>
internal static class Linearisation
{
    public static Term Jacobian(Call call) =>
        call.Count == 0 ? Guarded(call.Binder, call.Binder.System.Jacobian) : At(call.Binder, call.Point(0));

    public static Term Coefficient(Call call)
    {
        var coefficients = At(call.Binder, call.Point(0)).CharacteristicPolynomial();
        var k = call.Number(1);
        var isWhole = k.IsConstant && k.Value.IsInteger && k.Value.Sign >= 0;
        if (!isWhole || k.Value >= coefficients.Length)
        {
            throw call.Fault(1, $"a whole number from 1 to {coefficients.Length - 1}");
        }

        return coefficients[(int)k.Value.Numerator];
    }

    /// <summary>The Jacobian at the call's first argument, for a predicate about its eigenvalues.</summary>
    public static ExprMatrix SpectrumAt(Call call)
    {
        var point = call.Point(0);
        call.Binder.Needs.Spectra.Add(point.Name);
        return At(call.Binder, point);
    }

    public static ExprMatrix At(Binder binder, BoundPoint point)
    {
        // A coordinate given by a formula may vanish, unless the variable's domain excludes 0.
        bool IsNonZero(int i) =>
            point.Support.Contains(i) && (point.Formulas is null || !binder.System.Domains[i].Contains(Rational.Zero));
        return Guarded(binder, Spectrum.JacobianAtEquilibrium(binder.System, point.InFace, IsNonZero));
    }

    private static ExprMatrix Guarded(Binder binder, ExprMatrix matrix)
    {
        binder.Needs.Guards.AddRange(Guard.In(matrix.Entries));
        return matrix;
    }
}
