using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Stability;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.Cases;

/// <summary>
/// A goal at one exact case. What it calls true or false is so; statements about solutions are unknown to it.
/// </summary>
/// <remarks>
/// Truth has three values, so a case may neither fail nor pass. To accuse a goal, use <see cref="Counterexample"/>,
/// which also certifies the start and tries a neighbouring case.
/// </remarks>
internal sealed class ExactCase(Goal goal, ExactPoint point, ExactSolver solver)
{
    // The key of the equilibria of all faces together. No face has this mask.
    private const int AllFaces = -1;

    private readonly Dictionary<int, ExactSolutions> equilibria = [];

    public Goal Goal => goal;

    public ExactPoint Point => point;

    /// <summary>Each unknown is in its domain and at its fixed value, and each point is an equilibrium.</summary>
    public Truth IsInDomain
    {
        get
        {
            var domains = goal.Unknowns.Select(HasAllowedValue);
            var equations = goal.Points.SelectMany(equilibrium => equilibrium.Equations).Select(Formulas.IsZero);
            return TruthOf(Formulas.And([.. domains, .. equations]));
        }
    }

    /// <summary>The case is in the domain, meets the hypotheses and misses the conclusion.</summary>
    public bool Fails =>
        IsInDomain == Truth.True && TruthOf(goal.Hypotheses) == Truth.True && TruthOf(goal.Then) == Truth.False;

    /// <summary>The case certainly misses the domain or the hypotheses, or certainly meets the conclusion.</summary>
    public bool Passes =>
        IsInDomain == Truth.False || TruthOf(goal.Hypotheses) == Truth.False || TruthOf(goal.Then) == Truth.True;

    public Truth TruthOf(Formula formula) => formula.Evaluate(TruthOfAtom);

    public Truth TruthOfAtom(Formula atom) =>
        atom switch
        {
            Comparison comparison => Compare(comparison),
            IsWhole whole => IsInteger(whole.Value),
            HasEquilibrium has => HasAny(Equilibria(has.Face)),
            _ => Truth.Unknown,
        };

    /// <summary>
    /// The equilibria with exactly the face positive, or all of them; their coordinates go by
    /// <see cref="EquilibriumNames"/>.
    /// </summary>
    public ExactSolutions Equilibria(Face? face)
    {
        var key = face?.Mask ?? AllFaces;
        if (!equilibria.TryGetValue(key, out var found))
        {
            found = face is { } only
                ? solver.EquilibriaOn(goal.System, point, only, EquilibriumNames)
                : solver.AllEquilibria(goal.System, point, EquilibriumNames);
            equilibria[key] = found;
        }

        return found;
    }

    /// <summary>Where the eigenvalues lie at one of the <see cref="Equilibria"/>; null if that is not known.</summary>
    public RootCounts? EigenvaluesAt(ExactPoint equilibrium)
    {
        var there = goal.System.At([.. EquilibriumNames.Select(Expr.Symbol)]);
        return RootCounts.Of(equilibrium, goal.System.Jacobian.Substitute(there).CharacteristicPolynomial());
    }

    public IReadOnlyList<string> EquilibriumNames =>
        [.. goal.System.Variables.Select(variable => Names.Coordinate("#", variable))];

    /// <summary>
    /// The value of an expression with its counts put in; null if one of them is infinite or not known.
    /// </summary>
    public Expr? WithCounts(Expr expr)
    {
        var counts = QuantitiesIn([expr]).ToDictionary(quantity => quantity.Name, CountOf);
        if (counts.Values.Any(count => count.IsInfinite || !count.IsExact))
        {
            return null;
        }

        return expr.Substitute(counts.ToDictionary(pair => pair.Key, pair => (Expr)pair.Value.Least!.Value));
    }

    private static Formula HasAllowedValue(Unknown unknown)
    {
        var symbol = Expr.Symbol(unknown.Name);
        return unknown.Fixed is { } value
            ? Formulas.Compare(symbol, Relation.Equal, value)
            : Formulas.And(Formulas.InDomain(symbol, unknown.Domain), IsReal(symbol));
    }

    // An undefined value is neither zero nor other than zero.
    private static Formula IsReal(Expr value) => Formulas.Or(Formulas.IsNonZero(value), Formulas.IsZero(value));

    private static Truth HasAny(ExactSolutions found)
    {
        if (found.Points.Count > 0 || found.Status == SolutionStatus.Continuum)
        {
            return Truth.True;
        }

        return found.Status == SolutionStatus.Complete ? Truth.False : Truth.Unknown;
    }

