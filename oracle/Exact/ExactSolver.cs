using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Exact;

/// <summary>
/// Certified real solutions of equations, each expression being set to zero. A solution lies in the domains, makes
/// every equation defined, and extends the known point. Algebraic systems are solved by elimination; others, and those
/// too large for it, by intervals.
/// </summary>
/// <remarks>
/// It tries <see cref="AlgebraicForm"/>, then an equation at a time, then <see cref="BoxSearch"/>. Only a list whose
/// status is complete supports an upper bound on a count. For a model's equilibria, see <see cref="ExactEquilibria"/>.
/// </remarks>
internal sealed class ExactSolver(IRootGuesser guesser)
{
    // Keeps an elimination whose polynomials swell from running on. Intervals then take over.
    private const long EliminationBudget = 15_000_000;

    // One solution can be enclosed instead, and zero tests at the roots of a larger elimination would fail anyway.
    private const long NearEliminationBudget = 4_000_000;

    // In more unknowns than this, nonlinear equations are eliminated quickly or not at all.
    private const int MostUnknownsForLongElimination = 5;
    private const long ShortEliminationBudget = 1_000_000;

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
        var near = unknowns.Zip(guess).ToDictionary(pair => pair.First.Name, pair => pair.Second);
        var solutions = Solve(known, equations, unknowns, near);
        var seemsUnderdetermined = solutions.Status == SolutionStatus.Incomplete && equations.Count < unknowns.Count;
        if (solutions.Status == SolutionStatus.Continuum || seemsUnderdetermined)
        {
            for (var i = 0; i < unknowns.Count; i++)
            {
                if (SolvePinned(known, equations, unknowns, guess, i) is { } pinned)
                {
                    return pinned;
                }
            }
        }

        return solutions.Points.MinBy(point => DistanceFromGuess(point, unknowns, guess));
    }

    private static double DistanceFromGuess(ExactPoint point, IReadOnlyList<SoughtValue> unknowns, double[] guess) =>
        unknowns
            .Zip(guess, (unknown, value) => RelativeDistance(point.Approximate(Expr.Symbol(unknown.Name)), value))
            .Sum();

    private static double RelativeDistance(double left, double right) =>
        left == right ? 0 : Math.Abs(left - right) / (Math.Abs(left) + Math.Abs(right));

    private static bool AreLinear(Expr[] equations, IReadOnlyList<SoughtValue> unknowns)
    {
        List<string> names = [.. unknowns.Select(unknown => unknown.Name)];
        var slopes = equations.SelectMany(equation => names.Select(equation.Diff));
        return !ExprWalk.Symbols(slopes).Exists(names.Contains);
    }

    // The nodes come with operands before their users.
    private static HashSet<Expr> DependingOn(IReadOnlyList<SoughtValue> unknowns, List<Expr> nodes)
    {
        HashSet<Expr> dependent = [.. unknowns.Select(unknown => Expr.Symbol(unknown.Name))];
        foreach (var node in nodes)
        {
            if (Operations.HasOperand(node, dependent.Contains))
            {
                dependent.Add(node);
            }
        }

        return dependent;
    }

    // Whether the parts without unknowns are defined, and the equations without unknowns hold.
    private static Truth ConstantPartsHold(ExactPoint known, IEnumerable<Expr> nodes, IEnumerable<Expr> equations)
    {
        var definedness = nodes.Select(known.DefinednessOf).ToList();
        var signs = equations.Select(known.SignOf).ToList();
        var someEquationFails = signs.Exists(sign => sign is ExactSign.Negative or ExactSign.Positive);
        if (definedness.Contains(Definedness.Undefined) || someEquationFails)
        {
            return Truth.False;
        }

        var isInDoubt = definedness.Contains(Definedness.PossiblyUndefined) || signs.Contains(ExactSign.Unknown);
        return isInDoubt ? Truth.Unknown : Truth.True;
    }

    // On a continuum, one unknown is fixed near its guess.
    private ExactPoint? SolvePinned(
        ExactPoint known,
        IReadOnlyList<Expr> equations,
        IReadOnlyList<SoughtValue> unknowns,
        double[] guess,
        int index
    )
    {
        var centre = Rational.FromDouble(guess[index]);
        var slack = Rational.FromDouble(FreeUnknownSlack * Math.Abs(guess[index]));
        var value = Rational.SimplestBetween(centre - slack, centre + slack);
        if (!unknowns[index].Domain.Contains(value))
        {
            return null;
        }

        return SolveNear(
            known.With(unknowns[index].Name, value),
            equations,
            [.. unknowns.Where((_, i) => i != index)],
            [.. guess.Where((_, i) => i != index)]
        );
    }

    private ExactSolutions Solve(
        ExactPoint known,
        IReadOnlyList<Expr> equations,
        IReadOnlyList<SoughtValue> unknowns,
        Dictionary<string, double>? guess
    )
    {
        var nodes = ExprWalk.Nodes(equations);
        var dependent = DependingOn(unknowns, nodes);
        bool IsConstant(Expr node) => !dependent.Contains(node);

        var constantPartsHold = ConstantPartsHold(known, nodes.Where(IsConstant), equations.Where(IsConstant));
        if (constantPartsHold != Truth.True)
        {
            return constantPartsHold == Truth.False ? ExactSolutions.None : ExactSolutions.Undecided;
        }

        Expr[] open = [.. equations.Where(dependent.Contains).Distinct()];
        var budget = guess is null ? EliminationBudget : NearEliminationBudget;
        if (unknowns.Count > MostUnknownsForLongElimination && !AreLinear(open, unknowns))
        {
            budget = ShortEliminationBudget;
        }

        var solutions = Work.Try(budget, () => AlgebraicForm.Solve(known, open, unknowns));
        solutions ??= SolveInTurn(known, open, unknowns, guess);
        if (solutions is null)
        {
            double[]? near = guess is null ? null : [.. unknowns.Select(unknown => guess[unknown.Name])];
            solutions = BoxSearch.Solve(known, open, unknowns, guesser, near);
        }

        return solutions with
        {
            Points = [.. solutions.Points.Select(point => point.WithVanishing(open))],
        };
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
        if (unknowns.Count <= 1)
        {
            return null;
        }

        foreach (var equation in equations)
        {
            var involved = unknowns.IntersectBy(equation.Symbols(), unknown => unknown.Name).ToList();
            if (involved.Count != 1)
            {
                continue;
            }

            var first = Solve(known, [equation], involved, guess);
            var foundSome = first.Status == SolutionStatus.Incomplete && first.Points.Count > 0;
            if (first.Status != SolutionStatus.Complete && !foundSome)
            {
                continue;
            }

            Expr[] otherEquations = [.. equations.Except([equation])];
            SoughtValue[] otherUnknowns = [.. unknowns.Except(involved)];
            var rest = first.Points.Select(point => Solve(point, otherEquations, otherUnknowns, guess));

            // The first part brings only its status: if its list may be incomplete, so may the whole.
            return ExactSolutions.Union([first with { Points = [] }, .. rest]);
        }

        return null;
    }
}
