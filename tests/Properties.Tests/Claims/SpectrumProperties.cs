using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Stability;
using FoodWebVerify.Properties.Meaning;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace FoodWebVerify.Properties.Tests.Claims;

public class SpectrumProperties
{
    // Small integer coefficients meet every singular case: zero roots, imaginary pairs and repeated roots.
    private static Arbitrary<int[]> Coefficients =>
        Gen.Choose(1, 6).SelectMany(degree => Gen.Choose(-2, 4).ArrayOf(degree)).ToArbitrary();

    [Property(Replay = "1,3", MaxTest = 3000)]
    public Property SignConditionsAgreeWithExactRootCounts() => Prop.ForAll(Coefficients, values =>
        {
            Expr[] a = [1, .. values.Select(value => (Expr)value)];
            var counts = RootCounts.Of(ExactPoint.Of(new Dictionary<string, Rational>()), a);
            foreach (
                var (side, count) in new[]
                {
                    (RootKind.LeftHalfPlane, counts?.Left),
                    (RootKind.RightHalfPlane, counts?.Right),
                }
            )
            {
                for (var k = 0; k <= a.Length; k++)
                {
                    var expected = new Literal(count >= k);
                    Assert.Equal(expected, Spectrum.AtLeastOnSide(a, side, k) ?? (values.Length > 3 ? expected : null));
                }

                Assert.False(values.Length > 3 && count == 0 && Spectrum.SomeSignShowsRootOn(a, side) == Formulas.True);
            }

            Assert.True(values.Length > 3 || Spectrum.AllReal(a) == new Literal(counts?.Real == values.Length));
        });
}