    // A count that may be incomplete still settles a plain comparison with a number that it already exceeds.
    private static bool ExceedsConstant(string count, Comparison comparison, int sign)
    {
        var exceedsOnLeft = comparison.Left.Name == count && comparison.Right.IsConstant && sign > 0;
        var exceedsOnRight = comparison.Right.Name == count && comparison.Left.IsConstant && sign < 0;
        return exceedsOnLeft || exceedsOnRight;
    }

    private List<Quantity> QuantitiesIn(IEnumerable<Expr> expressions) =>
        goal.Quantities.Count == 0
            ? []
            : [.. goal.Quantities.IntersectBy(ExprWalk.Symbols(expressions), quantity => quantity.Name)];

    private KnownCount CountOf(Quantity quantity) =>
        quantity switch
        {
            EquilibriumCount count => CountEquilibria(count.Face),
            RootCount { Kind: RootKind.Matched } roots => MatchRoots(roots),
            RootCount roots => CountRoots(roots),
            _ => KnownCount.Unknown,
        };

    private KnownCount CountEquilibria(Face? face)
    {
        var found = Equilibria(face);
        return found.Status == SolutionStatus.Continuum
            ? KnownCount.Infinite
            : new KnownCount(found.Points.Count, IsExact: found.Status == SolutionStatus.Complete);
    }

    private KnownCount MatchRoots(RootCount roots) =>
        new BoxMatching(roots.Boxes).Size(box => RootsInBox.Count(point, roots.Coefficients, box)) is { } size
            ? new KnownCount(size, IsExact: true)
            : KnownCount.Unknown;

    private KnownCount CountRoots(RootCount roots)
    {
        if (RootCounts.Of(point, roots.Coefficients) is not { } counts)
        {
            return KnownCount.Unknown;
        }

        var count = roots.Kind switch
        {
            RootKind.LeftHalfPlane => counts.Left,
            RootKind.RightHalfPlane => counts.Right,
            _ => counts.Real,
        };
        return new KnownCount(count, IsExact: true);
    }

    // A value is no integer if it lies strictly between two that follow each other.
    private Truth IsInteger(Expr expr)
    {
        if (WithCounts(expr) is not { } value || point.DefinednessOf(value) != Definedness.Defined)
        {
            return Truth.Unknown;
        }

        if (point.RationalOf(value) is { } fraction)
        {
            return fraction.IsInteger.ToTruth();
        }

        var nearby = point.Approximate(value);
        if (!double.IsFinite(nearby))
        {
            return Truth.Unknown;
        }

        Rational below = Rational.FromDouble(nearby).Floor();
        var isBetween = SignOf(value, below) > 0 && SignOf(value, below + 1) < 0;
        return isBetween ? Truth.False : Truth.Unknown;
    }

    private Truth Compare(Comparison comparison)
    {
        var quantities = QuantitiesIn([comparison.Left, comparison.Right]);
        if (quantities.Count == 0)
        {
            return SignOf(comparison.Left, comparison.Right) is { } sign
                ? comparison.Relation.Admits(sign).ToTruth()
                : Truth.Unknown;
        }

        if (quantities.Exists(quantity => quantity is SolutionValue))
        {
            return Truth.Unknown;
        }

        return CompareCounts(comparison, quantities.ToDictionary(quantity => quantity.Name, CountOf));
    }

    private Truth CompareCounts(Comparison comparison, Dictionary<string, KnownCount> counts)
    {
        var infinite = counts.Where(pair => pair.Value.IsInfinite).Select(pair => pair.Key).ToHashSet();
        var finite = counts
            .Where(pair => !pair.Value.IsInfinite)
            .ToDictionary(pair => pair.Key, pair => (Expr)pair.Value.Least!.Value);
        if (ExtendedSign.Of(comparison.Difference.Substitute(finite), infinite, point) is not { } sign)
        {
            return Truth.Unknown;
        }

        var exceeds = counts.Count == 1 && ExceedsConstant(counts.Keys.Single(), comparison, sign);
        var areExact = counts.Values.All(count => count.IsExact);
        return exceeds || areExact ? comparison.Relation.Admits(sign).ToTruth() : Truth.Unknown;
    }

    private int? SignOf(Expr left, Expr right) => point.SignOf(left - right).ToInt();

    /// <summary>How many have been certified, null being infinity, and whether there are certainly no more.</summary>
    private readonly record struct KnownCount(int? Least, bool IsExact)
    {
        public static KnownCount Unknown => new(0, IsExact: false);

        public static KnownCount Infinite => new(null, IsExact: true);

        public bool IsInfinite => Least is null;
    }
}
