using System.Globalization;
using FoodWebVerify.Properties.Finding.Orbits;

namespace FoodWebVerify.Properties.Tests.Orbits;

/// <summary>Statements whose level and relation are varied, on a model whose solutions are known.</summary>
public class OrbitMutantTests
{
    // Monotone solutions, which tend to 0 below 1 and to 2 above it.
    private const string Allee = "x' = x*(x - 1)*(2 - x)";

    private static readonly double[] Levels = [0, 0.5, 1.5, 2, 2.5];

    [Theory]
    [InlineData(0.75, 0)]
    [InlineData(1.25, 2)]
    [InlineData(3, 2)]
    public void NoMutantIsBothProvedAndRefutedOrSettledWrongly(double start, double limit)
    {
        var mutants = Levels.SelectMany(level => Mutants(start, limit, level)).ToList();
        var settled = 0;
        foreach (var (then, holds) in mutants)
        {
            var proposal = OneCase.From(Allee, FormattableString.Invariant($"x = {start}"), then);
            var isProved = OrbitCertifier.Establish(proposal, null) is not null;
            var isRefuted = OrbitCertifier.Refute(proposal, null) is not null;
            Assert.False(holds ? isRefuted : isProved, $"{then} from {start}");
            settled += isProved || isRefuted ? 1 : 0;
        }

        // A level that equals the limit may leave `always` and `eventually` open.
        const int AtTheLimit = 4;
        Assert.InRange(settled, mutants.Count - AtTheLimit, mutants.Count);
    }

    // The solution takes every value from the start up to, but not including, the limit.
    private static IEnumerable<(string Then, bool Holds)> Mutants(double start, double limit, double level)
    {
        var text = level.ToString(CultureInfo.InvariantCulture);
        var endsAbove = limit > level || (limit == level && start > limit);
        yield return ($"limit(x) = {text}", limit == level);
        yield return ($"limsup(x) < {text}", limit < level);
        yield return ($"liminf(x) >= {text}", limit >= level);
        yield return ($"eventually(x > {text})", endsAbove);
        yield return ($"eventually(x <= {text})", !endsAbove);
        yield return ($"always(x > {text})", endsAbove && start > level);
        yield return ($"always(x != {text})", endsAbove == start > level);
    }
}
