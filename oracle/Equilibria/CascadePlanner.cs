using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Oracle.Equilibria;

/// <summary>
/// Eliminates unknowns symbolically, for general parameters. It tries several orders and keeps the one of lowest
/// degree.
/// </summary>
internal sealed class CascadePlanner(IReadOnlyList<string> parameters, IReadOnlyList<string> unknowns)
{
    // Eliminations tried before the best order so far is taken. Large systems and side cascades take the first that
    // works.
    private const int MaxSteps = 60;
    private const int MaxSearchedUnknowns = 3;
    private const int MaxSylvesterSize = 8;
    private const int MaxNodes = 1500;
    private const int MaxSideDepth = 2;

    // A function that must be scanned is about as dear, and as risky, as a polynomial of this degree.
    private const int ScanDegree = 24;

    // After more eliminations, a function has too many poles beside its roots for a grid.
    private const int MaxScannedUnknowns = 2;
    private const int MaxScannedNodes = 200;

    private readonly Fingerprints fingerprints = new();
    private readonly Dictionary<string, Collector> collectors = [];
    private int steps;

    public List<Cascade>? Plan(Expr[] equations) => Plan(equations, [.. unknowns], [], 0);

    private static int Cost(Draft draft) =>
        draft.Steps.Sum(step => 100 * (step.Pivot?.Length ?? ScanDegree))
        + ExprWalk.Nodes(draft.Steps.SelectMany(step => step.Outputs)).Count / 4;

    // The coefficients, up to sign, of the subresultant of the given degree: minors of the Sylvester matrix.
    private static Expr[] Subresultant(Expr[] first, Expr[] second, int degree)
    {
        var (firstRows, secondRows) = (second.Length - 1 - degree, first.Length - 1 - degree);
        var size = firstRows + secondRows;
        Expr Entry(int row, int power) =>
            (
                row < firstRows
                    ? first.ElementAtOrDefault(power - row)
                    : second.ElementAtOrDefault(power - row + firstRows)
            ) ?? Expr.Zero;

        return
        [
            .. Enumerable
                .Range(0, degree + 1)
                .Select(power =>
                    new ExprMatrix(size, (column, row) =>
                        Entry(row, column == 0 ? power : degree + column)
                    ).Determinant()
                ),
        ];
    }

    private List<Cascade>? Plan(Expr[] equations, string[] left, Step[] earlier, int depth)
    {
        steps = depth == 0 && unknowns.Count <= MaxSearchedUnknowns ? 0 : MaxSteps;
        if (Best(equations, left) is not { } draft)
        {
            return null;
        }

        if (depth > 0 && (draft.Conditions.Length > 0 || draft.HasFreeUnknown))
        {
            return [];
        }

        string[] inputs = [.. parameters, .. unknowns];
        Stage[] stages =
        [
            .. earlier
                .Concat(draft.Steps)
                .Reverse()
                .Select(step => new Stage(
                    Array.IndexOf(inputs, step.Unknown) - parameters.Count,
                    new Tape(inputs, step.Outputs),
                    step.Pivot is not null
                )),
        ];
        List<Cascade> cascades =
        [
            new Cascade(new Tape(inputs, draft.Conditions), draft.HasFreeUnknown ? null : stages, depth > 0),
        ];

        // Solutions at which a linear pivot vanishes altogether get a cascade of their own, if they occur for general
        // parameters.
        foreach (var step in draft.Steps)
        {
            if (step.Pivot is [var constant, var slope] && slope.Symbols().Intersect(left).Any())
            {
                Expr[] side = [slope, constant, .. step.Others];
                var planned = depth < MaxSideDepth ? Plan(side, left, earlier, depth + 1) : null;
                cascades.AddRange(
                    planned ?? (MayHaveSolutions(side, left) ? [new Cascade(new Tape(inputs, []), null, true)] : [])
                );
            }

            (left, earlier) = ([.. left.Except([step.Unknown])], [.. earlier, step]);
        }

        return cascades;
    }

