using FoodWebVerify.Oracle.Bifurcations;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using static FoodWebVerify.Properties.Tests.Claims.DisguisedField;

namespace FoodWebVerify.Properties.Tests.Claims;

/// <summary>
/// The predicates, evaluated exactly on normal forms in disguise. A coefficient that should be 0 must come out as
/// exactly 0, which tests every term of its formula.
/// </summary>
public class NormalFormProperties
{
    private static Arbitrary<Form> Forms =>
        (
            from slaves in Gen.Choose(0, 2)
            from coefficients in Gen.Choose(-1, 1).ArrayOf(4)
            from seed in Gen.Choose(0, 1_000_000)
            select new Form(slaves, coefficients[0], coefficients[1], coefficients[2], coefficients[3], seed)
        ).ToArbitrary();

    [Property(Replay = "1,3", MaxTest = 12)]
    public Property AHopfPointKeepsItsKind() => Prop.ForAll(Forms, form =>
        {
            var (x, y) = (X(0), X(1));
            var square = x * x + y * y;
            var growth = form.Speed * P + form.Radial(2, square);
            var turn = 2 + form.A * square;
            var field = form.Disguised([growth * x - turn * y, turn * x + growth * y], square);

            Assert.Equal((form.Speed != 0 && form.Cubic < 0).ToTruth(), field.TruthOf("supercritical(O, p)"));
            Assert.Equal((form.Speed != 0 && form.Cubic > 0).ToTruth(), field.TruthOf("subcritical(O, p)"));
            Assert.Equal(StabilityBy(form.Cubic), field.TruthOf("asymptotically_stable(O)"));
        });

    [Property(Replay = "3,5", MaxTest = 8)]
    public Property TheLyapunovCoefficientAgreesWithFloatingPoint() => Prop.ForAll(Forms, form =>
        {
            var (x, y) = (X(0), X(1));
            var field = form.Disguised(
                [P * x - 3 * y + x * y + 5 * x * (x * x + y * y), x + form.Radial(2, y) * y],
                x * y
            );
            var (part, exact) = field.Bound("subcritical(O, p)");

            var remark = part.Written[0].Diagnoses[0].Remarks.First(each => exact.TruthOf(each.When) == Truth.True);
            var computed = HopfPoint.At(part.Goal.System, [0, 0], new double[2 + form.Slaves]).Coefficient;
            Assert.Equal(1, exact.Point.Approximate(remark.Value) / computed, tolerance: 1e-4);
        });

    [Property(Replay = "5,7", MaxTest = 20)]
    public Property AZeroEigenvalueKeepsItsKind() => Prop.ForAll(Forms, form =>
        {
            var x = X(0);
            var field = form.Disguised([x * (form.Speed * P + form.A * x + form.Radial(1, x * x))], x * x);

            var crosses = form.Speed != 0;
            Assert.Equal((crosses && form.A != 0).ToTruth(), field.TruthOf("transcritical(O, p)"));
            Assert.Equal((crosses && form.A == 0 && form.Cubic != 0).ToTruth(), field.TruthOf("pitchfork(O, p)"));
            Assert.Equal(form.A != 0 ? Truth.False : StabilityBy(form.Cubic), field.TruthOf("lyapunov_stable(O)"));
        });

    [Property(Replay = "7,9", MaxTest = 20)]
    public Property ADoubleZeroKeepsItsKind() => Prop.ForAll(Forms, form =>
        {
            var (x, y) = (X(0), X(1));
            var force = P + form.Speed * Q * y + form.A * x * x + form.B * x * y + form.Radial(2, x * x) * x;
            var field = form.Disguised([y, force], x * x);

            var isGeneric = form.Speed != 0 && form.A != 0 && form.B != 0;
            Assert.Equal(isGeneric.ToTruth(), field.TruthOf("bogdanov_takens(O, p, q)"));
        });

    private static Truth StabilityBy(int coefficient) => coefficient == 0 ? Truth.Unknown : (coefficient < 0).ToTruth();

    /// <summary>Slaves are further variables, which decay towards a function of the critical ones.</summary>
    public sealed record Form(int Slaves, int Speed, int A, int B, int Coupling, int Seed)
    {
        /// <summary>The coefficient of <see cref="Radial"/> on the centre manifold.</summary>
        public int Cubic => B + (Slaves > 0 ? Coupling : 0);

        internal Expr Radial(int firstSlave, Expr square) => B * square + (Slaves > 0 ? Coupling * X(firstSlave) : 0);

        internal DisguisedField Disguised(Expr[] critical, Expr square)
        {
            var slaves = Enumerable.Range(0, Slaves).Select(k => (k + 1) * (square - X(critical.Length + k)));
            return new DisguisedField([.. critical, .. slaves], Seed);
        }
    }
}
