using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>
/// Volterra-type Lyapunov functions. Each term is least at the point and tends to ∞ at both ends of its species' range.
/// </summary>
internal static class Lyapunov
{
    public static Facts? Apply(Facts facts, Trapped step)
    {
        if (
            !Declines(facts, facts.Orbit, step.Function, step.Decline)
            || !Weighted(step.Function).SequenceEqual(facts.Present.Indices)
        )
        {
            return null;
        }

        return Alive(step.Function)
            .Aggregate(facts with { Bounded = facts.Present }, (sofar, i) => sofar.WithPersistent(i));
    }

    /// <summary>
    /// The rate of the function is continuous and not positive on the limit set, and it stays 0 along a solution there
    /// only at the point. By compactness the function then loses a fixed amount in a fixed time for as long as it keeps
    /// above its minimum.
    /// </summary>
    public static Facts? Apply(Facts facts, Attracted step)
    {
        var (setting, scope, point) = (facts.Setting, facts.LimitSet, step.Function.Point);
        if (
            !Declines(facts, scope, step.Function, step.Decline)
            || !scope.IsRegular(setting.System.Rates)
            || !step.Order.All(setting.IsSpecies)
        )
        {
            return null;
        }

        var pinned = Pinned(step.Decline).ToList();
        foreach (var next in step.Order)
        {
            // A species that stays at a positive level has no growth.
            var still = pinned.Aggregate(facts, (sofar, i) => sofar.WithLimit(i, point[i])).LimitSet;
            var rests = pinned.Intersect(Alive(step.Function)).Select(i => Formulas.IsZero(setting.Growth(i)));
            if (!still.Implies(Formulas.Compare(setting.State[next], Relation.Equal, point[next]), rests))
            {
                return null;
            }

            pinned.Add(next);
        }

        return Weighted(step.Function).All(pinned.Contains)
            ? Weighted(step.Function)
                .Aggregate(facts, (sofar, i) =>
                    (point[i].IsZero ? sofar : sofar.WithPersistent(i)).WithLimit(i, point[i])
                )
            : null;
    }

    /// <summary>The species that are at the point wherever the decline is 0.</summary>
    public static IEnumerable<int> Pinned(Decline decline) =>
        decline
            .Forms.SelectMany(form => form.Species)
            .Union(decline.Sinks.Where(sink => sink.IsStrict).Select(sink => sink.Species));

    public static IEnumerable<int> Weighted(VolterraFunction function) =>
        Enumerable.Range(0, function.Weights.Count).Where(i => !function.Weights[i].IsZero);

    public static Expr Rate(SolutionGoal setting, VolterraFunction function) =>
        Expr.Sum(
            Weighted(function)
                .Select(i =>
                    function.Point[i].IsZero
                        ? function.Weights[i] * setting.System.Rates[i]
                        : Lever(setting, function, i) * setting.PerCapita(i)
                )
        );

    public static Expr Total(SolutionGoal setting, IReadOnlyList<Expr> point, Decline decline)
    {
        Expr Form(DefiniteForm form)
        {
            Expr[] deviations = [.. form.Species.Select(i => setting.State[i] - point[i])];
            return Expr.Sum(
                deviations.Select(
                    (u, row) =>
                        (form.Matrix[row, row] * u.Pow(2))
                        + Expr.Sum(
                            deviations
                                .Take(row)
                                .Select((v, column) => (form.Matrix[row, column] + form.Matrix[column, row]) * v * u)
                        )
                )
            );
        }

        return Expr.Sum([
            .. decline.Forms.Select(Form),
            .. decline.Sinks.Select(sink => sink.Coefficient * setting.State[sink.Species]),
        ]);
    }

    private static IEnumerable<int> Alive(VolterraFunction function) =>
        Weighted(function).Where(i => !function.Point[i].IsZero);

    // x times the derivative of the function by x.
    private static Expr Lever(SolutionGoal setting, VolterraFunction function, int i) =>
        function.Weights[i]
        * (setting.State[i] - function.Point[i])
        / (function.Reciprocal.Contains(i) ? setting.State[i] : Expr.One);

    private static bool Declines(Facts facts, Scope scope, VolterraFunction function, Decline decline)
    {
        var (setting, point) = (facts.Setting, function.Point);
        var valid =
            facts.ArePerSpecies(point)
            && facts.ArePerSpecies(function.Weights)
            && decline.Forms.All(form => IsDefinite(setting, scope, form))
            && decline.Sinks.All(sink =>
                setting.IsSpecies(sink.Species)
                && point[sink.Species].IsZero
                && setting.IsOfState(sink.Coefficient)
                && scope.IsRegular(sink.Coefficient)
                && scope.Implies(
                    Formulas.Compare(
                        sink.Coefficient,
                        sink.IsStrict ? Relation.Greater : Relation.GreaterOrEqual,
                        Expr.Zero
                    )
                )
            )
            && Weighted(function).All(i => facts.Holds(Formulas.IsPositive(function.Weights[i])))
            && Alive(function).All(i => facts.Positive.Contains(i) && IsAtRest(facts, point, i))
            && scope.IsRegular(Rate(setting, function));
        if (!valid)
        {
            return false;
        }

        // The per-capita rates at the point are 0; subtracting them leaves an identity even where the point has no
        // formula.
        var zero = Expr.Sum(
            Alive(function).Select(i => Lever(setting, function, i) * facts.At(point).Value(setting.PerCapita(i)))
        );
        return new PolynomialRing()
            .Convert(scope.Value(Rate(setting, function) - zero + Total(setting, point, decline)))
            .IsZero;
    }

    /// <summary>Whether the species is positive at the point and has no growth there.</summary>
    public static bool IsAtRest(Facts facts, IReadOnlyList<Expr> point, int species)
    {
        var (there, growth) = (facts.At(point), facts.Setting.Growth(species));
        return facts.Holds(Formulas.IsPositive(point[species]))
            && there.IsRegular(growth)
            && there.Implies(Formulas.IsZero(growth));
    }

    // Sylvester's criterion, for the matrix or for a minorant: u'Au ≥ |u|'B|u|.
    private static bool IsDefinite(SolutionGoal setting, Scope scope, DefiniteForm form)
    {
        var (matrix, tested, size) = (form.Matrix, form.Minorant ?? form.Matrix, form.Species.Count);
        var indices = Enumerable.Range(0, size).ToArray();
        List<Expr> entries = [.. matrix.Entries, .. tested.Entries];
        bool IsBelow(int row, int column) =>
            row == column
                ? scope.Implies(Formulas.Compare(matrix[row, row], Relation.GreaterOrEqual, tested[row, row]))
                : scope.Implies(Formulas.Compare(matrix[row, column], Relation.GreaterOrEqual, tested[row, column]))
                    && scope.Implies(
                        Formulas.Compare(-matrix[row, column], Relation.GreaterOrEqual, tested[row, column])
                    );
        return matrix.Size == size
            && tested.Size == size
            && form.Species.All(setting.IsSpecies)
            && entries.All(setting.IsOfState)
            && indices.All(row =>
                indices.All(column =>
                    matrix[row, column] == matrix[column, row] && tested[row, column] == tested[column, row]
                )
            )
            && indices.All(last =>
                scope.Implies(Formulas.IsPositive(tested.Principal(indices[..(last + 1)]).Determinant()))
            )
            && scope.IsRegular(entries)
            && (form.Minorant is null || indices.All(row => indices[row..].All(column => IsBelow(row, column))));
    }
}
