using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning;
using static FoodWebVerify.Properties.Meaning.Formulas;
using static FoodWebVerify.Properties.Reading.Syntax.Relation;

namespace FoodWebVerify.Properties.Checking.Proofs;

/// <summary>
/// The Routh-Hurwitz criterion puts all roots on one side. A coefficient or Hurwitz determinant of the wrong sign puts
/// a root on the other, because neither is negative in a limit of stable polynomials.
/// </summary>
/// <remarks>Gantmacher (1959), The Theory of Matrices, volume 2, chapter XV.</remarks>
internal sealed record RouthHurwitz(string Name) : Law
{
    public override Formula In(Context context)
    {
        var roots = context.Goal.Quantities.OfType<RootCount>().FirstOrDefault(quantity => quantity.Name == Name);
        if (roots is null || roots.Kind is not (RootKind.LeftHalfPlane or RootKind.RightHalfPlane))
        {
            return True;
        }

        var count = Expr.Symbol(Name);
        var degree = roots.Coefficients.Count - 1;
        var oriented = WithCountedRootsOnRight(roots);
        var allCounted = Spectrum.AllOnSide(roots.Coefficients, roots.Kind);
        var allOpposite = Spectrum.AllOnSide(oriented, RootKind.LeftHalfPlane);

        var some = And(
            Compare(count, GreaterOrEqual, 1),
            Compare(count, LessOrEqual, degree - 1),
            allOpposite.Not(),
            allCounted.Not()
        );
        var none = And([IsZero(count), .. NecessaryForNoRootOnRight(oriented)]);
        var all = And(Compare(count, Equal, degree), allCounted);
        return context.Fix(Or(none, some, all, context.Undefined(roots.Coefficients)));
    }

    // Negating every other coefficient reflects the roots in the imaginary axis.
    private static Expr[] WithCountedRootsOnRight(RootCount roots)
    {
        var isRight = roots.Kind == RootKind.RightHalfPlane;
        return [.. roots.Coefficients.Select((coefficient, k) => isRight || k % 2 == 0 ? coefficient : -coefficient)];
    }

    // No coefficient is negative, nor any Hurwitz determinant of order 2 to degree - 1.
    private static IEnumerable<Formula> NecessaryForNoRootOnRight(Expr[] coefficients)
    {
        foreach (var coefficient in coefficients)
        {
            yield return Compare(coefficient, GreaterOrEqual, 0);
        }

        var degree = coefficients.Length - 1;
        for (var order = 2; order < degree; order++)
        {
            yield return Compare(Spectrum.Hurwitz(coefficients, order), GreaterOrEqual, 0);
        }
    }
}
