using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>Guesses whether an expression vanishes identically, from its values at a few unremarkable points.</summary>
internal sealed class IdentityTest
{
    private const int PointCount = 24;
    private const int Enough = 3;

    private readonly string[] names;
    private readonly Estimate[][] points;

    public IdentityTest(IReadOnlyList<Unknown> unknowns)
    {
        var steps = SeededRandom.For(0, 0);
        names = [.. unknowns.Select(unknown => unknown.Name)];
        points =
        [
            .. Enumerable
                .Range(0, PointCount)
                .Select(_ =>
                    unknowns
                        .Select(unknown => Estimate.Of(new Axis(unknown.Domain).ValueAt(4 * steps.NextDouble() - 2)))
                        .ToArray()
                ),
        ];
    }

    public bool Vanishes(Expr expr)
    {
        if (expr.IsConstant)
        {
            return expr.IsZero;
        }

        var tape = new Tape(names, [expr]);
        var defined = 0;
        foreach (var value in points.Select(point => tape.Evaluate<Estimate>(point)[0]).Where(value => value.IsFinite))
        {
            if (!value.IsTied || ++defined == Enough)
            {
                return value.IsTied;
            }
        }

        return defined > 0;
    }
}
