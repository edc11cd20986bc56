using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Stability;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Cases;

/// <summary>
/// A case at which exact arithmetic has found the hypotheses of a goal true and its conclusion false. Only
/// <see cref="Certify"/> makes one.
/// </summary>
internal sealed class Counterexample
{
    // How close the arbitrary neighbour lies: the nearer ones serve a failure that is narrow but open.
    private static readonly int[] NeighbourBits = [20, 45, 80];

    private Counterexample(Reduction reduction, ExactCase exact, bool isGeneric)
    {
        Reduction = reduction;
        Case = exact;
        IsGeneric = isGeneric;
    }

    public Reduction Reduction { get; }

    public ExactCase Case { get; }

    /// <summary>
    /// Whether the goal also fails at an arbitrary case close by. If not, this is an edge of measure zero and refutes
    /// nothing.
    /// </summary>
    public bool IsGeneric { get; }

    /// <summary>Evaluates the whole goal again at the proposal, with no use of what search computed.</summary>
    public static Counterexample? Certify(Reduction reduction, Proposal proposal)
    {
        bool FailsAt(ExactPoint? point) =>
            point is not null && new ExactCase(reduction.Goal, point, proposal.Solver).Fails;
        if (
            proposal.ToExact() is not { } found
            || !FailsAt(found)
            || WithStart(reduction, found) is not { } chosen
            || new ExactCase(reduction.Goal, chosen, proposal.Solver) is not { Fails: true } exact
        )
        {
            return null;
        }

        return new Counterexample(
            reduction,
            exact,
            proposal.Chosen.Count == 0 || NeighbourBits.Any(bits => FailsAt(proposal.Nudged(bits).ToExact()))
        );
    }

    private static ExactPoint? WithStart(Reduction reduction, ExactPoint point)
    {
        var system = reduction.Goal.System;
        var starts = reduction.Goal.Unknowns.Where(unknown => unknown.Kind == UnknownKind.Start).ToList();
        ExactPoint StartingAt(IEnumerable<Rational> values) =>
            starts.Zip(values).Aggregate(point, (sofar, pair) => sofar.With(pair.First.Name, pair.Second));
        if (reduction.Attractor is not { } attractor)
        {
            return reduction.IgnoresStart
                ? StartingAt(starts.Select((start, i) => Unremarkable(start.Domain, i)))
                : point;
        }

        if (CertifiedBasin.Around(system, point, [.. attractor]) is not { } basin)
        {
            return null;
        }

        if (reduction.IgnoresStart)
        {
            return basin.SimpleStart() is { } inside ? StartingAt(inside) : null;
        }

        var given = starts.Select(start => point.RationalOf(Expr.Symbol(start.Name))).OfType<Rational>().ToArray();
        return given.Length == starts.Count && basin.Contains(given) ? point : null;
    }

    // Unrelated primes keep the start off the symmetry lines and invariant planes that simple parameters create.
    private static Rational Unremarkable(Domain domain, int index)
    {
        int[] primes = [7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
        var share = new Rational(index + 3, primes[index % primes.Length]);
        return (domain.Low, domain.High) switch
        {
            ({ } low, { } high) => low + share * (high - low),
            (null, { } high) => high - share,
            _ => (domain.Low ?? 0) + share,
        };
    }
}
