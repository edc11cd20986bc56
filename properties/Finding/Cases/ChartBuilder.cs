using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>
/// Finds charts for a goal. Where a parameter enters an equation linearly, it is cheaper and exact to choose the
/// equilibrium and solve for the parameter, so those charts are tried in several orders before any numerical solving.
/// </summary>
internal sealed class ChartBuilder
{
    private const int Variants = 6;

    // Each pivot is put into the next, and the bound on rounding errors grows with each. Beyond this many species it
    // hides whether an equation is left, so the coordinates of such a point come from the finder.
    private const int MostSpeciesByPivots = 5;

    private readonly Goal goal;
    private readonly IdentityTest identities;
    private readonly Dictionary<string, Expr> fixedValues;
    private readonly Dictionary<(Expr, int), Expr?> solutions = [];
    private readonly int[] open;

    public ChartBuilder(Goal goal)
    {
        this.goal = goal;
        identities = new IdentityTest(goal.Unknowns);
        fixedValues = goal.FixedValues();
        open = [.. Enumerable.Range(0, goal.Unknowns.Count).Where(i => goal.Unknowns[i].Fixed is null)];
    }

    public List<Chart> Build()
    {
        var charts = new List<Chart>();
        var pointEquations = ExprWalk.Substitute([.. goal.Points.SelectMany(point => point.Equations)], fixedValues);
        var steps = SeededRandom.For(0, 1);
        for (var variant = 0; variant < Variants; variant++)
        {
            var stated = StatedEqualities(variant);
            var order = open.ToArray();
            steps.Shuffle(order);

            // The first variant solves for the coordinates, as a reader would; the others for parameters.
            int[] preference = [.. order.Where(CanBePivot).OrderBy(i => IsCoordinate(i) != (variant == 0))];
            var (pivots, left) = Eliminate([.. pointEquations, .. stated], preference, variant > 1 ? steps : null);
            if (left.Count == 0)
            {
                charts.Add(new Chart { Free = [.. open.Except(pivots.Select(pivot => pivot.Index))], Pivots = pivots });
            }

            if (pointEquations.Length == 0 && stated.Count == 0)
            {
                break;
            }

            if (
                (variant == 0 || charts.TrueForAll(chart => !chart.IsExplicit))
                && left.Count > 0
                && Forward(stated, pointEquations, order) is { } forward
            )
            {
                charts.Add(forward);
            }
            else if (
                variant == 0
                && pivots.Exists(pivot => !IsCoordinate(pivot.Index))
                && goal.Points.Count > 0
                && Forward(stated, pointEquations, order) is { } plain
            )
            {
                charts.Add(plain);
            }
        }

        return
        [
            .. charts.DistinctBy(chart =>
                (
                    string.Join(' ', chart.Free),
                    chart.IsExplicit,
                    chart.Pivots.Count > 0 ? chart.Pivots.MinBy(pivot => pivot.Index)!.Value : null
                )
            ),
        ];
    }

    private bool IsCoordinate(int index) => goal.Unknowns[index].Kind == UnknownKind.Coordinate;

    private bool CanBePivot(int index) =>
        !goal.Points.Any(point =>
            point.Face.Indices.Length > MostSpeciesByPivots
            && point.Coordinates.Contains(Expr.Symbol(goal.Unknowns[index].Name))
        );

    private List<Expr> EqualitiesOf(Formula formula) =>
        [
            .. formula
                .Conjuncts()
                .OfType<Comparison>()
                .Where(comparison => comparison.Relation == Relation.Equal)
                .Select(comparison => comparison.Difference.Substitute(fixedValues))
                .Where(difference =>
                    !difference.Symbols().Exists(name => name.StartsWith('#')) && !identities.Vanishes(difference)
                ),
        ];

