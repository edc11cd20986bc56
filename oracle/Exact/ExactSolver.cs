using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Exact;

/// <summary>
/// Certified real solutions of equations, each expression being set to zero. A solution lies in the domains, makes
/// every equation defined, and extends the known point. Algebraic systems are solved by elimination; others, and those
/// too large for it, by intervals.
/// </summary>
internal sealed class ExactSolver(IRootGuesser guesser)
{
    private const long EliminationBudget = 15_000_000;

    // One solution can be enclosed instead, and zero tests at the roots of a larger elimination would fail anyway.
    private const long NearEliminationBudget = 4_000_000;

    // How far, relatively, a free unknown may be moved from its guess to make it a simple fraction.
    private const double FreeUnknownSlack = 1e-3;

    public ExactSolutions Solve(ExactPoint known, IReadOnlyList<Expr> equations, IReadOnlyList<SoughtValue> unknowns) =>
        Solve(known, equations, unknowns, null);

    /// <summary>
    /// The certified solution nearest to the guess among those found, which may be far from it; null if none is found.
    /// </summary>
    public ExactPoint? SolveNear(
        ExactPoint known,
        IReadOnlyList<Expr> equations,
        IReadOnlyList<SoughtValue> unknowns,
        double[] guess
    )
    {
        var solutions = Solve(
            known,
            equations,
            unknowns,
            unknowns.Zip(guess).ToDictionary(pair => pair.First.Name, pair => pair.Second)
        );
        var pinned =
            solutions.Status == SolutionStatus.Continuum
            || (solutions.Status == SolutionStatus.Incomplete && equations.Count < unknowns.Count)
                ? Enumerable
                    .Range(0, unknowns.Count)
                    .Select(i => SolvePinned(known, equations, unknowns, guess, i))
                    .FirstOrDefault(point => point is not null)
                : null;
        return pinned
            ?? solutions.Points.MinBy(point =>
                unknowns
                    .Zip(guess, (unknown, value) => Distance(point.Approximate(Expr.Symbol(unknown.Name)), value))
                    .Sum()
            );
    }

    private static double Distance(double left, double right) =>
        left == right ? 0 : Math.Abs(left - right) / (Math.Abs(left) + Math.Abs(right));

    // On a continuum, one unknown is fixed near its guess.
    private ExactPoint? SolvePinned(
        ExactPoint known,
        IReadOnlyList<Expr> equations,
        IReadOnlyList<SoughtValue> unknowns,
        double[] guess,
        int index
    )
    {
        var (centre, slack) = (
            Rational.FromDouble(guess[index]),
            Rational.FromDouble(FreeUnknownSlack * Math.Abs(guess[index]))
        );
        var value = Rational.SimplestBetween(centre - slack, centre + slack);
        return unknowns[index].Domain.Contains(value)
            ? SolveNear(
                known.With(unknowns[index].Name, value),
                equations,
                [.. unknowns.Where((_, i) => i != index)],
                [.. guess.Where((_, i) => i != index)]
            )
            : null;
    }

    private ExactSolutions Solve(
        ExactPoint known,
        IReadOnlyList<Expr> equations,
        IReadOnlyList<SoughtValue> unknowns,
        Dictionary<string, double>? guess
    )
    {
        HashSet<Expr> moving = [.. unknowns.Select(unknown => Expr.Symbol(unknown.Name))];
        var nodes = ExprWalk.Nodes(equations);
        foreach (
            var node in nodes.Where(node =>
                node.Left is not null && (moving.Contains(node.Left) || moving.Contains(node.Right ?? node.Left))
            )
        )
        {
            moving.Add(node);
        }

        var definedness = nodes
            .Where(node => !moving.Contains(node))
            .Select(known.DefinednessOf)
            .DefaultIfEmpty()
            .Max();
        var signs = equations.Where(equation => !moving.Contains(equation)).Select(known.SignOf).ToList();
        if (
            definedness == Definedness.Undefined
            || signs.Exists(sign => sign is ExactSign.Negative or ExactSign.Positive)
        )
        {
            return ExactSolutions.None;
        }

        if (definedness == Definedness.PossiblyUndefined || signs.Contains(ExactSign.Unknown))
        {
            return ExactSolutions.Undecided;
        }

        Expr[] open = [.. equations.Where(moving.Contains).Distinct()];
        var solutions = Work.Try(guess is null ? EliminationBudget : NearEliminationBudget, () =>
            AlgebraicForm.Solve(known, open, unknowns)
        )
            ?? SolveInTurn(known, open, unknowns, guess)
            ?? BoxSearch.Solve(
                known,
                open,
                unknowns,
                guesser,
                guess is null ? null : [.. unknowns.Select(unknown => guess[unknown.Name])]
            );
        return solutions with { Points = [.. solutions.Points.Select(point => point.WithVanishing(open))] };
    }

    // An equation in a single unknown is solved first. That often leaves an algebraic system with transcendental
    // constants.
    private ExactSolutions? SolveInTurn(
        ExactPoint known,
        Expr[] equations,
        IReadOnlyList<SoughtValue> unknowns,
        Dictionary<string, double>? guess
    )
    {
        foreach (var equation in unknowns.Count > 1 ? equations : [])
        {
            if (
                unknowns.IntersectBy(equation.Symbols(), unknown => unknown.Name).ToList() is [var only]
                && Solve(known, [equation], [only], guess) is var first
                && (
                    first.Status == SolutionStatus.Complete
                    || (first.Status == SolutionStatus.Incomplete && first.Points.Count > 0)
                )
            )
            {
                var rest = first.Points.Select(point =>
                    Solve(point, [.. equations.Except([equation])], [.. unknowns.Except([only])], guess)
                );
                return ExactSolutions.Union([first with { Points = [] }, .. rest]);
            }
        }

        return null;
    }
}
