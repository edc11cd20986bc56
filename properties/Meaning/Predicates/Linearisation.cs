using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning.Binding;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>jacobian and charpoly.</summary>
internal static class Linearisation
{
    public static Term Jacobian(Call call) => call.Count == 0 ? AtState(call.Binder) : At(call.Binder, call.Point(0));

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

    /// <summary>The limit of the Jacobian at the point, with the proviso that there is one.</summary>
    public static ExprMatrix At(Binder binder, BoundPoint point)
    {
        // The shorter rows are right only while the point is an equilibrium, which diff does not leave it.
        var staysAtRest = !binder.Mode.HoldsPoints;
        bool IsShortened(int i) =>
            staysAtRest && point.Support.Contains(i) && !binder.Points.DomainOf(point, i).Contains(Rational.Zero);

        var entries = Spectrum.JacobianAtRest(binder.System, IsShortened);
        var view = binder.Points.View(point);
        return new ExprMatrix(entries.Size, (row, column) => view.ValueOf(entries[row, column]));
    }

    private static ExprMatrix AtState(Binder binder)
    {
        var system = binder.System;
        Derivatives.UseRates(binder, system, system.Variables);
        return new ExprMatrix(system.Dimension, (row, column) =>
            Derivatives.RequireDefined(binder, system.Jacobian[row, column])
        );
    }
}