    // Where every alternative of a hypothesis holds an equality, the variants take the alternatives in turn.
    private List<Expr> StatedEqualities(int variant)
    {
        var equalities = EqualitiesOf(goal.Given);
        foreach (var choice in goal.Given.Conjuncts().OfType<AnyOf>())
        {
            List<List<Expr>> alternatives = [.. choice.Operands.Select(EqualitiesOf)];
            if (alternatives.TrueForAll(alternative => alternative.Count > 0))
            {
                equalities.AddRange(alternatives[variant % alternatives.Count]);
            }
        }

        return equalities;
    }

    // Points come from the finder; each stated equality that has no pivot takes one more unknown for Newton's method.
    private Chart? Forward(List<Expr> stated, Expr[] pointEquations, int[] order)
    {
        var coordinates = Array.FindAll(open, IsCoordinate);
        var names = Array.ConvertAll(coordinates, i => goal.Unknowns[i].Name);
        var coupled = stated.FindAll(equation => equation.Symbols().Intersect(names).Any());
        var (pivots, left) = Eliminate([.. stated.Except(coupled)], [.. order.Except(coordinates)], null);
        var values = pivots.ToDictionary(pivot => goal.Unknowns[pivot.Index].Name, pivot => pivot.Value);
        var extra = ExprWalk.Substitute([.. left, .. coupled], values);
        var atPoints = ExprWalk.Substitute(pointEquations, values);
        var involved = ExprWalk.Symbols(coupled.Count > 0 ? [.. extra, .. atPoints] : extra);
        int[] guessed =
        [
            .. order.Where(i => !IsCoordinate(i) && involved.Contains(goal.Unknowns[i].Name)).Take(extra.Length),
        ];
        if (guessed.Length == 0 && coordinates.Length == 0)
        {
            return null;
        }

        return new Chart
        {
            Free = [.. open.Except(coordinates).Except(guessed).Except(pivots.Select(pivot => pivot.Index))],
            Pivots = pivots,
            Found = goal.Points,
            Solved = [.. coordinates, .. guessed],
            Guessed = guessed,
            Residuals = [.. atPoints, .. extra],
        };
    }

    // Takes the equations in turn, each with the first or, for variety, one of the first pivots that leave the next
    // equations solvable.
    private (List<Pivot> Pivots, List<Expr> Left) Eliminate(List<Expr> equations, int[] preference, Random? steps)
    {
        var pivots = new List<Pivot>();
        var left = new List<Expr>();
        while (equations.Count > 0)
        {
            var equation = equations[0];
            equations.RemoveAt(0);
            if (identities.Vanishes(equation))
            {
                continue;
            }

            var mentioned = equation.Symbols();
            var elsewhere = ExprWalk.Symbols([.. equations, .. left]);

            // An unknown that occurs in no other equation keeps them all as simple as they are.
            var careful = steps is null || steps.Next(2) == 0;
            var candidates = preference
                .Where(i => mentioned.Contains(goal.Unknowns[i].Name))
                .OrderBy(i => IsCoordinate(i) != IsCoordinate(preference[0]))
                .ThenBy(i => careful && elsewhere.Contains(goal.Unknowns[i].Name));
            if (
                candidates
                    .Select(i => SolveFor(equation, i) is { } value ? new Pivot(i, value) : null)
                    .FirstOrDefault(pivot => pivot is not null)
                is not { } chosen
            )
            {
                left.Add(equation);
                continue;
            }

            var values = new Dictionary<string, Expr> { [goal.Unknowns[chosen.Index].Name] = chosen.Value };
            pivots = [.. pivots.Select(pivot => pivot with { Value = pivot.Value.Substitute(values) }), chosen];
            equations = [.. ExprWalk.Substitute(equations, values)];
            left = [.. ExprWalk.Substitute(left, values)];
        }

        return (pivots, left.FindAll(equation => !identities.Vanishes(equation)));
    }

    private Expr? SolveFor(Expr equation, int index)
    {
        if (!solutions.TryGetValue((equation, index), out var value))
        {
            var name = goal.Unknowns[index].Name;
            value = LinearSolver.Solve(LinearSolver.WithoutRoot(equation) ?? equation, name, identities)
                ?? LinearSolver.Solve(equation, name, identities);
            solutions[(equation, index)] = value;
        }

        return value;
    }
}