    // A side has one equation too many, and so seldom a solution, unless one of them is 0 or elimination cannot see
    // into them. If such a side has no plan, it must be searched.
    private bool MayHaveSolutions(Expr[] side, string[] left) =>
        side.Any(equation =>
            fingerprints.IsZero(equation) || left.Any(unknown => CollectorOf(unknown).Numerator(equation) is null)
        );

    private Draft? Best(Expr[] equations, string[] left)
    {
        equations = [.. equations.Where(equation => !fingerprints.IsZero(equation)).Distinct()];
        var options = Options(equations, left)
            .OrderBy(step => step.Pivot?.Length ?? ScanDegree)
            .ThenBy(step => step.Pivot?[^1].Symbols().Intersect(left).Count())
            .ToList();
        if (options.Count == 0)
        {
            var isSolved = !equations.Any(equation => left.Any(unknown => DependsOn(equation, unknown)));
            return isSolved
                ? new Draft([], [.. equations.Select(equation => WithoutUnknowns(equation, left))], left.Length > 0)
                : null;
        }

        Draft? best = null;
        foreach (
            var option in options.TakeWhile(_ => steps++ < (best is null ? MaxSteps + 2 * unknowns.Count : MaxSteps))
        )
        {
            if (
                Eliminate(option) is var (step, remaining)
                && ExprWalk.Nodes(remaining).Count <= MaxNodes
                && Best(remaining, [.. left.Except([step.Unknown])]) is { } rest
                && rest with { Steps = [step, .. rest.Steps] } is var draft
                && (best is null || Cost(draft) < Cost(best))
            )
            {
                best = draft;
            }
        }

        return best;
    }

    private IEnumerable<Step> Options(Expr[] equations, string[] left) =>
        from unknown in left
        from equation in equations
        where DependsOn(equation, unknown)
        let pivot = CollectorOf(unknown).Numerator(equation)
        where
            pivot is not null
            || (unknowns.Count <= MaxScannedUnknowns && ExprWalk.Nodes([equation]).Count <= MaxScannedNodes)
        select new Step(unknown, equation, pivot, [.. equations.Except([equation])]);

    // What the other equations say once the unknown is gone.
    private (Step Step, Expr[] Remaining)? Eliminate(Step step)
    {
        if (step.Pivot is [var constant, var slope])
        {
            return (
                step,
                ExprWalk.Substitute(step.Others, new Dictionary<string, Expr> { [step.Unknown] = -constant / slope })
            );
        }

        var (chosen, remaining) = (step, new List<Expr>());
        foreach (var other in step.Others)
        {
            var coefficients = CollectorOf(step.Unknown).Numerator(other);
            if (coefficients is [var free])
            {
                remaining.Add(free);
                continue;
            }

            if (
                step.Pivot is not { } pivot
                || coefficients is not { Length: > 2 }
                || pivot.Length + coefficients.Length - 2 > MaxSylvesterSize
            )
            {
                return null;
            }

            remaining.Add(Subresultant(pivot, coefficients, 0)[0]);
            if (Subresultant(pivot, coefficients, 1) is var linear && !fingerprints.IsZero(linear[1]))
            {
                chosen = step with { Common = linear };
            }
        }

        return (chosen, [.. remaining]);
    }

    private bool DependsOn(Expr equation, string unknown) => CollectorOf(unknown).Matters(equation);

    private Expr WithoutUnknowns(Expr equation, string[] left) =>
        left.Aggregate(equation, (rest, unknown) => CollectorOf(unknown).Numerator(rest)?[0] ?? rest);

    private Collector CollectorOf(string unknown) =>
        collectors.TryGetValue(unknown, out var found)
            ? found
            : collectors[unknown] = new Collector(unknown, fingerprints);

    /// <summary>
    /// An unknown taken from one equation. Common is a linear consequence of that and another, which picks their shared
    /// root.
    /// </summary>
    private sealed record Step(string Unknown, Expr Equation, Expr[]? Pivot, Expr[] Others, Expr[]? Common = null)
    {
        public Expr[] Outputs => Common ?? Pivot ?? [Equation];
    }

    private sealed record Draft(Step[] Steps, Expr[] Conditions, bool HasFreeUnknown);
}
