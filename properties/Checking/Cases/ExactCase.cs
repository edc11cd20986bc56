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
internal sealed class ExactCase(Goal goal, ExactPoint point, ExactSolver solver)
{
    // A continuum stands in a comparison as a count above any that a claim could name, and must do so at both sizes
    // alike.
    private static readonly Rational[] Infinities = [((Rational)10).Pow(30), ((Rational)10).Pow(60)];

    private readonly Dictionary<int, ExactSolutions> equilibria = [];

    public Goal Goal => goal;

    public ExactPoint Point => point;

    /// <summary>Each unknown is in its domain and at its fixed value, and each point is an equilibrium.</summary>
    public Truth IsInDomain =>
        TruthOf(
            Formulas.And([
                .. goal.Unknowns.Select(unknown =>
                    unknown.Fixed is { } value
                        ? Formulas.Compare(Expr.Symbol(unknown.Name), Relation.Equal, value)
                        : Formulas.And(
                            Formulas.InDomain(Expr.Symbol(unknown.Name), unknown.Domain),
                            IsReal(Expr.Symbol(unknown.Name))
                        )
                ),
                .. goal.Points.SelectMany(alive => alive.Equations).Select(Formulas.IsZero),
            ])
        );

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
            HasEquilibrium has => Equilibria(has.Face) switch
            {
                { Points.Count: > 0 } or { Status: SolutionStatus.Continuum } => Truth.True,
                { Status: SolutionStatus.Complete } => Truth.False,
                _ => Truth.Unknown,
            },
            _ => Truth.Unknown,
        };

    /// <summary>
    /// The equilibria with exactly the face positive, or all of them; their coordinates go by
    /// <see cref="EquilibriumNames"/>.
    /// </summary>
    public ExactSolutions Equilibria(Face? face)
    {
        var key = face?.Mask ?? -1;
        if (!equilibria.TryGetValue(key, out var found))
        {
            found = face is { } only
                ? solver.EquilibriaOn(goal.System, point, only, EquilibriumNames)
                : solver.AllEquilibria(goal.System, point, EquilibriumNames);
            equilibria[key] = found;
        }

        return found;
    }

    public IReadOnlyList<string> EquilibriumNames =>
        [.. goal.System.Variables.Select(variable => Names.Coordinate("#", variable))];

    /// <summary>
    /// The value of an expression with its counts put in; null if one of them is infinite or not known.
    /// </summary>
    public Expr? WithCounts(Expr expr)
    {
        var bounds = QuantitiesIn([expr]).ToDictionary(quantity => quantity.Name, BoundsOf);
        return bounds.Values.All(range => range.Least is not null && range.IsExact)
            ? expr.Substitute(bounds.ToDictionary(pair => pair.Key, pair => (Expr)pair.Value.Least!.Value))
            : null;
    }

    private static Formula IsReal(Expr value) => Formulas.Or(Formulas.IsNonZero(value), Formulas.IsZero(value));

    private List<Quantity> QuantitiesIn(IEnumerable<Expr> expressions) =>
        goal.Quantities.Count == 0
            ? []
            : [.. goal.Quantities.IntersectBy(ExprWalk.Symbols(expressions), quantity => quantity.Name)];

    // A null Least is infinity. Where the count is not exact, Least is how many have been certified.
    private (int? Least, bool IsExact) BoundsOf(Quantity quantity)
    {
        if (quantity is EquilibriumCount count)
        {
            var found = Equilibria(count.Face);
            return found.Status == SolutionStatus.Continuum
                ? (null, true)
                : (found.Points.Count, found.Status == SolutionStatus.Complete);
        }

        return quantity is RootCount roots && RootCounts.Of(point, roots.Coefficients) is { } counts
            ? (
                roots.Kind switch
                {
                    RootKind.LeftHalfPlane => counts.Left,
                    RootKind.RightHalfPlane => counts.Right,
                    _ => counts.Real,
                },
                true
            )
            : (0, false);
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

        if (quantities.Exists(quantity => quantity is LongRunValue))
        {
            return Truth.Unknown;
        }

        var bounds = quantities.ToDictionary(quantity => quantity.Name, BoundsOf);
        int? SignWith(Rational infinity)
        {
            var values = bounds.ToDictionary(pair => pair.Key, pair => (Expr)(pair.Value.Least ?? infinity));
            return SignOf(comparison.Left.Substitute(values), comparison.Right.Substitute(values));
        }

        var signs = Infinities.Select(SignWith).Distinct().ToList();
        if (signs is not [{ } only] || bounds.Values.Count(range => range.Least is null) > 1)
        {
            return Truth.Unknown;
        }

        // A count that may be incomplete still settles a plain comparison with a number that it already exceeds.
        var exceeds =
            bounds.Count == 1
            && (
                (bounds.ContainsKey(comparison.Left.Name) && comparison.Right.IsConstant && only > 0)
                || (bounds.ContainsKey(comparison.Right.Name) && comparison.Left.IsConstant && only < 0)
            );
        return exceeds || bounds.Values.All(range => range.IsExact)
            ? comparison.Relation.Admits(only).ToTruth()
            : Truth.Unknown;
    }

    private int? SignOf(Expr left, Expr right) => point.SignOf(left - right).ToInt();
}
