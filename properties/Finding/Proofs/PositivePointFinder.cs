using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>
/// Finds points at which some polynomials are all positive, by moving one variable at a time: first into the region,
/// then around in it. It uses only the four basic operations and a fixed seed, so that every machine finds the same
/// points.
/// </summary>
internal sealed class PositivePointFinder
{
    private const int Chains = 4;
    private const int PointsPerChain = 10;
    private const int Starts = 6;
    private const int MovesPerStart = 50;
    private const int Proposals = 10;
    private const double Farthest = 1 << 24;

    private readonly Random random = new(1);
    private readonly FloatPolynomial[] constraints;
    private readonly int[][] touching;

    // 1 or -1 for a variable of known sign, else 0.
    private readonly int[] signs;
    private readonly double[] point;
    private readonly double[] shortfalls;

    public PositivePointFinder(IReadOnlyList<Polynomial> positive, int variableCount)
    {
        signs = new int[Math.Min(variableCount, Monomial.MaxVariables)];
        foreach (var single in positive.Where(p => p.Count == 1))
        {
            signs[single.Variables.First()] = single.Terms[0].Coefficient.Sign;
        }

        constraints = [.. positive.Where(p => p.Count > 1).Select(p => new FloatPolynomial(p))];
        touching =
        [
            .. signs.Select(
                (_, v) => Enumerable.Range(0, constraints.Length).Where(i => constraints[i].Exact.Contains(v)).ToArray()
            ),
        ];
        point = new double[signs.Length];
        shortfalls = new double[constraints.Length];
    }

    public Samples Run()
    {
        var points = new List<double[]>();
        for (var start = 0; start < Starts && points.Count < Chains * PointsPerChain; start++)
        {
            if (!Enter())
            {
                continue;
            }

            for (var step = 0; step < PointsPerChain; step++)
            {
                for (var v = 0; v < point.Length; v++)
                {
                    Move(v, 2 + step);
                }

                points.Add([.. point]);
            }
        }

        return new Samples(points);
    }

    // 0 where the value is clearly positive; it grows with the share of the negative terms.
    private static double Shortfall(Rough value) =>
        value.Value > 1e-8 * value.Size ? 0
        : value.Size is > 0 and < double.MaxValue ? 0.25 - (value.Value / value.Size)
        : 2;

    private static Rough ValueAt(Rough[] coefficients, double x)
    {
        Rough sum = default;
        for (var power = coefficients.Length - 1; power >= 0; power--)
        {
            sum = (sum * Rough.Of(x)) + coefficients[power];
        }

        return sum;
    }

    private bool Enter()
    {
        for (var v = 0; v < point.Length; v++)
        {
            point[v] = Draw(v, 2);
        }

        for (var i = 0; i < constraints.Length; i++)
        {
            shortfalls[i] = Shortfall(constraints[i].At(point));
        }

        for (var move = 0; move < MovesPerStart + (4 * constraints.Length); move++)
        {
            int[] broken = [.. Enumerable.Range(0, constraints.Length).Where(i => shortfalls[i] > 0)];
            if (broken.Length == 0)
            {
                return true;
            }

            int[] variables = [.. constraints[broken[random.Next(broken.Length)]].Exact.Variables];
            Move(variables[random.Next(variables.Length)], 6);
        }

        return false;
    }

    // Takes the first proposal that meets every constraint, else the one that comes nearest if it is no worse.
    private void Move(int v, int octaves)
    {
        var affected = touching[v];
        Work.Spend(1 + affected.Sum(i => 3 + (constraints[i].Exact.Count / 8)));
        var lines = Array.ConvertAll(affected, i => constraints[i].Along(point, v));
        var least = affected.Sum(i => shortfalls[i]);
        for (var proposal = 0; proposal < Proposals; proposal++)
        {
            var x = Propose(v, lines, octaves);
            var shortfall =
                x * signs[v] >= 0 && Math.Abs(x) is > 1 / Farthest and < Farthest ? 0 : double.PositiveInfinity;
            foreach (var line in lines)
            {
                shortfall += Shortfall(ValueAt(line, x));
            }

            if (shortfall <= least)
            {
                (point[v], least) = (x, shortfall);
            }

            if (shortfall == 0)
            {
                break;
            }
        }

        for (var k = 0; k < affected.Length; k++)
        {
            shortfalls[affected[k]] = Shortfall(ValueAt(lines[k], point[v]));
        }
    }

    // Anywhere, near the present value, or near where a constraint that is linear in the variable changes sign.
    private double Propose(int v, Rough[][] lines, int octaves)
    {
        var kind = lines.Length == 0 ? 0 : random.Next(3);
        if (kind == 0)
        {
            return Draw(v, octaves);
        }

        var centre =
            kind == 1 && lines[random.Next(lines.Length)] is [var constant, var slope]
                ? -constant.Value / slope.Value
                : point[v];
        var ratio = 1 + Math.ScaleB(1 + random.NextDouble(), -random.Next(octaves + 1));
        return random.Next(2) == 0 ? centre * ratio : centre / ratio;
    }

    private double Draw(int v, int octaves) =>
        (signs[v] != 0 ? signs[v] : (2 * random.Next(2)) - 1)
        * Math.ScaleB(1 + random.NextDouble(), random.Next(-octaves, octaves));
}
