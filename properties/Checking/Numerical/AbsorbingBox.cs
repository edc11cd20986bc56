using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>At the parameters of a case, every solution is proved to end with its total below a bound.</summary>
/// <remarks>Starts that are spread over the box can miss a small basin, but not a distant one.</remarks>
internal sealed class AbsorbingBox
{
    private const int SpreadStarts = 64;

    // The starts that are spread by orders of magnitude reach down to this share of the bound.
    private const double SmallestShare = 1e-8;

    // Beside an equilibrium: so many starts, which differ from it by up to this share of each value.
    private const int StartsBeside = 4;
    private const double Beside = 1e-4;

    // Their square roots are independent over the rationals, so their multiples fill the cube evenly (Weyl).
    private static readonly int[] Primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29];

    private readonly IReadOnlyList<Domain> domains;
    private readonly double bound;

    private AbsorbingBox(ExactCase exact, Rational bound)
    {
        Case = exact;
        domains = exact.Goal.System.Domains;
        this.bound = bound.ToDouble();
    }

    public ExactCase Case { get; }

    /// <summary>The supplier is not trusted.</summary>
    public static AbsorbingBox? Check(ExactCase exact, Rational bound, Func<Goal, SolutionCertificate?> supply)
    {
        var system = exact.Goal.System;
        if (!system.Domains.All(domain => domain.Low?.Sign >= 0))
        {
            return null;
        }

        var total = new LongRunValue("#total", LimitKind.Superior, Expr.Sum(system.Variables.Select(Expr.Symbol)));
        var staysBelow = Formulas.Compare(Expr.Symbol(total.Name), Relation.LessOrEqual, bound);
        var goal = ProvedRegion.GoalFor(exact, staysBelow, system.Domains) with { Quantities = [total] };
        return supply(goal) is { } proof && SolutionChecker.Accepts(goal, proof)
            ? new AbsorbingBox(exact, bound)
            : null;
    }

    /// <summary>Starts all over the box, evenly and by orders of magnitude, and beside each equilibrium.</summary>
    public IEnumerable<double[]> Starts()
    {
        var even = Cube(SpreadStarts).Select(shares => shares.Select(InBox));
        var small = Cube(SpreadStarts).Select(shares => shares.Select((u, i) => InBox(Math.Pow(SmallestShare, u), i)));
        var beside = Case.Equilibria(null).Points.SelectMany(Around);
        return even.Concat(small).Concat(beside).Select(start => start.ToArray()).Where(IsInDomain);
    }

    private IEnumerable<IEnumerable<double>> Around(ExactPoint equilibrium)
    {
        double[] at = [.. Case.EquilibriumNames.Select(name => equilibrium.Approximate(Expr.Symbol(name)))];
        double Moved(double share, int i) =>
            at[i] == 0 ? InBox(SmallestShare * share, i) : at[i] * (1 + Beside * (2 * share - 1));
        return Cube(StartsBeside).Select(shares => shares.Select(Moved));
    }

    private IEnumerable<double[]> Cube(int count) =>
        Enumerable.Range(1, count).Select(k => domains.Select((_, i) => k * Math.Sqrt(Primes[i]) % 1).ToArray());

    private double InBox(double share, int i)
    {
        var low = domains[i].Low!.Value.ToDouble();
        var high = Math.Min(bound, domains[i].High?.ToDouble() ?? bound);
        return low + share * (high - low);
    }

    private bool IsInDomain(double[] start) =>
        start.Zip(domains, (value, domain) => domain.Contains(Rational.FromDouble(value))).All(inside => inside);
}
