using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Explaining.Digits;
using FoodWebVerify.Properties.Explaining.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Witnesses;

/// <summary>The numbers that make an example a Hopf point, for two or three variables.</summary>
internal static class HopfExampleText
{
    private const long Effort = 2_000_000;
    private const int Bits = 96;
    private const int Digits = 6;

    public static IEnumerable<string> Of(ExactCase exact, ClaimPart part) =>
        part.Written.SelectMany(item =>
            item.Source is CallNode { Function: "hopf", Arguments: [NameNode point, NameNode parameter] }
            && exact.Goal.System.Dimension is 2 or 3
            && CoordinatesOf(part, point.Name) is { } coordinates
                ? Work.Try(Effort, () => At(exact, point.Name, coordinates, parameter.Name)) ?? []
                : []
        );

    private static IReadOnlyList<Expr>? CoordinatesOf(ClaimPart part, string name) =>
        part.Points.FirstOrDefault(point => point.Name == name)?.Coordinates
        ?? part.Goal.Points.FirstOrDefault(point => point.Name == name)?.Coordinates;

    private static List<string> At(ExactCase exact, string name, IReadOnlyList<Expr> coordinates, string parameter)
    {
        var system = exact.Goal.System;
        var a = system.Jacobian.CharacteristicPolynomial();
        var critical = system.Dimension == 2 ? a[1] : a[1] * a[2] - a[3];

        // The equilibrium moves with the speed -J^-1 f_p.
        var forcing = system.Jacobian.Adjugate().Times([.. system.Rates.Select(rate => rate.Diff(parameter))]);
        var speeds = system.At([.. forcing.Select(entry => -entry / system.Jacobian.Determinant())]);
        speeds[parameter] = Expr.One;

        var at = system.At(coordinates);
        var speed = exact.Point.Enclose(critical.DiffAlong(speeds).Substitute(at), Bits);
        if (!speed.IsFinite || exact.Point.SignOf(critical.Substitute(at)) != ExactSign.Zero)
        {
            return [];
        }

        string Coefficient(int k) => $"charpoly({name}, {DecimalDigits.Whole(k)})";
        var values = Enumerable
            .Range(1, system.Dimension)
            .Select(k => $"`{Coefficient(k)}` is `{Numerals.Short(exact.Point, a[k].Substitute(at))}`");
        var text = system.Dimension == 2 ? Coefficient(1) : $"{Coefficient(1)}*{Coefficient(2)} - {Coefficient(3)}";
        return
        [
            $"At `{name}`, {ProofPhrases.List([.. values])}.",
            $"There `{text}` is exactly 0. Its derivative by `{parameter}`, with `{name}` moving as the implicit "
                + $"function theorem says, is `{speed.ToString(Digits)}`.",
        ];
    }
}
