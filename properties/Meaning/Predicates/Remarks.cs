using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Meaning.Predicates.NormalForms;
using static FoodWebVerify.Properties.Meaning.Formulas;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>The remarks that several predicates share.</summary>
internal static class Remarks
{
    /// <summary>Hands the remarks to the formula being bound. Call it after the last proviso has been noted.</summary>
    public static void Note(Binder binder, BoundPoint point, params IEnumerable<Remark> remarks)
    {
        var isOptional = point.Formulas is not null && binder.Points.Optional.Contains(point.Name);
        var exists = isOptional ? binder.Points.Exists(point) : True;
        var applies = And([exists, .. binder.Needs.Provisos.Select(proviso => proviso.Condition)]);
        binder.Needs.Diagnoses.Add(new Diagnosis(applies, [.. remarks.Where(remark => remark.When != False)]));
    }

    public static Remark NoZeroEigenvalue(ExprMatrix jacobian) =>
        new(
            IsNonZero(jacobian.Determinant()),
            "No eigenvalue is 0: the determinant of the Jacobian is {0}.",
            jacobian.Determinant()
        );

    public static Remark Quadratic(ZeroMode mode, string consequence) =>
        new(
            IsNonZero(mode.ScaledQuadratic),
            $"On the centre manifold, measured by `{mode.Variable}`, the quadratic coefficient is {{0}}{consequence}.",
            mode.Quadratic
        );

    public static Remark Cubic(ZeroMode mode, string consequence) =>
        new(
            IsNonZero(mode.ScaledCubic),
            $"On the centre manifold, measured by `{mode.Variable}`, the quadratic coefficient is 0 and the cubic one "
                + $"is {{0}}{consequence}.",
            mode.Cubic
        );

    public static Remark[] Lyapunov(LyapunovCoefficient coefficient, string ifNegative, string ifPositive) =>
        [
            new(
                IsNegative(coefficient.Scaled),
                $"The first Lyapunov coefficient is {{0}}, so {ifNegative}.",
                coefficient.Value
            ),
            new(
                IsPositive(coefficient.Scaled),
                $"The first Lyapunov coefficient is {{0}}, so {ifPositive}.",
                coefficient.Value
            ),
        ];

    /// <summary>The remark, where the condition holds too.</summary>
    public static Remark Where(this Remark remark, Formula condition) =>
        remark with
        {
            When = And(condition, remark.When),
        };
}
