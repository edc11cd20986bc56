using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Stability;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Cases;

/// <summary>How far a failure was shown to extend.</summary>
internal enum Extent
{
    /// <summary>No arbitrary neighbour fails.</summary>
    Coincidence,

    /// <summary>A neighbour fails, but the proposal can move only along an edge.</summary>
    AlongEdge,

    Open,
}

/// <summary>
/// A case at which exact arithmetic has found the hypotheses of a goal true and its conclusion false. Only
/// <see cref="Certify"/> makes one.
/// </summary>
/// <remarks>
/// It refutes the original goal of its <see cref="Reduction"/>, provided that it <see cref="IsGeneric"/>. Where the
/// reduction supposes an attractor, the start of the case lies in a certified basin of that attractor.
/// </remarks>
internal sealed class Counterexample
{
    // How close the arbitrary neighbour lies: the nearer ones serve a failure that is narrow but open.
    private static readonly int[] NeighbourBits = [20, 45, 80];

    // Unrelated primes keep a start off the symmetry lines and invariant planes that simple parameters create.
    private static readonly int[] StartDenominators = [7, 11, 13, 17, 19, 23, 29, 31, 37, 41];

    private Counterexample(Reduction reduction, ExactCase exact, Extent extent)
    {
        Reduction = reduction;
        Case = exact;
        Extent = extent;
    }

    public Reduction Reduction { get; }

    public ExactCase Case { get; }

    public Extent Extent { get; }

    /// <summary>
    /// Whether the goal also fails at an arbitrary case close by. If not, this is an edge of measure zero and refutes
    /// nothing.
    /// </summary>
    public bool IsGeneric => Extent == Extent.Open;

    /// <summary>Evaluates the whole goal again at the proposal, with no use of what search computed.</summary>
    /// <param name="assumed">The points without which a case is outside the claim.</param>
    public static Counterexample? Certify(
        Reduction reduction,
        Proposal proposal,
        params IReadOnlyList<AlivePoint> assumed
    )
    {
        var found = proposal.ToExact();
        if (found is null || !FailsAt(found, reduction, proposal))
        {
            return null;
        }

        var started = WithStart(reduction, found);
        if (started is null)
        {
            return null;
        }

        var exact = new ExactCase(reduction.Goal, started, proposal.Solver);
        if (!exact.Fails)
        {
            return null;
        }

        var neighbour = proposal.Chosen.Count == 0 ? found : FailingNeighbour(reduction, proposal);
        if (neighbour is null)
        {
            return new Counterexample(reduction, exact, Extent.Coincidence);
        }

        // Where an assumed point exists only on an edge, that edge is all that the claim speaks of.
        var isOpen =
            Freedom.IsFull(reduction.Goal, proposal, neighbour)
            || assumed.Any(point => IsAbsentOnBothSides(point, found, proposal));
        return new Counterexample(reduction, exact, isOpen ? Extent.Open : Extent.AlongEdge);
    }

    private static bool FailsAt(ExactPoint point, Reduction reduction, Proposal proposal) =>
        new ExactCase(reduction.Goal, point, proposal.Solver).Fails;

    private static ExactPoint? FailingNeighbour(Reduction reduction, Proposal proposal)
    {
        foreach (var bits in NeighbourBits)
        {
            var neighbour = proposal.Nudged(bits).ToExact();
            if (neighbour is not null && FailsAt(neighbour, reduction, proposal))
            {
                return neighbour;
            }
        }

        return null;
    }

    // Every free parameter is moved, whatever the proposal would solve for.
    private static bool IsAbsentOnBothSides(AlivePoint point, ExactPoint middle, Proposal proposal)
    {
        var parameters = proposal
            .Goal.Unknowns.Where(unknown => unknown is { Kind: UnknownKind.Parameter, Fixed: null })
            .Select(unknown => (unknown.Name, Value: middle.Approximate(Expr.Symbol(unknown.Name))))
            .Select(parameter => new ChosenValue(parameter.Name, Rational.FromDouble(parameter.Value)));
        var free = proposal with { Chosen = [.. parameters], Solved = [], Derived = [] };
        bool IsAbsent(int direction) =>
            free.Nudged(NeighbourBits[0], direction).ToExact() is { } beside
            && new ExactCase(proposal.Goal, beside, proposal.Solver).TruthOf(new HasEquilibrium(point.Face))
                == Truth.False;
        return IsAbsent(1) && IsAbsent(-1);
    }

    // The point with a start from which the solution does what the reduction supposes; null if none is certified.
    private static ExactPoint? WithStart(Reduction reduction, ExactPoint point)
    {
        var starts = reduction.Goal.Unknowns.Where(unknown => unknown.Kind == UnknownKind.Start).ToList();
        if (reduction.Attractor is not { } attractor)
        {
            var generic = starts.Select((start, i) => GenericStart(start.Domain, i));
            return reduction.IgnoresStart ? WithValues(point, starts, generic) : point;
        }

        var basin = CertifiedBasin.Around(reduction.Goal.System, point, [.. attractor]);
        if (basin is null)
        {
            return null;
        }

        if (reduction.IgnoresStart)
        {
            var inside = basin.SimpleStart();
            return inside is null ? null : WithValues(point, starts, inside);
        }

        var given = starts.Select(start => point.RationalOf(Expr.Symbol(start.Name))).OfType<Rational>().ToArray();
        var isRational = given.Length == starts.Count;
        return isRational && basin.Contains(given) ? point : null;
    }

    private static ExactPoint WithValues(ExactPoint point, IEnumerable<Unknown> unknowns, IEnumerable<Rational> values)
    {
        foreach (var (unknown, value) in unknowns.Zip(values))
        {
            point = point.With(unknown.Name, value);
        }

        return point;
    }

    // The shares are 3/7, 4/11, 5/13, …
    private static Rational GenericStart(Domain domain, int index)
    {
        var share = new Rational(index + 3, StartDenominators[index % StartDenominators.Length]);
        return (domain.Low, domain.High) switch
        {
            ({ } low, { } high) => low + share * (high - low),
            (null, { } high) => high - share,
            _ => (domain.Low ?? 0) + share,
        };
    }
}
